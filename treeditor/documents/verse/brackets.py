"""An annotator's changes to the constituents, each as an `Edit` for the project to apply."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from treeditor.documents.verse.edits import correction
from treeditor.formats.macula import COMPOUND_RULE
from treeditor.formats.rule_names import spelled
from treeditor.model.errors import EditError
from treeditor.model.kinds import DISSOLVE, GROUP, MOVE, PHRASE
from treeditor.model.phrase_names import is_clause, pair_names
from treeditor.model.records import Edit, Record, Step, put, remove
from treeditor.model.verse import Verse
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.bracketing import Bracketing, Node
from treeditor.pipeline.phrasing import apply_bracket, check_names, in_order, order_of, subject_name


def move(analysis: Analysis, node: str, into: str, role: str | None = None, note: str | None = None) -> Edit:
    """Move a word or phrase into another phrase. For a word as `into`, that is the smallest phrase around it."""
    verse = VerseBrackets(analysis, node)
    tree, moved, target = verse.tree, verse.find(node), verse.find(into)
    if verse.is_word(target) and target.parent and target is not moved:
        target = target.parent
    tree.check_move(moved, target)
    assert moved.parent
    data: dict[str, Any] = {"letters": moved.letters, "was_in": moved.parent.name, "was_role": moved.role}
    data["was_in_letters"] = verse.spelling(moved.parent)
    if role is None and (partner := _partner(tree, moved, target)):
        target, data["makes"] = partner, tree.new_name([partner, moved])
    else:
        data["role"] = tree.role_in(moved, target) if role is None else role
    data.update(into=target.name, into_letters=target.letters)
    return verse.edit("Move phrase" if moved.children else "Move word", Record(MOVE, moved.name, data), note)


def group(
    analysis: Analysis,
    nodes: Sequence[str],
    category: str | None = None,
    rule: str | None = None,
    role: str | None = None,
    note: str | None = None,
) -> Edit:
    """Make a phrase of these words and phrases. It stands where the deepest of them stood."""
    if not nodes:
        raise EditError("Select the words or phrases to group.")
    verse = VerseBrackets(analysis, nodes[0])
    members = verse.tree.covering({index for node in nodes for index in verse.find(node).leaves()})
    if len(members) == 1 and not category:
        raise EditError("These words are a phrase already." if nodes[1:] else "Select two or more words or phrases.")
    members.sort(key=lambda member: (-len(member.ancestors()), member.leaves()[0]))
    predicated = any(member.role in ("v", "p") for member in members)
    clause = (category == "cl" or (predicated and not category)) and not any(
        m.category == "cl" and not m.role for m in members
    )
    name = verse.tree.new_name(members)
    made = verse.replayed(verse.applied)
    phrase = made.group([made.nodes[member.name] for member in members], name, made.nodes[members[0].name], clause)
    if len(members) == 1 and not clause:
        phrase.rule = f"{phrase.rule}2{str(category).upper()}"
    data = {
        "letters": phrase.letters,
        "members": [member.name for member in members],
        "member_letters": [member.letters for member in members],
        "clause": clause,
        "class": category or phrase.category,
        "rule": spelled(category or phrase.category, rule or phrase.rule)[1],
        "role": phrase.role if role is None else role,
    }
    return verse.edit("Group as a phrase", Record(GROUP, name, data), note)


def dissolve(analysis: Analysis, node: str, note: str | None = None) -> Edit:
    """Remove a phrase's bracket. Its parts become its parent's."""
    verse = VerseBrackets(analysis, node)
    phrase = verse.find(node)
    if verse.is_word(phrase):
        raise EditError("A word or a name cannot be dissolved. Select a phrase.")
    data = {"letters": phrase.letters, "was_class": phrase.category, "was_rule": phrase.rule}
    return verse.edit("Dissolve phrase", Record(DISSOLVE, phrase.name, data), note)


def rename(
    analysis: Analysis,
    node: str,
    category: str | None = None,
    rule: str | None = None,
    role: str | None = None,
    note: str | None = None,
) -> Edit:
    """Change a phrase's class, rule or role, or a word's role. An empty name removes it."""
    verse = VerseBrackets(analysis, node)
    subject = verse.find(node)
    if subject.children and (rule or category == ""):  # lowfat reads a missing class off the rule
        category, rule = spelled(
            subject.category if category is None else category, subject.rule if rule is None else rule
        )
    data: dict[str, Any] = {"letters": subject.letters}
    now = {"class": subject.category, "rule": subject.rule, "role": subject.role}
    for (field, was), value in zip(now.items(), check_names(category, rule, role), strict=True):
        if value not in (None, was):
            data.update({field: value, f"was_{field}": was})
    if len(data) == 1:
        raise EditError("That changes nothing. Give another class, rule or role.")
    return verse.edit("Rename phrase" if subject.children else "Change role", Record(PHRASE, subject.name, data), note)


def _partner(tree: Bracketing, node: Node, phrase: Node) -> Node | None:
    """What a newcomer pairs with in a phrase of two parts. MACULA nests modifiers: [[way of God] in the desert]."""
    if len(phrase.children) != 2 or is_clause(tree.parts(phrase)) or phrase in node.ancestors() or not phrase.parent:
        return None
    own, leaves = node.leaves(), phrase.leaves()
    after = own[0] > leaves[-1]
    if not (after or own[-1] < leaves[0]) or not phrase.rule or phrase.rule.startswith("ClCl"):
        return None
    for other in (phrase, phrase.children[-1 if after else 0]):
        first, second = (other, node) if after else (node, other)
        names = pair_names(tree.part(first), tree.part(second))
        # A phrase after a preposition's noun belongs to the noun.
        if names and names[0] == tree.part(other).kind.lower() and not (other.category == "pp" and after):
            return other
    return None


class VerseBrackets:
    """The brackets of the verse that a word or phrase is in, as they now stand."""

    def __init__(self, analysis: Analysis, node: str) -> None:
        self.analysis = analysis
        self.unit = analysis.unit_of(node if node in analysis.sentence.by_id else f"o{node.removeprefix('o')}")
        self.source = analysis.phrasing.source_verses[analysis.units.index(self.unit)]
        self.stored = in_order(analysis.records_in(self.unit))
        self.applied = [record for record in self.stored if record not in analysis.stale]
        self.tree = self.replayed(self.applied)
        self._by_id = self.tree.result()[1]

    def replayed(self, records: Sequence[Record]) -> Bracketing:
        tree = Bracketing(self.source)
        for record in records:
            apply_bracket(tree, record)
        return tree

    def find(self, name: str) -> Node:
        """By its id, or the id that it had in the source. A word is all its morphemes, as with a directional ending."""
        sentence = self.analysis.sentence
        if word := sentence.by_id.get(name) or sentence.by_id.get(f"o{name}"):
            own = {index for index, morpheme in enumerate(self.source.morphemes) if morpheme.id in word.morphemes}
            if own:
                return self._word(own)
        if node := self._by_id.get(name) or self.tree.nodes.get(name) or self.tree.nodes.get(f"o{name}"):
            return node
        if word and not word.morphemes:
            raise EditError("This is a piece of a word. MACULA's brackets hold only whole morphemes.")
        if word or any(node.id == name for verse in self.analysis.verses for node in verse.tree.walk()):
            raise EditError("MACULA brackets each verse by itself. To link two verses, drag a word among the arcs.")
        raise EditError(f"{self.source.ref.label} has no word or phrase {name}.")

    def _word(self, morphemes: set[int]) -> Node:
        node = min(self.tree.covering(morphemes), key=lambda node: node.leaves()[0])
        while len(node.children) == 1:  # a clause of one word is not that word
            node = node.children[0]
        return node

    def is_word(self, node: Node) -> bool:
        """Whether it is drawn as one: a morpheme, a name, or a word with its ending."""
        ids = {self.source.morphemes[index].id for index in node.leaves()}
        whole = len(node.children) != 1 and any(ids <= set(word.morphemes) for word in self.analysis.sentence.words)
        return whole or bool(node.leaf) or node.rule == COMPOUND_RULE

    def spelling(self, node: Node) -> str:
        return self.tree.spelling(node.leaves())

    def edit(self, description: str, record: Record, note: str | None) -> Edit:
        """A change that revises or takes back an earlier one to the same node replaces it."""
        order = max(map(order_of, self.stored), default=0) + 1
        record = record._replace(data={**record.data, "order": order}, note=note or "")
        wanted = self.replayed([*self.applied, record]).result()[0]
        for earlier in reversed(self.applied):
            if subject_name(earlier) == record.key and (steps := self._revising(earlier, record, note, wanted)):
                return correction(self.analysis, description, steps)
        taken = {other.key for other in self.stored if other.kind == record.kind}
        keys = (record.key, *(f"{record.key}.{number}" for number in range(2, len(taken) + 2)))
        record = record._replace(key=next(key for key in keys if key not in taken))
        return correction(self.analysis, description, [put(self.unit, record)])

    def _revising(self, earlier: Record, record: Record, note: str | None, wanted: Verse) -> list[Step]:
        others = [other for other in self.applied if other is not earlier]
        if self._gives(others, wanted):
            return [remove(self.unit, earlier)]
        if earlier.kind != record.kind or record.kind == GROUP:
            return []
        kept = {name: v for name, v in earlier.data.items() if record.kind == PHRASE or name.startswith("was_")}
        first = {name: value for name, value in kept.items() if name.startswith("was_")}
        both = Record(*earlier[:2], {**kept, **record.data, **first}, earlier.note if note is None else note)
        return [put(self.unit, both)] if self._gives([*others, both], wanted) else []

    def _gives(self, records: Sequence[Record], wanted: Verse) -> bool:
        with suppress(EditError):
            return self.replayed(records).result()[0] == wanted
        return False
