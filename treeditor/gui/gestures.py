"""Selecting and editing on a board. Dragging, click-then-click and the keyboard are three ways through one move."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtWidgets import QApplication

from treeditor.gui.canvas import Canvas
from treeditor.gui.phrase_moves import Destinations
from treeditor.layout.scene import Spot
from treeditor.model.attachment import ancestors
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import ArcTree, Branch, PhraseTree

if TYPE_CHECKING:
    from treeditor.gui.board import Board

_SOUGHT = {"arc": "its new head", "head": "the child that is the head", "phrase": "the phrase that it belongs in"}


@dataclass
class Move:
    """A word on its way to a new head, a head mark to another child, or a word or phrase into another phrase."""

    canvas: Canvas
    kind: Literal["arc", "head", "phrase"]
    node: str
    legal: Mapping[str, int]  # the targets; for a head mark, with the index of the child that each is in
    target: str | None = None
    pointer: QPointF | None = None
    dragged: bool = False
    destinations: Destinations | None = None  # of a phrase


class Gestures:
    def __init__(self, board: Board) -> None:
        self.board = board
        self.move: Move | None = None
        self.bracket_movers: Mapping[str, Callable[[str, str], object]] = {}  # by tree: moves a node into a phrase
        self._pressed: tuple[QPointF, Spot, bool] | None = None  # where, on what, and whether it was selected
        self._scroller = QTimer(board, interval=25)
        self._scroller.timeout.connect(self._scroll_at_edge)

    def press(self, canvas: Canvas, position: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        selection, spot = self.board.selection, canvas.spot_at(position)
        self.board.active_tree = canvas.tree.name
        if self.move:
            self.drop(self._target(canvas, position))
        elif spot is None:
            selection.select(())
        elif modifiers & Qt.KeyboardModifier.ControlModifier:
            selection.toggle(spot.id)
        elif modifiers & Qt.KeyboardModifier.ShiftModifier and spot.kind == "word":
            selection.extend_to(spot.id)
        else:
            self._pressed = position, spot, selection.ids == (spot.id,)
            selection.select([spot.id])

    def point(self, canvas: Canvas, position: QPointF) -> None:
        if self._pressed and (position - self._pressed[0]).manhattanLength() >= QApplication.startDragDistance():
            held, self._pressed = self._pressed[1], None
            if move := self.pick_up(canvas, held.id, whole=held.kind != "head"):
                move.dragged = True
                self._scroller.start()
            else:
                self.board.message.emit(
                    "Drag a word in the dependency tree, or a phrase or a head mark ◆ among the constituents."
                )
        if self.move:
            self.move.pointer = position if canvas is self.move.canvas else None
            self.aim(self._target(canvas, position))
            return
        spot = canvas.spot_at(position)
        self.board.selection.hover([spot.id] if spot else [])
        editable = spot is not None and self._can_move(canvas, spot)
        canvas.setCursor(Qt.CursorShape.OpenHandCursor if editable else Qt.CursorShape.ArrowCursor)

    def release(self, canvas: Canvas, position: QPointF) -> None:
        pressed, self._pressed = self._pressed, None
        if self.move and self.move.dragged:
            inside = self.board.rect().contains(canvas.mapTo(self.board, position.toPoint()))
            self.drop(self._target(canvas, position) if inside else None)
        elif pressed and (pressed[2] or pressed[1].kind in ("label", "head")):
            # A first click on a word only selects it, so that reading never edits by accident.
            self.pick_up(canvas, pressed[1].id, whole=pressed[1].kind != "head")

    def double_click(self, canvas: Canvas, position: QPointF, modifiers: Qt.KeyboardModifier) -> None:
        spot = canvas.spot_at(position)
        if spot and spot.kind == "label":
            self.cancel()
            self.board.edit_label(spot.id)
        else:
            self.press(canvas, position, modifiers)

    def pick_up(self, canvas: Canvas, node: str, whole: bool = False) -> Move | None:
        """With `whole`, a phrase itself is moved and not its head mark, in a tree whose brackets can change."""
        self.move = (
            self._phrase_move(canvas, node) if whole and self._has_brackets(canvas) else self._movable(canvas, node)
        )
        if self.move:
            what = _SOUGHT[self.move.kind]
            self.board.message.emit(f"Choose {what}: click it, or use the arrow keys and Enter. Esc cancels.")
            self.board.redraw()
        return self.move

    def _has_brackets(self, canvas: Canvas) -> bool:
        return isinstance(canvas.tree, PhraseTree) and canvas.tree.editable and canvas.tree.name in self.bracket_movers

    def _can_move(self, canvas: Canvas, spot: Spot) -> bool:
        return self._has_brackets(canvas) or self._movable(canvas, spot.id) is not None

    def _phrase_move(self, canvas: Canvas, node: str) -> Move | None:
        assert isinstance(canvas.tree, PhraseTree)
        destinations = Destinations(self.board.sheet, canvas.tree, node)
        if not destinations.movable:
            return None
        legal = dict.fromkeys(destinations.legal(), 0)
        return Move(canvas, "phrase", destinations.node, legal, destinations=destinations)

    def widen(self) -> bool:
        """While a phrase is being moved, aim at the phrase around the one that is aimed at."""
        move = self.move
        if move is None or move.destinations is None:
            return False
        aimed = move.destinations.phrase_at(move.target) if move.target else move.destinations.parents[move.node]
        move.pointer = None
        self.aim(move.destinations.parents.get(aimed or "", aimed))
        return True

    def _movable(self, canvas: Canvas, node: str) -> Move | None:
        tree, rows = canvas.tree, self.board.frame.index
        if isinstance(tree, ArcTree) and tree.editable:
            arcs = {arc.dependent: (arc.head, arc.label) for arc in tree.arcs if not arc.overlay}
            nodes = [*rows, *(bar.id for bar in tree.bars)]
            arcs = dict.fromkeys(nodes, (ROOT, "")) | arcs
            legal = [other for other in nodes if other != node and node not in ancestors(arcs, other)]
            return Move(canvas, "arc", node, dict.fromkeys([*legal, ROOT], 0)) if node in arcs else None
        branch = find_branch(tree, node) if isinstance(tree, PhraseTree) and tree.editable else None
        if branch is None or len(branch.children) < 2:
            return None
        children = {part.id: index for index, child in enumerate(branch.children) for part in child.walk()}
        return Move(canvas, "head", node, children)

    def _target(self, canvas: Canvas, position: QPointF) -> str | None:
        """Rows are the same in every pane, so a word can be aimed at from any of them."""
        assert self.move
        if canvas is self.move.canvas and ROOT in self.move.legal and canvas.root_target().contains(position):
            return ROOT
        spot = canvas.spot_at(position)
        named = ("phrase", "head", "role") if self.move.kind == "phrase" and canvas is self.move.canvas else ("bar",)
        return spot.id if spot and spot.kind in named else canvas.row_at(position)

    def aim(self, target: str | None) -> None:
        move = self.move
        assert move
        if target != move.target:
            move.target = target
            if target is not None:
                self.board.message.emit(self._verdict(move, target))
        same_child = [n for n, index in move.legal.items() if index == move.legal.get(target or "")]
        if move.destinations:
            target = move.destinations.phrase_at(target) if target and target in move.legal else None
        self.board.selection.hover(same_child if move.kind == "head" else [target] if target else [])
        move.canvas.update()

    def _verdict(self, move: Move, target: str) -> str:
        if move.destinations:
            return move.destinations.verdict(target)
        if move.kind == "head":
            outside = "A phrase's head must be inside the phrase."
            advice = " To move the phrase itself, drag its name." * self._has_brackets(move.canvas)
            return "Make this child the head." if target in move.legal else outside + advice
        if target == move.node:
            return "A word cannot be its own head."
        if target not in move.legal:
            return "This one depends on the word being moved. Choosing it offers to swap the two."
        return f"{move.canvas.root_text()}." if target == ROOT else "Attach here."

    def drop(self, target: str | None) -> None:
        move = self.move
        self.cancel()
        if move is None or target is None:
            return
        tree = move.canvas.tree
        if target == move.node or (move.kind != "arc" and target not in move.legal):
            self.board.message.emit(self._verdict(move, target))
        elif move.destinations:
            self.bracket_movers[tree.name](move.node, move.destinations.phrase_at(target) or target)
        elif isinstance(tree, ArcTree):
            if not any(arc[:2] == (move.node, target) and not arc.overlay for arc in tree.arcs):
                self.board.attach_requested.emit(tree.name, move.node, target, "")
        elif isinstance(tree, PhraseTree):
            branch = find_branch(tree, move.node)
            if branch and branch.head != move.legal[target]:
                self.board.head_requested.emit(tree.name, move.node, move.legal[target])

    def cancel(self) -> None:
        self._scroller.stop()
        self._pressed = None
        if self.move:
            self.move = None
            self.board.message.emit("")
            self.board.selection.hover(())
            self.board.redraw()

    def _scroll_at_edge(self) -> None:
        move = self.move
        if move and move.pointer is not None and move.target != ROOT and move.canvas.scroll_at_edge(move.pointer):
            self.aim(self._target(move.canvas, move.pointer))


def find_branch(tree: PhraseTree, node: str) -> Branch | None:
    return next((branch for root in tree.roots for branch in root.walk() if branch.id == node), None)
