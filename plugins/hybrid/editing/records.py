"""An edited graph as a record of the project.

The record holds the graph's structure, so that it stays as the annotator left it when the parser is trained again,
and none of its words. Its key is a checksum of the words: it is never applied to others, nor replaced by their edits.
Nodes have names that mostly survive other edits, for the sake of diffs: tokens w1, elided words e1, phrases p1.
"""

import zlib
from collections import Counter
from collections.abc import Sequence
from typing import Any

from treeditor.plugin import Record

from ..arabic import in_script
from ..formats.conllx import NOTHING
from ..graph import Builder, Edge, Graph, GraphError, Phrase, Terminal

KIND = "hybrid"
VERSION = 1


def node_names(graph: Graph) -> list[str]:
    seen, names = Counter[str](), []
    for letter in ["e" if terminal.elided else "w" for terminal in graph.terminals] + ["p"] * len(graph.phrases):
        seen[letter] += 1
        names.append(f"{letter}{seen[letter]}")
    return names


def record_key(tokens: Sequence[Terminal]) -> str:
    return f"{zlib.crc32(' '.join([in_script(token.form) for token in tokens]).encode()):08x}"


def to_record(graph: Graph) -> Record:
    names, elided, written = node_names(graph), [], 0
    for terminal in graph.terminals:
        if terminal.elided:
            elided.append([written, terminal.tag, terminal.form, *terminal.features])
        else:
            written += 1
    data = {
        "version": VERSION,
        "elided": elided,  # each after so many tokens
        "phrases": [[tag, names[first], names[last]] for tag, first, last in graph.phrases],
        "edges": [[names[dependent], names[head], label] for dependent, head, label in sorted(graph.edges)],
    }
    return Record(KIND, record_key(graph.tokens), data)


def from_record(record: Record, tokens: Sequence[Terminal]) -> Graph:
    """Raises `GraphError` if the record is not of these words, or is damaged."""
    if record.key != record_key(tokens):
        raise GraphError("it is of other words")
    if record.data.get("version") != VERSION:
        raise GraphError("it is from another release of treeditor")
    try:
        return _graph(record.data["elided"], record.data["phrases"], record.data["edges"], tokens)
    except GraphError:
        raise
    except (KeyError, TypeError, ValueError) as error:
        raise GraphError("it is damaged") from error


def _graph(elided: Any, phrases: Any, edges: Any, tokens: Sequence[Terminal]) -> Graph:
    placed = [(index + 0.5, token) for index, token in enumerate(tokens)]
    for place, tag, form, *features in elided:
        if place not in range(len(tokens) + 1):
            raise ValueError(place)
        placed.append(
            (place, Terminal("" if form == "" else _word(form), _word(tag), tuple(map(_word, features)), elided=True))
        )
    builder = Builder()
    for _, terminal in sorted(placed, key=lambda pair: pair[0]):
        builder.add_terminal(terminal)
    numbers = {name: node for node, name in enumerate(node_names(builder.graph()))}
    for tag, first, last in phrases:
        builder.add_phrase(Phrase(_word(tag), numbers[first], numbers[last]))
    numbers = {name: node for node, name in enumerate(node_names(builder.graph()))}
    for dependent, head, label in edges:
        builder.add_edge(Edge(numbers[dependent], numbers[head], _word(label)))
    return builder.graph()


def _word(value: object) -> str:
    """Nothing may break a line or a column of an exported file."""
    if not isinstance(value, str) or value.split() != [value] or not value.isprintable() or value in NOTHING:
        raise ValueError(value)
    return value
