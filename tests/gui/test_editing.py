"""Correcting trees in the window, by mouse and by keyboard."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from support.window import action, click, drag, place, press
from treeditor.gui import dialogs
from treeditor.gui.gestures import find_branch
from treeditor.model.attachment import is_tree
from treeditor.model.sentence import ROOT

ARCS, PHRASES = "dependencies", "constituents"


def arcs(window):
    return {arc.dependent: (arc.head, arc.label) for arc in window.sheet.tree(ARCS).arcs}


def words(window):
    """Genesis 1:1: in, beginning, created, God, and the object's marker, article and noun."""
    return [row.id for row in window.sheet.rows]


@pytest.fixture(params=["Side by side", "Stacked"])
def either_layout(request, window):
    action(window, request.param).trigger()
    QTest.qWait(1)
    return window


def test_dragging_a_word_attaches_it_and_moves_nothing_else(either_layout):
    window = either_layout
    before, (_, beginning, _, god, *_) = arcs(window), words(window)
    drag(window.board, ARCS, ("word", god), ("word", beginning))
    assert arcs(window) == {**before, god: (beginning, "nsubj")}
    assert [arc.dependent for arc in window.sheet.tree(ARCS).arcs if arc.corrected] == [god]
    press(window, "Ctrl+Z")
    assert arcs(window) == before
    press(window, "Ctrl+Shift+Z")
    assert arcs(window)[god][0] == beginning


def test_click_then_click_attaches_but_reading_does_not(either_layout):
    window = either_layout
    before, (_, beginning, created, god, *_) = arcs(window), words(window)
    for word in (god, beginning, created):
        click(window.board, ARCS, "word", word)
    assert arcs(window) == before
    click(window.board, ARCS, "label", god)
    click(window.board, ARCS, "word", beginning)
    assert arcs(window)[god][0] == beginning


def test_the_keyboard_attaches_and_labels(window):
    _, beginning, _, god, *_ = words(window)
    press(window, *["Down"] * 4, "H", "Up", "Up", "Return", "L")
    QTest.keyClicks(window.board.findChild(QLineEdit), "appo")
    QTest.keyClick(window.board.findChild(QLineEdit), Qt.Key.Key_Return)
    assert arcs(window)[god] == (beginning, "appos")


def test_a_label_that_is_not_ud_is_refused_with_the_reason(window):
    before = arcs(window)
    window.board.edit_label(words(window)[3])
    editor = window.board.findChild(QLineEdit)
    editor.setText("<b>subject</b>")
    QTest.keyClick(editor, Qt.Key.Key_Return)
    assert arcs(window) == before
    assert "“<b>subject</b>” is not a UD relation" in window.statusBar().currentMessage()


@pytest.mark.parametrize("swap", [True, False])
def test_a_drop_on_a_descendant_offers_to_swap(window, monkeypatch, swap):
    monkeypatch.setattr(dialogs, "confirm", lambda *_: swap)
    before, (preposition, beginning, created, *_) = arcs(window), words(window)
    drag(window.board, ARCS, ("word", beginning), ("word", preposition))
    swapped = {**before, beginning: (preposition, "case"), preposition: (created, "obl")}
    assert arcs(window) == (swapped if swap else before)


def test_a_word_dropped_on_the_root_target_becomes_the_root(either_layout):
    window = either_layout
    _, _, created, god, *_ = words(window)
    drag(window.board, ARCS, ("word", god), window.board.canvas(ARCS).root_target().center().toPoint())
    assert arcs(window)[god] == (ROOT, "root")
    assert arcs(window)[created][0] == god
    assert is_tree(arcs(window))


def test_escape_cancels_a_move(window):
    before, (_, beginning, _, god, *_) = arcs(window), words(window)
    click(window.board, ARCS, "label", god)
    press(window, "Esc")
    click(window.board, ARCS, "word", beginning)
    assert arcs(window) == before


def test_dragging_a_head_mark_changes_the_head_and_the_arcs_follow(either_layout):
    window = either_layout
    preposition, beginning, created, god, *_ = words(window)
    phrase = next(n for n in window.sheet.tree(PHRASES).roots[0].walk() if n.row_ids() == [preposition, beginning])
    drag(window.board, PHRASES, ("head", phrase.id), ("word", god))
    assert "must be inside the phrase" in window.statusBar().currentMessage()
    drag(window.board, PHRASES, ("head", phrase.id), ("word", preposition))
    moved = find_branch(window.sheet.tree(PHRASES), phrase.id)
    assert (moved.head, moved.corrected) == (0, True)
    assert (arcs(window)[preposition][0], arcs(window)[beginning][0]) == (created, preposition)


def test_corrections_and_the_place_are_there_after_reopening(open_window):
    window = open_window("Gen 1:3")
    first, _, third, *_ = words(window)
    drag(window.board, ARCS, ("word", first), ("word", third))
    corrected = arcs(window)
    window.close()
    again = open_window()
    assert (again.sheet.title, arcs(again)) == ("Gen 1:3", corrected)
    assert corrected[first][0] == third


def test_undo_goes_to_the_verse_that_it_changes(window):
    _, beginning, _, god, *_ = words(window)
    drag(window.board, ARCS, ("word", god), ("word", beginning))
    press(window, "N", "N", "Ctrl+Z")
    assert window.sheet.title == "Gen 1:1"
    assert window.workspace.project.units() == []


def test_a_word_is_in_line_across_the_panes_while_they_scroll_and_zoom(either_layout):
    window = either_layout
    board = window.board
    window.go(window.document.locate("Gen 1:2"))
    press(window, "Ctrl+=", "Ctrl+=", "End")
    assert board.along_bar.value() > 0
    for word in words(window):
        points = [board.canvas(tree).mapTo(board, place(board, tree, "word", word)) for tree in board.panes]
        assert len({point.x() if board.frame.direction.stacked else point.y() for point in points}) == 1


def test_selecting_a_phrase_marks_its_words_and_its_twin(window):
    preposition, beginning, *_ = words(window)
    twins = [
        next(node.id for node in window.sheet.tree(name).roots[0].walk() if node.row_ids() == [preposition, beginning])
        for name in (PHRASES, "cantillation")
    ]
    click(window.board, PHRASES, "phrase", twins[0])
    assert window.board.selection.rows() == [preposition, beginning]
    assert window.board.selection.emphasised() >= set(twins)
