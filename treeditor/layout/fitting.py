"""Choosing the lines and the zoom with which a sheet's trees fill the room that they have."""

from collections.abc import Sequence
from math import ceil, floor, inf, sqrt
from typing import NamedTuple

from treeditor.layout.direction import Direction
from treeditor.layout.frame import LINE_MARGIN, Frame
from treeditor.layout.scene import Scene
from treeditor.layout.trees import tree_scene
from treeditor.model.sheet import Tree

LEGIBLE = 0.78  # the zoom below which accents are hard to read
_SMALLEST = 0.1
_CRAMPED = 330.0  # pixels along the words, about eleven rows
_HOPELESS = 0.8  # with less than this share of what they need, some panes are better closed than all cut off
_ZOOMS = 50  # between 0 and 1; letters are rasterised anew for each
_CLOSED_UP = 0.8  # about the depth of one of several lines, against that of the unbroken tree
_SLACK = (1.03, 1.12)  # a line is allowed this much more than its even share, to find a good break


class Room(NamedTuple):
    along: float
    depth: float  # for all the trees together


def depths(scene: Scene, direction: Direction) -> tuple[float, float]:
    """Of a tree's deepest line, and of all its lines."""
    line, whole = (
        max((direction.turned(rect.width, rect.height)[1] for rect in rects), default=0.0)
        for rects in (scene.strips, [scene.bounds])
    )
    return line, whole


def easy_zoom(frame: Frame, scenes: Sequence[Scene], room: Room, wraps: bool, smallest: float) -> float:
    """It shrinks as far as is legible to show every line, and down to `smallest` rather than cut off an arc."""
    needed = [depths(scene, frame.direction) for scene in scenes]
    line, whole = (room.depth / max(sum(each[part] for each in needed), 1) for part in (0, 1))
    along = room.along / frame.length
    along = along if wraps else max(LEGIBLE, along) if room.along < _CRAMPED else inf
    zoom = min(1.0, max(smallest, line), max(LEGIBLE, whole), along)
    return max(_SMALLEST, floor(zoom * _ZOOMS + 1e-6) / _ZOOMS)


def whole_zoom(frame: Frame, scenes: Sequence[Scene], room: Room) -> float:
    """The largest at which nothing need be scrolled."""
    depth = sum(depths(scene, frame.direction)[1] for scene in scenes)
    return max(_SMALLEST, min(1.0, room.along / frame.length, room.depth / max(depth, 1)))


def break_to_fit(frame: Frame, trees: Sequence[Tree], room: Room) -> None:
    """Give the frame those lines that let everything be seen largest."""

    def tried(limit: float) -> tuple[float, list[Scene]]:
        frame.break_lines(limit)
        scenes = [tree_scene(frame, tree, with_notes=index == 0) for index, tree in enumerate(trees)]
        return whole_zoom(frame, scenes, room), scenes

    best, scenes = tried(inf)
    length, chosen = frame.length, inf
    depth = _CLOSED_UP * max(sum(depths(scene, frame.direction)[1] for scene in scenes), 1)
    lines = sqrt(length * max(room.depth, 1) / (depth * max(room.along, 1)))  # where both ways are equally tight
    for count in sorted({floor(lines), ceil(lines)} - {0, 1}) if best < 1 else ():
        for limit in (length / count * slack + 2 * LINE_MARGIN for slack in _SLACK):
            if (zoom := tried(limit)[0]) > best:
                best, chosen = zoom, limit
            if len(frame.line_starts) <= count:
                break
    frame.break_lines(chosen)


def open_panes(needs: Sequence[float], room: float, first: int) -> set[int]:
    """Those that have room for one line of words, beginning with the `first`, which is always open."""
    if sum(needs) * _HOPELESS <= room:
        return set(range(len(needs)))
    chosen = {first}
    for index, need in enumerate(needs):
        if need + sum(needs[each] for each in chosen) <= room:
            chosen.add(index)
    return chosen


def shares(needs: Sequence[tuple[float, float]], room: float) -> list[float]:
    """Room for panes, given what each needs for one line and for all. The first that can be whole is whole."""
    if max(whole for _, whole in needs) * len(needs) <= room:
        return [room / len(needs)] * len(needs)  # equal panes keep still from verse to verse
    sizes = [line for line, _ in needs]
    for index, (line, whole) in enumerate(needs):
        sizes[index] += max(0, min(whole - line, room - sum(sizes)))
    return sizes
