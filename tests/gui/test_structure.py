"""Brackets, accents, ellipsis and invalid trees in the window."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QComboBox, QCompleter, QLabel

from support.review import CREATED, GOD, back_to, said, shown
from support.window import action, drag, press
from treeditor.gui.features.review import marking
from treeditor.gui.features.word_edits.form import EditForm
from treeditor.model.sentence import ROOT

ARCS, PHRASES = "dependencies", "constituents"
BEGINNING, OBJECTS = "0100100100110020", "0100100100410070"
EARTH, THE_EARTH = "o010010010072", "0100100100620030"


def arc(window, word):
    return next(arc for arc in window.sheet.tree(ARCS).arcs if arc.dependent == word)


def kinds(window):
    return [record.kind for record in window.document.analysis(window.key).records]


def choose(qtbot, window, keys, title, value):
    press(window, keys)
    form = shown(qtbot, window, EditForm)
    box = next(box for box in form.findChildren(QComboBox) if box.accessibleName() == title)
    box.setCurrentIndex(box.findData(value))
    form.accept()
    back_to(qtbot, window)


@pytest.mark.parametrize("layout", ["Side by side", "Stacked"])
def test_a_phrase_is_dragged_into_another_and_an_illegal_drop_says_why(window, layout):
    action(window, layout).trigger()
    QTest.qWait(1)
    drag(window.board, PHRASES, ("phrase", OBJECTS), ("word", EARTH))
    assert (kinds(window), said(window)) == ([], "A phrase cannot move into itself.")
    drag(window.board, PHRASES, ("phrase", THE_EARTH), ("word", CREATED))
    assert (kinds(window), arc(window, EARTH).head) == (["move"], CREATED)
    assert "followed" in said(window)


def test_the_keyboard_moves_groups_renames_and_dissolves(window, qtbot):
    window.board.select([THE_EARTH])
    press(window, "Shift+M", "U", "Return")
    assert arc(window, EARTH).head == CREATED
    press(window, "Ctrl+Z")
    window.board.select([CREATED, GOD])
    press(window, "Shift+G")
    assert window.board.selection.rows() == [CREATED, GOD]
    press(window, "Shift+X")
    assert kinds(window) == []
    window.board.select([GOD])
    choose(qtbot, window, "Shift+L", "Role in its clause", "adv")
    assert arc(window, GOD).label == "obl"


def test_an_accent_an_empty_node_and_a_split(window, qtbot):
    window.board.select([CREATED])
    choose(qtbot, window, "Shift+T", "Accent", "tevir")
    assert "tevir" in [branch.label for branch in window.sheet.tree("cantillation").roots[0].walk()]
    window.board.select([EARTH])
    choose(qtbot, window, "Shift+E", "It repeats", CREATED)
    node = window.sheet.rows[-1]
    assert (node.implied, arc(window, node.id)[1:3]) == (True, (CREATED, "conj"))
    drag(window.board, ARCS, ("word", EARTH), ("word", node.id))
    assert (EARTH, node.id, "obj") in [each[:3] for each in window.sheet.tree(ARCS).arcs if each.overlay]
    window.board.select([GOD])
    press(window, "Ctrl+Shift+J")
    assert [each.head for each in window.sheet.tree(ARCS).arcs].count(ROOT) == 2
    window.board.select([CREATED])
    press(window, "Ctrl+J")
    assert "break" not in kinds(window)


def test_an_invalid_arc_is_marked_told_and_approved_only_on_a_second_word(window, qtbot, monkeypatch):
    window.board.relabel_requested.emit(ARCS, GOD, "advmod")
    qtbot.waitUntil(lambda: bool(arc(window, GOD).invalid), timeout=30_000)
    assert "should be 'ADV'" in said(window)
    questions = []
    monkeypatch.setattr(marking, "confirm", lambda _, question, yes: questions.append(question) or len(questions) > 1)
    press(window, "A")
    assert ("review" in kinds(window), "not valid UD" in questions[0]) == (False, True)
    press(window, "A", "P")
    window.board.relabel_requested.emit(ARCS, GOD, "nsubj")
    qtbot.waitUntil(lambda: "Gen 1:1 is no longer approved" in said(window))
    assert not arc(window, GOD).invalid


def test_undo_reaches_back_past_a_restart(open_window):
    first = open_window()
    first.board.relabel_requested.emit(ARCS, GOD, "vocative")
    first.close()
    second = open_window()
    press(second, "Ctrl+Z")
    assert kinds(second) == []


def test_a_feature_is_completed_and_replaces_the_old_value(window, qtbot):
    window.board.select([EARTH])
    press(window, "W")
    form = shown(qtbot, window, EditForm)
    field = form.fields["feats"]
    field.setText("Gender=Fem|Number=Sing")
    QTest.keyClicks(field, "|plu")
    QTest.keyClick(field.findChild(QCompleter).popup(), Qt.Key.Key_Return)
    assert (field.text(), form.isVisible()) == ("Gender=Fem|Number=Plur", True)


def test_the_window_names_aramaic_confidence_and_two_accentuations(open_window, corpora):
    window = open_window("Dan 2:4", data=corpora("macula"), engine="learned")

    def texts():
        return " | ".join(label.text() for label in window.findChildren(QLabel) if label.isVisibleTo(window))

    assert "Hebrew and Aramaic" in texts()
    assert "% sure" in texts()
    window.go(window.document.locate("Exod 20:3"))
    assert "follows the lower" in texts()
    action(window, "Upper").trigger()
    assert "follows the upper" in texts()
    assert "Aramaic" not in texts()


def test_the_open_corrections_panel_leaves_enter_and_escape_to_whatever_has_the_keyboard(window):
    press(window, "F6", "Escape")
    window.board.select([GOD])
    press(window, "H", "Down", "Escape")
    assert window.board.gestures.move is None
    press(window, "Ctrl+L")
    window.toolbar.reference.setText("Gen 1:3")
    press(window, "Return")
    assert window.sheet.title == "Gen 1:3"
