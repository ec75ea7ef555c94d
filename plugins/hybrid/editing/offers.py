"""What can be done to the selected nodes of a graph, besides dragging them."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ..grammar import PARTS_OF_SPEECH, PHRASES, PRONOUNS, SUBJECTS, dropped_subject
from ..graph import Graph
from . import edits

_ELIDED_TAGS = ("N", "ADJ", "V", "VOC", "ACC", "SUB", "P", "T")  # those that the treebank has


class Offer(NamedTuple):
    group: str
    label: str
    description: str  # for the undo list
    change: Callable[[], Graph]


def offers(graph: Graph, nodes: Sequence[int]) -> Iterator[Offer]:
    if not nodes:
        return
    phrases = [node for node in nodes if node >= len(graph.terminals)]
    first, last = graph.span_of(nodes)
    for tag, name in PHRASES.items():
        change = partial(edits.add_phrase, graph, tag, first, last)
        yield Offer("Make a phrase", f"{tag}, {name}", "Add phrase", change)
    if len(nodes) == 1:
        yield from _for_phrase(graph, nodes[0]) if phrases else _for_word(graph, nodes[0])
    if all(node in phrases or graph.terminals[node].elided for node in nodes):
        label = "Remove them" if len(nodes) > 1 else "Remove the phrase" if phrases else "Remove the elided word"
        yield Offer(
            "", label, "Remove phrase" if phrases else "Remove elided word", partial(edits.remove, graph, nodes)
        )


def _for_word(graph: Graph, node: int) -> Iterator[Offer]:
    served = any(edge.head == node and edge.label in SUBJECTS for edge in graph.edges)
    if not served and dropped_subject(graph.terminals[node]):
        yield Offer("", "Add the dropped subject", "Add subject", partial(edits.add_subject, graph, node))
    kinds = [(f"{tag}, {PARTS_OF_SPEECH[tag]}", tag, "") for tag in _ELIDED_TAGS]
    kinds += [(f"PRON, {person} {form}", "PRON", form) for person, form in PRONOUNS.items()]
    for side in ("before", "after"):
        for name, tag, form in kinds:
            change = partial(edits.add_elided, graph, node, side == "after", tag, form)
            yield Offer(f"Add an elided word {side}", name, "Add elided word", change)


def _for_phrase(graph: Graph, node: int) -> Iterator[Offer]:
    own, first, last = graph.phrases[node - len(graph.terminals)]
    for tag, name in PHRASES.items():
        if tag != own:
            change = partial(edits.retag_phrase, graph, node, tag)
            yield Offer("Change the phrase to", f"{tag}, {name}", "Change phrase", change)
    extents = {
        "Take in the word before": (first - 1, last),
        "Take in the word after": (first, last + 1),
        "Leave out the first word": (first + 1, last),
        "Leave out the last word": (first, last - 1),
    }
    for name, (start, end) in extents.items():
        if 0 <= start <= end < len(graph.terminals):
            change = partial(edits.resize_phrase, graph, node, start, end)
            yield Offer("Resize the phrase", name, "Resize phrase", change)
