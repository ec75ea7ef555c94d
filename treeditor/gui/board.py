"""A sheet's trees in panes that scroll and zoom together."""

from collections.abc import Iterable, Iterator
from math import inf

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QScrollBar, QWidget

from treeditor.gui.appearance import Appearance
from treeditor.gui.canvas import Canvas
from treeditor.gui.drawings import Drawings
from treeditor.gui.gestures import Gestures
from treeditor.gui.label_editor import LabelEditor
from treeditor.gui.pane import Pane, place_bar, slim
from treeditor.gui.selection import Selection
from treeditor.gui.splitter import PaneSplitter
from treeditor.layout.direction import Axis
from treeditor.layout.fitting import LEGIBLE, break_to_fit, easy_zoom, whole_zoom
from treeditor.layout.folding import rows_under
from treeditor.layout.frame import Frame
from treeditor.layout.options import Options
from treeditor.layout.scene import Scene
from treeditor.model.sheet import Arc, ArcTree, NoTree, Sheet

EMPTY = Sheet("", "", (), ())
_SMALLEST_ZOOM, _SMALLEST_FINE_ZOOM = 0.66, 0.5  # on a plain screen and on a fine one; a deeper tree scrolls
_LEAST_HEIGHT = 130
_TEXT_LINE = 90  # the most that the board grows when the running text above it gets shorter


