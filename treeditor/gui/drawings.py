"""Trees that are laid out and painted already, so that a board redoes only what has changed."""

from collections.abc import Hashable
from math import ceil, floor
from typing import NamedTuple

from PySide6.QtCore import QPoint, QRect
from PySide6.QtGui import QColor, QPainter, QPixmap

from treeditor.gui.appearance import Appearance
from treeditor.gui.painting import paint_scene
from treeditor.layout.frame import Frame
from treeditor.layout.scene import Rect, Scene
from treeditor.layout.trees import tree_scene
from treeditor.model.sheet import Tree

_KEPT = 12  # the trees of the sheet on show, and of its neighbours
_MOST_PIXELS = 4e6


class Picture(NamedTuple):
    """A part of a scene with nothing selected."""

    pixmap: QPixmap
    area: QRect  # in the widget's pixels, from the scene's origin
    looks: object  # all else that it depends on


class Drawing:
    def __init__(self, made_from: object, scene: Scene) -> None:
        self.made_from, self.scene = made_from, scene
        self.picture: Picture | None = None

    def paint_ahead(self, part: Rect, appearance: Appearance, zoom: float, ratio: float) -> None:
        area, looks = pixels(part, zoom), (appearance.theme, appearance.fonts, zoom, ratio)
        if self.picture and self.picture[1:] == (area, looks):
            return
        if ratio % 1 or not 0 < area.width() * area.height() * ratio**2 < _MOST_PIXELS:
            return  # at a fractional scale a copy would not lie on the screen's own pixels
        pixmap = QPixmap(area.size() * ratio)
        pixmap.setDevicePixelRatio(ratio)
        pixmap.fill(QColor(appearance.theme.paper))
        with QPainter(pixmap) as painter:
            painter.translate(-area.topLeft())
            painter.scale(zoom, zoom)
            paint_scene(painter, self.scene, appearance.fonts, appearance.theme, part)
        self.picture = Picture(pixmap, area, looks)

    def copy_to(self, painter: QPainter, origin: QPoint, room: QRect, appearance: Appearance, zoom: float) -> bool:
        """False if what is in view has not been painted ahead."""
        picture, looks = self.picture, (appearance.theme, appearance.fonts, zoom, painter.device().devicePixelRatio())
        needed = pixels(self.scene.bounds, zoom).intersected(room.translated(-origin))
        if picture is None or picture.looks != looks or not picture.area.contains(needed):
            return False
        painter.drawPixmap(origin + picture.area.topLeft(), picture.pixmap)
        return True


class Drawings:
    def __init__(self) -> None:
        self._kept: dict[Hashable, Drawing] = {}

    def of(self, key: str, frame: Frame, tree: Tree, with_notes: bool) -> Drawing:
        name, made_from = (key, tree.name), (frame.signature(), tree, with_notes)
        drawing = self._kept.pop(name, None)
        if drawing is None or drawing.made_from != made_from:
            drawing = Drawing(made_from, tree_scene(frame, tree, with_notes))
        self._kept[name] = drawing
        if len(self._kept) > _KEPT:
            del self._kept[next(iter(self._kept))]
        return drawing


def pixels(rect: Rect, zoom: float) -> QRect:
    left, top = floor(rect.left * zoom), floor(rect.top * zoom)
    return QRect(left, top, ceil(rect.right * zoom) - left, ceil(rect.bottom * zoom) - top)
