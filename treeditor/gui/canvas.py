"""The surface on which one tree is drawn. It paints and reports the pointer; `Gestures` decides what that means."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QContextMenuEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QScrollBar, QWidget

from treeditor.gui.painting import paint_scene, pen, qt_rect
from treeditor.layout.scene import Rect, Scene, Spot
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import ArcTree, NoTree, Tree

if TYPE_CHECKING:
    from treeditor.gui.board import Board

_FAR = 1e5  # a band reaches across any pane
_WHEEL_PIXELS = 0.6  # for an eighth of a degree
_WHEEL_ZOOM = 1.001


class Canvas(QWidget):
    def __init__(self, board: Board, tree: Tree) -> None:
        super().__init__()
        self.board, self.tree, self.scene = board, tree, Scene()
        self.depth_bar = QScrollBar()  # away from the words; the board scrolls along them
        self.depth_bar.valueChanged.connect(self.update)
        self.setMouseTracking(True)
        self.setMinimumSize(60, 40)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def show_scene(self, tree: Tree, scene: Scene) -> None:
        self.tree, self.scene = tree, scene
        self.setAccessibleName(f"{tree.title} tree")
        self.fit_bar()
        self.update()

    def tree_depth(self) -> float:
        """The room that the tree needs, before zooming."""
        return self.scene.bounds.height if self.board.frame.stacked else self.scene.bounds.width

    def fit_bar(self) -> None:
        room = self.height() if self.board.frame.stacked else self.width()
        self.depth_bar.setRange(0, max(0, int(self.tree_depth() * self.board.zoom) - room))
        self.depth_bar.setPageStep(room)
        self.depth_bar.setSingleStep(20)
        self.depth_bar.setEnabled(self.depth_bar.maximum() > 0)

    def origin(self) -> QPointF:
        """Where the scene's origin is. The first word, and the words' side of the tree, rest against the edges."""
        frame, zoom, bounds = self.board.frame, self.board.zoom, self.scene.bounds
        along, depth = self.board.along_bar.value(), self.depth_bar.value()
        sideways = along if frame.stacked else depth
        x = self.width() - bounds.right * zoom + sideways if frame.right_to_left else -bounds.left * zoom - sideways
        return QPointF(round(x), round(self.height() - bounds.bottom * zoom + depth if frame.stacked else -along))

    def to_scene(self, position: QPointF) -> tuple[float, float]:
        point = (position - self.origin()) / self.board.zoom
        return point.x(), point.y()

    def to_widget(self, rect: Rect) -> QRectF:
        zoom = self.board.zoom
        return QRectF(self.origin() + QPointF(rect.left, rect.top) * zoom, qt_rect(rect).size() * zoom)

    def spot_at(self, position: QPointF) -> Spot | None:
        return self.scene.spot_at(*self.to_scene(position))

    def row_at(self, position: QPointF) -> str | None:
        index = self.board.frame.row_at(*self.to_scene(position))
        return None if index is None else self.board.frame.rows[index].id

    def root_text(self) -> str:
        return "No head" if isinstance(self.tree, ArcTree) and not self.tree.rooted else "Make root"

    def root_target(self) -> QRectF:
        """Where a word is dropped to become the root: in the corner that the words leave free."""
        width = self.fontMetrics().horizontalAdvance(self.root_text()) + 22
        return QRectF(6 if self.board.frame.right_to_left else self.width() - width - 6, 6, width, 26)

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
            painter.save()
            painter.translate(self.origin())
            painter.scale(self.board.zoom, self.board.zoom)
            visible = Rect(*self.to_scene(QPointF()), *self.to_scene(QPointF(self.width(), self.height())))
            self._paint_bands(painter, visible)
            emphasised = selection.emphasised()
            paint_scene(painter, self.scene, appearance.fonts, theme, visible, emphasised)
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(pen(theme.ink, 1.2))
            for spot in self.scene.spots:
                if spot.kind in ("phrase", "bar") and spot.id in selection.ids:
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
            index = frame.index[row]
            band = frame.rect(frame.edges[index], frame.edges[index + 1], -_FAR, _FAR)
            if band.meets(visible):
                painter.fillRect(qt_rect(band), QColor(colour))
        painter.setPen(pen(theme.overlay))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for spot in self.scene.spots if legal else ():  # an outline too, for those who cannot see the tint
            if spot.kind == "word" and spot.rect.meets(visible) and spot.id in legal:
                painter.drawRoundedRect(qt_rect(spot.rect.grown(-2)), 4, 4)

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
        if event.button() == Qt.MouseButton.LeftButton:
            self.board.gestures.double_click(self, event.position(), event.modifiers())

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
        sideways = delta.x() if board.frame.right_to_left else -delta.x()
        # The wheel moves along the words in either layout; with Shift, into the tree.
        along, depth = (sideways - delta.y(), 0) if board.frame.stacked else (-delta.y(), sideways)
        if event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            along, depth = 0, delta.y() + sideways
        board.along_bar.setValue(board.along_bar.value() + along)
        self.depth_bar.setValue(self.depth_bar.value() + depth)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit_bar()
        self.board.fit_bar()
