"""PNG, at three times the size on screen."""

from PySide6.QtCore import QBuffer
from PySide6.QtGui import QColor, QImage, QImageWriter, QPainter

from treeditor.gui.fonts import Fonts
from treeditor.gui.painting import paint_scene
from treeditor.layout.figure import figure_scene
from treeditor.layout.options import Options
from treeditor.layout.pages import MM_PER_PIXEL, Page
from treeditor.layout.theme import Theme
from treeditor.model.sheet import Sheet

_SCALE = 3.0
_MAX_SIDE = 16_000  # pixels; a larger figure is scaled down, since many viewers refuse it
_MAX_PIXELS = 50e6


def image(sheet: Sheet, options: Options, fonts: Fonts, theme: Theme, page: Page | None = None) -> QImage:
    scene = figure_scene(sheet, options, fonts.measure, page)
    width, height = scene.bounds.width, scene.bounds.height
    scale = min(_SCALE, _MAX_SIDE / max(width, height), (_MAX_PIXELS / (width * height)) ** 0.5)
    # With an alpha channel Qt smooths text in grey, not in the coloured fringes that suit one monitor only.
    picture = QImage(round(width * scale), round(height * scale), QImage.Format.Format_ARGB32_Premultiplied)
    picture.fill(QColor(theme.paper))
    with QPainter(picture) as painter:
        painter.scale(scale, scale)
        paint_scene(painter, scene, fonts, theme)
    millimetres = page.width if page else width * MM_PER_PIXEL
    picture.setDotsPerMeterX(round(picture.width() / millimetres * 1000))
    picture.setDotsPerMeterY(picture.dotsPerMeterX())
    return picture


def export(sheet: Sheet, options: Options, fonts: Fonts, theme: Theme, page: Page | None = None) -> bytes:
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image(sheet, options, fonts, theme, page))
    return bytes(buffer.data().data())
