"""Driving the real window offscreen. `conftest.py` makes its fixtures available to every test."""

import threading

import pytest


@pytest.fixture
def open_window(qtbot, tmp_path):
    """`open_window(target, data=, project=, engine=)` shows a window with all features, by default on the sample."""
    from PySide6.QtCore import QEvent
    from PySide6.QtWidgets import QApplication

    from treeditor.gui import application

    windows = []

    def open_one(target="", data=None, project=None, engine="rules"):
        window = application.open_window(str(target), data, project or tmp_path / "project", engine)
        windows.append(window)
        window.resize(1366, 768)
        application.finish_opening(window)
        with qtbot.waitActive(window):
            window.activateWindow()
        QApplication.processEvents()
        return window

    yield open_one
    for window in windows:
        window.close()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert [thread for thread in threading.enumerate() if thread.name == "treeditor task"] == []


@pytest.fixture
def window(open_window):
    """The window on Genesis 1:1 of the sample."""
    return open_window()


def action(window, text):
    """The menu entry whose text starts so."""
    return next(each for _, each in window.menus.actions() if each.text().startswith(text))


def press(window, *sequences):
    """Type shortcuts such as "Ctrl+Z" where the keyboard is."""
    from PySide6.QtGui import QKeySequence
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    for keys in sequences:
        combination = QKeySequence(keys)[0]
        QTest.keyClick(window.focusWidget() or window, combination.key(), combination.keyboardModifiers())
        QApplication.processEvents()


def place(board, tree, kind, node):
    """The middle of a word, label, phrase, bar or head mark, in its canvas's pixels."""
    canvas = board.canvas(tree)
    return canvas.to_widget(canvas.scene.spot(kind, node).rect).center().toPoint()


def click(board, tree, kind, node):
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest

    QTest.mouseClick(board.canvas(tree), Qt.MouseButton.LeftButton, pos=place(board, tree, kind, node))


def drag(board, tree, start, end):
    """Drag with the mouse. Each end is a point of the tree's canvas, or a kind and a node as `place` takes them."""
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest

    canvas = board.canvas(tree)
    start, end = (place(board, tree, *each) if isinstance(each, tuple) else each for each in (start, end))
    QTest.mousePress(canvas, Qt.MouseButton.LeftButton, pos=start)
    QTest.mouseMove(canvas, (start + end) / 2)
    QTest.mouseMove(canvas, end)
    QTest.mouseRelease(canvas, Qt.MouseButton.LeftButton, pos=end)


def warnings(window):
    """The texts of the message boxes that are open."""
    from PySide6.QtWidgets import QMessageBox

    return [box.text() for box in window.findChildren(QMessageBox) if box.isVisible()]
