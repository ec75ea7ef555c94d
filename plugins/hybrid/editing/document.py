"""Hybrid graphs as a document: the source's graph or the parser's proposal, or what the annotator has made of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from typing import TYPE_CHECKING, NamedTuple

from treeditor.plugin import (
    ROOT,
    Command,
    Document,
    Edit,
    EditError,
    Entry,
    NoTree,
    Problem,
    Progress,
    Sheet,
    Step,
    TreeditorError,
    no_progress,
    put,
)
from treeditor.plugin.editing import CORRECTED, Project

from ..formats.blocks import quoted
from ..graph import Graph, GraphError, Terminal
from ..parsing.elas import EdgeKey, edge_keys, identical
from ..trained import model_path, trained_parser
from . import edits, records, sheets
from .offers import offers
from .sources import Place, Source

if TYPE_CHECKING:
    from ..parsing.parser import Parse


class Shown(NamedTuple):
    graph: Graph
    given: dict[EdgeKey, float | None]  # the edges of the source or the proposal, with their probabilities
    origin: str
    problems: tuple[Problem, ...]


class GraphDocument(Document):
    def __init__(self, source: Source, project: Project, start: str = "") -> None:
        self.source, self.project, self.history = source, project, project
        self.title, self.target = source.title, source.target
        self._index = {place.key: index for index, place in enumerate(source.places)}
        self._keys = {place.unit: place.key for place in source.places}
        self._first = self.locate(start) if start else source.places[0].key

    def place(self, key: str) -> Place:
        return self.source.places[self._index[key]] if key in self._index else self.source.locate(key)

    def first(self) -> str:
        return self._first

    def locate(self, text: str) -> str:
        return self.place(text).key

    def step(self, key: str, direction: int) -> str | None:
        index = self._index[self.locate(key)] + direction
        return self.source.places[index].key if 0 <= index < len(self._index) else None

    def key_of_unit(self, unit: str) -> str | None:
        return self._keys.get(unit)

    def folders_of(self, key: str) -> list[str]:
        return [folder] if (folder := self.place(key).folder) else []

    def outline(self, folder: str | None = None) -> list[Entry]:
        edited = set(self.project.units(self.source.prefix))
        if folder is None and self.source.folders:
            counts = Counter(place.folder for place in self.source.places if place.unit in edited)
            return [Entry(name, label, True, f"{counts[name] or ''}") for name, label in self.source.folders.items()]
        return [
            Entry(place.key, _title(place), False, _status(place, place.unit in edited))
            for place in self.source.places
            if place.folder == (folder or "")
        ]

    def prepare(self, key: str) -> None:
        self.shown(key)

    def sheet(self, key: str) -> Sheet:
        place = self.place(key)
        try:
            graph, given, origin, problems = self.shown(key)
        except TreeditorError as error:
            trees = (NoTree(*sheets.TREE, str(error)),)
            return Sheet(place.key, _title(place), (), trees, problems=(Problem(str(error)),))
        rows, tree = sheets.rows_of(graph.terminals), sheets.tree_of(graph, given)
        return Sheet(
            place.key, _title(place), rows, (tree,), origin=origin, problems=problems, headroom=sheets.HEADROOM
        )

    def shown(self, key: str) -> Shown:
        """Raises if the source's graph is malformed. A record that does not fit is reported and left where it is."""
        place = self.place(key)
        graph, origin, problems = self.source.graph(place), "", list[Problem]()
        given: dict[EdgeKey, float | None] = dict.fromkeys(edge_keys(graph)) if graph else {}
        if graph is None:
            graph, origin = Graph(self.source.tokens(place)), "not in the treebank"
            try:
                parse = parse_tokens(graph.tokens)
            except TreeditorError as error:
                problems.append(Problem(f"The treebank has no graph of this verse. {error}"))
            else:
                graph, origin = parse.state.graph(), "not in the treebank: proposed by the parser"
                given = dict(zip(edge_keys(graph), parse.edge_probabilities(), strict=True))
        stored, stale = self._stored(place)
        return Shown(stored or graph, given, origin, (*problems, *stale))

    def _stored(self, place: Place) -> tuple[Graph | None, list[Problem]]:
        graph, problems = None, []
        for record in self.project.records(place.unit):
            if record.kind == records.KIND:
                try:
                    graph = records.from_record(record, self.source.tokens(place))
                except GraphError as error:
                    problems.append(Problem(f"An edited graph is stored here and is not applied: {error}."))
        return graph, problems

    def saved(self, skipped: Callable[[TreeditorError], object], progress: Progress = no_progress) -> Iterator[Graph]:
        """The source's graphs with their edits, and the proposals that have been edited or kept."""
        edited = set(self.project.units(self.source.prefix))
        for done, place in enumerate(self.source.places):
            if done % 100 == 0:
                progress(done, len(self.source.places))
            try:
                graph = self.source.graph(place)
                if place.unit in edited:
                    stored, problems = self._stored(place)
                    graph = stored or graph
                    for problem in problems:
                        skipped(TreeditorError(f"{_title(place)}: {problem.message}"))
            except TreeditorError as error:
                skipped(error)
                continue
            if graph:
                yield graph

    def attach(
        self, key: str, tree: str, dependent: str, head: str, label: str | None = None, swap: bool = False
    ) -> None:
        graph, nodes = self.nodes(key, [dependent] if head == ROOT else [dependent, head])
        if head == ROOT:
            self.save(key, "Remove edge", edits.detach(graph, nodes[0]))
        else:
            self.save(key, "Change head", edits.attach(graph, nodes[0], nodes[1], self._checked(key, label), swap))

    def relabel(self, key: str, tree: str, dependent: str, label: str) -> None:
        graph, [node] = self.nodes(key, [dependent])
        self.save(key, "Change label", edits.relabel(graph, node, self._checked(key, label) or ""))

    def commands(self, key: str, selection: Sequence[str]) -> list[Command]:
        place = self.place(key)
        graph, nodes = self.nodes(key, selection)

        def run(description: str, change: Callable[[], Graph]) -> None:
            self.save(key, description, change())

        commands = [
            Command(label, partial(run, name, change), group) for group, label, name, change in offers(graph, nodes)
        ]
        if self._is_stored(place):
            commands.append(Command("Discard all edits to this graph", partial(self.discard, key)))
        elif not place.block and graph.edges:
            commands.append(Command("Keep this proposal", partial(self.save, key, "Keep proposal", graph)))
        return commands

    def discard(self, key: str) -> None:
        place = self.place(key)
        step = Step(place.unit, records.KIND, records.record_key(self.source.tokens(place)), None)
        self.project.apply(Edit("Discard edits", (step,)))

    def awaits_parser(self, key: str) -> bool:
        return self.place(key).block is None and not model_path().exists()

    def _is_stored(self, place: Place) -> bool:
        slot = (records.KIND, records.record_key(self.source.tokens(place)))
        return any(record[:2] == slot for record in self.project.records(place.unit))

    def nodes(self, key: str, names: Sequence[str]) -> tuple[Graph, list[int]]:
        graph = self.shown(key).graph
        known = records.node_names(graph)
        if missing := [name for name in names if name not in known]:
            raise EditError(f"{quoted(missing[0])} is not a node of this graph.")
        return graph, [known.index(name) for name in names]

    def _checked(self, key: str, label: str | None) -> str | None:
        labels = sheets.tree_of(*self.shown(key)[:2]).labels
        if label is not None and label not in labels:
            raise EditError(f"{quoted(label)} is not a relation. Use one of {', '.join(labels)}.")
        return label

    def save(self, key: str, description: str, graph: Graph) -> None:
        place, record = self.place(key), records.to_record(graph)
        for each in (*self.project.records(place.unit), record):
            if each[:2] == record[:2]:
                try:
                    records.from_record(each, graph.tokens)
                except GraphError as error:
                    if each is record:
                        raise EditError(f"This graph cannot be stored: {error}.") from error
                    raise EditError(f"This would replace a stored graph ({error}). Discard that first.") from error
        original = self.source.graph(place)
        unchanged = original is not None and identical(original, graph)
        step = Step(place.unit, record.kind, record.key, None) if unchanged else put(place.unit, record)
        self.project.apply(Edit(description, (step,)))


def parse_tokens(tokens: tuple[Terminal, ...]) -> Parse:
    """By the parser trained on this machine."""
    stamp = 0
    with suppress(OSError):
        stamp = model_path().stat().st_mtime_ns
    return _parse(tokens, (str(model_path()), stamp))


@lru_cache(maxsize=64)
def _parse(tokens: tuple[Terminal, ...], model: tuple[str, int]) -> Parse:
    return trained_parser().parse([tokens])[0]


def _title(place: Place) -> str:
    """A verse's first graph goes by the verse alone."""
    return place.key.removesuffix(":1") if place.key.count(":") == 2 else place.key


def _status(place: Place, edited: bool) -> str:
    if place.block and not isinstance(place.block.parsed, Graph):
        return "damaged"
    return CORRECTED if edited else "" if place.block else "–"
