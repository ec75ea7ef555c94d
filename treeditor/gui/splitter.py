"""A board's panes, and how they share its room."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSplitter

from treeditor.gui.canvas import Canvas
from treeditor.gui.pane import Pane, orientation
from treeditor.layout.direction import Direction
from treeditor.layout.fitting import Room, depths, open_panes, shares
from treeditor.layout.scene import Scene
from treeditor.model.sheet import NoTree

_MESSAGE_ROOM = 160  # pixels for a pane without a tree
_HANDLE = 3


class PaneSplitter(QSplitter):
    opened = Signal()  # the user asked for a pane that was closed

    def __init__(self, direction: Direction) -> None:
        super().__init__(childrenCollapsible=False, handleWidth=_HANDLE)
        self.panes: dict[str, Pane] = {}
        self.shares: dict[str, int] = {}  # the panes' sizes, once the user has set them
        self._direction = direction
        self._first = ""  # the pane that is kept open when there is no room for all
        self.splitterMoved.connect(self._keep_shares)

    def replace(self, canvases: Sequence[Canvas]) -> None:
        for pane in self.panes.values():
            pane.setParent(None)
            pane.deleteLater()
        self.panes = {canvas.tree.name: Pane(canvas) for canvas in canvases}
        for name, pane in self.panes.items():
            self.addWidget(pane)
            pane.title_clicked.connect(partial(self._open, name))

    def turn(self, direction: Direction) -> None:
        self.shares = self.shares if direction == self._direction else {}
        self._direction = direction
        self.setOrientation(orientation(direction.panes))
        for pane in self.panes.values():
            pane.turn(direction)

    def canvases(self) -> list[Canvas]:
        """Those that are open."""
        return [pane.canvas for pane in self.panes.values() if not pane.closed]

    def scenes(self) -> list[Scene]:
        return [canvas.scene for canvas in self.canvases() if not isinstance(canvas.tree, NoTree)]

    def room(self) -> Room:
        """For the trees themselves."""
        along, depth = self._direction.turned(self.width(), self.height())
        overheads = [pane.overhead(self._direction) for pane in self.panes.values()] or [(0, 0)]
        messages = sum(isinstance(canvas.tree, NoTree) for canvas in self.canvases())
        depth -= sum(each[1] + _HANDLE + 1 for each in overheads) + messages * _MESSAGE_ROOM
        return Room(max(along - overheads[0][0], 1), max(depth, 1))

    def close_for_room(self, zoom: float | None) -> None:
        """Close those that lack the height for a line of words at this zoom. With None, all are open."""
        shown = set(range(len(self.panes)))
        if zoom and not self._direction.panes.horizontal and self.shares.keys() != self.panes.keys():
            first = list(self.panes).index(self._first) if self._first in self.panes else 0
            shown = open_panes([self._needs(pane, zoom)[0] for pane in self.panes.values()], self.height(), first)
        for index, pane in enumerate(self.panes.values()):
            pane.set_closed(index not in shown)

    def allot(self, zoom: float) -> None:
        """Give each pane the room that its tree needs, unless the user has set them."""
        sizes: dict[str, float] = dict(self.shares)
        if sizes.keys() != self.panes.keys():
            sizes = {name: pane.overhead(self._direction)[1] for name, pane in self.panes.items() if pane.closed}
            room = self._direction.turned(self.width(), self.height())[1] - _HANDLE * len(self.panes)
            room -= sum(sizes.values())
            needs = {name: self._needs(pane, zoom) for name, pane in self.panes.items() if not pane.closed}
            parts = shares(list(needs.values()), room)
            sizes |= {name: part * room / sum(parts) for name, part in zip(needs, parts, strict=True)}
        # Sizes that do not fit are read as proportions.
        self.setSizes([round(max(sizes[name], 1) * 100) for name in self.panes])

    def _needs(self, pane: Pane, zoom: float) -> tuple[float, float]:
        """Its depth with one line of words, and with all."""
        overhead = pane.overhead(self._direction)[1] + 1
        if isinstance(pane.canvas.tree, NoTree):
            return overhead + _MESSAGE_ROOM, overhead + _MESSAGE_ROOM
        line, whole = depths(pane.canvas.scene, self._direction)
        return overhead + line * zoom, overhead + whole * zoom

    def _open(self, name: str) -> None:
        if self.panes[name].closed:
            self._first = name
            self.opened.emit()

    def _keep_shares(self) -> None:
        self.shares = dict(zip(self.panes, self.sizes(), strict=True))
        self.close_for_room(None)
