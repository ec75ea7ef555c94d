"""Seeing a whole verse in the window: wrapping, folding, fitting, and the crossings that matter."""

import pytest
from PySide6.QtCore import QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from support.window import action, drag, place, press
from treeditor.gui.cards import CardList
from treeditor.gui.features.inspector import Inspector
from treeditor.gui.fonts import Fonts

ARCS = "dependencies"


def go(window, reference):
    window.go(window.document.locate(reference))
    QApplication.processEvents()


def settle():
    for _ in range(3):
        QApplication.processEvents()


def hidden(board, rect_of):
    canvases = [pane.canvas for pane in board.panes.values()]
    return [c.tree.name for c in canvases if not QRectF(c.rect()).adjusted(-2, -2, 2, 2).contains(rect_of(c))]


def test_z_fits_the_longest_verse_in_both_layouts_and_gives_the_panels_back(open_window, corpora):
    window = open_window("Esth 8:9", corpora("macula"))
    for keys, least in (("Z", 0.48), ("T", 0.33)):
        press(window, keys)
        settle()
        assert hidden(window.board, lambda canvas: canvas.to_widget(canvas.scene.bounds)) == []
        assert window.board.zoom >= least and len(window.board.frame.rows) == len(window.sheet.rows)
    press(window, "Z")
    assert window.side_dock.isVisible() and window.text_bar.isVisible() and window.board.zoom > 0.6


def test_a_word_is_dragged_from_one_line_to_another(window):
    board = window.board
    go(window, "Gen 1:2")
    press(window, "T", "Ctrl+2", "Ctrl+3", "Ctrl+0")
    assert len(board.frame.line_starts) > 1 and board.along_bar.maximum() == 0
    first, last = window.sheet.rows[0].id, window.sheet.rows[-1].id
    drag(board, ARCS, ("word", first), ("word", last))
    assert next(arc.head for arc in window.sheet.trees[0].arcs if arc.dependent == first) == last


def test_a_written_word_is_edited_as_its_head(window):
    _, beginning, _, god, *_ = (row.id for row in window.sheet.rows)
    press(window, "Alt+0")
    assert len(window.board.frame.rows) == 7
    drag(window.board, ARCS, ("word", beginning), ("word", god))
    assert [arc[:2] for arc in window.sheet.trees[0].arcs if arc.corrected] == [(beginning, god)]


def test_a_phrase_folds_and_opens_when_a_word_in_it_is_wanted(window):
    board, rows = window.board, window.sheet.rows
    phrase = next(node for node in window.sheet.trees[1].roots[0].walk() if node.role == "o")
    spot = place(board, "constituents", "phrase", phrase.id)
    QTest.mouseDClick(board.canvas("constituents"), Qt.MouseButton.LeftButton, pos=spot)
    assert len(board.frame.rows) == len(rows) - len(phrase.row_ids()) + 1
    board.select([rows[-1].id])
    assert board.frame.rows == rows


def test_in_a_narrow_window_the_panels_make_way_and_no_arc_is_cut_off(window):
    go(window, "Gen 1:2")
    window.resize(683, 384)
    settle()
    assert window.width() == 683 and window.side_dock.isHidden()
    assert [pane.canvas.depth_bar.maximum() for pane in window.board.panes.values()] == [0, 0, 0]
    window.resize(1366, 768)
    settle()
    assert window.side_dock.isVisible() and window.navigator_dock.isVisible()


@pytest.mark.parametrize("stacked", [False, True])
def test_a_sheet_that_was_painted_ahead_looks_as_it_would_have(window, stacked):
    window.appearance.set_option("stacked", stacked)
    go(window, "Gen 1:3")
    following = window.document.step(window.key, 1)
    list(window.board.draw_ahead(window.document.sheet(following)))
    go(window, following)
    for canvas in (pane.canvas for pane in window.board.panes.values()):
        assert canvas.drawing.picture
        copied, canvas.drawing.picture = canvas.grab().toImage(), None
        fresh = canvas.grab().toImage()
        places = [(x, y) for x in range(0, fresh.width(), 3) for y in range(0, fresh.height(), 3)]
        assert sum(copied.pixel(*each) != fresh.pixel(*each) for each in places) < len(places) / 500


def test_a_books_crossings_lead_to_the_sentence_that_explains_them(open_window, corpora, qtbot):
    window = open_window("Hab 1:1", corpora("macula"))
    action(window, "Where accents and syntax disagree").trigger()
    cards = next(each for each in window.findChildren(CardList) if each.accessibleName() == "Crossings")
    qtbot.waitUntil(lambda: bool(cards.items), timeout=30_000)
    cards.opened.emit(cards.items[0])
    assert "the syntax reads it with" in window.findChild(Inspector).toPlainText()
    spot = place(window.board, "constituents", "phrase", window.board.selection.ids[0])
    assert cards.items[0].explanation in "".join(window.board.canvas("constituents").tip_at(QPointF(spot)))


@pytest.mark.parametrize("letter", ["ῥ", "ῤ", "Ῥ", "ρ\u0314"])
def test_a_breathing_stays_with_its_rho(qapp, letter):
    fonts, outline = Fonts(), QPainterPath()
    outline.addText(0, 0, fonts.font("word"), letter)
    assert outline.boundingRect().left() >= 0 and outline.boundingRect().right() <= fonts.measure(letter, "word")


def test_without_the_height_for_three_stacked_trees_one_is_whole_and_a_title_opens_another(window):
    board = window.board
    go(window, "Gen 1:2")
    press(window, "T")
    board.setFixedHeight(190)
    settle()
    for name in (ARCS, "cantillation"):
        QTest.mouseClick(board.panes[name], Qt.MouseButton.LeftButton, pos=QPoint(5, 5))
        settle()
        assert [each for each, pane in board.panes.items() if not pane.closed] == [name]
        assert board.canvas(name).depth_bar.maximum() == 0
