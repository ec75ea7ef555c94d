"""What is selected and what is under the pointer, shared by everything that shows one sheet."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal

from treeditor.model.sheet import ArcTree, Branch, PhraseTree, Sheet


class Selection(QObject):
    """Holds ids of rows, bars and branches. Each stands for a set of rows, which is what links the panes."""

    changed = Signal()
    hover_changed = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.ids: tuple[str, ...] = ()
        self.hovered: tuple[str, ...] = ()
        self._order: list[str] = []
        self._rows: dict[str, frozenset[str]] = {}

    def set_sheet(self, sheet: Sheet) -> None:
        """Keeps whatever the new sheet still has."""
        self._order = [row.id for row in sheet.rows]
        self._rows = {row: frozenset([row]) for row in self._order}
        for tree in sheet.trees:
            if isinstance(tree, ArcTree):
                self._rows |= {bar.id: frozenset(self._order[bar.first : bar.last + 1]) for bar in tree.bars}
            elif isinstance(tree, PhraseTree):
                for root in tree.roots:
                    self._index(root)
        self.hovered = ()
        self.ids = tuple(each for each in self.ids if each in self._rows)

    def _index(self, root: Branch) -> None:
        for node in reversed(list(root.walk())):
            if node.children:
                self._rows[node.id] = frozenset().union(*(self._rows.get(child.id, ()) for child in node.children))

    def select(self, ids: Iterable[str]) -> None:
        chosen = tuple(dict.fromkeys(each for each in ids if each in self._rows))
        if chosen != self.ids:
            self.ids = chosen
            self.changed.emit()

    def toggle(self, node: str) -> None:
        self.select([each for each in self.ids if each != node] if node in self.ids else [*self.ids, node])

    def extend_to(self, row: str) -> None:
        """Select from the first selected row to this one."""
        anchor = self.ids[0] if self.ids and self.ids[0] in self._order else row
        start, end = self._order.index(anchor), self._order.index(row)
        self.select(self._order[start : end + 1] if start <= end else self._order[end : start + 1][::-1])

    def hover(self, ids: Iterable[str]) -> None:
        chosen = tuple(each for each in ids if each in self._rows)
        if chosen != self.hovered:
            self.hovered = chosen
            self.hover_changed.emit()

    def rows(self, ids: Iterable[str] | None = None) -> list[str]:
        """The rows under these nodes, or under the selected ones, in text order."""
        covered = frozenset().union(*(self._rows.get(each, ()) for each in (self.ids if ids is None else ids)))
        return [row for row in self._order if row in covered] if covered else []

    def emphasised(self) -> set[str]:
        """The selected and hovered nodes, and the phrases of other trees that have just the same words."""
        chosen = {*self.ids, *self.hovered}
        if not chosen:
            return chosen
        phrases = {self._rows[each] for each in chosen if len(self._rows[each]) > 1}
        return chosen | {node for node, rows in self._rows.items() if rows in phrases}
