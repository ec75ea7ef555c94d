"""macOS hands over a double-clicked file as an event, not as an argument, and does so before the window exists."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication


class FinderFiles(QObject):
    """Keeps the files that arrive until there is a window to open them in."""

    def __init__(self, application: QApplication) -> None:
        super().__init__(application)
        self._waiting: list[Path] = []
        self._open: Callable[[Path], object] = self._waiting.append
        application.installEventFilter(self)

    def deliver_to(self, open_file: Callable[[Path], object]) -> None:
        self._open = open_file
        while self._waiting:
            open_file(self._waiting.pop(0))

    def eventFilter(self, receiver: QObject, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self._open(Path(event.file()))
            return True
        return False
