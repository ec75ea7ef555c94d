"""Drawing a scene with Qt, on screen or on a page."""

from collections.abc import Collection
from functools import cache, lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from treeditor.gui.fonts import Fonts
from treeditor.layout.scene import Line, Rect, Scene, around, corners
from treeditor.layout.theme import Theme

BOX_RADIUS = 4.0
DASHES = (4.0, 2.5)


def qt_rect(rect: Rect) -> QRectF:
    return QRectF(rect.left, rect.top, rect.width, rect.height)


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
    for line in sorted(scene.lines, key=lambda line: line.owner in emphasised):
        if _bounds(line).meets(area):
            strong = line.owner in emphasised
            colour = theme.ink if strong and line.colour in ("line", "faint") else theme.colour(line.colour)
            painter.strokePath(_path(line), pen(colour, line.width + strong, line.dashed))
    painter.setPen(Qt.PenStyle.NoPen)
    for polygon in scene.polygons:
        if area.holds(*polygon.points[0]):
            painter.setBrush(QColor(theme.colour(polygon.colour)))
            painter.drawConvexPolygon([QPointF(*point) for point in polygon.points])
    for box in scene.boxes:
        if box.rect.meets(area):
            painter.setPen(pen(theme.colour(box.outline or box.fill)))
            painter.setBrush(QColor(theme.colour(box.fill)))
            painter.drawRoundedRect(qt_rect(box.rect), BOX_RADIUS, BOX_RADIUS)
    for text in scene.texts:
        if text.rect.meets(area):
            painter.setPen(pen(theme.colour(text.colour)))
            for run in fonts.glyphs(text.text, text.font):
                painter.drawGlyphRun(fonts.baseline(text), run)


@lru_cache(2048)
def _bounds(line: Line) -> Rect:
    return around(line.points).grown(1)


@lru_cache(2048)
def _path(line: Line) -> QPainterPath:
    def crisp(x: float, y: float) -> QPointF:
        """The middle of a pixel, where a thin line is sharp."""
        return QPointF(x // 1 + 0.5, y // 1 + 0.5)

    path = QPainterPath(crisp(*line.points[0]))
    for start, control, end in corners(line):
        path.lineTo(crisp(*start))
        path.quadTo(crisp(*control), crisp(*end))
    path.lineTo(crisp(*line.points[-1]))
    return path
