"""The head child of each group: reading it off a tree, and changing it at an annotator's word."""

from collections.abc import Mapping

from treeditor.plugin import Constituent

from .draft import Draft, Group, Term
from .grammar import Grammar

_FUNCTION_LABELS = ("case", "cc", "mark", "det", "cop", "fixed")


def head_children(draft: Draft) -> dict[str, int]:
    """For each group, the child that holds its highest word."""
    heights = _heights(draft)
    highest: dict[int, int] = {}
    heads = {}
    for verse, node, _ in draft.groups:
        found = []
        for child in node.children:
            while len(child.children) == 1:
                child = child.children[0]
            if child.children:
                found.append(highest[id(child)])
            else:
                term = draft.starts[verse][child.first]
                found.append(heights[term.index] if term else 2 * len(heights))
        highest[id(node)] = min(found)
        heads[node.id] = found.index(highest[id(node)])
    return heads


def obey(draft: Draft, overrides: Mapping[str, int], grammar: Grammar) -> set[Term]:
    """Give groups the heads that were asked for, and return the words whose arcs that set.

    The new head takes the old one's place and the dependents that it had from outside its own phrase. Nothing else
    moves, since this is done to the finished tree.
    """
    moved: set[Term] = set()
    for group in draft.groups:
        if 0 <= overrides.get(group.node.id, -1) < len(group.tops):
            moved |= _promote(draft, group, overrides[group.node.id], grammar)
    return moved


def _promote(draft: Draft, group: Group, index: int, grammar: Grammar) -> set[Term]:
    heights = _heights(draft)
    members = [_terms(draft, group.verse, child) for child in group.node.children]
    if not members[index]:
        return set()  # a bare ending is no word, and can head nothing
    tops = {at: min(terms, key=lambda term: heights[term.index]) for at, terms in enumerate(members) if terms}
    parts = {at: (group.node.children[at], top) for at, top in tops.items()}
    former = min(tops, key=lambda at: heights[tops[at].index])
    if former == index:
        return set()
    old, new = tops[former], tops[index]
    moved = {term for term in draft.terms if term.head is old and term not in members[former]}
    for term in moved:
        term.head = new
    reason = "the head of its group was corrected"
    new.attach(old.head, old.label, reason)
    rules = grammar.within(group.node, list(parts.values()))
    old.attach(new, rules.label(parts[former], parts[index]).label, reason)
    return moved | {old, new}


def _heights(draft: Draft) -> list[int]:
    """Lower for words nearer the root; at the same depth, lower for content words."""
    return [
        2 * depth + (term.label in _FUNCTION_LABELS) for term, depth in zip(draft.terms, draft.depths(), strict=True)
    ]


def _terms(draft: Draft, verse: int, node: Constituent) -> list[Term]:
    return [term for position in node.leaves() if (term := draft.starts[verse][position])]
