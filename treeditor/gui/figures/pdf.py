"""PDF: pages of the figure's own size, with its fonts embedded."""

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QSizeF
from PySide6.QtGui import QColor, QPageSize, QPainter, QPdfWriter

from treeditor.gui.fonts import Fonts
from treeditor.gui.painting import paint_scene, qt_rect
from treeditor.layout.figure import figure_pages
from treeditor.layout.options import Options
from treeditor.layout.pages import MM_PER_PIXEL, Page
from treeditor.layout.scene import Scene
from treeditor.layout.theme import Theme
from treeditor.model.sheet import Sheet

_PIXELS_PER_INCH = 96


def export(sheet: Sheet, options: Options, fonts: Fonts, theme: Theme, page: Page | None = None) -> bytes:
    scenes, buffer = figure_pages(sheet, options, fonts.measure, page), QBuffer()
    scale = page.width / MM_PER_PIXEL / scenes[0].bounds.width if page else 1.0
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(sheet.title)
    writer.setResolution(_PIXELS_PER_INCH)
    _set_size(writer, scenes[0], scale)
    with QPainter(writer) as painter:
        painter.scale(scale, scale)
        for scene in scenes:
            if scene is not scenes[0]:
                _set_size(writer, scene, scale)
                writer.newPage()
            painter.fillRect(qt_rect(scene.bounds), QColor(theme.paper))
            paint_scene(painter, scene, fonts, theme)
    return bytes(buffer.data().data())


def _set_size(writer: QPdfWriter, scene: Scene, scale: float) -> None:
    inches = QSizeF(scene.bounds.width, scene.bounds.height) * scale / _PIXELS_PER_INCH
    writer.setPageSize(QPageSize(inches, QPageSize.Unit.Inch, "", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
