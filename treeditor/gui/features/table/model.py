"""A sentence's lines, for Qt's table view."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor

from treeditor.documents.word_table import WordTable
from treeditor.formats.conllu.block import Line
from treeditor.gui.window import MainWindow

COLUMNS = ("id", "form", "lemma", "gloss", "upos", "xpos", "head", "deprel", "feats", "deps", "misc")
Index = QModelIndex | QPersistentModelIndex

_Role = Qt.ItemDataRole
_TOP = QModelIndex()


class Lines(QAbstractTableModel):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self.table: WordTable | None = None
        self.lines: tuple[Line, ...] = ()

    def show(self, table: WordTable | None) -> None:
        """With the same ids as before, the current cell and the scroll position stay."""
        lines = table.block.lines if table else ()
        if lines and [line.id for line in lines] == [line.id for line in self.lines]:
            self.table, self.lines = table, lines
            self.dataChanged.emit(self.index(0, 0), self.index(len(lines) - 1, len(COLUMNS) - 1))
        else:
            self.beginResetModel()
            self.table, self.lines = table, lines
            self.endResetModel()

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(COLUMNS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        return COLUMNS[section].upper() if role == _Role.DisplayRole and orientation == orientation.Horizontal else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        editable = self.table and COLUMNS[index.column()] in self.table.editable(self.lines[index.row()])
        return flags | Qt.ItemFlag.ItemIsEditable if editable else flags

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        line, name = self.lines[index.row()], COLUMNS[index.column()]
        if role in (_Role.DisplayRole, _Role.EditRole):
            value = getattr(line, name)
            return "" if value == "_" and name != "form" else value
        if role == _Role.FontRole and name in ("form", "lemma"):
            font = self._window.appearance.fonts.font("word")
            font.setPixelSize(18)
            return font
        if role == _Role.ForegroundRole and not line.is_word:
            return QColor(self._window.appearance.theme.muted)
        return None

    def setData(self, index: Index, value: Any, role: int = _Role.EditRole) -> bool:
        return self.saving(index, value)()

    def saving(self, index: Index, value: str) -> Callable[[], bool]:
        """It is bound to this sentence, whichever is on show when it runs."""
        table, line, name = self.table, self.lines[index.row()], COLUMNS[index.column()]
        if table is None or value == self.data(index):
            return lambda: False
        return lambda: self._window.edit(lambda: table.change(line, {name: value}))