class Board(QWidget):
    """It changes nothing itself: it asks through its signals, and is then shown the new sheet."""

    attach_requested = Signal(str, str, str, str)  # tree, dependent, head, label or empty
    relabel_requested = Signal(str, str, str)  # tree, dependent, label
    head_requested = Signal(str, str, int)  # tree, phrase, index of the child
    menu_requested = Signal(QPoint)
    message = Signal(str)
    folds_changed = Signal()
    resized = Signal()

    LINE_STEP = 144  # of `along_bar`, from one line of words to the next

    def __init__(self, appearance: Appearance, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.appearance, self.sheet = appearance, EMPTY
        self.frame = Frame(EMPTY, appearance.options, appearance.fonts.measure)
        self.selection, self.gestures = Selection(self), Gestures(self)
        self.zoom = appearance.zoom or 1.0
        self.fixed_options: dict[str, bool] = {}  # those in which this board does not follow the user's choice
        self.hidden: set[str] = set()  # names of trees
        self.active_tree = ""  # the one last clicked in
        self.folded: frozenset[str] = frozenset()  # phrases, and words with all that depends on them
        self.scrolls_by_line = False  # if not, along one line
        self.along_bar = slim(QScrollBar())
        self._splitter = PaneSplitter(self.frame.direction)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(0)
        self._grid.addWidget(self._splitter, 0, 0)
        self._turned: object = None
        self._marked: object = None
        self._drawings = Drawings()
        self.setMinimumHeight(_LEAST_HEIGHT)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Trees")
        for signal in (self.along_bar.valueChanged, appearance.changed):
            signal.connect(self.redraw)
        for signal in (self.selection.changed, self.selection.hover_changed):
            signal.connect(self._follow_selection)
        self._splitter.opened.connect(self.fit_panes)
        appearance.changed.connect(self.lay_out)

    @property
    def panes(self) -> dict[str, Pane]:
        return self._splitter.panes

    def canvas(self, tree: str) -> Canvas:
        return self.panes[tree].canvas

    def show_sheet(self, sheet: Sheet) -> None:
        """Another sheet starts at its first word; a new state of the same one keeps the view where it is."""
        same = sheet.key == self.sheet.key
        self.gestures.cancel()
        if not same:
            self.selection.ids, self.folded = (), frozenset()
        self.sheet = sheet
        self.selection.set_sheet(sheet)
        self.lay_out(keep_sizes=same)
        if not same:
            for bar in (self.along_bar, *(pane.canvas.depth_bar for pane in self.panes.values())):
                bar.setValue(0)
        self.selection.changed.emit()

    @property
    def plain(self) -> bool:
        """A board whose layout is fixed has something lined up with its words, so it neither wraps nor folds."""
        return "stacked" in self.fixed_options

    @property
    def scroll_axis(self) -> Axis:
        return self.frame.direction.panes if self.scrolls_by_line else self.frame.direction.along

    def _options(self) -> Options:
        options = self.appearance.options._replace(**self.fixed_options)
        return options._replace(wrap=False, by_word=False) if self.plain else options

    def draw_ahead(self, sheet: Sheet, paint: bool = True) -> Iterator[None]:
        """Lay out and paint a sheet that is likely to be shown next. It pauses after each short piece of work."""
        frame = Frame(sheet, self._options(), self.appearance.fonts.measure, frozenset(), self._longest_line())
        if self._whole or frame.direction != self.frame.direction:
            return
        drawings = []
        for index, tree in enumerate(tree for tree in sheet.trees if tree.name not in self.hidden):
            yield
            drawings.append(self._drawings.of(sheet.key, frame, tree, with_notes=index == 0))
        zoom = self._zoom_for(frame, [drawing.scene for drawing in drawings])
        in_view = frame.direction.turned(self.width(), self.height() + _TEXT_LINE)[0] / zoom
        for drawing in drawings if paint else ():
            yield
            part = frame.rect(0, min(frame.length, in_view), *frame.direction.depth.ends(drawing.scene.bounds))
            drawing.paint_ahead(part, self.appearance, zoom, self.devicePixelRatioF())

    def lay_out(self, keep_sizes: bool = False) -> None:
        options = self._options()
        self.frame = frame = Frame(self.sheet, options, self.appearance.fonts.measure, self.folded)
        self.scrolls_by_line = frame.style.wraps and (options.wrap or self._whole)
        trees = [tree for tree in self.sheet.trees if tree.name not in self.hidden]
        if list(self.panes) != [tree.name for tree in trees]:
            self._splitter.replace([Canvas(self, tree) for tree in trees])
            self._turned, keep_sizes = None, False
        self._turn()
        if self._whole:
            break_to_fit(frame, [tree for tree in trees if not isinstance(tree, NoTree)], self._splitter.room())
        else:
            frame.break_lines(self._longest_line())
        for index, tree in enumerate(trees):
            self.panes[tree.name].show_drawing(tree, self._drawings.of(self.sheet.key, frame, tree, index == 0))
        overflows = self.scrolls_by_line and frame.length * self.zoom > self._splitter.room().along
        overflows |= any(pane.canvas.depth_bar.maximum() for pane in self.panes.values())
        if not keep_sizes or self._whole or overflows:
            self.fit_panes()
        self.fit_bar()

    @property
    def _whole(self) -> bool:
        return self.appearance.whole and not self.plain

    def _longest_line(self) -> float:
        return self._splitter.room().along / (self.appearance.zoom or LEGIBLE) if self.scrolls_by_line else inf

    def _turn(self) -> None:
        if (self.frame.direction, self.scrolls_by_line) != self._turned:
            self._turned = self.frame.direction, self.scrolls_by_line
            self._splitter.turn(self.frame.direction)
            place_bar(self._grid, 0, self.along_bar, self.scroll_axis)
            self._grid.activate()

    def fit_panes(self) -> None:
        """Choose the zoom, and share out the room."""
        if self.panes:
            smallest = None if self._whole or self.appearance.zoom else self._smallest_zoom()
            self._splitter.close_for_room(smallest)
            before, self.zoom = self.zoom, self._zoom_for(self.frame, self._splitter.scenes())
            self._splitter.allot(self.zoom)
            for pane in self.panes.values():
                pane.canvas.fit_bar()
            self.fit_bar()
            if self.zoom != before:
                self.redraw()

    def forget_sizes(self) -> None:
        """Those that the user gave the panes."""
        self._splitter.shares = {}

    def _smallest_zoom(self) -> float:
        return _SMALLEST_FINE_ZOOM if self.devicePixelRatioF() >= 1.5 else _SMALLEST_ZOOM

    def _zoom_for(self, frame: Frame, scenes: list[Scene]) -> float:
        if self._whole:
            return whole_zoom(frame, scenes, self._splitter.room())
        if self.appearance.whole:  # on one line it would soon be too small to read
            return max(_SMALLEST_FINE_ZOOM, whole_zoom(frame, scenes, self._splitter.room()))
        return self.appearance.zoom or easy_zoom(
            frame, scenes, self._splitter.room(), self.scrolls_by_line, self._smallest_zoom()
        )

    def fit_bar(self) -> None:
        canvases = self._splitter.canvases()
        if self.scrolls_by_line:
            stops = [[round(stop) for stop in each.stops] for each in canvases]
            last, page = max((each.index(each[-1]) for each in stops), default=0) * self.LINE_STEP, self.LINE_STEP
        else:
            page = int(min((each.length(self.scroll_axis) for each in canvases), default=0))
            last = int(self.frame.length * self.zoom) - page
        self.along_bar.setRange(0, max(0, last))
        self.along_bar.setPageStep(page)
        self.along_bar.setSingleStep(30)
        self.along_bar.setEnabled(self.along_bar.maximum() > 0)

    def redraw(self) -> None:
        for pane in self.panes.values():
            pane.canvas.update()

    def _follow_selection(self) -> None:
        """An edit that leaves the marks as they were repaints only the trees that it changed."""
        selection = self.selection
        marked = selection.ids, selection.hovered, selection.rows(), selection.emphasised()
        if marked != self._marked:
            self._marked = marked
            self.redraw()

    def select(self, ids: Iterable[str], centre: bool = False) -> None:
        """Select nodes and bring them into view."""
        self.selection.select(ids)
        if hiding := {fold for node in self.selection.ids if self._is_hidden(node) for fold in self.folds_over(node)}:
            self.fold(self.folded - hiding)
        self.reveal(self.selection.ids, centre)

    def reveal(self, ids: Iterable[str], centre: bool = False) -> None:
        rows = self.selection.rows(ids)
        if rows and self.scrolls_by_line:
            row = self.frame.index[rows[0]]
            if not all(canvas.shows(self.frame.rows[row].id) for canvas in self._splitter.canvases()):
                self.along_bar.setValue(self.frame.line_of(row) * self.LINE_STEP)
        elif rows:
            bar, zoom = self.along_bar, self.zoom
            start = self.frame.edges[self.frame.index[rows[0]]] * zoom - 30
            end = self.frame.edges[self.frame.index[rows[-1]] + 1] * zoom + 30 - bar.pageStep()
            bar.setValue(round(min(start, (start + end) / 2 if centre else max(end, bar.value()))))

    def fold(self, nodes: Iterable[str]) -> None:
        """Draw each of these as one row, and no others."""
        self.gestures.cancel()
        self.folded = frozenset(() if self.plain else nodes)
        self.lay_out()
        self.folds_changed.emit()

    def folds_over(self, node: str) -> set[str]:
        return {fold for fold in self.folded if fold == node or node in rows_under(self.sheet, fold)}

    def toggle_fold(self, node: str) -> None:
        self.gestures.cancel()
        opening = self.folds_over(node)
        if not opening and len(rows_under(self.sheet, node)) < 2:
            self.message.emit("Only a phrase can be folded, or a word that others depend on.")
            return
        self.fold(self.folded - opening if opening else self.folded | {node})
        self.reveal([node])

    def _is_hidden(self, node: str) -> bool:
        return node in self.frame.index and self.frame.rows[self.frame.index[node]].id != node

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
        if self._is_hidden(node):
            self.message.emit("This is a part of a written word. Switch off View > By written word to reach its label.")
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
        row = self.frame.rows[max(0, min(position, len(self.frame.rows) - 1))].id
        if move:
            move.pointer = None
            self.gestures.aim(row)
        elif extend:
            self.selection.extend_to(row)
        else:
            self.selection.select([row])
        self.reveal([row])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, forward, far = Qt.Key, self.frame.direction.either(1, -1), len(self.frame.rows)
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
            page = self.LINE_STEP if self.scrolls_by_line else self.along_bar.pageStep() * 4 // 5
            backward = event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            self.along_bar.setValue(self.along_bar.value() + (-page if backward else page))
        elif event.key() == key.Key_Menu:
            self.menu_requested.emit(self.mapToGlobal(self.rect().center()))
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        turned = self.frame.direction.turned
        longer = turned(*event.size().toTuple())[0] != turned(*event.oldSize().toTuple())[0]
        if self._whole or (self.scrolls_by_line and longer):
            self.lay_out(keep_sizes=True)
        self.fit_panes()
        self.resized.emit()
