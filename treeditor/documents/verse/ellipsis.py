"""Empty nodes and enhanced arcs in a verse, each as an `Edit` for the project to apply."""

from collections import Counter
from collections.abc import Mapping
from itertools import count

from treeditor.documents.verse.edits import correction, part_with, storing
from treeditor.model.attachment import ancestors
from treeditor.model.enhanced import (
    NODE_FIELDS,
    EmptyNode,
    EnhancedArc,
    arc_key,
    check_enhanced_label,
    enhanced_record,
    graph_anchors,
    node_record,
)
from treeditor.model.errors import EditError
from treeditor.model.kinds import EMPTY, ENHANCED
from treeditor.model.overrides import anchors, arcs_of
from treeditor.model.records import Edit, Record, Step, remove
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.word_edits import tidy
from treeditor.pipeline.analysis import Analysis

_RELATION_OF_ROLE = {"s": "nsubj", "o": "obj", "o2": "xcomp", "p": "xcomp", "pp": "obl", "adv": "obl"}
_OF_THE_CLAUSE = ("orphan", "mark", "advcl", "parataxis", "discourse", "vocative")  # not of the word that heads it


def promoted_word(analysis: Analysis, word: str) -> Word | None:
    """The word that stands in for an elided verb in this word's clause: the one with orphans (Ps 114:4, "hills")."""
    arcs = arcs_of(analysis.sentence)
    gapped = {head for head, label in arcs.values() if label.startswith("orphan")} - analysis.graph.replaced
    return next((analysis.sentence.by_id[each] for each in (word, *ancestors(arcs, word)) if each in gapped), None)


def likely_original(analysis: Analysis, word: str) -> str:
    """The word that an empty node after this one most likely repeats: the nearest verb above it."""
    above = (analysis.sentence.by_id[each] for each in ancestors(arcs_of(analysis.sentence), word))
    return next((each.id for each in above if each.upos in ("VERB", "AUX")), "")


def add_empty_node(
    analysis: Analysis, after: str, copy_of: str = "", values: Mapping[str, str] | None = None, note: str = ""
) -> Edit:
    """In a clause with orphans the node becomes the clause's head. Elsewhere it is a conjunct of what it copies."""
    after = earlier.after if (earlier := analysis.graph.node(after)) else after
    part = part_with(analysis, after)
    if copy_of and copy_of not in part:
        raise EditError("An empty node can copy only a word of its own sentence.")
    identifier = next(name for n in count(1) if not analysis.record(EMPTY, name := f"{after}:{n}"))
    original = analysis.sentence.by_id[copy_of] if copy_of else Word("", "_", upos="VERB")
    word = Word(identifier, "_")._replace(**{name: getattr(original, name) for name in NODE_FIELDS})
    node = EmptyNode(_with_values(word, values or {}), after, copy_of)
    anchor = graph_anchors(analysis.sentence, [node])
    if promoted := promoted_word(analysis, after):
        arcs = _around_gap(analysis, identifier, promoted)
    else:
        arcs = [EnhancedArc(identifier, copy_of or after, "conj" if copy_of else "dep")]
    records = [node_record(anchor, node, note), *(enhanced_record(anchor, a, a.head == identifier) for a in arcs)]
    return correction(analysis, "Insert empty node", [step for each in records for step in storing(analysis, each)])


def _around_gap(analysis: Analysis, node: str, promoted: Word) -> list[EnhancedArc]:
    arcs = [
        EnhancedArc(node, promoted.head, promoted.label),
        EnhancedArc(promoted.id, node, relation(analysis, promoted)),
    ]
    words = analysis.sentence.words
    for word in words:
        opens = word.label == "cc" and words.index(word) < words.index(promoted)
        if word.head == promoted.id and (opens or word.label.partition(":")[0] in _OF_THE_CLAUSE):
            label = relation(analysis, word) if word.label.startswith("orphan") else word.label
            arcs.append(EnhancedArc(word.id, node, label))
    return arcs


def relation(analysis: Analysis, word: Word) -> str:
    """A word's likely relation to an elided verb, from the role of the smallest phrase around it that has one."""
    for verse in analysis.verses:
        index = next((i for i, morpheme in enumerate(verse.morphemes) if morpheme.id in word.morphemes), None)
        roles = [node.role for node in verse.tree.walk() if node.role and index in node.leaves()]
        if roles:
            return "advmod" if word.upos == "ADV" else _RELATION_OF_ROLE.get(roles[-1], "dep")
    return "dep"


def set_empty_node(analysis: Analysis, identifier: str, values: Mapping[str, str], note: str | None = None) -> Edit:
    node, earlier = analysis.graph.node(identifier), analysis.applied(EMPTY, identifier)
    if node is None or earlier is None:
        raise EditError(f"{identifier} is not an empty node of {analysis.title}.")
    node = node._replace(word=_with_values(node.word, values))
    record = node_record(graph_anchors(analysis.sentence, []), node, earlier.note if note is None else note)
    return correction(analysis, "Edit empty node", storing(analysis, record))


