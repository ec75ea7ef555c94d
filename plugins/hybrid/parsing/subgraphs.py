"""How a phrase's extent follows from the subgraph under its root.

A phrase seldom covers just that subgraph. A prepositional phrase stops at its noun, whatever depends on the noun,
and a sentence may leave out a particle that comes before its verb. A `Reach` says which of these holds.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from ..graph import Graph

WHOLE, NEAR, LATEST = "whole", "near", "latest"

Span = tuple[int, int]


class Reach(NamedTuple):
    skip_before: int = 0  # how many of the root's outermost dependents are left out, on each side
    skip_after: int = 0
    end: str = WHOLE  # the end of the last dependent's subgraph, of that dependent itself, or the latest word read


class Subgraphs:
    def __init__(
        self, span: Callable[[int], Span], edges: Iterable[tuple[int, int, str]], roots: Mapping[int, int]
    ) -> None:
        """`roots` gives each phrase's root."""
        self._span, self._roots = span, roots
        self._dependents: dict[int, list[int]] = defaultdict(list)
        for dependent, head, _ in edges:
            self._dependents[head].append(dependent)

    def cover(self, node: int) -> Span:
        """From the first to the last word under a node."""
        reached, seen = [node], {node}
        for each in reached:
            below = {*self._dependents.get(each, ()), self._roots.get(each, each)} - seen
            reached += below
            seen |= below
        spans = [self._span(each) for each in reached]
        return min(spans)[0], max(last for _, last in spans)

    def extent(self, root: int, reach: Reach, latest: int) -> Span:
        first, last = self._span(root)
        dependents = sorted(self._dependents.get(root, ()), key=self._span)
        before = [each for each in dependents if self._span(each)[0] < first][reach.skip_before :]
        after = [each for each in reversed(dependents) if self._span(each)[1] > last][reach.skip_after :]
        if before:
            first = self.cover(before[0])[0]
        if reach.end == LATEST:
            return first, latest
        if after:
            last = self._span(after[0])[1] if reach.end == NEAR else self.cover(after[0])[1]
        return first, last


def members(graph: Graph, phrase: int) -> list[int]:
    """The nodes inside a phrase, in text order. Of two phrases with one extent, the earlier is the inner."""
    first, last = graph.span(phrase)
    spans = {node: graph.span(node) for node in range(graph.size)}
    inside = [
        node
        for node, span in spans.items()
        if first <= span[0] and span[1] <= last and (node < phrase or span != (first, last))
    ]
    return sorted(inside, key=spans.__getitem__)


def phrase_roots(graph: Graph) -> dict[int, int]:
    """For each phrase, its first member that has no head in it and lies in no smaller phrase."""
    heads = {edge.dependent: edge.head for edge in graph.edges}
    inside = {phrase: members(graph, phrase) for phrase in range(len(graph.terminals), graph.size)}
    roots = {}
    for phrase, nodes in inside.items():
        nested = {deeper for node in nodes for deeper in inside.get(node, ())}
        within = set(nodes)
        free = [node for node in nodes if heads.get(node) not in within]
        roots[phrase] = next((node for node in free if node not in nested), free[0])
    return roots
