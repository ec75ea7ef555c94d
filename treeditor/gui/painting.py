"""Drawing a scene with Qt, on screen or on a page."""

from collections.abc import Collection
from functools import cache, lru_cache
from itertools import groupby
from operator import attrgetter

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen

from treeditor.gui.fonts import Fonts
from treeditor.layout.scene import Line, Rect, Scene, around, corners
from treeditor.layout.theme import Theme

BOX_RADIUS = 4.0
DASHES = (4.0, 2.5)
_COLOUR, _BOX_COLOURS = attrgetter("colour"), attrgetter("fill", "outline")


def qt_rect(rect: Rect) -> QRectF:
    left, top, right, bottom = rect
    return QRectF(left, top, right - left, bottom - top)


@cache
def pen(colour: str, width: float = 1.0, dashed: bool = False) -> QPen:
    result = QPen(QColor(colour), width)
    result.setCapStyle(Qt.PenCapStyle.FlatCap)
    if dashed:
        result.setDashPattern([length / width for length in DASHES])
    return result


def paint_scene(
    painter: QPainter,
    scene: Scene,
    fonts: Fonts,
    theme: Theme,
    visible: Rect | None = None,
    emphasised: Collection[str] = (),
) -> None:
    """Draw what meets `visible`. The lines of the `emphasised` nodes are heavier."""
    area = (visible or scene.bounds).grown(16)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    lines = _lines_in(scene, area)
    for line in sorted(lines, key=lambda line: line.owner in emphasised) if emphasised else lines:
        strong = line.owner in emphasised
        colour = theme.ink if strong and line.colour in ("line", "faint") else theme.colour(line.colour)
        painter.strokePath(_path(line), pen(colour, line.width + strong, line.dashed))
    # Neighbours mostly share their colours, and a change of pen or brush costs as much as a small shape.
    painter.setPen(Qt.PenStyle.NoPen)
    for name, polygons in groupby([each for each in scene.polygons if area.holds(*each.points[0])], _COLOUR):
        painter.setBrush(_brush(theme.colour(name)))
        for polygon in polygons:
            painter.drawConvexPolygon([QPointF(*point) for point in polygon.points])
    for (fill, outline), boxes in groupby([box for box in scene.boxes if box.rect.meets(area)], _BOX_COLOURS):
        painter.setPen(pen(theme.colour(outline or fill)))
        painter.setBrush(_brush(theme.colour(fill)))
        for box in boxes:
            painter.drawRoundedRect(qt_rect(box.rect), BOX_RADIUS, BOX_RADIUS)
    for name, texts in groupby([text for text in scene.texts if text.rect.meets(area)], _COLOUR):
        painter.setPen(pen(theme.colour(name)))
        for text in texts:
            for run in fonts.glyphs(text.text, text.font):
                painter.drawGlyphRun(fonts.baseline(text), run)


@cache
def _brush(colour: str) -> QBrush:
    return QBrush(QColor(colour))


def _lines_in(scene: Scene, area: Rect) -> list[Line]:
    return [line for line in scene.lines if area.holds(*line.points[0]) or around(line.points).grown(1).meets(area)]


@lru_cache(2048)
def _path(line: Line) -> QPainterPath:
    """Through the middles of pixels, where a thin line is sharp."""
    path = QPainterPath()
    (x, y), (end_x, end_y) = line.points[0], line.points[-1]
    path.moveTo(x // 1, y // 1)
    for (x, y), (corner_x, corner_y), (next_x, next_y) in corners(line):
        path.lineTo(x // 1, y // 1)
        path.quadTo(corner_x // 1, corner_y // 1, next_x // 1, next_y // 1)
    path.lineTo(end_x // 1, end_y // 1)
    path.translate(0.5, 0.5)
    return path
