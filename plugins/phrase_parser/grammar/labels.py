"""A MACULA tree taken apart into labelled spans.

Each span has up to three labels. In "[the [that creeps on the earth]]" (Gen 1:26), the span "that creeps on the earth"
is built by a clause *rule*, is made an adjective phrase by a *wrapping* of unary rules, and has a *place* as the
later child of a DetAdjp.
"""

from collections.abc import Iterator
from typing import NamedTuple

from treeditor.plugin import Constituent

# Two families stand for rules without number. A member's name is read off its children.
CLAUSE = "<roles>"  # V-S-O, PP-V, ...
SERIES = "<series>"  # NpaNpNp, Conj7Pp, ...


class Rule(NamedTuple):
    category: str
    name: str


class Unary(NamedTuple):
    """A group with one child, such as V2CL, which makes a clause of a verb."""

    category: str
    name: str
    role: str  # of its child


Wrapping = tuple[Unary, ...]  # innermost first


class Place(NamedTuple):
    """Where a phrase stands in its parent."""

    rule: Rule
    role: str
    first: bool


class Child(NamedTuple):
    """What a rule sees of a child."""

    category: str
    role: str


class Phrase(NamedTuple):
    """A leaf or a branching group, with the unary groups over it."""

    core: Constituent
    wrapping: Wrapping
    top: Constituent
    parent: Constituent | None

    @property
    def span(self) -> tuple[int, int]:
        return self.core.first, self.core.last + 1


def phrases(tree: Constituent) -> Iterator[Phrase]:
    """All of a tree's phrases but those with gaps, which a chart cannot build."""
    stack: list[tuple[Constituent, Constituent | None]] = [(tree, None)]
    while stack:
        top, parent = stack.pop()
        core, wrapping = top, []
        while len(core.children) == 1:
            wrapping.append(Unary(core.category, core.rule, core.children[0].role))
            core = core.children[0]
        if not has_gap(core):
            yield Phrase(core, tuple(reversed(wrapping)), top, parent)
        stack.extend((child, core) for child in core.children)


def has_gap(node: Constituent) -> bool:
    return bool(node.children) and len(node.leaves()) != node.last - node.first + 1


def clause_name(roles: list[str]) -> str:
    return "-".join(roles).upper()


def own_rule(group: Constituent) -> Rule:
    """A branching group's rule, with all clauses that are named for their roles as one."""
    named_for_roles = group.rule.upper() == clause_name([child.role for child in group.children])
    return Rule(group.category, CLAUSE if named_for_roles else group.rule)
