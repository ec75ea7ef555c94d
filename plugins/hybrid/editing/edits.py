"""Changes to a hybrid graph. Each gives a new graph, or says why it cannot be made."""

import unicodedata
from collections.abc import Sequence

from treeditor.plugin import CycleError, EditError

from ..arabic import in_script
from ..draft import Draft
from ..grammar import RELATIONS, SUBJECTS, dropped_subject, subject_relation
from ..graph import MAX_NODES, Graph, Terminal

_NOMINALS = ("N", "PN", "ADJ", "PRON", "DEM", "REL")


def attach(graph: Graph, dependent: int, head: int, label: str | None = None, swap: bool = False) -> Graph:
    """With `swap`, a descendant that becomes the head takes the node's former place."""
    if dependent == head:
        raise EditError("A node cannot be its own head.")
    for outer, inner in ((dependent, head), (head, dependent)):
        (start, end), (first, last) = graph.span(outer), graph.span(inner)
        if outer >= len(graph.terminals) and start <= first and last <= end:
            raise EditError("An edge cannot join a phrase to something inside it.")
    draft = Draft(graph)
    old = draft.edges.get(dependent)
    if dependent in graph.ancestors(head):
        if not swap:
            raise CycleError("The new head depends on this node, so the edge would close a cycle.")
        turned = draft.edges.pop(head)
        if old:
            draft.attach(head, old.head, old.label)
        old = turned
    draft.attach(dependent, head, label or (old.label if old else _likely_relation(graph, dependent, head)))
    return draft.graph()


def _likely_relation(graph: Graph, dependent: int, head: int) -> str:
    """A first label for a new edge, from the commonest patterns."""
    below, above = graph.node(dependent), graph.node(head)
    features = below.features if isinstance(below, Terminal) else ()
    if below.tag in ("PP", "T", "LOC"):
        return "link"
    if above.tag == "P":
        return "gen"
    if below.tag == above.tag and below.tag not in _NOMINALS:
        return "conj"
    if isinstance(above, Terminal) and above.tag == "V":
        has_subject = any(edge.head == head and edge.label in SUBJECTS for edge in graph.edges)
        subject = {"NOM", "SUBJECT"} & {*features} or (isinstance(below, Terminal) and below.elided)
        return subject_relation(above) if subject and not has_subject else "obj"
    if above.tag in ("REL", "SUB"):
        return "sub"
    if below.tag == "ADJ":
        return "adj"
    if {"GEN", "SUFFIX"} & {*features} and above.tag in _NOMINALS:
        return "poss"
    return next((tag.lower() for tag in (above.tag, below.tag) if tag.lower() in RELATIONS), "pred")


def relabel(graph: Graph, dependent: int, label: str) -> Graph:
    draft = Draft(graph)
    if dependent not in draft.edges:
        raise EditError("This node has no edge to label. Drag it to a head first.")
    draft.attach(dependent, draft.edges[dependent].head, label)
    return draft.graph()


def detach(graph: Graph, dependent: int) -> Graph:
    return graph._replace(edges=tuple([edge for edge in graph.edges if edge.dependent != dependent]))


def add_phrase(graph: Graph, tag: str, first: int, last: int) -> Graph:
    for _, start, end in graph.phrases:
        if start < first <= end < last or first < start <= last < end:
            raise EditError("The new phrase would overlap another without containing it.")
    if (tag, first, last) in graph.phrases:
        raise EditError("These words already are such a phrase.")
    draft = _with_room(graph)
    draft.add_phrase(tag, first, last)
    return draft.graph()


def retag_phrase(graph: Graph, node: int, tag: str) -> Graph:
    draft = Draft(graph)
    draft.phrases[node] = draft.phrases[node]._replace(tag=tag)
    return draft.graph()


def resize_phrase(graph: Graph, node: int, first: int, last: int) -> Graph:
    """The phrase keeps its edges."""
    draft = Draft(graph)
    add_phrase(remove(graph, [node]), draft.phrases[node].tag, first, last)  # for what it refuses
    draft.phrases[node] = draft.phrases[node]._replace(first=first, last=last)
    return draft.graph()


def add_elided(graph: Graph, node: int, after: bool, tag: str, form: str = "") -> Graph:
    """Before or after the whole written word that a terminal is in."""
    if not all(each.isalpha() or unicodedata.combining(each) for each in in_script(form)):
        raise EditError("An elided word can have only letters and their marks.")
    draft = _with_room(graph)
    draft.add_word(_beside(graph, node, after), Terminal(in_script(form), tag, elided=True))
    return draft.graph()


def add_subject(graph: Graph, verb: int) -> Graph:
    """The pronoun that the verb implies, with its edge. A phrase that ends on the verb's word takes it in."""
    pronoun, place = dropped_subject(graph.terminals[verb]), _beside(graph, verb, True)
    if pronoun is None:
        raise EditError("This word implies no subject.")
    draft = _with_room(graph)
    added = draft.add_word(place, pronoun)
    draft.attach(added, verb, subject_relation(graph.terminals[verb]))
    for name, phrase in draft.phrases.items():
        if phrase.first <= verb and phrase.last == place - 1:
            draft.phrases[name] = phrase._replace(last=added)
    return draft.graph()


def remove(graph: Graph, nodes: Sequence[int]) -> Graph:
    draft = Draft(graph)
    for node in sorted(set(nodes), reverse=True):
        if node in draft.words and not draft.words[node].elided:
            raise EditError("A written word cannot be removed.")
        draft.remove(node)
    return draft.graph()


def _beside(graph: Graph, node: int, after: bool) -> int:
    place, step = node + after, 1 if after else -1
    while 0 < place < len(graph.terminals) and graph.terminals[place - 1].runs_into(graph.terminals[place]):
        place += step
    return place


def _with_room(graph: Graph) -> Draft:
    if graph.size >= MAX_NODES:
        raise EditError(f"A graph can have {MAX_NODES:,} nodes at most.")
    return Draft(graph)
