"""A drawing as plain data. Colours and fonts are named by their purpose; a theme supplies them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Font = Literal["word", "gloss", "label", "small", "tiny", "title"]
Colour = Literal[
    "paper", "ink", "muted", "line", "faint", "chip", "role", "corrected", "doubtful", "crossing", "overlay", "invalid"
]  # fmt: skip
Measure = Callable[[str, Font], float]  # the width of a text
Point = tuple[float, float]

FONT_SIZES: dict[Font, int] = {"word": 21, "gloss": 13, "label": 14, "small": 12, "tiny": 10, "title": 15}  # pixels


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x < self.right and self.top <= y < self.bottom

    def meets(self, other: Rect) -> bool:
        return (
            self.left < other.right and other.left < self.right and self.top < other.bottom and other.top < self.bottom
        )

    def grown(self, by: float) -> Rect:
        return Rect(self.left - by, self.top - by, self.right + by, self.bottom + by)


def around(points: tuple[Point, ...]) -> Rect:
    xs, ys = zip(*points, strict=True)
    return Rect(min(xs), min(ys), max(xs), max(ys))


class Text(NamedTuple):
    rect: Rect  # as wide as the text, which is centred in it
    text: str
    font: Font
    colour: Colour


class Box(NamedTuple):
    rect: Rect
    fill: Colour
    outline: Colour | None = None


class Line(NamedTuple):
    points: tuple[Point, ...]
    colour: Colour
    width: float = 1.0
    dashed: bool = False
    radius: float = 5.0  # of its corners
    owner: str = ""  # the node whose selection emphasises it


class Polygon(NamedTuple):
    points: tuple[Point, ...]  # an arrowhead's first is its tip
    colour: Colour
    owner: str = ""


class Spot(NamedTuple):
    """A place that answers to the pointer."""

    rect: Rect
    kind: Literal["word", "label", "bar", "phrase", "head", "role", "tag"]
    id: str


@dataclass
class Scene:
    """Drawn in the order of its fields."""

    lines: list[Line] = field(default_factory=list)
    polygons: list[Polygon] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    spots: list[Spot] = field(default_factory=list)
    bounds: Rect = field(default_factory=lambda: Rect(0, 0, 0, 0))
    bands: list[Rect] = field(default_factory=list)  # the room of each row, across the whole tree
    strips: list[Rect] = field(default_factory=list)  # the room of each line of words

    def mapped(self, point: Callable[[float, float], Point], rect: Callable[[Rect], Rect]) -> Scene:
        return Scene(
            [Line(tuple([point(*each) for each in line.points]), *line[1:]) for line in self.lines],
            [Polygon(tuple([point(*each) for each in shape.points]), *shape[1:]) for shape in self.polygons],
            [Box(rect(box.rect), *box[1:]) for box in self.boxes],
            [Text(rect(text.rect), *text[1:]) for text in self.texts],
            [Spot(rect(spot.rect), *spot[1:]) for spot in self.spots],
            rect(self.bounds),
            [rect(band) for band in self.bands],
            [rect(strip) for strip in self.strips],
        )

    def paste(self, other: Scene, dx: float, dy: float) -> None:
        """Add another scene, moved. The bounds stay as they are."""
        moved = other.mapped(lambda x, y: (x + dx, y + dy), lambda r: Rect(r[0] + dx, r[1] + dy, r[2] + dx, r[3] + dy))
        for name in ("lines", "polygons", "boxes", "texts", "spots", "bands", "strips"):
            getattr(self, name).extend(getattr(moved, name))

    def row_at(self, x: float, y: float) -> int | None:
        return next((row for row, band in enumerate(self.bands) if band.holds(x, y)), None)

    def spot_at(self, x: float, y: float) -> Spot | None:
        return next((spot for spot in reversed(self.spots) if spot.rect.holds(x, y)), None)

    def spot(self, kind: str, identifier: str) -> Spot | None:
        return next((spot for spot in self.spots if (spot.kind, spot.id) == (kind, identifier)), None)


def corners(line: Line) -> list[tuple[Point, Point, Point]]:
    """Each rounded corner of a line as a quadratic curve: start, control point and end."""

    def toward(corner: Point, other: Point) -> Point:
        length = max(abs(other[0] - corner[0]) + abs(other[1] - corner[1]), 1e-9)
        share = min(line.radius / length, 0.5)
        return corner[0] + (other[0] - corner[0]) * share, corner[1] + (other[1] - corner[1]) * share

    points = line.points
    return [(toward(b, a), b, toward(b, c)) for a, b, c in zip(points, points[1:], points[2:], strict=False)]
