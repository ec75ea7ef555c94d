"""The surface on which one tree is drawn. It paints and reports the pointer; `Gestures` decides what that means."""

from __future__ import annotations

from html import escape
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QContextMenuEvent,
    QHelpEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QScrollBar, QToolTip, QWidget

from treeditor.gui.drawings import Drawing
from treeditor.gui.painting import paint_scene, pen, qt_rect
from treeditor.gui.tips import EXPLAINERS
from treeditor.layout.direction import Axis
from treeditor.layout.scene import Rect, Scene, Spot
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import ArcTree, NoTree, Tree

if TYPE_CHECKING:
    from treeditor.gui.board import Board

_EDGE = 28  # pixels from a pane's end within which a drag scrolls it
_WHEEL_PIXELS = 0.6  # for an eighth of a degree
_WHEEL_ZOOM = 1.001


class Canvas(QWidget):
    def __init__(self, board: Board, tree: Tree) -> None:
        super().__init__()
        self.board, self.tree, self.scene = board, tree, Scene()
        self.drawing = Drawing(None, self.scene)
        self.stops = [0.0]  # for each line of words, how far in depth the pane is scrolled to show it
        self.depth_bar = QScrollBar()  # away from the words; the board scrolls along them
        self.depth_bar.valueChanged.connect(self.update)
        self.setMouseTracking(True)
        self.setMinimumSize(60, 40)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def show_drawing(self, tree: Tree, drawing: Drawing) -> None:
        self.tree, self.drawing, self.scene = tree, drawing, drawing.scene
        self.fit_bar()
        self.update()

    def length(self, axis: Axis) -> float:
        return axis.of(self.width(), self.height())

    def fit_bar(self) -> None:
        axis, zoom = self.board.frame.direction.depth, self.board.zoom
        room, (near, far) = self.length(axis), axis.ends(self.scene.bounds)
        lines = [axis.ends(strip) for strip in self.scene.strips] if self.board.scrolls_by_line else []
        lines = [((start - near) * zoom, (end - near) * zoom) for start, end in lines or [(near, far)]]
        if (stops := [max(0, min(start, end - room)) for start, end in lines]) != self.stops:
            self.stops = stops
            self.update()
        self.depth_bar.setRange(0, max(0, int(max(end - start for start, end in lines) - room)))
        self.depth_bar.setPageStep(int(room))
        self.depth_bar.setSingleStep(20)
        self.depth_bar.setEnabled(self.depth_bar.maximum() > 0)

    def origin(self) -> QPointF:
        """Where the scene's origin is. The first word, and the words' side of the tree, rest against the edges."""
        board, direction = self.board, self.board.frame.direction
        along, depth = board.along_bar.value(), float(self.depth_bar.value())
        if board.scrolls_by_line:
            line, part = divmod(along / board.LINE_STEP, 1)
            here, following = (self.stops[min(int(line) + step, len(self.stops) - 1)] for step in (0, 1))
            along, depth = 0, depth + here + (following - here) * part
        places = [
            axis.from_start(-axis.ends(self.scene.bounds)[0] * board.zoom - scrolled, self.length(axis))
            for axis, scrolled in ((direction.along, along), (direction.depth, depth))
        ]
        return QPointF(*map(round, direction.turned(*places)))

    def to_scene(self, position: QPointF) -> tuple[float, float]:
        point = (position - self.origin()) / self.board.zoom
        return point.x(), point.y()

    def to_widget(self, rect: Rect) -> QRectF:
        zoom = self.board.zoom
        return QRectF(self.origin() + QPointF(rect.left, rect.top) * zoom, qt_rect(rect).size() * zoom)

    def spot_at(self, position: QPointF) -> Spot | None:
        return self.scene.spot_at(*self.to_scene(position))

    def row_at(self, position: QPointF) -> str | None:
        """A drag goes on reporting to the pane where it began, so the position may be in another."""
        canvas = self._canvas_at(position) or self
        index = canvas.scene.row_at(*canvas.to_scene(canvas.mapFromGlobal(self.mapToGlobal(position))))
        return None if index is None else self.board.frame.rows[index].id

    def _canvas_at(self, position: QPointF) -> Canvas | None:
        canvases, place = (
            (pane.canvas for pane in self.board.panes.values() if not pane.closed),
            self.mapToGlobal(position),
        )
        return next((each for each in canvases if QRectF(each.rect()).contains(each.mapFromGlobal(place))), None)

    def shows(self, row: str) -> bool:
        spot = self.scene.spot("word", row)
        return spot is None or QRectF(self.rect()).contains(self.to_widget(spot.rect).center())

    def scroll_at_edge(self, pointer: QPointF) -> bool:
        """Scroll a little, if something is dragged to where the words run out of sight."""
        axis, bar = self.board.scroll_axis, self.board.along_bar
        place, edge = axis.from_start(axis.of(pointer.x(), pointer.y()), self.length(axis)), _EDGE
        if self.board.scrolls_by_line:  # the words themselves are at the edge, so only a place beyond it counts
            place, edge = (0 if self._canvas_at(pointer) else max(-_EDGE, min(place, self.length(axis) + _EDGE))), 0
        overshoot = min(0, place - edge) + max(0, place - self.length(axis) + edge)
        bar.setValue(bar.value() + round(overshoot / 2))
        return bool(overshoot)

    def root_text(self) -> str:
        return "No head" if isinstance(self.tree, ArcTree) and not self.tree.rooted else "Make root"

    def root_target(self) -> QRectF:
        """Where a word is dropped to become the root: in the corner that the words leave free."""
        width = self.fontMetrics().horizontalAdvance(self.root_text()) + 22
        return qt_rect(self.board.frame.direction.in_line(self.width() - width - 6, width, self.width(), 6, 32))

    def paintEvent(self, event: QPaintEvent) -> None:
        appearance, selection = self.board.appearance, self.board.selection
        theme = appearance.theme
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.paper))
            if isinstance(self.tree, NoTree):
                painter.setPen(QColor(theme.muted))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(self.rect().adjusted(14, 6, -14, -6), flags, self.tree.message)
                return
            origin, zoom = self.origin(), self.board.zoom
            untouched = not (selection.ids or selection.hovered or self.board.gestures.move)
            if untouched and self.drawing.copy_to(painter, origin.toPoint(), self.rect(), appearance, zoom):
                return
            painter.save()
            painter.translate(origin)
            painter.scale(zoom, zoom)
            visible = Rect(*self.to_scene(QPointF()), *self.to_scene(QPointF(self.width(), self.height())))
            self._paint_bands(painter, visible)
            emphasised = selection.emphasised()
            paint_scene(painter, self.scene, appearance.fonts, theme, visible, emphasised)
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(pen(theme.ink, 1.2))
            for spot in self.scene.spots:
                if spot.id in selection.ids and spot.kind in ("phrase", "bar"):
                    painter.drawRoundedRect(qt_rect(spot.rect), 4, 4)
            painter.restore()
            self._paint_move(painter)

    def _paint_bands(self, painter: QPainter, visible: Rect) -> None:
        frame, selection, theme = self.board.frame, self.board.selection, self.board.appearance.theme
        move = self.board.gestures.move
        legal = selection.rows(move.legal) if move and move.canvas is self else []
        pointed = selection.rows(selection.hovered)
        colours = dict.fromkeys(legal, theme.legal) | dict.fromkeys(pointed, theme.selected if move else theme.hovered)
        if not move or move.kind == "arc":
            colours |= dict.fromkeys(selection.rows(), theme.selected)
        for row, colour in colours.items():
            band = self.scene.bands[frame.index[row]]
            if band.meets(visible):
                painter.fillRect(qt_rect(band), QColor(colour))
        painter.setPen(pen(theme.overlay))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for spot in self.scene.spots if move and legal else ():  # an outline too, for those who cannot see the tint
            if spot.kind == "word" and spot.rect.meets(visible) and spot.id in legal:
                painter.drawRoundedRect(qt_rect(spot.rect.grown(-2)), 4, 4)
            elif move and spot.kind == "phrase" and spot.id in move.legal:
                painter.drawRoundedRect(qt_rect(spot.rect.grown(2)), 4, 4)

    def _paint_move(self, painter: QPainter) -> None:
        move, theme = self.board.gestures.move, self.board.appearance.theme
        if move is None or move.canvas is not self:
            return
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if ROOT in move.legal:
            painter.setPen(pen(theme.overlay, 2.0 if move.target == ROOT else 1.0))
            painter.setBrush(QColor(theme.selected if move.target == ROOT else theme.paper))
            painter.drawRoundedRect(self.root_target(), 13, 13)
            painter.drawText(self.root_target(), Qt.AlignmentFlag.AlignCenter, self.root_text())
        start = next((s for s in reversed(self.scene.spots) if s.id == move.node), None)
        if start and move.pointer is not None:
            painter.setPen(pen(theme.corrected, 2.0, dashed=True))
            painter.drawLine(self.to_widget(start.rect).center(), move.pointer)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(theme.corrected))
            painter.drawEllipse(move.pointer, 4, 4)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.board.setFocus()
        if event.button() == Qt.MouseButton.LeftButton:
            self.board.gestures.press(self, event.position(), event.modifiers())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.board.gestures.point(self, event.position())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self.board.gestures.release(self, event.position())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        spot, board = self.spot_at(event.position()), self.board
        if event.button() != Qt.MouseButton.LeftButton:
            return
        if spot and (spot.kind == "phrase" or (spot.kind == "word" and board.folds_over(spot.id))):
            board.toggle_fold(spot.id)
        else:
            board.gestures.double_click(self, event.position(), event.modifiers())

    def tip_at(self, position: QPointF) -> list[str]:
        spot = self.spot_at(position)
        tips = [explain(self.board.sheet, self.tree, spot) for explain in EXPLAINERS] if spot else []
        return [line for tip in tips for line in tip.splitlines()]

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return super().event(event)
        lines = self.tip_at(QPointF(event.pos()))
        QToolTip.showText(event.globalPos(), "".join(f"<p dir='ltr'>{escape(line)}</p>" for line in lines), self)
        return True

    def leaveEvent(self, event: QEvent) -> None:
        self.board.selection.hover(())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.board.gestures.cancel()
        spot = self.spot_at(QPointF(event.pos()))
        node = spot.id if spot else self.row_at(QPointF(event.pos()))
        if node and node not in self.board.selection.ids:
            self.board.selection.select([node])
        self.board.active_tree = self.tree.name
        self.board.menu_requested.emit(event.globalPos())

    def wheelEvent(self, event: QWheelEvent) -> None:
        board, angle = self.board, event.angleDelta()
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            board.appearance.set_zoom(board.zoom * _WHEEL_ZOOM ** angle.y())
            return
        delta = event.pixelDelta() if not event.pixelDelta().isNull() else angle * _WHEEL_PIXELS
        # The wheel moves through the words in either layout; sideways or with Shift, into the tree.
        direction = board.frame.direction
        sideways = -direction.writing.from_start(delta.x(), 0)
        along, depth = direction.turned(sideways, 0)
        along -= delta.y()
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            along, depth = 0, delta.y() + sideways
        board.along_bar.setValue(board.along_bar.value() + round(along))
        self.depth_bar.setValue(self.depth_bar.value() + round(depth))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit_bar()
        self.board.fit_bar()
