"""A hybrid graph as the rows, arcs and bars of a sheet."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from treeditor.plugin import Arc, ArcTree, Bar, Row

from ..arabic import JOINER, in_script, joins
from ..grammar import PARTS_OF_SPEECH, PHRASES, RELATIONS
from ..graph import Graph, Terminal, format_location
from ..parsing.elas import EdgeKey, edge_keys
from .records import node_names

TREE = ("hybrid", "Hybrid graph")  # its name and title
HEADROOM = 9  # vowels stand on shaddas and hamzas, which stand on tall letters

_UNWRITTEN_SUFFIX = "ى"  # "my", where the text has only its vowel


def rows_of(terminals: Sequence[Terminal]) -> tuple[Row, ...]:
    """Each segment keeps the shape that it has in its word, by a joiner on the sides where it touches the next."""
    texts = [in_script(terminal.form) for terminal in terminals]
    written = [index for index, terminal in enumerate(terminals) if terminal.form and not terminal.elided]
    inside = {one: other for one, other in pairwise(written) if terminals[one].runs_into(terminals[other])}
    for one, other in inside.items():
        if joins(texts[one], texts[other]):
            texts[one], texts[other] = texts[one] + JOINER, JOINER + texts[other]
    return tuple(
        Row(
            name,
            text or (_UNWRITTEN_SUFFIX if "PRON:1S" in terminal.features else "*"),
            f"[{terminal.tag}]" if terminal.reference else terminal.tag,
            after="" if index in inside else " ",
            implied=terminal.elided or not text,
            details=_details(terminal),
        )
        for index, (name, text, terminal) in enumerate(
            zip(node_names(Graph(tuple(terminals))), texts, terminals, strict=True)
        )
    )


def _details(terminal: Terminal) -> tuple[tuple[str, str], ...]:
    named = {name: value for name, _, value in (feature.partition(":") for feature in terminal.features)}
    kind = "elided" if terminal.elided else "repeated from another graph" if terminal.reference else ""
    details = {
        "Part of speech": ", ".join(filter(None, (PARTS_OF_SPEECH.get(terminal.tag, terminal.tag), kind))),
        "Lemma": in_script(named.get("LEM", "").rstrip("0123456789")),
        "Root": " ".join(in_script(named.get("ROOT", ""))),
        "Features": " ".join(each for each in terminal.features if not each.startswith(("LEM:", "ROOT:"))),
        "Place": format_location(terminal.location or ()),
    }
    return tuple((name, value) for name, value in details.items() if value)


def tree_of(graph: Graph, given: Mapping[EdgeKey, float | None] | None = None) -> ArcTree:
    """`given` has the source's edges and their probabilities: others are corrections. It makes the tree editable."""
    names = node_names(graph)
    arcs = tuple(
        Arc(
            names[dependent],
            names[head],
            label,
            corrected=given is not None and key not in given,
            rule=RELATIONS.get(label, ""),
            probability=(given or {}).get(key),
        )
        for (dependent, head, label), key in zip(graph.edges, edge_keys(graph), strict=True)
    )
    bars = tuple(Bar(name, *phrase) for name, phrase in zip(names[len(graph.terminals) :], graph.phrases, strict=True))
    labels = tuple(sorted({*RELATIONS, *(edge.label for edge in graph.edges), *(key[2] for key in given or ())}))
    return ArcTree(*TREE, arcs, bars, labels, editable=given is not None, rooted=False, meanings=_meanings(graph))


def _meanings(graph: Graph) -> tuple[tuple[str, str], ...]:
    """The legend of one graph: its relations, its phrases, its parts of speech, and then the signs on its words."""
    used = (
        (RELATIONS, {edge.label for edge in graph.edges}),
        (PHRASES, {phrase.tag for phrase in graph.phrases}),
        (PARTS_OF_SPEECH, {terminal.tag for terminal in graph.terminals}),
    )
    meanings = [(label, names[label]) for names, labels in used for label in sorted(labels) if label in names]
    if any(terminal.elided for terminal in graph.terminals):
        meanings.append(("( )", "a word that the text leaves out; * if only its part of speech is known"))
    if any(terminal.reference for terminal in graph.terminals):
        meanings.append(("[ ]", "a word repeated from another graph, so that an edge can reach it"))
    return tuple(meanings)
