"""SVG. Letters are outlines, so a viewer needs no fonts; unseen text over them can be searched and copied."""

import re

from lxml import etree
from PySide6.QtGui import QPainterPath

from treeditor.gui.fonts import Fonts
from treeditor.gui.painting import BOX_RADIUS, DASHES
from treeditor.layout.figure import figure_scene
from treeditor.layout.options import Options
from treeditor.layout.pages import Page
from treeditor.layout.scene import FONT_SIZES, Line, Point, Text, corners
from treeditor.layout.theme import Theme
from treeditor.model.sheet import Sheet

_SVG = "http://www.w3.org/2000/svg"
NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff\u200f]")
_COMMANDS = {
    QPainterPath.ElementType.MoveToElement: "M",
    QPainterPath.ElementType.LineToElement: "L",
    QPainterPath.ElementType.CurveToElement: "C",
    QPainterPath.ElementType.CurveToDataElement: " ",
}


def export(sheet: Sheet, options: Options, fonts: Fonts, theme: Theme, page: Page | None = None) -> bytes:
    scene = figure_scene(sheet, options, fonts.measure, page)
    width, height = f"{scene.bounds.width:.0f}", f"{scene.bounds.height:.0f}"
    root = etree.fromstring(f'<svg xmlns="{_SVG}" width="{width}" height="{height}" viewBox="0 0 {width} {height}"/>')
    if page:
        root.set("width", f"{number(page.width)}mm")
        root.set("height", f"{number(page.width * float(height) / float(width))}mm")

    def add(tag: str, content: str | None = None, **attributes: str | float) -> None:
        values = {name.replace("_", "-"): v if isinstance(v, str) else number(v) for name, v in attributes.items()}
        etree.SubElement(root, f"{{{_SVG}}}{tag}", values).text = content and NOT_IN_XML.sub("", content)

    add("title", sheet.title)
    add("rect", width=width, height=height, fill=theme.paper)
    for line in scene.lines:
        dashes = " ".join(map(number, DASHES)) if line.dashed else "none"
        stroke = theme.colour(line.colour)
        add("path", d=route(line), fill="none", stroke=stroke, stroke_width=line.width, stroke_dasharray=dashes)
    for polygon in scene.polygons:
        add("polygon", points=" ".join(map(pair, polygon.points)), fill=theme.colour(polygon.colour))
    for rect, fill, outline in scene.boxes:
        colours = {"fill": theme.colour(fill), "stroke": theme.colour(outline or fill)}
        add("rect", None, x=rect.left, y=rect.top, width=rect.width, height=rect.height, rx=BOX_RADIUS, **colours)
    for text in scene.texts:
        add("path", d=_outline(text, fonts), fill=theme.colour(text.colour))
        x, y, size = text.rect.centre[0], fonts.baseline(text).y(), FONT_SIZES[text.font]
        add("text", text.text, x=x, y=y, font_size=size, text_anchor="middle", fill_opacity=0)
    return etree.tostring(root, encoding="utf-8", pretty_print=True)


def number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


def pair(point: Point) -> str:
    return f"{number(point[0])},{number(point[1])}"


def route(line: Line) -> str:
    curves = "".join(f"L{pair(start)}Q{pair(control)} {pair(end)}" for start, control, end in corners(line))
    return f"M{pair(line.points[0])}{curves}L{pair(line.points[-1])}"


def _outline(text: Text, fonts: Fonts) -> str:
    path = QPainterPath()
    for run in fonts.glyphs(text.text, text.font):
        for glyph, place in zip(run.glyphIndexes(), run.positions(), strict=True):
            path.addPath(run.rawFont().pathForGlyph(glyph).translated(place + fonts.baseline(text)))
    steps = [path.elementAt(index) for index in range(path.elementCount())]
    return "".join(_COMMANDS[step.type] + pair((step.x, step.y)) for step in steps)
