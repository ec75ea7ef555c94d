"""UD's enhanced graph: empty nodes for elided words, and arcs beside the tree.

Only what the annotator added is stored. The graph is the basic tree with those additions, so it follows the tree.
"""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from treeditor.model.attachment import UNIVERSAL_LABELS
from treeditor.model.breaks import parts_of
from treeditor.model.errors import EditError
from treeditor.model.kinds import EMPTY, ENHANCED, GRAPH_KINDS
from treeditor.model.overrides import anchors, arcs_of
from treeditor.model.records import Record
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.word_edits import FIELDS, is_tidy

NODE_FIELDS = ("form", *FIELDS)
ENHANCED_LABELS = ("ref", "nsubj:xsubj")  # beside those of the basic tree

_LABEL = re.compile(r"([a-z]+)(:[a-z]+)?(:[^\W\dA-Z]+)?(:[a-z]+)?")
_NODE_ID = re.compile(r"(.+):([1-9][0-9]?)")


class EmptyNode(NamedTuple):
    word: Word  # its id is that of the word before it, a colon, and its place there from 1
    after: str
    copy_of: str = ""


class EnhancedArc(NamedTuple):
    dependent: str
    head: str
    label: str


class Graph(NamedTuple):
    nodes: tuple[EmptyNode, ...] = ()
    arcs: tuple[EnhancedArc, ...] = ()  # those that the basic tree lacks
    replaced: frozenset[str] = frozenset()  # the words whose basic arc is left out

    def node(self, identifier: str) -> EmptyNode | None:
        return next((node for node in self.nodes if node.word.id == identifier), None)

    def all_arcs(self, sentence: Sentence) -> list[EnhancedArc]:
        """Of a sentence or a part of one. UD allows no `orphan` in a file with empty nodes, so it becomes `dep`."""
        own = {*sentence.by_id, *(node.word.id for node in self.nodes if node.after in sentence.by_id)}
        added = [arc for arc in self.arcs if arc.dependent in own]
        taken = {arc[:2] for arc in added}
        return added + [
            EnhancedArc(word.id, word.head, "dep" if word.label.startswith("orphan") else word.label)
            for word in sentence.words
            if word.id not in self.replaced and (word.id, word.head) not in taken
        ]


def numbers_of(sentence: Sentence, graph: Graph) -> dict[str, str]:
    """The CoNLL-U ID of each word and empty node of a sentence that has one root."""
    numbers = {}
    for number, word in enumerate(sentence.words, 1):
        numbers[word.id] = str(number)
        following = [node for node in graph.nodes if node.after == word.id]
        numbers |= {node.word.id: f"{number}.{place}" for place, node in enumerate(following, 1)}
    return numbers


def check_enhanced_label(label: str, head: str) -> None:
    found = _LABEL.fullmatch(label)
    if not found or found[1] not in (*UNIVERSAL_LABELS, "ref"):
        raise EditError(f"“{label[:60]}” is not an enhanced relation. Use one such as nsubj, nsubj:xsubj or ref.")
    if found[1] in ("orphan", "punct"):
        raise EditError(f"An enhanced arc cannot have the label {found[1]}. Name the word's relation to its head.")
    if (label == "root") != (head == ROOT):
        raise EditError("An arc from the root, and no other, has the label root.")


def graph_anchors(sentence: Sentence, nodes: Iterable[EmptyNode]) -> dict[str, str]:
    """An empty node has the letters of the word that it follows."""
    anchor = anchors(sentence)
    return anchor | {node.word.id: anchor[node.after] for node in nodes}


def node_record(anchor: Mapping[str, str], node: EmptyNode, note: str = "") -> Record:
    data = {"letters": anchor[node.after], **{name: getattr(node.word, name) for name in NODE_FIELDS}}
    if node.copy_of:
        data.update(copy_of=node.copy_of, copy_of_letters=anchor[node.copy_of])
    return Record(EMPTY, node.word.id, data, note)


def enhanced_record(anchor: Mapping[str, str], arc: EnhancedArc, instead: bool, note: str = "") -> Record:
    """With `instead`, the word's basic arc is left out of the graph."""
    letters = {"letters": anchor[arc.dependent], "head_letters": anchor[arc.head]}
    return Record(ENHANCED, arc_key(arc.dependent, arc.head), {**letters, "label": arc.label, "instead": instead}, note)


def arc_key(dependent: str, head: str) -> str:
    return f"{dependent}@{head}"


def graph_of(sentence: Sentence, records: Iterable[Record]) -> tuple[Graph, list[Record]]:
    """The graph, in which every node can be reached from a root, and the records that no longer fit."""
    records = [record for record in records if record.kind in GRAPH_KINDS]
    if not records:
        return Graph(), []
    part_of = {word: number for number, part in enumerate(parts_of(sentence)) for word in arcs_of(part)}
    anchor, nodes, arcs, replaced, stale = anchors(sentence), [], [], set(), []
    for record in (record for record in records if record.kind == EMPTY):
        if node := _node(record, anchor, part_of):
            nodes.append(node)
        else:
            stale.append(record)
    anchor = graph_anchors(sentence, nodes)
    part_of |= {node.word.id: part_of[node.after] for node in nodes}
    for record in (record for record in records if record.kind == ENHANCED):
        if arc := _arc(record, anchor, part_of):
            arcs.append(arc)
            replaced |= {arc.dependent} if record.data.get("instead") is True else set()
        else:
            stale.append(record)
    nodes.sort(key=lambda node: (node.after, len(node.word.id), node.word.id))
    return _connected(Graph(tuple(nodes), tuple(arcs), frozenset(replaced)), sentence), stale


def _node(record: Record, anchor: Mapping[str, str], part_of: Mapping[str, int]) -> EmptyNode | None:
    found, data = _NODE_ID.fullmatch(record.key), record.data
    values, original = {name: data[name] for name in NODE_FIELDS if name in data}, str(data.get("copy_of", ""))
    if not found or found[1] not in part_of or data.get("letters") != anchor[found[1]] or not is_tidy(values):
        return None
    if part_of.get(original) != part_of[found[1]] or data.get("copy_of_letters") != anchor[original]:
        original = ""  # the node keeps the form and tags that it was given
    return EmptyNode(Word(record.key, "_")._replace(**values), found[1], original)


def _arc(record: Record, anchor: Mapping[str, str], part_of: Mapping[str, int]) -> EnhancedArc | None:
    dependent, _, head = record.key.partition("@")
    arc = EnhancedArc(dependent, head, str(record.data.get("label")))
    try:
        check_enhanced_label(arc.label, head)
    except EditError:
        return None
    if dependent == head or dependent not in part_of or (head != ROOT and part_of.get(head) != part_of[dependent]):
        return None
    fits = (record.data.get("letters"), record.data.get("head_letters")) == (anchor[dependent], anchor[head])
    return arc if fits else None


def _connected(graph: Graph, sentence: Sentence) -> Graph:
    """An empty node that is cut off hangs on the word before it, and a word that is cut off has its basic arc again."""
    while True:
        arcs, reached = graph.all_arcs(sentence), {ROOT}
        while further := {arc.dependent for arc in arcs if arc.head in reached} - reached:
            reached |= further
        loose = [node for node in graph.nodes if node.word.id not in reached and node.after in reached]
        cut_off = [w.id for w in sentence.words if w.id in graph.replaced - reached and w.head in reached]
        if loose:
            graph = graph._replace(arcs=(*graph.arcs, EnhancedArc(loose[0].word.id, loose[0].after, "dep")))
        elif cut_off:
            graph = graph._replace(replaced=graph.replaced - {cut_off[0]})
        else:
            return graph