def _with_values(word: Word, values: Mapping[str, str]) -> Word:
    if not set(values) <= set(NODE_FIELDS):
        raise EditError(f"An empty node has {', '.join(NODE_FIELDS)}.")
    return word._replace(**{name: tidy(name, value) for name, value in values.items()})  # type: ignore[arg-type]


def add_arc(
    analysis: Analysis, dependent: str, head: str, label: str, instead: bool | None = None, note: str | None = None
) -> Edit:
    """With `instead`, the word's basic arc is left out of the enhanced graph. None leaves that to `takes_over`."""
    return correction(analysis, "Add enhanced arc", _adding(analysis, dependent, head, label, instead, note))


def attach(analysis: Analysis, dependent: str, head: str, label: str | None = None) -> Edit:
    """A drag that starts or ends on an empty node. The node has one head at a time, and a word keeps its others."""
    if analysis.graph.node(dependent):
        earlier = [record for record in arcs_at(analysis, dependent) if record.key.startswith(f"{dependent}@")]
        label = label or next(
            (a.label for a in analysis.graph.arcs if a.dependent == dependent and a.head != ROOT), "dep"
        )
        steps = [remove(analysis.unit_of(record.key), record) for record in earlier]
        steps += _adding(analysis, dependent, head, "root" if head == ROOT else label, False, None)
    else:
        part_with(analysis, dependent)
        word = analysis.sentence.by_id[dependent]
        unrelated = word.label.partition(":")[0] in ("orphan", "conj", "parataxis", "root")
        steps = _adding(
            analysis, dependent, head, label or (relation(analysis, word) if unrelated else word.label), None, None
        )
    return correction(analysis, "Add enhanced arc", steps)


def takes_over(analysis: Analysis, dependent: str, head: str, label: str) -> bool:
    """Whether an arc usually replaces the basic one. A shared subject or object keeps both heads."""
    word = analysis.sentence.by_id.get(dependent)
    shared = word is not None and word.label.partition(":")[0] in ("nsubj", "obj", "iobj", "obl", "advmod")
    return word is not None and (label == "ref" or (analysis.graph.node(head) is not None and not shared))


def _adding(
    analysis: Analysis, dependent: str, head: str, label: str, instead: bool | None, note: str | None
) -> list[Step]:
    check_enhanced_label(label, head)
    if dependent == head:
        raise EditError("A word cannot be its own head.")
    ends = [node.after if (node := analysis.graph.node(end)) else end for end in (dependent, head) if end != ROOT]
    if dependent == ROOT or part_with(analysis, ends[0]) != part_with(analysis, ends[-1]):
        raise EditError("An arc cannot lead from one sentence into another.")
    earlier = analysis.applied(ENHANCED, arc_key(dependent, head))
    if instead is None:
        instead = earlier.data.get("instead") is True if earlier else takes_over(analysis, dependent, head, label)
    anchor = graph_anchors(analysis.sentence, analysis.graph.nodes)
    note = note if note is not None else earlier.note if earlier else ""
    return storing(analysis, enhanced_record(anchor, EnhancedArc(dependent, head, label), instead, note))


def arcs_at(analysis: Analysis, node: str) -> list[Record]:
    """The enhanced arcs that start or end on a word or an empty node."""
    applied = (record for record in analysis.records if record.kind == ENHANCED and record not in analysis.stale)
    return [record for record in applied if node in record.key.split("@")]


def following_words(
    analysis: Analysis, divided: Sentence, ends: Mapping[str, str], heirs: Mapping[str, str]
) -> list[Step]:
    """Keep the enhanced graph through a split or a join, which changes the letters and ids that its records name.

    `ends` gives the word that now ends where another did, and `heirs` the word that takes another's arcs.
    """
    names, anchor, places = dict(heirs), anchors(divided), Counter[str]()
    for node in analysis.graph.nodes:
        after = ends.get(node.after, node.after)
        places[after] += 1
        names[node.word.id] = f"{after}:{places[after]}" if after in ends.values() else node.word.id
        if after in anchor:
            anchor[names[node.word.id]] = anchor[after]
    removals, stored = [], []
    for record in (each for each in analysis.records if each.kind in (EMPTY, ENHANCED) and each not in analysis.stale):
        own, _, head = (names.get(name, name) for name in record.key.partition("@"))
        if own not in anchor or (head and head not in anchor):
            continue
        data = {**record.data, "letters": anchor[own]}
        original = str(data.get("copy_of", ""))
        if head:
            data["head_letters"] = anchor[head]
        elif (original := heirs.get(original, original)) in anchor:
            data.update(copy_of=original, copy_of_letters=anchor[original])
        moved = record._replace(key=arc_key(own, head) if head else own, data=data)
        if moved.key != record.key:
            removals.append(remove(analysis.unit_of(record.key), record))
        if moved != record and own != head:
            stored += storing(analysis, moved)
    return removals + stored
