"""Search, fix it everywhere and the published overrides, in the window."""

import pytest
from PySide6.QtWidgets import QFileDialog, QListWidget

from support.etcbc import write_bhsa
from support.searching import approve, arc, gen
from support.window import action, press, warnings
from treeditor.gui import dialogs
from treeditor.gui.features.everywhere import Hint
from treeditor.gui.features.everywhere.dialog import EverywhereDialog
from treeditor.gui.features.search.context import fitted
from treeditor.gui.features.search.panel import SearchPanel
from treeditor.workbench.search.results import Stretch


@pytest.fixture
def ask(window, qtbot):
    def type_and_wait(query):
        press(window, "Ctrl+F")
        panel = window.findChild(SearchPanel)
        panel.editor.insertPlainText(query)
        press(window, "Return")
        qtbot.waitUntil(lambda: not panel.runner.busy, timeout=30_000)
        return panel

    return type_and_wait


def relabel(window, word, label):
    window.go(f"GEN/001/{word[6:9]}", [word])
    window.edit(lambda: window.document.relabel(window.key, "dependencies", word, label))


def test_matches_are_listed_and_stepped_through(window, ask):
    panel = ask("V -[nsubj]-> S; S [lemma=אור]")
    assert panel.runner.label.text() == "2 matches in 1 sentence."
    assert not panel.table.grab().isNull()
    press(window, "F3")
    assert (window.sheet.title, window.board.selection.ids) == ("Gen 1:3", (gen(3, 3), gen(3, 4)))
    press(window, "Shift+F3")
    assert window.board.selection.ids == (gen(3, 5, 2), gen(3, 6))


def test_a_match_far_down_a_sentence_is_centred(window, ask):
    ask("night")
    press(window, "F3")
    board = window.board
    canvas = board.canvas("dependencies")
    middle = canvas.to_widget(canvas.scene.spot("word", gen(5, 7)).rect).center().y()
    assert board.along_bar.value() > 0
    assert abs(middle - canvas.height() / 2) < 30


def test_a_fault_is_shown_and_selected_in_the_query(ask):
    panel = ask("X [lema=x]")
    assert "Did you mean lemma?" in panel.runner.label.text()
    assert panel.editor.textCursor().selectedText() == "lema"


def test_the_list_follows_edits_and_keeps_the_place(window, ask, qtbot):
    panel = ask("X [deprel=nsubj, lemma=אלהים]")
    press(window, "F3", "F3")
    relabel(window, gen(3, 2), "vocative")
    qtbot.waitUntil(lambda: panel.matches.rowCount() == 4, timeout=30_000)
    assert window.sheet.title == "Gen 1:3"
    press(window, "F3")
    assert window.board.selection.ids == (gen(4, 2),)


def test_selected_words_become_a_query(window, qtbot):
    window.board.select([gen(1, 4), gen(1, 5, 2)])
    press(window, "Ctrl+Shift+F")
    panel = window.findChild(SearchPanel)
    qtbot.waitUntil(lambda: not panel.runner.busy, timeout=30_000)
    assert "W2 -[case]-> W1" in panel.editor.toPlainText()
    assert panel.matches.rowCount() == 1


@pytest.mark.parametrize(("key", "lines"), [(None, 6), ("X.lemma", 2)])
def test_matches_or_their_counts_are_exported(window, ask, qtbot, tmp_path, monkeypatch, key, lines):
    monkeypatch.setattr(dialogs, "ask_save_path", lambda *_: tmp_path / "out.csv")
    panel = ask("lemma=אור")
    panel.count_by.setCurrentIndex(max(0, panel.count_by.findData(key)))
    panel.count_by.activated.emit(0)
    action(window, "Export matches").trigger()
    qtbot.waitUntil(lambda: "Wrote" in window.statusBar().currentMessage(), timeout=30_000)
    assert len((tmp_path / "out.csv").read_bytes().splitlines()) == lines


def test_a_long_sentence_is_cut_around_its_matches():
    words = [Stretch("x", index in (2, 12)) for index in range(15)]
    assert fitted(words, [10] * 15, 75, 5) == [None, 1, 2, 3, None, 11, 12, 13, None]
    assert fitted(words, [10] * 15, 150, 5) == list(range(15))


@pytest.fixture
def offer(window, qtbot):
    approve(window.document.treebank, gen(5, 1))
    relabel(window, gen(3, 2), "vocative")
    hint = window.findChild(Hint)
    qtbot.waitUntil(hint.isVisible, timeout=30_000)
    hint.click()
    dialog = window.findChild(EverywhereDialog)
    qtbot.waitUntil(lambda: not dialog.runner.busy, timeout=30_000)
    return dialog


def labels_once_fixed(window, qtbot):
    qtbot.waitUntil(lambda: "Fixed" in window.statusBar().currentMessage(), timeout=30_000)
    return [arc(window.document.treebank, word)[1] for word in (gen(1, 3), gen(4, 2), gen(5, 2))]


def test_a_correction_is_offered_everywhere_and_undone_at_once(window, offer, qtbot):
    assert "4 more places" in window.findChild(Hint).text()
    assert [tree.title for tree in offer.board.sheet.trees] == ["Before", "After"]
    assert not offer.apply_ticked.isEnabled()
    offer.apply_all.click()
    assert labels_once_fixed(window, qtbot) == ["vocative", "vocative", "nsubj"]
    action(window, "Undo fix in 3 places").trigger()
    assert window.workspace.project.units() == ["GEN/001/003", "GEN/001/005"]


def test_an_approved_sentence_changes_when_ticked(window, offer, qtbot):
    offer.table.selectRow(3)
    qtbot.keyClick(offer.table, " ")
    offer.apply_ticked.click()
    assert labels_once_fixed(window, qtbot) == ["nsubj", "nsubj", "vocative"]


def test_with_no_correction_the_window_says_what_to_do(window):
    press(window, "X")
    assert "Correct an arc" in window.statusBar().currentMessage()


def test_verses_that_do_not_align_are_listed_for_review(open_window, qtbot, tmp_path):
    window = open_window(data=write_bhsa(tmp_path / "data"))
    action(window, "Verses not aligned").trigger()
    qtbot.waitUntil(lambda: window.findChild(QListWidget, "unaligned") is not None, timeout=30_000)
    listed = window.findChild(QListWidget, "unaligned")
    listed.setCurrentRow(listed.count() - 1)
    assert window.sheet.title == "Ps 117:2"


def test_published_overrides_come_in_and_go_out(open_window, qtbot, tmp_path, monkeypatch):
    window, arcs = open_window(data=write_bhsa(tmp_path / "data")), tmp_path / "in" / "manual-arcs"
    arcs.mkdir(parents=True)
    (arcs / "genesis.tsv").write_text("#1\nw4\t_\t@vocative\nw5\tw5\n")
    folders = iter([arcs, tmp_path / "out"])
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(next(folders)))
    action(window, "Import overrides").trigger()
    qtbot.waitUntil(lambda: bool(warnings(window)), timeout=30_000)
    assert warnings(window)[0].startswith("Placed 1 of 2 lines")
    assert window.sheet.trees[0].arcs[3].label == "vocative"
    action(window, "Export overrides").trigger()
    qtbot.waitUntil(lambda: "Wrote 1 arc" in window.statusBar().currentMessage(), timeout=30_000)
    assert (tmp_path / "out" / "manual-arcs" / "genesis.tsv").read_text() == "#1\nw4\t_\t@vocative\n"
