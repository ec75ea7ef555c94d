"""Typing an arc's label in its place."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit, QWidget


class LabelEditor(QLineEdit):
    def __init__(
        self, parent: QWidget, centre: QPoint, label: str, labels: Sequence[str], done: Callable[[str | None], None]
    ) -> None:
        super().__init__(label, parent)
        self._labels = labels
        self._done: Callable[[str | None], None] | None = done
        self.setAccessibleName("Label")
        completer = QCompleter(list(labels), self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setCompleter(completer)
        completer.activated.connect(self._finish)
        self.resize(150, self.sizeHint().height())
        corner = centre - self.rect().center()
        self.move(max(0, min(corner.x(), parent.width() - self.width())), max(0, corner.y()))
        self.selectAll()
        self.show()
        self.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._finish(None)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._finish(self._completed(self.text().strip()))
        else:
            super().keyPressEvent(event)
        event.accept()  # or the board behind would move its selection

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._finish(None)

    def _completed(self, typed: str) -> str:
        """The start of a label is enough, where it leaves no doubt: `nsu` is nsubj, not its subtypes."""
        matches = sorted((label for label in self._labels if label.lower().startswith(typed.lower())), key=len)
        certain = typed and matches and all(label.startswith(matches[0]) for label in matches)
        return matches[0] if certain else typed

    def _finish(self, label: str | None) -> None:
        done, self._done = self._done, None
        if done:
            self.hide()
            self.deleteLater()
            done(label)
