"""A figure of a set width as plain TikZ, since neither tikz-dependency nor forest can wrap a tree."""

from collections.abc import Callable, Iterator

from treeditor.gui.fonts import Fonts
from treeditor.layout.scene import FONT_SIZES, Point, Scene, corners
from treeditor.layout.theme import Theme

_BIG_POINTS_PER_MM = 72 / 25.4


def colours(theme: Theme) -> Iterator[str]:
    """Their names are prefixed, since TikZ has options called overlay and line."""
    yield from (
        rf"\definecolor{{tree{name}}}{{HTML}}{{{value[1:].upper()}}}" for name, value in theme._asdict().items()
    )


def picture(
    scene: Scene, width: float, fonts: Fonts, escaped: Callable[[str], str], word_scale: float
) -> Iterator[str]:
    """`width` is in millimetres. The macro `word` sets its text `word_scale` times as large as the size in force."""
    unit = width * _BIG_POINTS_PER_MM / scene.bounds.width

    def at(point: Point) -> str:
        return f"({point[0]:.1f},{point[1]:.1f})"

    yield rf"\begin{{tikzpicture}}[x={unit:.5f}bp,y=-{unit:.5f}bp,inner sep=0pt]"
    yield rf"\fill[treepaper,use as bounding box] (0,0) rectangle {at(scene.bounds[2:])};"
    for line in scene.lines:
        bends = "".join(f" -- {at(start)} .. controls {at(bend)} .. {at(end)}" for start, bend, end in corners(line))
        style = f"tree{line.colour},line width={line.width * unit:.2f}bp" + ",densely dashed" * line.dashed
        yield rf"\draw[{style}] {at(line.points[0])}{bends} -- {at(line.points[-1])};"
    for polygon in scene.polygons:
        yield rf"\fill[tree{polygon.colour}] {' -- '.join(map(at, polygon.points))} -- cycle;"
    for rect, fill, outline in scene.boxes:
        style = f"fill=tree{fill},draw=tree{outline or fill},rounded corners=2bp"
        yield rf"\filldraw[{style}] {at(rect[:2])} rectangle {at(rect[2:])};"
    for text in scene.texts:
        size = FONT_SIZES[text.font] * unit / (word_scale if text.font == "word" else 1)
        macro = {"word": r"\word", "gloss": r"\textit"}.get(text.font, "")
        content = escaped(text.text.lstrip("\u200f"))
        place = at((text.rect.centre[0], fonts.baseline(text).y()))
        font = rf"\fontsize{{{size:.1f}}}{{{size:.1f}}}\selectfont"
        yield rf"\node[anchor=base,text=tree{text.colour},font={font}] at {place} {{{macro}{{{content}}}}};"
    yield r"\end{tikzpicture}"
