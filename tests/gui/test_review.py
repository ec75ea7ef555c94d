import re
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

from support.review import EARTH, GOD, LIGHT, SAID, V1, V2, V3, V4, V5, Annotator, back_to, said, shown
from support.window import press, warnings
from treeditor.gui.features.review.marking import FlagDialog
from treeditor.gui.features.review.outdated import OutdatedPanel
from treeditor.gui.features.review.progress import ProgressDialog
from treeditor.gui.features.review.status import Status
from treeditor.gui.tables import TablesDialog
from treeditor_plugins.macula_ud import PLUGIN


@pytest.fixture(autouse=True)
def no_progress_dialogs(monkeypatch):
    """On a busy machine one would appear, and offscreen never give the keyboard back."""
    monkeypatch.setattr("treeditor.gui.tasks._DIALOG_DELAY", 10**6)


@pytest.fixture
def ann(tmp_path):
    return Annotator(tmp_path / "project")


@pytest.fixture
def unsure(monkeypatch):
    """The rules engine, with doubts about three words."""
    from pkgutil import resolve_name

    engine = resolve_name(PLUGIN.converters["rules"])
    convert, chances = engine.convert, {GOD: 0.7, EARTH: 0.6, LIGHT: 0.2}

    def doubt(conversion):
        words = [word._replace(probability=chances.get(word.id, 0.99)) for word in conversion.sentence.words]
        confidence = min(word.probability for word in words)
        return conversion._replace(sentence=replace(conversion.sentence, words=tuple(words), confidence=confidence))

    monkeypatch.setattr(engine, "convert", lambda self, passages: list(map(doubt, convert(self, passages))))


def test_a_book_is_reviewed_by_keyboard(qtbot, window, ann):
    status = window.findChild(Status)
    assert status.text() == "○ to review"
    press(window, "A", "S", "F")
    dialog = shown(qtbot, window, FlagDialog)
    qtbot.keyClicks(dialog.note, "<b>ask</b> Ben\r")
    back_to(qtbot, window)
    assert window.key == V4
    press(window, "A", "A")
    assert window.key == V5 and "Nothing is left to review" in said(window)
    assert [ann.analysis(verse).status[0] for verse in range(1, 6)] == list("asfaa")
    qtbot.waitUntil(lambda: status.tally.text() == "\u200eGenesis: 3 of 5 approved, 1 flagged, 1 skipped")
    press(window, "Shift+S")
    assert window.key == V2
    press(window, "Shift+F")
    assert (window.key, status.text()) == (V3, "⚑ flagged: <b>ask</b> Ben")
    assert any(problem.message.endswith("<b>ask</b> Ben") for problem in window.problems())
    press(window, "S", "Ctrl+Z")
    assert (window.key, status.text()) == (V5, "○ to review")
    press(window, "P", "Shift+A")
    assert (window.key, window.document.project.records(V4)) == (V4, ())


def test_space_reads_on_through_a_long_verse(window):
    press(window, "N", "Space")
    assert window.board.along_bar.value() > 0
    press(window, "Shift+Space")
    assert window.board.along_bar.value() == 0


def test_next_doubtful_visits_each_arc_then_the_next_sentence(qtbot, unsure, window):
    assert re.fullmatch("○ to review · [0-9]+% sure · 2 doubtful arcs", window.findChild(Status).text())
    for key, word in ((V1, GOD), (V1, EARTH), (V3, LIGHT), (V1, GOD)):
        press(window, "D")
        qtbot.waitUntil(lambda: (window.key, window.board.selection.ids) == (key, (word,)))  # noqa: B023


def test_an_engine_without_doubts_says_so(window):
    press(window, "D")
    assert "does not say where it is unsure" in said(window)


def test_in_order_of_doubt_the_navigator_and_approve_follow_it(qtbot, unsure, window):
    book = window.navigator.topLevelItem(0)
    press(window, "Shift+D")
    qtbot.waitUntil(lambda: book.childCount() == 5)
    assert [(book.child(n).text(0), book.child(n).text(1)) for n in (0, 1)] == [("1:3", "20%"), ("1:1", "60%")]
    assert window.key == V3
    press(window, "A")
    assert window.key == V1
    press(window, "Shift+D")
    assert book.child(0).text(0) == "Chapter 1"


def test_next_problem_finds_drift_and_a_flag(qtbot, ann, open_window):
    ann.review(2, "flagged", "hm").drift(LIGHT)
    window = open_window()
    press(window, "E")
    qtbot.waitUntil(lambda: window.key == V2, timeout=60_000)
    press(window, "E")
    qtbot.waitUntil(lambda: window.key == V3, timeout=15_000)
    assert window.board.selection.ids == (LIGHT,), said(window)


def test_drift_is_drawn_and_settled_from_its_list(qtbot, ann, open_window):
    ann.drift(GOD).drift("o010010040021").attach(LIGHT, label="obj").shift(V3, {LIGHT: SAID})
    window = open_window()
    press(window, "Ctrl+Alt+R")
    panel = shown(qtbot, window, OutdatedPanel)
    qtbot.waitUntil(lambda: len(panel.cards.items) == 3)
    assert [arc.label for arc in window.sheet.trees[0].arcs if arc.overlay] == ["nsubj"]
    panel.keep.click()
    qtbot.waitUntil(lambda: window.key == V3)
    panel.keep.click()
    qtbot.waitUntil(lambda: any("2 words fit" in text for text in warnings(window)))
    panel.cards.selectAll()
    panel.accept.click()
    qtbot.waitUntil(lambda: not panel.cards.items)
    ann.project.refresh()
    assert (ann.arc(GOD)[1], ann.arc("o010010040021")[1], ann.project.records(V3)) == ("vocative", "nsubj", ())
    window.edit(window.document.history.undo)
    qtbot.waitUntil(lambda: len(panel.cards.items) == 2)


def test_progress_leads_to_unreviewed_verses_and_the_report_is_copied(qtbot, ann, open_window):
    ann.review(1).attach(LIGHT, label="obj").review(3)
    window = open_window()
    press(window, "Ctrl+R")
    tree = shown(qtbot, window, ProgressDialog).tree
    assert [tree.currentItem().text(column) for column in (0, 1, 2, 7)] == ["Genesis", "5", "2", "40.0%"]
    qtbot.keyClicks(tree, "\r")
    back_to(qtbot, window)
    assert window.key == V2
    press(window, "Ctrl+Shift+R")
    dialog = shown(qtbot, window, TablesDialog)
    dialog.copy.click()
    assert "50.0%" in dialog.page.toPlainText() and "table 4" in QApplication.clipboard().text()
