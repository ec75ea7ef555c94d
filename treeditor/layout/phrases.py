"""Phrase trees. A phrase stands in line with its head child, so each word's projection is one straight line."""

from typing import NamedTuple

from treeditor.layout.frame import CHIP_PADDING, Frame, Skyline
from treeditor.layout.scene import Box, Colour, Font, Line, Polygon, Scene, Spot
from treeditor.model.sheet import Branch, PhraseTree

_STEP = 9.0  # between a bracket and what it encloses
_MARK = 4.0  # half the head mark's diagonal
_TURN = 10.0  # the length of a rounded corner and a little more


class _Placed(NamedTuple):
    along: float
    depth: float  # where the line to its parent starts
    first: int
    last: int
    row: int  # the one on whose line its name stands


class _Drawing:
    def __init__(self, scene: Scene, frame: Frame, tree: PhraseTree) -> None:
        self.scene, self.frame, self.tree, self.skyline = scene, frame, tree, Skyline(frame)
        self.placed: dict[int, _Placed] = {}

    def draw(self) -> float:
        nodes = [node for root in self.tree.roots for node in reversed(list(root.walk()))]  # children before parents
        # The words come first, so that a wide name of a neighbouring phrase clears their roles.
        for node in sorted(nodes, key=lambda node: bool(node.children)):
            children = [(child, self.placed[id(child)]) for child in node.children if id(child) in self.placed]
            if children:
                self.placed[id(node)] = self._with_role(node, self._add_phrase(node, children))
            elif (index := self.frame.index.get(node.id)) is not None:
                word = _Placed(self.frame.centres[index], self.frame.starts[index], index, index, index)
                self.placed[id(node)] = self._with_role(node, word)
        return self.skyline.top()

    def _with_role(self, node: Branch, place: _Placed) -> _Placed:
        """The role interrupts the line to the parent."""
        if not node.role:
            return place
        role = self.frame.options.role(node)
        breadth, room = self.frame.extents(role, "small")
        near = place.depth + self.frame.inset(3)
        text = self.frame.text(role, "small", "corrected" if node.corrected else "role", place.along, near)
        self.scene.texts.append(text)
        self.scene.spots.append(Spot(text.rect, "role", node.id))
        self.skyline.take(place.along - breadth / 2, place.along + breadth / 2, near + room)
        return place._replace(depth=near + room + self.frame.inset(3))

    def _add_phrase(self, node: Branch, children: list[tuple[Branch, _Placed]]) -> _Placed:
        frame = self.frame
        places = [place for _, place in children]
        low, high = min(place.along for place in places), max(place.along for place in places)
        head = self.placed.get(id(node.children[node.head])) if node.head is not None else None
        first, last = min(place.first for place in places), max(place.last for place in places)
        row = head.row if head else places[0].last
        start, end = frame.on_line(first, last, row)
        along = head.along if head else frame.edges[row + 1] if self.tree.cuts else (low + high) / 2
        along = max(start + _MARK, min(along, end - 2 * _MARK))
        crossing, label = frame.options.stands_out(node), frame.options.name(node, self.tree)
        colour: Colour = "crossing" if crossing else "line" if node.strength else "faint"

        depth = self.skyline.over(low, high) + _STEP
        if not label:
            outer = depth = depth + _MARK * bool(head)
        elif self.tree.cuts and frame.style.names_in_cuts and frame.edges[row + 1] < end:
            outer = depth = self._add_cut_label(node, label, row + 1, depth, crossing)
        else:
            depth, outer = self._add_chip(node, label, along, (start, end), depth, marked=head is not None)
        self.skyline.take(low, high, depth)

        width = 1.8 if node.strength > 1 else 1.0
        for place in places:
            # Only the outermost children draw the trunk; dashes laid over dashes would look solid.
            turn = along if place.along in (low, high) else max(place.along - _TURN, min(along, place.along + _TURN))
            route = [(place.along, place.depth), (place.along, depth), (turn, depth)]
            points = tuple(frame.point(*each) for each in route[: 2 if place.along == along else 3])
            self.scene.lines.append(Line(points, colour, width, dashed=crossing, owner=node.id))
        if not label:
            self.scene.spots.append(Spot(frame.rect(low, high, depth - 4, depth + 4), "phrase", node.id))
            if head:
                self._add_head_mark(node, along, depth - _MARK)
        return _Placed(along, outer, first, last, row)

    def _ink(self, node: Branch, crossing: bool) -> tuple[Font, Colour]:
        return "label" if node.strength else "small", "crossing" if crossing else "ink" if node.strength else "muted"

    def _add_cut_label(self, node: Branch, label: str, row: int, depth: float, crossing: bool) -> float:
        """Write the name inside its bracket, between the two halves, where nothing else can be."""
        font, colour = self._ink(node, crossing)
        room = self.frame.extents(label, font)[1]
        depth = max(depth, max(self.frame.starts[row - 1 : row + 1]) + room + 6)
        text = self.frame.text(label, font, colour, self.frame.edges[row], depth - room - 5)
        self.scene.texts.append(text)
        self.scene.spots.append(Spot(text.rect.grown(4), "phrase", node.id))
        return depth

    def _add_chip(
        self, node: Branch, label: str, along: float, span: tuple[float, float], depth: float, marked: bool
    ) -> tuple[float, float]:
        """Write the name on its bracket, within its words. Returns the depths of the bracket and the chip's edge."""
        frame, crossing = self.frame, self.frame.options.stands_out(node)
        font, colour = self._ink(node, crossing)
        breadth, room = frame.extents(label, font, CHIP_PADDING)
        middle = max(span[0] + breadth / 2, min(along, span[1] - breadth / 2))
        start, end = middle - breadth / 2, middle + breadth / 2
        depth = max(depth, self.skyline.over(start, end) + room / 2 + (2 * _MARK + 2 if marked else 4))
        near, far = depth - room / 2, depth + room / 2
        self.skyline.take(start, end, far)
        rect = frame.rect(start, end, near, far)
        self.scene.boxes.append(Box(rect, "corrected" if node.corrected else "chip", "crossing" if crossing else None))
        colour = "paper" if node.corrected else colour
        self.scene.texts.append(frame.text(label, font, colour, middle, near + frame.inset(CHIP_PADDING)))
        self.scene.spots.append(Spot(rect, "phrase", node.id))
        if marked:
            self._add_head_mark(node, along, near - _MARK)
        return depth, far

    def _add_head_mark(self, node: Branch, along: float, depth: float) -> None:
        frame = self.frame
        diamond = ((along - _MARK, depth), (along, depth - _MARK), (along + _MARK, depth), (along, depth + _MARK))
        colour: Colour = "corrected" if node.corrected else "line"
        self.scene.polygons.append(Polygon(tuple(frame.point(*corner) for corner in diamond), colour, node.id))
        self.scene.spots.append(Spot(frame.rect(along - 9, along + 9, depth - 6, depth + _MARK), "head", node.id))


def add_phrases(scene: Scene, frame: Frame, tree: PhraseTree) -> float:
    """Returns the depth that the tree reaches."""
    return _Drawing(scene, frame, tree).draw()
