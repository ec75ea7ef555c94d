"""The sentence as running text, above the trees."""

from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QSizePolicy

from treeditor.gui.board import Board
from treeditor.gui.drawings import Drawing
from treeditor.gui.pace import Pace
from treeditor.gui.painting import paint_scene, qt_rect
from treeditor.gui.pane import slim
from treeditor.layout.running_text import line_height, running_text
from treeditor.layout.scene import Rect, Scene
from treeditor.model.sheet import Sheet

_MAX_LINES = 2  # the trees need the height more; a longer text scrolls, following the selection
_CRAMPED = 420  # pixels for the text and the trees together, below which the text has one line


class VerseText(QAbstractScrollArea):
    def __init__(self, board: Board, pace: Pace) -> None:
        super().__init__()
        self.board, self.scene, self._pace = board, Scene(), pace
        self._lines, self._hurried = _MAX_LINES, False
        self._shown = self._ahead = Drawing(None, self.scene)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        slim(self.verticalScrollBar())
        self.setAccessibleName("Running text")
        self.viewport().setMouseTracking(True)
        board.appearance.changed.connect(self.lay_out)
        board.appearance.changed.connect(self.viewport().update)
        board.selection.changed.connect(self._follow_selection)
        board.selection.hover_changed.connect(self.viewport().update)
        pace.settled.connect(self.lay_out)
        board.resized.connect(self.lay_out, Qt.ConnectionType.QueuedConnection)

    def draw_ahead(self, sheet: Sheet, paint: bool = True) -> None:
        if self.isVisible():
            self._ahead = self._drawing(sheet)
            if paint:
                self._ahead.paint_ahead(self._ahead.scene.bounds, self.board.appearance, 1.0, self.devicePixelRatioF())

    def _drawing(self, sheet: Sheet) -> Drawing:
        options, measure = self.board.appearance.options, self.board.appearance.fonts.measure
        made_from = (sheet.rows, options, measure, self.viewport().width())
        known = next((each for each in (self._shown, self._ahead) if each.made_from == made_from), None)
        return known or Drawing(made_from, running_text(sheet, options, measure, self.viewport().width()))

    def lay_out(self) -> None:
        sheet, appearance, bar = self.board.sheet, self.board.appearance, self.verticalScrollBar()
        lines = 1 if self.board.isVisible() and self.board.height() + self.height() < _CRAMPED else _MAX_LINES
        drawing, hurried = self._drawing(sheet), self._pace.hurried
        if drawing is not self._shown or (lines, hurried) != (self._lines, self._hurried):
            self._shown, self.scene, self._lines, self._hurried = drawing, drawing.scene, lines, hurried
            self.setAccessibleDescription("".join(row.text + row.after for row in sheet.rows if not row.implied))
            line = round(line_height(sheet, appearance.options))
            needed = round(self.scene.bounds.height) - 3  # less the margin, in which a further line would show
            if not hurried:  # or all that is beneath it would shake
                self.setFixedHeight(min(needed, lines * line + 3))
            bar.setRange(0, max(0, needed - self.height()))
            bar.setPageStep(self.height())
            bar.setSingleStep(line)
            bar.setEnabled(bar.maximum() > 0)
            bar.setValue(0)
            self.viewport().update()

    def _follow_selection(self) -> None:
        self.lay_out()
        self.viewport().update()
        rows, bar = self.board.selection.rows(), self.verticalScrollBar()
        if rows and (spot := self.scene.spot("word", rows[0])):
            top = round(spot.rect.top - self.board.sheet.headroom) - 4
            bar.setValue(min(top, max(bar.value(), top - (self._lines - 1) * bar.singleStep())))

    def paintEvent(self, event: QPaintEvent) -> None:
        selection, theme = self.board.selection, self.board.appearance.theme
        colours = dict.fromkeys(selection.rows(selection.hovered), theme.chip)
        colours |= dict.fromkeys(selection.rows(), theme.selected)
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), QColor(theme.paper))
            origin, room = QPoint(0, -self.verticalScrollBar().value()), self.viewport().rect()
            if not colours and self._shown.copy_to(painter, origin, room, self.board.appearance, 1.0):
                return
            painter.translate(origin)
            for spot in self.scene.spots:
                if spot.id in colours:
                    painter.fillRect(qt_rect(spot.rect), QColor(colours[spot.id]))
            paint_scene(
                painter,
                self.scene,
                self.board.appearance.fonts,
                theme,
                Rect(0, -origin.y(), room.width(), room.height() - origin.y()),
            )

    def _rows_at(self, position: QPointF) -> list[str]:
        spot = self.scene.spot_at(position.x(), position.y() + self.verticalScrollBar().value())
        return [spot.id] if spot else []

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.board.selection.hover(self._rows_at(event.position()))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        rows = self._rows_at(event.position())
        self.board.setFocus()
        if rows and self.board.gestures.move:
            self.board.gestures.drop(rows[0])
        elif rows and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.board.selection.extend_to(rows[0])
        else:
            self.board.select(rows)

    def leaveEvent(self, event: QEvent) -> None:
        self.board.selection.hover(())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.lay_out()
