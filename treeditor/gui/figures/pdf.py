"""PDF: one page of the figure's own size, with its fonts embedded."""

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QSizeF
from PySide6.QtGui import QColor, QPageSize, QPainter, QPdfWriter

from treeditor.gui.fonts import Fonts
from treeditor.gui.painting import paint_scene, qt_rect
from treeditor.layout.figure import figure_scene
from treeditor.layout.options import Options
from treeditor.layout.theme import Theme
from treeditor.model.sheet import Sheet

_PIXELS_PER_INCH = 96


def export(sheet: Sheet, options: Options, fonts: Fonts, theme: Theme) -> bytes:
    scene, buffer = figure_scene(sheet, options, fonts.measure), QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setTitle(sheet.title)
    writer.setResolution(_PIXELS_PER_INCH)
    inches = QSizeF(scene.bounds.width, scene.bounds.height) / _PIXELS_PER_INCH
    writer.setPageSize(QPageSize(inches, QPageSize.Unit.Inch, "", QPageSize.SizeMatchPolicy.ExactMatch))
    writer.setPageMargins(QMarginsF())
    with QPainter(writer) as painter:
        painter.fillRect(qt_rect(scene.bounds), QColor(theme.paper))
        paint_scene(painter, scene, fonts, theme)
    return bytes(buffer.data().data())
