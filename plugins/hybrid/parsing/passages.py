"""The treebank's graphs joined into whole verses.

The treebank cuts a verse into short graphs, tied together by reference words. A verse that it lacks comes uncut, so
the parser learns from whole verses as well.
"""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from ..draft import Draft
from ..grammar import SUBJECTS
from ..graph import Builder, Edge, Graph, GraphError, concatenate


def passages(graphs: Iterable[Graph]) -> Iterator[list[Graph]]:
    """Runs of graphs from the start of one verse to the end of the same or a later one."""
    run: list[Graph] = []
    for graph in graphs:
        start = next((token.location for token in graph.tokens if not token.reference), None)
        if run and (start is None or start[2] == 1):
            yield run
            run = []
        run.append(graph)
    if run:
        yield run


def with_joined(run: list[Graph]) -> list[Graph]:
    """A passage's graphs, and last the whole of it."""
    return [*run, join(run)] if len(run) > 1 else run


def join(graphs: list[Graph]) -> Graph:
    """Edges to reference words go to the words themselves, and are left out if those are in another passage."""
    whole = concatenate(graphs)
    same = _originals(whole)
    repeated = {node for node, word in enumerate(whole.terminals) if word.reference}
    subjects = {edge.dependent for edge in whole.edges if edge.head in repeated and edge.label in SUBJECTS}
    repeated |= {node for node in subjects if node < len(whole.terminals) and whole.terminals[node].elided}
    phrases = dict(enumerate(whole.phrases, len(whole.terminals)))
    for node, (tag, first, last) in phrases.items():
        if first in repeated or last in repeated:
            repeated.add(node)
            alike = [other for other, each in phrases.items() if each[:2] == (tag, same.get(first))]
            same |= dict.fromkeys([node], alike[0]) if alike else {}
    builder = Builder()
    builder.terminals, builder.phrases = list(whole.terminals), list(whole.phrases)
    for dependent, head, label in sorted(whole.edges, key=lambda edge: edge.dependent in repeated):
        edge = Edge(same.get(dependent, dependent), same.get(head, head), label)
        if repeated.isdisjoint(edge[:2]):
            with suppress(GraphError):  # the word has a head in its own graph
                builder.add_edge(edge)
    draft = Draft(builder.graph())
    for node in sorted(repeated, reverse=True):
        draft.remove(node)
    return draft.graph()


def _originals(graph: Graph) -> dict[int, int]:
    """For each reference word, the word that it repeats."""
    own = {word: node for node, word in enumerate(graph.terminals) if word.location and not word.reference}
    plain = {node: word._replace(reference=False) for node, word in enumerate(graph.terminals) if word.reference}
    return {node: own[word] for node, word in plain.items() if word in own}
