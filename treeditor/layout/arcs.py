"""Dependency arcs and phrase bars. An arc's label stands by its dependent, so that labels can never collide."""

from collections import defaultdict
from typing import NamedTuple

from treeditor.layout.frame import Frame, Skyline
from treeditor.layout.scene import Box, Colour, Line, Polygon, Scene, Spot
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import Arc, ArcTree, Bar

_STEP = 11.0  # between nested arcs
_ARROW = 6.0
_EXIT = 7.0  # how far from the incoming arrow an outgoing arc starts


class _Port(NamedTuple):
    """Where arcs reach a word or bar."""

    along: float
    depth: float


class _Drawing:
    def __init__(self, scene: Scene, frame: Frame, tree: ArcTree) -> None:
        self.scene, self.frame, self.skyline = scene, frame, Skyline(frame)
        self.bars = {bar.id: bar for bar in tree.bars if 0 <= bar.first <= bar.last < len(frame.rows)}
        self.spans = {row: (index, index) for row, index in frame.index.items()}
        self.spans |= {bar.id: (bar.first, bar.last) for bar in self.bars.values()}
        arcs = [arc for arc in tree.arcs if arc.dependent in self.spans]
        self.incoming = {arc.dependent: arc for arc in reversed(arcs) if not arc.overlay}
        self.overlays = [arc for arc in arcs if self.incoming.get(arc.dependent) is not arc]
        self.ports: dict[str, _Port] = {}
        self.stems: dict[tuple[str, float], float] = {}  # how far arcs have gone from each side of each head

    def draw(self) -> float:
        for row, centre, depth in zip(self.frame.rows, self.frame.centres, self.frame.starts, strict=True):
            self._add_port(row.id, centre, depth)
        # Shorter things lie nearer the words. A bar encloses the arcs that span just what it spans.
        work: list[tuple[int, int, list[Arc] | Bar]] = [(self._size(arcs), 0, arcs) for arcs in self._bundles()]
        work += [(bar.last - bar.first, 1, bar) for bar in self.bars.values()]
        for _, _, item in sorted(work, key=lambda entry: entry[:2]):
            if isinstance(item, Bar):
                self._port(item.id)
            else:
                self._add_bundle(item)
        for arc in self.incoming.values():
            if arc.head == ROOT:
                self._add_root(arc)
        for arc in sorted(self.overlays, key=lambda arc: self._size([arc])):
            self._add_overlay(arc)
        return self.skyline.top()

    def _bundles(self) -> list[list[Arc]]:
        """Arcs that leave a head in one direction may share a trunk. Those that leave its line always do."""
        frame = self.frame
        bundles: dict[object, list[Arc]] = defaultdict(list)
        for arc in self.incoming.values():
            if arc.head in self.spans:
                head, dependent = self.spans[arc.head], self.spans[arc.dependent]
                shares = frame.style.shared_trunks or frame.line_of(head[0]) != frame.line_of(dependent[0])
                bundles[(arc.head, dependent < head) if shares and not self.bars else arc].append(arc)
        return list(bundles.values())

    def _size(self, arcs: list[Arc]) -> int:
        rows = [row for arc in arcs for node in (arc.dependent, arc.head) for row in self.spans.get(node, ())]
        return max(rows) - min(rows)

    def _colour(self, arc: Arc) -> Colour:
        if arc.invalid:
            return "invalid"
        return "corrected" if arc.corrected else "doubtful" if self.frame.options.doubtful(arc) else "line"

    def _add_port(self, node: str, along: float, depth: float) -> None:
        if arc := self.incoming.get(node):
            label, colour = self.frame.options.label(arc), self._colour(arc)
            breadth, room = self.frame.extents(label, "label", padding=4)
            rect = self.frame.rect(along - breadth / 2, along + breadth / 2, depth, depth + room)
            ink: Colour = "paper" if arc.corrected else "role" if colour == "line" else colour
            self.scene.texts.append(self.frame.text(label, "label", ink, along, depth + self.frame.inset(4)))
            self.scene.spots.append(Spot(rect.grown(3), "label", node))
            if arc.corrected:
                self.scene.boxes.append(Box(rect, colour))
            depth += room + 2
            self.skyline.take(along - breadth / 2, along + breadth / 2, depth + _ARROW - 2)
        self.ports[node] = _Port(along, depth)

    def _port(self, node: str) -> _Port:
        if node not in self.ports:
            self._add_bar(self.bars[node])
        return self.ports[node]

    def _add_bar(self, bar: Bar) -> None:
        frame = self.frame
        start, end = frame.edges[bar.first] + 4, frame.edges[bar.last + 1] - 4
        along = sum(frame.on_line(bar.first, bar.last, (bar.first + bar.last) // 2)) / 2
        depth = self.skyline.over(start, end) + _STEP
        ends = ((start, depth - 5), (start, depth), (end, depth), (end, depth - 5))
        self.scene.lines.append(Line(tuple(frame.point(*end) for end in ends), "muted", 2.5, radius=2, owner=bar.id))
        self.skyline.take(start, end, depth)
        label = frame.text(bar.label, "label", "ink", along, depth + 5)
        self.scene.texts.append(label)
        self.scene.boxes.append(Box(label.rect.grown(2), "chip", "faint"))
        self.scene.spots.append(Spot(frame.rect(start, end, depth - 4, depth + 4), "bar", bar.id))
        self.scene.spots.append(Spot(label.rect.grown(4), "bar", bar.id))
        breadth, room = frame.extents(bar.label, "label")
        self.skyline.take(along - breadth / 2, along + breadth / 2, depth + room + 9)
        self._add_port(bar.id, along, depth + room + 9)

    def _add_bundle(self, arcs: list[Arc]) -> None:
        head, ends = self._port(arcs[0].head), [self._port(arc.dependent) for arc in arcs]
        start = head.along + (_EXIT if ends[0].along > head.along else -_EXIT)
        low, high = min(start, *(end.along for end in ends)), max(start, *(end.along for end in ends))
        depth = self.skyline.over(low, high) + _STEP
        self.skyline.take(low, high, depth)
        fork, stem = start, self.stems.get((arcs[0].head, start), 0) - _EXIT
        self.stems[arcs[0].head, start] = depth
        for arc, end in sorted(zip(arcs, ends, strict=True), key=lambda pair: abs(pair[1].along - start)):
            route, colour = [(start, head.depth), (start, depth), (end.along, depth)], self._colour(arc)
            if colour != "line" and arcs[1:]:
                # The trunk is plain as far as any other arc uses it; only an arc's own branch takes its colour.
                if fork == start or end.along not in (low, high):
                    fork = end.along + max(-_EXIT, min(start - end.along, _EXIT))
                self._add_line(arc, [*route[:2], (fork, depth)], "line")
                route = [(fork, depth), route[2]]
            elif colour != "line" and stem > head.depth:
                self._add_line(arc, [route[0], (start, stem)], "line")
                route[0] = (start, stem)
            self._add_arrow(arc, route, end, colour)
            fork = end.along

    def _add_root(self, arc: Arc) -> None:
        end = self._port(arc.dependent)
        depth = self.skyline.over(end.along - _EXIT, end.along + _EXIT) + 2 * _STEP
        self.skyline.take(end.along, end.along, depth)
        self._add_arrow(arc, [(end.along, depth)], end, self._colour(arc))

    def _add_overlay(self, arc: Arc) -> None:
        frame, port = self.frame, self._port(arc.dependent)
        head = self._port(arc.head) if arc.head in self.spans else port
        side = 1 if head.along > port.along else -1
        start, end = head.along - side * (_EXIT + 4), _Port(port.along + side * (_EXIT + 4), port.depth)
        label = frame.options.label(arc._replace(probability=None)) + "?" * arc.suggested
        breadth, room = frame.extents(label, "small", padding=3)
        if abs(start - end.along) < breadth / 2 + _EXIT:  # between neighbours it would run through its own label
            start = head.along + side * (_EXIT + 4)
        low, high = min(start, end.along - breadth / 2), max(start, end.along + breadth / 2)
        near = self.skyline.over(end.along - breadth / 2, end.along + breadth / 2) + 8
        depth = max(self.skyline.over(low, high), near + room) + _STEP
        self.skyline.take(low, high, depth)
        route = [] if head is port else [(start, head.depth), (start, depth)]
        self._add_arrow(arc, [*route, (end.along, depth)], end, "overlay")
        rect = frame.rect(end.along - breadth / 2, end.along + breadth / 2, near, near + room)
        self.scene.boxes.append(Box(rect, "paper", "overlay"))
        self.scene.texts.append(frame.text(label, "small", "overlay", end.along, near + frame.inset(3)))

    def _add_line(self, arc: Arc, route: list[tuple[float, float]], colour: Colour) -> None:
        points = tuple([self.frame.point(*place) for place in route])
        width, dashed = 2.0 if colour in ("corrected", "invalid") else 1.0, colour in ("doubtful", "overlay")
        self.scene.lines.append(Line(points, colour, width, dashed, self.frame.style.corner, arc.dependent))

    def _add_arrow(self, arc: Arc, route: list[tuple[float, float]], end: _Port, colour: Colour) -> None:
        point, base = self.frame.point, end.depth + _ARROW
        self._add_line(arc, [*route, (end.along, base)], colour)
        tip = (point(*end), point(end.along - 3, base), point(end.along + 3, base))
        self.scene.polygons.append(Polygon(tip, colour, arc.dependent))


def add_arcs(scene: Scene, frame: Frame, tree: ArcTree) -> float:
    """Returns the depth that the tree reaches."""
    return _Drawing(scene, frame, tree).draw()
