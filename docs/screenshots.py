"""Regenerates docs/images by doing the tutorial in the real window: `python docs/screenshots.py [FOLDER]`.

It runs on the built-in sample in an empty user folder, and needs no corpus and no screen.
"""

import os
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QPointF
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QTextEdit, QWidget

from treeditor.gui.application import finish_opening, open_window
from treeditor.gui.features.search.panel import SearchPanel
from treeditor.gui.start import start_qt

_EVENING_CAME, _MORNING_CAME = "o010010050082", "o010010050102"  # the two verbs of Gen 1:5b
_PASTED = "יְהוָ֥ה רֹ֝עִ֗י לֹ֣א אֶחְסָֽר׃"
_PATIENCE = 60  # seconds


class Tour:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.window = open_window("Gen 1:1")
        self.window.resize(1280, 720)
        finish_opening(self.window)
        self.window.appearance.set_scheme("light")

    def run(self) -> None:
        self.shoot("first-run")
        self.correct()
        self.search()
        self.paste()
        self.window.close()

    def correct(self) -> None:
        board = self.window.board
        self.go("Gen 1:5")
        canvas = board.canvas("dependencies")

        def place(word: str) -> QPointF:
            return canvas.to_widget(canvas.scene.spot("word", word).rect).center()

        board.select([_MORNING_CAME], centre=True)
        board.gestures.pick_up(canvas, _MORNING_CAME)
        board.gestures.point(canvas, place(_EVENING_CAME))
        self.shoot("dragging")
        board.gestures.drop(_EVENING_CAME)
        board.select([_MORNING_CAME])
        self.shoot("corrected")

    def search(self) -> None:
        self.press("Ctrl+F")
        panel = self.window.findChild(SearchPanel)
        panel.ask("V -[nsubj]-> S; S [lemma=אלהים]")
        self.wait(lambda: not panel.runner.busy)
        self.shoot("search")
        panel.parentWidget().hide()

    def paste(self) -> None:
        sample = self.window.document
        self.press("Ctrl+N")
        dialog = next(each for each in self.window.findChildren(QDialog) if each.isVisible())
        dialog.findChild(QTextEdit).setPlainText(_PASTED)
        self.press("Ctrl+Return", dialog)
        self.wait(lambda: self.window.document is not sample)
        self.shoot("pasted")
        self.window.show_document(sample)
        self.go("Gen 1:3")
        self.press("T")
        self.window.appearance.set_scheme("dark")
        self.shoot("stacked")

    def go(self, reference: str) -> None:
        self.window.go(self.window.document.locate(reference))
        self.settle()

    def press(self, keys: str, target: QWidget | None = None) -> None:
        target = target or self.window.board
        target.activateWindow()
        self.wait(target.isActiveWindow)
        combination = QKeySequence(keys)[0]
        QTest.keyClick(target, combination.key(), combination.keyboardModifiers())
        self.settle()

    def shoot(self, name: str) -> None:
        self.settle()
        if not self.window.grab().save(str(self.folder / f"{name}.png")):
            raise OSError(f"cannot write {name}.png in {self.folder}")

    def settle(self) -> None:
        until = time.monotonic() + 0.5
        self.wait(lambda: time.monotonic() > until)

    @staticmethod
    def wait(done: Callable[[], bool]) -> None:
        deadline = time.monotonic() + _PATIENCE
        while not done():
            if time.monotonic() > deadline:
                raise TimeoutError("the window did not get there")
            QApplication.processEvents()
            time.sleep(0.01)


def main() -> None:
    folder = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent / "images"
    folder.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.environ.update({f"TREEDITOR_{name}": str(Path(home, name)) for name in ("HOME", "DATA", "CACHE")})
        os.environ["TREEDITOR_AUTHOR"] = "you"
        start_qt(screen=False)
        Tour(folder).run()


if __name__ == "__main__":
    main()
