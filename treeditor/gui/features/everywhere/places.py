"""The places on offer, for a table, with the user's ticks."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, Qt

from treeditor.gui.cards import left_to_right
from treeditor.gui.features.search.context import CONTEXT, Cell
from treeditor.model.hebrew import without_accents
from treeditor.workbench.everywhere import Offer, Proposal
from treeditor.workbench.everywhere.patterns import isolated
from treeditor.workbench.everywhere.rule_change import State
from treeditor.workbench.search import Hit

_TOP = QModelIndex()
_SHOWN, _TICK = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.CheckStateRole
_TITLES = ("Place", "Word", "Before", "After", "Caution", "Context")
CAUTION_COLUMN = _TITLES.index("Caution")


class Places(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self._offer: Offer | None = None
        self._ticked: set[object] = set()  # they outlast a change of pattern
        self._invalid: Mapping[str, str] = {}
        self.proposals: list[Proposal] = []
        self._hit = lru_cache(256)(self._find_hit)

    def show(self, offer: Offer | None) -> None:
        self.beginResetModel()
        self._offer, self.proposals = offer, offer.proposals if offer else []
        self._invalid = {}
        self._hit.cache_clear()
        self.endResetModel()

    def mark_invalid(self, errors: Mapping[str, str]) -> None:
        """`errors` is by the sentences' keys."""
        self._invalid = errors
        self.dataChanged.emit(self.index(0, CAUTION_COLUMN), self.index(self.rowCount() - 1, CAUTION_COLUMN))

    def ticked(self) -> list[Proposal]:
        return [each for each in self.proposals if each.place in self._ticked]

    def all(self) -> list[Proposal]:
        """Someone's approval or own correction is overruled only by a tick."""
        return [each for each in self.proposals if not each.caution or each.place in self._ticked]

    def set_ticks(self, proposals: list[Proposal]) -> None:
        self._ticked = {each.place for each in proposals}
        self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, 0))

    def toggle(self, row: int) -> None:
        self._ticked ^= {self.proposals[row].place}
        self.dataChanged.emit(self.index(row, 0), self.index(row, 0))

    def rowCount(self, parent: Cell = _TOP) -> int:
        return 0 if parent.isValid() else len(self.proposals)

    def columnCount(self, parent: Cell = _TOP) -> int:
        return len(_TITLES)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _SHOWN) -> Any:
        return _TITLES[section] if role == _SHOWN and orientation == Qt.Orientation.Horizontal else None

    def flags(self, index: Cell) -> Qt.ItemFlag:
        return super().flags(index) | (Qt.ItemFlag.NoItemFlags if index.column() else Qt.ItemFlag.ItemIsUserCheckable)

    def setData(self, index: Cell, value: Any, role: int = _TICK) -> bool:
        if role == _TICK:
            self.toggle(index.row())
        return role == _TICK

    def data(self, index: Cell, role: int = _SHOWN) -> Any:
        proposal, column = self.proposals[index.row()], index.column()
        if role == _TICK and column == 0:
            return Qt.CheckState.Checked if proposal.place in self._ticked else Qt.CheckState.Unchecked
        if role == CONTEXT and _TITLES[column] == "Context":
            return self._hit(proposal.match).context()
        if role != _SHOWN:
            return None
        hit = self._hit(proposal.match)
        node = next(node for node in hit.nodes.values() if node.id == proposal.node)
        gloss = hit.gloss_of(node) or isolated(hit.text_of(node))
        caution = proposal.caution or "UD error" * (proposal.key in self._invalid)
        return (proposal.title, gloss, _shown(proposal.before), _shown(proposal.after), caution, "")[column]

    def _find_hit(self, match: int) -> Hit:
        assert self._offer is not None
        return self._offer.results[match]


def _shown(state: State) -> str:
    return f"{state.name} {isolated(without_accents(state.word))}" if state.word else left_to_right(state.name)
