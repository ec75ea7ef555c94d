"""A query's results for a table: the matches themselves, or their counts by some feature."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt

from treeditor.gui.features.search.context import CONTEXT, Cell
from treeditor.workbench.search import Hit, Results

Counts = list[tuple[tuple[str, ...], int]]

_TOP = QModelIndex()
_SHOWN, _SPOKEN = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole


class Matches(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.results: Results | None = None
        self.counts: Counts | None = None
        self._keys: Sequence[str] = ()
        self.hit = lru_cache(256)(self._hit)

    def show(self, results: Results | None, counts: Counts | None = None, keys: Sequence[str] = ()) -> None:
        self.beginResetModel()
        self.results, self.counts, self._keys = results, counts, keys
        self.hit.cache_clear()
        self.endResetModel()

    def rowCount(self, parent: Cell = _TOP) -> int:
        return 0 if parent.isValid() else len(self.results or ()) if self.counts is None else len(self.counts)

    def columnCount(self, parent: Cell = _TOP) -> int:
        return 3

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _SHOWN) -> Any:
        titles = ("Place", "Match", "Context") if self.counts is None else ("Matches", *self._keys, "", "")
        return titles[section] if role == _SHOWN and orientation == Qt.Orientation.Horizontal else None

    def data(self, index: Cell, role: int = _SHOWN) -> Any:
        if role not in (_SHOWN, _SPOKEN, CONTEXT):
            return None
        if self.counts is not None:
            values, count = self.counts[index.row()]
            return (
                None
                if role == CONTEXT
                else (f"{count:,}", *(value or "(none)" for value in values), "")[index.column()]
            )
        hit = self.hit(index.row())
        if index.column() == 2:
            return {CONTEXT: hit.context(), _SPOKEN: hit.sentence.text}.get(Qt.ItemDataRole(role))
        return None if role == CONTEXT else _glosses(hit) if index.column() else hit.sentence.title

    def _hit(self, row: int) -> Hit:
        assert self.results is not None
        return self.results[row]


def _glosses(hit: Hit) -> str:
    glosses = {name: hit.gloss_of(node) or f"\u2068{hit.text_of(node)}\u2069" for name, node in hit.nodes.items()}
    numbered = len(glosses) == 1 or all(name[1:].isdecimal() for name in glosses)  # W1, W2: the order says as much
    return " · ".join(gloss if numbered else f"{name} {gloss}" for name, gloss in glosses.items())
