"""A sheet's trees in panes that scroll and zoom together."""

from collections.abc import Iterable

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QScrollBar, QSplitter, QWidget

from treeditor.gui.appearance import Appearance
from treeditor.gui.canvas import Canvas
from treeditor.gui.gestures import Gestures
from treeditor.gui.label_editor import LabelEditor
from treeditor.gui.pane import Pane, orient, slim
from treeditor.gui.selection import Selection
from treeditor.layout.frame import Frame
from treeditor.layout.trees import tree_scene
from treeditor.model.sheet import Arc, ArcTree, Sheet

EMPTY = Sheet("", "", (), ())
_SMALLEST_FIT = 0.78  # below this the accents are hard to read, so a deeper tree scrolls


class Board(QWidget):
    """It changes nothing itself: it asks through its signals, and is then shown the new sheet."""

    attach_requested = Signal(str, str, str, str)  # tree, dependent, head, label or empty
    relabel_requested = Signal(str, str, str)  # tree, dependent, label
    head_requested = Signal(str, str, int)  # tree, phrase, index of the child
    menu_requested = Signal(QPoint)
    message = Signal(str)

    def __init__(self, appearance: Appearance, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.appearance, self.sheet = appearance, EMPTY
        self.frame = Frame(EMPTY, appearance.options, appearance.fonts.measure)
        self.selection, self.gestures = Selection(self), Gestures(self)
        self.zoom = appearance.zoom or 1.0
        self.fixed_options: dict[str, bool] = {}  # those in which this board does not follow the user's choice
        self.hidden: set[str] = set()  # names of trees
        self.active_tree = ""  # the one last clicked in
        self.shares: dict[str, int] = {}  # the panes' sizes, once the user has set them
        self.panes: dict[str, Pane] = {}
        self.along_bar = slim(QScrollBar())
        self._splitter = QSplitter(childrenCollapsible=False, handleWidth=3)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(0)
        self._grid.addWidget(self._splitter, 0, 0)
        self._direction: tuple[bool, bool] | None = None
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Trees")
        for signal in (self.along_bar.valueChanged, self.selection.changed, self.selection.hover_changed):
            signal.connect(self.redraw)
        self._splitter.splitterMoved.connect(self._keep_shares)
        appearance.changed.connect(self.lay_out)

    def canvas(self, tree: str) -> Canvas:
        return self.panes[tree].canvas

    def show_sheet(self, sheet: Sheet) -> None:
        """Another sheet starts at its first word; a new state of the same one keeps the view where it is."""
        same = sheet.key == self.sheet.key
        self.gestures.cancel()
        if not same:
            self.selection.ids = ()
        self.sheet = sheet
        self.selection.set_sheet(sheet)
        self.lay_out(keep_sizes=same)
        if not same:
            for bar in (self.along_bar, *(pane.canvas.depth_bar for pane in self.panes.values())):
                bar.setValue(0)
        self.selection.changed.emit()

    def lay_out(self, keep_sizes: bool = False) -> None:
        options = self.appearance.options._replace(**self.fixed_options)
        old, self.frame = self.frame, Frame(self.sheet, options, self.appearance.fonts.measure)
        same_frame = (old.rows, old.options, old.edges) == (self.frame.rows, self.frame.options, self.frame.edges)
        trees = [tree for tree in self.sheet.trees if tree.name not in self.hidden]
        if list(self.panes) != [tree.name for tree in trees]:
            for pane in self.panes.values():
                pane.setParent(None)
                pane.deleteLater()
            self.panes = {tree.name: Pane(Canvas(self, tree)) for tree in trees}
            for pane in self.panes.values():
                self._splitter.addWidget(pane)
            self._direction, keep_sizes = None, False
        self._turn()
        for index, tree in enumerate(trees):
            pane = self.panes[tree.name]
            if not (keep_sizes and same_frame and tree == pane.canvas.tree):
                pane.show_scene(tree, tree_scene(self.frame, tree, with_notes=index == 0))
        if not keep_sizes:
            self.fit_panes()
        self.fit_bar()

    def _turn(self) -> None:
        direction = stacked, right_to_left = self.frame.stacked, self.frame.right_to_left
        if direction != self._direction:
            if self._direction is not None:
                self.shares = {}
            self._direction = direction
            self._splitter.setOrientation(Qt.Orientation.Vertical if stacked else Qt.Orientation.Horizontal)
            orient(self.along_bar, horizontal=stacked, backward=stacked and right_to_left)
            self._grid.addWidget(self.along_bar, *((1, 0) if stacked else (0, 1)))
            for pane in self.panes.values():
                pane.turn(stacked, right_to_left)

    def fit_panes(self) -> None:
        """Choose the zoom, and give each pane the room that its tree needs, unless the user has set them."""
        if not self.panes:
            return
        room = self._splitter.height() if self.frame.stacked else self._splitter.width()
        fixed, whole = (sum(pane.depth_needed(zoom) for pane in self.panes.values()) for zoom in (0, 1))
        self.zoom = self.appearance.zoom or max(_SMALLEST_FIT, min(1.0, (room - fixed) / max(whole - fixed, 1)))
        sizes = [round(pane.depth_needed(self.zoom)) for pane in self.panes.values()]
        if self.shares.keys() == self.panes.keys():
            sizes = [self.shares[name] for name in self.panes]
        elif max(sizes) * len(sizes) <= room:  # equal panes keep still from verse to verse
            sizes = [room] * len(sizes)
        self._splitter.setSizes([size * 100 for size in sizes])  # it reads sizes that do not fit as proportions
        for pane in self.panes.values():
            pane.canvas.fit_bar()
        self.fit_bar()
        self.redraw()

    def _keep_shares(self) -> None:
        self.shares = dict(zip(self.panes, self._splitter.sizes(), strict=True))

    def fit_bar(self) -> None:
        canvases = [pane.canvas for pane in self.panes.values()]
        room = min((each.width() if self.frame.stacked else each.height() for each in canvases), default=0)
        self.along_bar.setRange(0, max(0, round(self.frame.length * self.zoom) - room))
        self.along_bar.setPageStep(room)
        self.along_bar.setSingleStep(30)
        self.along_bar.setEnabled(self.along_bar.maximum() > 0)

    def redraw(self) -> None:
        for pane in self.panes.values():
            pane.canvas.update()

    def select(self, ids: Iterable[str], centre: bool = False) -> None:
        """Select nodes and bring them into view."""
        self.selection.select(ids)
        self.reveal(self.selection.ids, centre)

    def reveal(self, ids: Iterable[str], centre: bool = False) -> None:
        if rows := self.selection.rows(ids):
            bar, zoom = self.along_bar, self.zoom
            start = self.frame.edges[self.frame.index[rows[0]]] * zoom - 30
            end = self.frame.edges[self.frame.index[rows[-1]] + 1] * zoom + 30 - bar.pageStep()
            bar.setValue(round(min(start, (start + end) / 2 if centre else max(end, bar.value()))))

    def arc_tree(self) -> ArcTree | None:
        """The dependency tree that commands act on: the one last clicked in, or the first that can be edited."""
        trees = [pane.canvas.tree for pane in self.panes.values()]
        editable = [tree for tree in trees if isinstance(tree, ArcTree) and tree.editable]
        return min(editable, key=lambda tree: tree.name != self.active_tree, default=None)

    def selected_arc(self) -> Arc | None:
        tree = self.arc_tree()
        arcs = (arc for arc in (tree.arcs if tree else ()) if not arc.overlay)
        return next((arc for arc in arcs if self.selection.ids == (arc.dependent,)), None)

    def pick_up(self) -> None:
        """Start moving the selected word, or the selected phrase's head mark, by keyboard."""
        self.setFocus()
        canvases = sorted((pane.canvas for pane in self.panes.values()), key=lambda c: c.tree.name != self.active_tree)
        if len(self.selection.ids) != 1 or not any(self.gestures.pick_up(c, self.selection.ids[0]) for c in canvases):
            self.message.emit("Select one word, or one phrase with several children, first.")

    def edit_label(self, node: str) -> None:
        self.select([node])
        tree, arc = self.arc_tree(), self.selected_arc()
        if tree is None or arc is None or (spot := self.canvas(tree.name).scene.spot("label", node)) is None:
            return

        def done(label: str | None) -> None:
            self.setFocus()
            if label and label != arc.label:
                self.relabel_requested.emit(tree.name, node, label)

        canvas = self.canvas(tree.name)
        LabelEditor(canvas, canvas.to_widget(spot.rect).center().toPoint(), arc.label, tree.labels, done)

    def step_selection(self, direction: int, extend: bool = False) -> None:
        """Move the selection by a row, or while a word is picked up, its target."""
        move, index = self.gestures.move, self.frame.index
        here = self.selection.rows([move.target] if move and move.target else self.selection.ids[-1:])
        if not index:
            return
        position = (index[here[0 if direction < 0 else -1]] if here else -1) + direction
        row = self.frame.rows[max(0, min(position, len(index) - 1))].id
        if move:
            move.pointer = None
            self.gestures.aim(row)
        elif extend:
            self.selection.extend_to(row)
        else:
            self.selection.select([row])
        self.reveal([row])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, forward, far = Qt.Key, -1 if self.frame.right_to_left else 1, len(self.frame.rows)
        steps = {key.Key_Down: 1, key.Key_Up: -1, key.Key_Right: forward, key.Key_Left: -forward}
        steps |= {key.Key_Home: -far, key.Key_End: far}
        move = self.gestures.move
        if step := steps.get(key(event.key())):
            self.step_selection(step, bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        elif event.key() in (key.Key_Return, key.Key_Enter) and move:
            self.gestures.drop(move.target)
        elif event.key() == key.Key_Escape and move:
            self.gestures.cancel()
        elif event.key() == key.Key_Escape:
            self.selection.select(())
        elif event.key() == key.Key_Space:  # reading on through a long verse; the last rows stay in view
            page = self.along_bar.pageStep() * 4 // 5
            backward = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            self.along_bar.setValue(self.along_bar.value() + (-page if backward else page))
        elif event.key() == key.Key_Menu:
            self.menu_requested.emit(self.mapToGlobal(self.rect().center()))
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit_panes()
