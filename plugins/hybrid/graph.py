"""A hybrid graph: segments and elided words in a line, phrases over them, and edges between any of these."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

MAX_NODES = 1000  # the longest verse has 266
PREFIX, SUFFIX = "PREFIX", "SUFFIX"  # features

Location = tuple[int, int, int]  # chapter, verse and word, counted from 1


class Terminal(NamedTuple):
    form: str  # in Arabic script or Buckwalter's transliteration; empty for an elided word that has only a tag
    tag: str
    features: tuple[str, ...] = ()
    location: Location | None = None
    elided: bool = False
    reference: bool = False  # a word of another graph, repeated so that an edge can reach it

    def runs_into(self, following: Terminal) -> bool:
        """Whether the two are segments of one written word."""
        if self.elided or following.elided:
            return False
        if self.location and following.location:
            return self.location == following.location
        return PREFIX in self.features or SUFFIX in following.features


class Phrase(NamedTuple):
    tag: str
    first: int  # indexes of terminals, both inclusive
    last: int


class Edge(NamedTuple):
    dependent: int  # nodes are numbered from 0: the terminals, then the phrases
    head: int
    label: str


class Graph(NamedTuple):
    """A node has at most one head. Any number of nodes may have none."""

    terminals: tuple[Terminal, ...]
    phrases: tuple[Phrase, ...] = ()
    edges: tuple[Edge, ...] = ()

    @property
    def size(self) -> int:
        return len(self.terminals) + len(self.phrases)

    @property
    def tokens(self) -> tuple[Terminal, ...]:
        """The written terminals, which are a parser's input."""
        return tuple([terminal for terminal in self.terminals if not terminal.elided])

    def node(self, number: int) -> Terminal | Phrase:
        count = len(self.terminals)
        return self.terminals[number] if number < count else self.phrases[number - count]

    def span(self, node: int) -> tuple[int, int]:
        return (node, node) if node < len(self.terminals) else self.phrases[node - len(self.terminals)][1:]

    def span_of(self, nodes: Iterable[int]) -> tuple[int, int]:
        ends = [end for node in nodes for end in self.span(node)]
        return min(ends), max(ends)

    def ancestors(self, node: int) -> Iterator[int]:
        """Nearest first. It ends on a graph with a cycle too."""
        heads, seen = {edge.dependent: edge.head for edge in self.edges}, set()
        while node in heads and (node := heads[node]) not in seen:
            seen.add(node)
            yield node


class GraphError(ValueError):
    """Part of a graph is malformed. Whoever reads the file adds its name and the line."""


class Builder:
    """Takes a graph piece by piece, and refuses the first piece that does not fit."""

    def __init__(self) -> None:
        self.terminals: list[Terminal] = []
        self.phrases: list[Phrase] = []
        self.edges: dict[int, Edge] = {}

    @property
    def size(self) -> int:
        return len(self.terminals) + len(self.phrases)

    def add_terminal(self, terminal: Terminal) -> None:
        if self.phrases:
            raise GraphError("words must come before phrases")
        self._make_room()
        self.terminals.append(terminal)

    def add_phrase(self, phrase: Phrase) -> None:
        if not 0 <= phrase.first <= phrase.last < len(self.terminals):
            raise GraphError("a phrase must run from a word of its graph to the same or a later one")
        self._make_room()
        self.phrases.append(phrase)

    def add_edge(self, edge: Edge) -> None:
        if not (0 <= edge.dependent < self.size and 0 <= edge.head < self.size):
            raise GraphError("the edge names a node that the graph does not have")
        if edge.dependent in self.edges:
            raise GraphError("the node already has a head")
        top = edge.head
        while top in self.edges:
            top = self.edges[top].head
        if top == edge.dependent:
            raise GraphError("the edge closes a cycle")
        self.edges[edge.dependent] = edge

    def graph(self) -> Graph:
        if all(terminal.elided for terminal in self.terminals):
            raise GraphError("the graph has no written word")
        return Graph(tuple(self.terminals), tuple(self.phrases), tuple(self.edges.values()))

    def _make_room(self) -> None:
        if self.size >= MAX_NODES:
            raise GraphError(f"the graph has more than {MAX_NODES:,} nodes, the limit")


def concatenate(graphs: Iterable[Graph]) -> Graph:
    """The graphs one after another, as one."""
    graphs = list(graphs)
    total = sum(len(graph.terminals) for graph in graphs)
    terminals: list[Terminal] = []
    phrases: list[Phrase] = []
    edges: list[Edge] = []
    for graph in graphs:
        start = len(terminals)
        nodes = [*range(start, start + len(graph.terminals))]
        nodes += [total + len(phrases) + index for index in range(len(graph.phrases))]
        terminals += graph.terminals
        phrases += [Phrase(tag, first + start, last + start) for tag, first, last in graph.phrases]
        edges += [Edge(nodes[dependent], nodes[head], label) for dependent, head, label in graph.edges]
    return Graph(tuple(terminals), tuple(phrases), tuple(edges))


def format_location(location: tuple[int, ...]) -> str:
    return ":".join(map(str, location))
