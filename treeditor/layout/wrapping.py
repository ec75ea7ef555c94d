"""A tree that was drawn over one long line of words, cut into the frame's lines.

An arc or a bracket that crosses a break runs off the end of one line and in at the start of the next. Where several
do, their ends are numbered.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable
from itertools import pairwise

from treeditor.layout.frame import LINE_MARGIN, MARGIN, Frame
from treeditor.layout.scene import Point, Rect, Scene, Text

_OVERHANG = 7.0  # of a line that goes on
_WIDEST_GAP = 13.0  # in depth; more was left for something that is now on another line
_NUMBER_HEIGHT = 8.0
_BETWEEN_LINES = 8.0

Place = tuple[float, float]  # along and depth


def cut(frame: Frame, whole: Scene, outer: float) -> list[Scene]:
    """A scene for each line, each with its words where the first line has them. `outer` is the words' far side."""
    direction, breaks = frame.direction, [frame.edges[row] for row in frame.line_starts[1:]]
    along = direction.along
    parts = [Scene() for _ in frame.line_starts]

    def part_of(rect: Rect) -> Scene:
        return parts[bisect_right(breaks, sum(along.ends(rect)) / 2)]

    for text in whole.texts:
        part_of(text.rect).texts.append(text)
    for box in whole.boxes:
        part_of(box.rect).boxes.append(box)
    for polygon in whole.polygons:
        parts[bisect_right(breaks, direction.place(*polygon.points[0])[0])].polygons.append(polygon)
    for spot in whole.spots:
        start, end = along.ends(spot.rect.grown(-4))
        for number in range(bisect_right(breaks, start), bisect_right(breaks, max(start, end)) + 1):
            parts[number].spots.append(spot)
    crossing: list[set[float]] = [set() for _ in breaks]  # the depths at which lines cross each break
    for line in whole.lines:
        places = [direction.place(*point) for point in line.points]
        for number, piece in _pieces(places, breaks, crossing):
            parts[number].lines.append(line._replace(points=tuple(direction.point(*place) for place in piece)))
    _number_ends(frame, parts, breaks, crossing)
    return [_closed_up(frame, part, number, outer) for number, part in enumerate(parts)]


def _pieces(places: list[Place], breaks: list[float], crossing: list[set[float]]) -> list[tuple[int, list[Place]]]:
    pieces = [(bisect_right(breaks, places[0][0]), places[:1])]
    for along, depth in places[1:]:
        while (number := pieces[-1][0]) != (target := bisect_right(breaks, along)):
            step = 1 if target > number else -1
            crossed = min(number, number + step)
            crossing[crossed].add(depth)
            pieces[-1][1].append((breaks[crossed] + step * _OVERHANG, depth))
            pieces.append((number + step, [(breaks[crossed] - step * _OVERHANG, depth)]))
        pieces[-1][1].append((along, depth))
    return pieces


def _number_ends(frame: Frame, parts: list[Scene], breaks: list[float], crossing: list[set[float]]) -> None:
    count, before = 0, dict[float, int]()
    for line, (place, depths) in enumerate(zip(breaks, crossing, strict=True)):
        numbers = {}
        for depth in sorted(depths) if len(depths) > 1 else ():
            count += depth not in before
            numbers[depth] = before.get(depth, count)
            name = str(numbers[depth])
            breadth, room = frame.direction.turned(frame.measure(name, "tiny"), _NUMBER_HEIGHT)
            for part, start in ((line, place + _OVERHANG + 2), (line + 1, place - _OVERHANG - 2 - breadth)):
                rect = frame.rect(start, start + breadth, depth - room / 2, depth + room / 2)
                parts[part].texts.append(Text(rect, name, "tiny", "muted"))
        # A trunk that passes over a whole line keeps its number.
        turns = {frame.direction.place(*p)[1] for each in parts[line + 1].lines if each.points[2:] for p in each.points}
        before = {depth: number for depth, number in numbers.items() if depth not in turns}


def _closed_up(frame: Frame, part: Scene, number: int, outer: float) -> Scene:
    direction, (first, end) = frame.direction, frame.line_rows(number)
    shift = LINE_MARGIN - frame.edges[first]
    rects = [text.rect for text in part.texts] + [box.rect for box in part.boxes]
    shapes = [line.points for line in part.lines] + [polygon.points for polygon in part.polygons]
    taken, depths = map(direction.depth.ends, rects), {direction.place(*p)[1] for points in shapes for p in points}
    closed, top = _closing([(outer, 0.0), *taken, *((depth, depth) for depth in depths)])

    def point(x: float, y: float) -> Point:
        along, depth = direction.place(x, y)
        return direction.point(along + shift, closed(depth))

    def rect(old: Rect) -> Rect:
        (start, stop), (near, far) = direction.along.ends(old), direction.depth.ends(old)
        drop = closed((near + far) / 2) - (near + far) / 2
        return frame.rect(max(start + shift, 0), min(stop + shift, frame.length), near + drop, far + drop)

    scene = part.mapped(point, rect)
    near, far = outer - MARGIN / 2, top + MARGIN / 2 + _BETWEEN_LINES
    scene.bounds = frame.rect(0, frame.length, near, far)
    scene.bands = [frame.rect(a + shift, b + shift, near, far) for a, b in pairwise(frame.edges[first : end + 1])]
    scene.strips = [scene.bounds]
    return scene


def _closing(taken: Iterable[tuple[float, float]]) -> tuple[Callable[[float], float], float]:
    """A map of depths that narrows the gaps between these stretches, and the depth that they then reach."""
    places: list[float] = []
    drops, top = [0.0], 0.0
    for near, far in sorted(taken):
        if near - top > _WIDEST_GAP:
            places.append((top + near) / 2)
            drops.append(drops[-1] + near - top - _WIDEST_GAP)
        top = max(top, far)
    return (lambda depth: depth - drops[bisect_right(places, depth)]), top - drops[-1]


def joined(frame: Frame, lines: list[Scene]) -> Scene:
    """The lines one after another."""
    direction, scene = frame.direction, Scene()
    forward, reached = direction.style.next_line > 0, 0.0
    for line in lines:
        near, far = direction.depth.ends(line.bounds)
        scene.paste(line, *direction.point(0, reached - (near if forward else far)))
        reached += (far - near) * direction.style.next_line
    scene.bounds = frame.rect(0, frame.length, min(0, reached), max(0, reached))
    return scene
