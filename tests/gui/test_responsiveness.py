"""What the window leaves out or does ahead for speed never shows in the result."""

import threading
from random import Random

import numpy as np
import pytest
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from support.window import action
from treeditor.gui.features.passage.pane import PassagePane
from treeditor.gui.features.translation import TranslationStrip
from treeditor.model import turns

PATIENCE = 60_000
SPECKS = 60  # pixels; Qt smooths the corners of a thin line a little differently from one painting to the next


def is_up_to_date(window, part):
    """Whether the screen has what painting this part afresh would give."""
    QApplication.processEvents()
    area = part.rect().translated(part.mapTo(window, part.rect().topLeft()))
    shown = window.screen().grabWindow(window.winId()).copy(area)
    shown, fresh = (each.toImage().convertToFormat(QImage.Format.Format_RGB32) for each in (shown, window.grab(area)))
    pixels = [np.frombuffer(each.constBits(), np.uint32) for each in (shown, fresh)]
    return np.count_nonzero(pixels[0] != pixels[1]) < SPECKS


@pytest.mark.parametrize("layout", ["Side by side", "Stacked"])
def test_no_pane_is_left_stale(window, layout):
    action(window, layout).trigger()
    board, random = window.board, Random(1)

    def word():
        return random.choice(window.sheet.rows).id

    changes = [
        lambda: board.select([word()]),
        lambda: board.select([]),
        lambda: board.selection.hover([word()]),
        lambda: board.relabel_requested.emit("dependencies", word(), random.choice(["dep", "nmod:poss"])),
        lambda: window.appearance.set_scheme(random.choice(["light", "dark"])),
        lambda: window.appearance.set_zoom(random.choice([0, 0.8, 1.5])),
        lambda: window.go(window.document.step(window.key, 1) or window.key),
        window.refresh,
    ]
    for step in range(40):
        random.choice(changes)()
        assert is_up_to_date(window, board), step


def test_the_passage_shades_only_the_verse_on_show(window, qtbot):
    action(window, "Passage").trigger()
    view = window.findChild(PassagePane).view
    qtbot.waitUntil(lambda: view.is_set, timeout=PATIENCE)
    for direction in (1, 1, -1):
        before = view.grab().toImage()
        window.go(window.document.step(window.key, direction))
        assert is_up_to_date(window, view) and view.grab().toImage() != before


def test_what_waited_for_a_held_key_catches_up(open_window, corpora, qtbot):
    window = open_window("Ps 22:28", corpora("macula", "bsb"))
    strip = window.findChild(TranslationStrip)
    for _ in range(5):
        action(window, "Next sentence").trigger()
    assert window.pace.hurried and window.sheet.key == "PSA/023/001" and not strip.toPlainText()
    qtbot.waitUntil(lambda: "my shepherd" in strip.toPlainText(), timeout=PATIENCE)
    assert not window.pace.hurried and not window.verse_text.verticalScrollBar().maximum()


def test_background_work_gives_way_to_a_step_but_not_for_ever(monkeypatch):
    monkeypatch.setattr(turns, "_LONGEST", 60)
    turns.take_turn()
    turns.give_way()  # the main thread never waits for itself
    worker = threading.Thread(target=turns.give_way)
    worker.start()
    worker.join(0.05)
    waited = worker.is_alive()
    turns.yield_turn()
    worker.join()
    assert waited

    monkeypatch.setattr(turns, "_LONGEST", 0.01)
    turns.take_turn()
    worker = threading.Thread(target=turns.give_way, daemon=True)
    worker.start()
    worker.join(PATIENCE / 1000)
    assert not worker.is_alive()


def test_a_verse_that_is_pointed_at_in_the_navigator_is_prepared(window, qtbot, monkeypatch):
    prepared, navigator = [], window.navigator
    monkeypatch.setattr(window.document, "prepare", prepared.append)
    last = navigator.currentItem().parent().child(navigator.currentItem().parent().childCount() - 1)
    window.document.step = lambda key, direction: None  # so that it is not prepared as a neighbour
    navigator.itemEntered.emit(last, 0)
    qtbot.waitUntil(lambda: [key[-3:].lstrip("0") for key in prepared] == [last.text(0).split()[-1]])
