"""A sentence's lines, for Qt's table view."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor

from treeditor.documents.word_table import WordTable
from treeditor.formats.conllu.block import Line
from treeditor.formats.conllu.plus import to_cell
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
        self.columns: tuple[str, ...] = COLUMNS  # and then those of CoNLL-U Plus

    def show(self, table: WordTable | None) -> None:
        """With the same ids as before, the current cell and the scroll position stay."""
        lines = table.block.lines if table else ()
        columns = (*COLUMNS, *(table.block.schema.extra if table else ()))
        if lines and columns == self.columns and [line.id for line in lines] == [line.id for line in self.lines]:
            self.table, self.lines = table, lines
            self.dataChanged.emit(self.index(0, 0), self.index(len(lines) - 1, len(self.columns) - 1))
        else:
            self.beginResetModel()
            self.table, self.lines, self.columns = table, lines, columns
            self.endResetModel()

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.lines)

    def columnCount(self, parent: Index = _TOP) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        return (
            self.columns[section].upper()
            if role == _Role.DisplayRole and orientation == orientation.Horizontal
            else None
        )

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        editable = self.table and self.columns[index.column()] in self.table.editable(self.lines[index.row()])
        return flags | Qt.ItemFlag.ItemIsEditable if editable else flags

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        line, name = self.lines[index.row()], self.columns[index.column()]
        if role in (_Role.DisplayRole, _Role.EditRole):
            value = self._cell(line, name)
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
        table, line, name = self.table, self.lines[index.row()], self.columns[index.column()]
        if table is None or value == self.data(index):
            return lambda: False
        kept = {extra: self._cell(line, extra) for extra in self.columns[len(COLUMNS) :]}
        return lambda: self._window.edit(lambda: table.change(line, {**kept, name: value}))

    def _cell(self, line: Line, name: str) -> str:
        if name not in COLUMNS:
            return to_cell(line.item(name))
        for extra in self.columns[len(COLUMNS) :] if name == "misc" else ():
            line = line.with_item(extra, "")
        return str(getattr(line, name))
