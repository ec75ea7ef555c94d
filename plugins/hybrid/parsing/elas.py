"""The extended labelled attachment score: precision and recall of edges between words, phrases and elided words."""

from collections import Counter
from collections.abc import Iterable
from itertools import accumulate
from typing import NamedTuple

from ..arabic import in_script
from ..graph import Graph

Vertex = tuple[str | int, ...]
EdgeKey = tuple[Vertex, Vertex, str]


class Counts(NamedTuple):
    correct: int = 0
    proposed: int = 0
    expected: int = 0

    def scores(self) -> dict[str, float]:
        """In percent."""
        return {
            "precision": 100 * self.correct / max(self.proposed, 1),
            "recall": 100 * self.correct / max(self.expected, 1),
            "f1": 200 * self.correct / max(self.proposed + self.expected, 1),
        }


def edge_keys(graph: Graph) -> list[EdgeKey]:
    """Equal keys are equivalent edges.

    A token equals itself, a phrase one with its tag over the same tokens, an elided word one with its tag and form.
    """
    before = list(accumulate((not terminal.elided for terminal in graph.terminals), initial=0))
    vertices: list[Vertex] = [
        ("elided", terminal.tag, in_script(terminal.form)) if terminal.elided else ("token", before[index])
        for index, terminal in enumerate(graph.terminals)
    ]
    vertices += [("phrase", tag, before[first], before[last + 1]) for tag, first, last in graph.phrases]
    return [(vertices[dependent], vertices[head], label) for dependent, head, label in graph.edges]


def count(expected: Graph, proposed: Graph) -> Counts:
    """An expected edge is matched once at most, however often it is proposed."""
    shared = Counter(edge_keys(expected)) & Counter(edge_keys(proposed))
    return Counts(shared.total(), len(proposed.edges), len(expected.edges))


def total(counts: Iterable[Counts]) -> Counts:
    return Counts(*map(sum, zip(*counts, strict=True)))


def identical(one: Graph, other: Graph) -> bool:
    """Stricter than a full score: every elided word is in its place, and every phrase is there, edges or none."""

    def parts(graph: Graph) -> tuple[object, ...]:
        words = [(in_script(each.form), each.tag, each.elided) for each in graph.terminals]
        nodes: list[object] = [*range(len(words)), *graph.phrases]
        return words, sorted(graph.phrases), Counter((nodes[a], nodes[b], label) for a, b, label in graph.edges)

    return parts(one) == parts(other)
