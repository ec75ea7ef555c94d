"""The Hebrew words under the Greek, and the links between the two, which are corrected by dragging."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QApplication, QWidget

from treeditor.gui.board import Board
from treeditor.gui.painting import paint_scene, pen, qt_rect
from treeditor.layout.frame import MARGIN, elided
from treeditor.layout.placing import centres
from treeditor.layout.scene import Colour, Font, Rect, Scene, Spot, Text
from treeditor.model.sheet import Row

_HANDLE, _FOOT, _WORD, _GLOSS, _HEIGHT = 6.0, 30.0, 45.0, 67.0, 78.0  # down from the top
_GLOSS_WIDTH = 70.0
_SIGN = 4.5  # half the width of a plus or minus
_GREEK, _HEBREW = "Greek", "Hebrew"


class _End(NamedTuple):
    language: str
    id: str


class LinkStrip(QWidget):
    """It scrolls and zooms with the board above it. The Hebrew runs left to right here, to lie under its Greek."""

    link_requested = Signal(str, str)  # Greek word, Hebrew word
    hebrew_chosen = Signal(str)

    def __init__(self, board: Board, tree: str) -> None:
        super().__init__()
        self._board, self._tree, self._scene = board, tree, Scene()
        self._rows: Sequence[Row] = ()
        self._links: Mapping[str, str] = {}
        self._corrected: Collection[str] = ()
        self._marked: Collection[str] = ()
        self._added: Collection[str] = ()
        self._omitted: Collection[str] = ()
        self._moved: Collection[str] = ()
        self._places: dict[str, float] = {}
        self._held: tuple[_End, QPointF] | None = None
        self._pointer: QPointF | None = None  # while dragging
        self.length = 0.0
        self.setAccessibleName("Links to the Hebrew")
        self.setToolTip(
            "+ a word that the Hebrew lacks\n− a word that the Greek lacks\nA dashed link: a change of order"
        )
        self.setMouseTracking(True)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)

    def show_links(
        self,
        rows: Sequence[Row],
        links: Mapping[str, str],
        corrected: Collection[str],
        added: Collection[str] = (),
        omitted: Collection[str] = (),
        moved: Collection[str] = (),
    ) -> None:
        """`omitted` are Hebrew words, and the others Greek."""
        self._added, self._omitted, self._moved = added, omitted, moved
        self._rows, self._links, self._corrected = rows, links, corrected
        self.setVisible(bool(rows))

    def mark(self, hebrew: Collection[str]) -> None:
        self._marked = hebrew
        self.update()

    def lay_out(self) -> None:
        frame, self._scene = self._board.frame, Scene()
        words = ["\u200f" + frame.options.word(row._replace(after="")) for row in self._rows]
        glosses = [
            elided(row.gloss * frame.options.glosses, "gloss", _GLOSS_WIDTH, frame.measure) for row in self._rows
        ]
        widths = [
            max(frame.measure(word, "word"), frame.measure(gloss, "gloss")) + 10
            for word, gloss in zip(words, glosses, strict=True)
        ]
        wanted = {hebrew: self._greek_place(greek) for greek, hebrew in self._links.items() if greek in frame.index}
        places = centres(widths, [wanted.get(row.id) for row in self._rows], MARGIN)
        self._places = {row.id: place for row, place in zip(self._rows, places, strict=True)}
        for row, word, gloss, place, width in zip(self._rows, words, glosses, places, widths, strict=True):
            self._add_text(word, "word", "ink" if row.id in wanted else "muted", place, _WORD)
            self._add_text(gloss, "gloss", "muted", place, _GLOSS)
            self._scene.spots.append(Spot(Rect(place - width / 2, _FOOT, place + width / 2, _HEIGHT), "word", row.id))
        self.length = places[-1] + widths[-1] / 2 + MARGIN if places else 0
        self._scene.bounds = Rect(0, 0, self.length, _HEIGHT)

    def fit_height(self) -> None:
        self.setFixedHeight(round(_HEIGHT * self._board.zoom))

    def point_of(self, word: str) -> QPointF:
        """Where a Greek word's handle, or a Hebrew word, is in the widget."""
        x, y = (self._places[word], _WORD) if word in self._places else (self._greek_place(word), _HANDLE)
        return QPointF(x, y) * self._board.zoom - QPointF(self._board.along_bar.value(), 0)

    def _add_text(self, text: str, font: Font, colour: Colour, x: float, y: float) -> None:
        half = self._board.frame.measure(text, font) / 2
        self._scene.texts.append(Text(Rect(x - half, y - 10, x + half, y + 10), text, font, colour))

    def _greek_place(self, word: str) -> float:
        return self._board.frame.centres[self._board.frame.index[word]]

    def _to_scene(self, position: QPointF) -> QPointF:
        return (position + QPointF(self._board.along_bar.value(), 0)) / self._board.zoom

    def _end_at(self, position: QPointF) -> _End | None:
        """All that is above the Hebrew, the tree included, belongs to the Greek word of that column."""
        point, frame = self._to_scene(position), self._board.frame
        if point.y() >= _FOOT:
            spot = self._scene.spot_at(point.x(), point.y())
            return _End(_HEBREW, spot.id) if spot else None
        inside = self._board.rect().contains(self.mapTo(self._board, position.toPoint()))
        index = frame.row_at(point.x(), 0) if inside else None
        return None if index is None else _End(_GREEK, frame.rows[index].id)

    def paintEvent(self, event: QPaintEvent) -> None:
        board, theme = self._board, self._board.appearance.theme
        selected, hovered = board.selection.rows(), board.selection.rows(board.selection.hovered)
        target = self._end_at(self._pointer) if self._pointer is not None else None
        bands = dict.fromkeys((self._links.get(word) for word in hovered), theme.hovered)
        bands |= dict.fromkeys([*self._marked, *(self._links.get(word) for word in selected)], theme.selected)
        bands |= {target.id: theme.legal} if target else {}
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.paper))
            painter.translate(-board.along_bar.value(), 0)
            painter.scale(board.zoom, board.zoom)
            for spot in self._scene.spots:
                if spot.id in bands:
                    painter.fillRect(qt_rect(spot.rect), QColor(bands[spot.id]))
            corner = self._to_scene(QPointF(self.width(), self.height()))
            visible = Rect(self._to_scene(QPointF()).x(), 0, corner.x(), corner.y())
            paint_scene(painter, self._scene, board.appearance.fonts, theme, visible)
            for row in board.frame.rows:
                self._paint_link(painter, row.id, row.id in selected or row.id in hovered)
            painter.setPen(pen(theme.crossing, 1.8))
            for place in (self._places[word] for word in self._omitted if word in self._places):
                painter.drawLine(QPointF(place - _SIGN, _FOOT - 3), QPointF(place + _SIGN, _FOOT - 3))
            if self._held and self._pointer is not None:
                painter.setPen(pen(theme.corrected, 2.0, dashed=True))
                painter.drawLine(self._to_scene(self.point_of(self._held[0].id)), self._to_scene(self._pointer))

    def _paint_link(self, painter: QPainter, word: str, strong: bool) -> None:
        """A linked word's handle is filled, and a corrected one's is square. An added word's is a plus."""
        theme, corrected = self._board.appearance.theme, word in self._corrected
        moved, added = word in self._moved, word in self._added
        usual = theme.crossing if moved or added else theme.ink if strong else theme.line
        colour = theme.corrected if corrected else usual
        handle, place = QPointF(self._greek_place(word), _HANDLE), self._places.get(self._links.get(word, ""))
        if place is not None:
            painter.setPen(pen(colour, 1.0 + 0.4 * moved + (corrected or strong), dashed=moved))
            painter.drawLine(handle, QPointF(place, _FOOT))
        painter.setPen(pen(colour))
        painter.setBrush(QColor(theme.paper if place is None else colour))
        if corrected:
            painter.drawRect(qt_rect(Rect(handle.x(), _HANDLE, handle.x(), _HANDLE).grown(3.5)))
        elif added:
            painter.setPen(pen(colour, 1.8))
            for arm in (QPointF(_SIGN, 0), QPointF(0, _SIGN)):
                painter.drawLine(handle - arm, handle + arm)
        else:
            painter.drawEllipse(handle, 3, 3)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._board.setFocus()
        self._board.gestures.cancel()
        end = self._end_at(event.position())
        self._held = (end, event.position()) if end and event.button() == Qt.MouseButton.LeftButton else None
        self._pointer = None
        if end and end.language == _GREEK:
            self._board.selection.select([end.id])
        elif end:
            self.hebrew_chosen.emit(end.id)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        position, end = event.position(), self._end_at(event.position())
        if self._held and (position - self._held[1]).manhattanLength() >= QApplication.startDragDistance():
            self._pointer = position
            self.setFocus()  # for Esc
            other = _HEBREW if self._held[0].language == _GREEK else _GREEK
            self._board.message.emit(f"Drop it on the {other} word to link the two. Esc cancels.")
            bar = self._board.along_bar
            bar.setValue(bar.value() + round(min(0, position.x() - 20) + max(0, position.x() - self.width() + 20)))
        linked = [greek for greek, hebrew in self._links.items() if end and hebrew == end.id]
        self._board.selection.hover([end.id] if end and end.language == _GREEK else linked)
        self.setCursor(Qt.CursorShape.OpenHandCursor if end else Qt.CursorShape.ArrowCursor)
        self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        start = self._held[0] if self._held and self._pointer is not None else None
        self._let_go()
        if start and (end := self._end_at(event.position())) and end.language != start.language:
            ends = dict([start, end])
            self.link_requested.emit(ends[_GREEK], ends[_HEBREW])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._let_go()

    def _let_go(self) -> None:
        if self._pointer is not None:
            self._board.message.emit("")
            self._board.setFocus()
        self._held = self._pointer = None
        self.update()

    def leaveEvent(self, event: QEvent) -> None:
        self._board.selection.hover(())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self._board.menu_requested.emit(event.globalPos())

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._board.canvas(self._tree).wheelEvent(event)
