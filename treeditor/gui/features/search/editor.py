"""The box in which a query is typed."""

import re

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFontDatabase, QFontInfo, QKeyEvent, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit

from treeditor.gui.appearance import Appearance
from treeditor.workbench.search import QueryError


class QueryEditor(QPlainTextEdit):
    """Enter submits, and Shift+Enter starts a line."""

    submitted = Signal()

    def __init__(self, appearance: Appearance) -> None:
        super().__init__(tabChangesFocus=True)
        font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        font.setFamilies([QFontInfo(font).family(), appearance.fonts.hebrew])
        font.setPointSizeF(self.font().pointSizeF())
        self.setFont(font)
        self.setAccessibleName("Query")

    def set_query(self, text: str) -> None:
        """As one step that can be undone."""
        cursor = self.textCursor()
        cursor.select(QTextCursor.SelectionType.Document)
        cursor.insertText(text)
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def point_at(self, error: Exception) -> None:
        if isinstance(error, QueryError) and error.position is not None:
            text = self.toPlainText()
            rest = re.match(r"\w+|.|", text[error.position :])
            cursor = self.textCursor()
            cursor.setPosition(_units(text[: error.position]))
            cursor.setPosition(cursor.position() + _units(rest[0] if rest else ""), QTextCursor.MoveMode.KeepAnchor)
            self.setTextCursor(cursor)
            self.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.insertPlainText("\n")
        else:
            self.submitted.emit()


def _units(text: str) -> int:
    """Qt counts in UTF-16."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2
