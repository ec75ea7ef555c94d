"""A verse's constituents while they are being changed.

A MACULA node id counts a phrase's words, so it changes when one moves. Here a node keeps the name and the letters that
it started with, and a correction can name it whatever other corrections did before.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from treeditor.formats.macula import COMPOUND_RULE, group
from treeditor.model.errors import EditError
from treeditor.model.hebrew import consonants
from treeditor.model.phrase_names import Part, is_clause, likely_role, names_for
from treeditor.model.verse import Constituent, Verse


@dataclass(eq=False)
class Node:
    name: str
    letters: str
    category: str
    rule: str = ""
    role: str = ""
    leaf: Constituent | None = None
    children: list[Node] = field(default_factory=list)
    parent: Node | None = field(default=None, repr=False)
    marked_head: Node | None = None  # as the source has it

    def walk(self) -> Iterator[Node]:
        stack = [self]
        while stack:
            yield (node := stack.pop())
            stack += node.children

    def leaves(self) -> list[int]:
        return sorted(node.leaf.first for node in self.walk() if node.leaf)

    def ancestors(self) -> list[Node]:
        return [self.parent, *self.parent.ancestors()] if self.parent else []


class Bracketing:
    """Each change is made whole, or raises and changes nothing."""

    def __init__(self, verse: Verse) -> None:
        self.source = verse
        self.nodes: dict[str, Node] = {}  # by name: those that are in the tree
        self._spelled = [consonants(each.text) + " " * bool(each.after) for each in verse.morphemes]
        self._written = [word for word in verse.words for _ in range(word.first, word.last + 1)]
        self.root = self._node(verse.tree)
        self._names_used = set(self.nodes)

    def _node(self, given: Constituent) -> Node:
        letters = self.spelling(given.leaves())
        if not given.children and (word := self._written[given.first]).first < word.last:
            letters += f"/{self.spelling(range(word.first, word.last + 1))}"  # a bare ו would match too many places
        node = Node(given.id, letters, given.category, given.rule, given.role, None if given.children else given)
        for child in given.children:
            node.children.append(self._node(child))
            node.children[-1].parent = node
        node.marked_head = None if given.head is None else node.children[given.head]
        self.nodes[node.name] = node
        return node

    def spelling(self, morphemes: Iterable[int]) -> str:
        return "".join([self._spelled[index] for index in morphemes]).strip()

    def part(self, node: Node) -> Part:
        leaves, morphemes = node.leaves(), self.source.morphemes
        return Part(node.category, node.role, morphemes[leaves[0]].morph, morphemes[leaves[-1]].morph)

    def parts(self, node: Node) -> list[Part]:
        return [self.part(child) for child in node.children]

    def role_in(self, node: Node, phrase: Node) -> str:
        """The role that a node would likely have as a child of this phrase."""
        others = [self.part(child) for child in phrase.children if child is not node]
        return likely_role(self.part(node), others) if is_clause(others) else ""

    def covering(self, morphemes: Collection[int]) -> list[Node]:
        """The largest nodes that hold nothing but these morphemes."""

        def inside(node: Node) -> list[Node]:
            whole = all(index in morphemes for index in node.leaves())
            return [node] if whole else [found for child in node.children for found in inside(child)]

        return inside(self.root)

    def new_name(self, members: Sequence[Node]) -> str:
        """Like a node id, and never that of another phrase, past or present."""
        leaves = sorted(index for member in members for index in member.leaves())
        number = int(self.source.morphemes[leaves[0]].id[1:13]) * 10_000 + len(leaves) * 10
        while f"{number:016}" in self._names_used:
            number += 1
        return f"{number:016}"

    def move(self, node: Node, into: Node, role: str) -> None:
        self.check_move(node, into)
        former = self._detach(node)
        node.role = role
        self._insert(node, into)
        self._rename(into)
        self._tidy(former)

    def check_move(self, node: Node, into: Node) -> None:
        _require_movable(node)
        if into.leaf or into.rule == COMPOUND_RULE:
            raise EditError("Nothing can move into a word or a name. Group the two instead.")
        if into is node or node in into.ancestors():
            raise EditError("A phrase cannot move into itself.")
        if into is node.parent:
            raise EditError("It is a part of that phrase already.")

    def group(self, members: Sequence[Node], name: str, place: Node, as_clause: bool) -> Node:
        """A new phrase, which stands where the member `place` stood."""
        for member in members:
            _require_movable(member)
            if members.count(member) > 1 or any(other in members for other in member.ancestors()):
                raise EditError("A phrase cannot be grouped with a part of itself.")
        parent = place.parent
        if parent is None or place not in members or name in self._names_used:
            raise EditError("These words cannot be grouped there.")
        letters = self.spelling(sorted(index for member in members for index in member.leaves()))
        phrase = self.nodes[name] = Node(name, letters, "", role=place.role, parent=parent)
        self._names_used.add(name)
        parent.children.insert(parent.children.index(place), phrase)
        formers = [self._detach(member) for member in members]
        for member in members:
            self._insert(member, phrase)
        for member in sorted(members, key=lambda member: member.category != "verb"):
            member.role = likely_role(self.part(member), self.parts(phrase)) if as_clause else ""
        phrase.category, phrase.rule = names_for(self.parts(phrase))
        if as_clause and phrase.role in ("v", "p"):
            phrase.role = ""
            phrase.role = self.role_in(phrase, parent)
        # Innermost first, since a phrase that is left empty goes from the one around it.
        for former in sorted(dict.fromkeys(formers), key=lambda former: -len(former.ancestors())):
            if former.name in self.nodes and (former is not parent or self._differs(phrase, formers)):
                self._tidy(former)
        return phrase

    def _differs(self, phrase: Node, formers: Sequence[Node]) -> bool:
        """Whether a new phrase changes the make-up of its parent: not if it only stands for a member like itself."""
        kind = self.part(phrase).kind
        return formers.count(phrase.parent) > 1 or all(self.part(child).kind != kind for child in phrase.children)

    def dissolve(self, phrase: Node) -> None:
        """Its children become its parent's. In a clause, those that have no role take the phrase's."""
        if phrase.leaf or phrase.rule == COMPOUND_RULE:
            raise EditError("A word or a name cannot be dissolved. Select a phrase.")
        _require_movable(phrase)
        parent = self._detach(phrase)
        del self.nodes[phrase.name]
        for child in phrase.children:
            if parent.category not in ("cl", ""):
                child.role = ""
            elif not child.role and not self.part(child).is_conjunction:
                child.role = phrase.role
            self._insert(child, parent)
        self._rename(parent)

    def describe(self, node: Node, category: str | None, rule: str | None, role: str | None) -> None:
        """None leaves a name as it is. A clause's rule follows its children's roles."""
        if (node.leaf or node.rule == COMPOUND_RULE) and (category, rule) != (None, None):
            raise EditError("A word or a name has only a role. Its class comes from its morphology.")
        if role and node.parent is None:
            raise EditError("The whole verse has no role.")
        node.category = node.category if category is None else category
        node.rule = node.rule if rule is None else rule
        if role is not None and role != node.role:
            node.role = role
            if node.parent and is_clause(self.parts(node.parent)):
                self._rename(node.parent)

    def _detach(self, node: Node) -> Node:
        assert node.parent
        node.parent.children.remove(node)
        return node.parent

    def _insert(self, node: Node, parent: Node) -> None:
        first = node.leaves()[0]
        later = (at for at, child in enumerate(parent.children) if min(child.leaves(), default=-1) > first)
        parent.children.insert(next(later, len(parent.children)), node)
        node.parent = parent

    def _tidy(self, phrase: Node) -> None:
        """After it lost a child. As in lowfat, only a clause may be left with a single one."""
        parent = phrase.parent
        if parent and not phrase.children:
            del self.nodes[phrase.name]
            self._tidy(self._detach(phrase))
        elif parent and len(phrase.children) == 1 and not phrase.children[0].role:
            del self.nodes[phrase.name]
            [only] = phrase.children
            only.role, only.parent = phrase.role, parent
            parent.children[parent.children.index(phrase)] = only
        else:
            self._rename(phrase)

    def _rename(self, phrase: Node) -> None:
        """A sequence of clauses has no rule, however many it holds."""
        phrase.marked_head = None
        parts = [self.part(child) for child in phrase.children if child.leaves()]
        if len(parts) == 1 and not parts[0].role:
            phrase.category = phrase.rule = ""
        elif parts and (phrase.rule or is_clause(parts)):
            category, phrase.rule = names_for(parts)
            phrase.category = category if is_clause(parts) else phrase.category or category

    def result(self) -> tuple[Verse, dict[str, Node]]:
        """The verse as it now stands, and the node behind each of its ids."""
        nodes: dict[str, Node] = {}

        def build(node: Node) -> Constituent:
            if node.leaf:
                made = node.leaf._replace(role=node.role)
            else:
                head = node.children.index(node.marked_head) if node.marked_head in node.children else None
                children = tuple([build(child) for child in node.children])
                made = group(node.category, node.rule, node.role, children, self.source.morphemes, head)
            nodes[made.id] = node
            return made

        return replace(self.source, tree=build(self.root)), nodes


def _require_movable(node: Node) -> None:
    if node.parent is None:
        raise EditError("This is the whole verse. Select a word or a phrase inside it.")
    if node.parent.rule == COMPOUND_RULE:
        raise EditError("This word is a part of a name, which moves as a whole. Select the name.")
