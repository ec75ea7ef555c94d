"""A sentence's constituents with the annotator's brackets and heads, and the dependencies that follow from them."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from treeditor.formats.macula import COMPOUND_RULE
from treeditor.model.attachment import impose
from treeditor.model.errors import EditError
from treeditor.model.kinds import BRACKET_KINDS, DISSOLVE, GROUP, MOVE
from treeditor.model.overrides import HEAD, arcs_of, match_heads, same_letters
from treeditor.model.phrase_names import CLASSES, ROLES
from treeditor.model.records import Record
from treeditor.model.sentence import Sentence
from treeditor.model.verse import Verse
from treeditor.pipeline.bracketing import Bracketing, Node
from treeditor.pipeline.conversion import Conversion

_RULE = re.compile(r"(?=.*[A-Z2])[A-Za-z0-9_-]{1,80}")
_TAGS = ("lemma", "upos", "xpos", "feats")


@dataclass(eq=False)
class Phrasing:
    source_verses: tuple[Verse, ...]
    verses: tuple[Verse, ...] = ()  # as corrected; the ids below are theirs, unless they are said to be the source's
    source_heads: dict[str, Record] = field(default_factory=dict)  # the head overrides that fit the source's groups
    head_records: dict[str, Record] = field(default_factory=dict)  # those that are applied
    heads: dict[str, int] = field(default_factory=dict)  # and the child that each of them names
    names: dict[str, str] = field(default_factory=dict)  # what records call a group, where that is not its id
    subjects: dict[tuple[str, str], str] = field(default_factory=dict)  # by a record's kind and key, its node
    placed: list[tuple[set[str], set[str]]] = field(default_factory=list)  # morphemes of a node, and of its parent
    stale: list[Record] = field(default_factory=list)

    @property
    def rebracketed(self) -> bool:
        return self.verses != self.source_verses


def phrasing_of(verses: tuple[Verse, ...], records: Sequence[Sequence[Record]]) -> Phrasing:
    """`records` has those of each verse."""
    phrasing = Phrasing(verses)
    for verse, its_records in zip(verses, records, strict=True):
        fitting, unfitting = match_heads([verse], its_records)
        phrasing.source_heads |= fitting
        if any(record.kind in BRACKET_KINDS for record in its_records):
            _rebracket(phrasing, verse, its_records, fitting, unfitting)
        else:
            phrasing.verses += (verse,)
            phrasing.head_records |= fitting
            phrasing.heads |= {node: record.data["index"] for node, record in fitting.items()}
            phrasing.subjects |= {(HEAD, record.key): node for node, record in fitting.items()}
            phrasing.stale += unfitting
    return phrasing


def _rebracket(
    phrasing: Phrasing, verse: Verse, records: Sequence[Record], fitting: Mapping[str, Record], waiting: list[Record]
) -> None:
    """A head override may have been made before, between or after the changes. It holds while its child stays."""
    tree = Bracketing(verse)
    heads = {tree.nodes[name]: (tree.nodes[name].children[r.data["index"]], r) for name, r in fitting.items()}
    subjects: dict[tuple[str, str], Node] = {}
    placed: list[Node] = []
    for record in in_order(records):
        try:
            subjects[record.kind, record.key] = subject = apply_bracket(tree, record)
        except EditError:
            phrasing.stale.append(record)
            continue
        placed += [subject] if record.kind == MOVE or "was_role" in record.data else subject.children
        for other in list(waiting):
            if child := _head_child(tree, other):
                heads[tree.nodes[other.key]] = child, other
                waiting.remove(other)
    corrected, nodes = tree.result()
    ids = {node: identifier for identifier, node in nodes.items()}
    for node, (child, record) in heads.items():
        holder = next((each for each in (child, *child.ancestors()) if each in node.children), None)
        if node in ids and child in ids and holder:
            phrasing.head_records[ids[node]], phrasing.heads[ids[node]] = record, node.children.index(holder)
            subjects[HEAD, record.key] = node
    applied = list(phrasing.head_records.values())
    phrasing.stale += [record for record in records if record.kind == HEAD and record not in applied]
    phrasing.source_heads = {node: record for node, record in phrasing.source_heads.items() if record in applied}
    placed += [
        child for node, (_, record) in heads.items() if record not in fitting.values() for child in node.children
    ]
    phrasing.verses += (corrected,)
    phrasing.names |= {identifier: node.name for identifier, node in nodes.items() if node.name != identifier}
    for slot, node in subjects.items():
        phrasing.subjects[slot] = next(ids[each] for each in (node, *node.ancestors(), tree.root) if each in ids)
    phrasing.placed += [
        ({verse.morphemes[i].id for i in node.leaves()}, {verse.morphemes[i].id for i in node.parent.leaves()})
        for node in placed
        if node in ids and node.parent
    ]


def _head_child(tree: Bracketing, record: Record) -> Node | None:
    node, index = tree.nodes.get(record.key), record.data.get("index")
    if node is None or type(index) is not int or not 0 <= index < len(node.children):
        return None
    named = {"letters": node, "head_letters": node.children[index]}
    fits = all(same_letters(record.data.get(name), tree.spelling(n.leaves())) for name, n in named.items())
    return node.children[index] if fits else None


def order_of(record: Record) -> int:
    order = record.data.get("order")
    return order if type(order) is int else 0


def in_order(records: Iterable[Record]) -> list[Record]:
    """The changes to brackets, as they were made."""
    return sorted((r for r in records if r.kind in BRACKET_KINDS), key=lambda r: (order_of(r), r.kind, r.key))


def subject_name(record: Record) -> str:
    """A second change of one kind to one node has a number after its key."""
    return record.key.partition(".")[0]


def apply_bracket(tree: Bracketing, record: Record) -> Node:
    """Make the change that a record holds, and return the node that it is about. Raises if it no longer fits."""
    data = record.data
    category, rule, role = check_names(data.get("class"), data.get("rule"), data.get("role"))
    if record.kind == GROUP:
        names, letters = data.get("members"), data.get("member_letters")
        if not (isinstance(names, list) and isinstance(letters, list) and len(names) == len(letters) > 0):
            raise EditError("A group needs members.")
        members = [_named(tree, *pair) for pair in zip(names, letters, strict=True)]
        node = tree.group(members, record.key, members[0], data.get("clause") is True)
        tree.describe(node, category, rule, role)
        return node
    node = _named(tree, subject_name(record), data.get("letters"))
    if record.kind == MOVE:
        into = _named(tree, data.get("into"), data.get("into_letters"))
        if "makes" in data:
            tree.describe(tree.group([into, node], str(data["makes"]), into, False), category, rule, None)
        else:
            tree.move(node, into, role or "")
    elif record.kind == DISSOLVE:
        tree.dissolve(node)
    else:
        tree.describe(node, category, rule, role)
    return node


def check_names(category: Any, rule: Any, role: Any) -> tuple[str | None, str | None, str | None]:
    if category not in (None, "", *CLASSES):
        raise EditError(f"“{str(category)[:40]}” is not a class of phrase. They are {', '.join(CLASSES)}.")
    if role not in (None, "", *ROLES):
        raise EditError(f"“{str(role)[:40]}” is not a role. They are {', '.join(ROLES)}.")
    if rule not in (None, "") and (not isinstance(rule, str) or not _RULE.fullmatch(rule) or rule == COMPOUND_RULE):
        raise EditError(f"“{str(rule)[:40]}” cannot name a rule. Write one as MACULA does: PrepNp, Np-Appos, V-S-O.")
    return category, rule, role


def _named(tree: Bracketing, name: object, letters: object) -> Node:
    node = tree.nodes.get(name) if isinstance(name, str) else None
    if node is None or not same_letters(letters, node.letters):
        raise EditError(f"{tree.source.ref.label} has no such word or phrase.")
    return node


def follow_brackets(phrasing: Phrasing, shown: Conversion, before: Conversion, after: Conversion) -> Conversion:
    """The tree that was `shown`, changed as far as the new brackets change the tree that rules give.

    A model also weighs the accents and other corpora, and would overrule a bracket that goes against them (Isa 40:3).
    So the rules say what the brackets mean, `before` and `after`, and the model keeps every other arc.
    """
    sentence, old, new = shown.sentence, before.sentence.by_id, after.sentence.by_id
    if not sentence.by_id.keys() == old.keys() == new.keys():
        return after
    ruled = arcs_of(after.sentence)
    wanted = {word for word, arc in ruled.items() if arc != (old[word].head, old[word].label)}
    for inside, around in phrasing.placed:
        wanted |= {word for word in inside & ruled.keys() if ruled[word][0] in around - inside}
    arcs, _ = impose(arcs_of(sentence), {word: ruled[word][0] for word in ruled if word in wanted})
    words = []
    for identifier, (head, label) in arcs.items():
        word, ruling = sentence.by_id[identifier], new[identifier]
        retagged = identifier in wanted and word.upos != ruling.upos
        tags = [name for name in _TAGS if retagged or getattr(ruling, name) != getattr(old[identifier], name)]
        word = word._replace(**{name: getattr(ruling, name) for name in tags})
        if identifier in wanted:
            word = word._replace(head=head, label=ruling.label, rule=ruling.rule, probability=None)
        elif (head, label) != (word.head, word.label):
            word = word._replace(head=head, label=label, rule="moved to keep a tree", probability=None)
        words.append(word)
    revised = sentence.with_words(words)
    return Conversion(revised, _heads_of(phrasing, revised, after.heads))


def _heads_of(phrasing: Phrasing, sentence: Sentence, ruled: Mapping[str, int]) -> dict[str, int]:
    """Each group's head is a child that depends on no other; of several, the one that the rules chose."""
    heads = dict(ruled)
    head_of = {word.id: word.head for word in sentence.words}
    for verse in phrasing.verses:
        for node in (node for node in verse.tree.walk() if node.id in ruled):
            child_of = {verse.morphemes[i].id: at for at, child in enumerate(node.children) for i in child.leaves()}
            tops = [at for word, at in child_of.items() if word in head_of and head_of[word] not in child_of]
            if tops and ruled[node.id] not in tops:
                heads[node.id] = tops[0]
    return heads | phrasing.heads
