"""From constituents to a first dependency tree, group by group from the words up."""

from treeditor.plugin import Constituent

from .discourse import link_clauses
from .draft import Draft, Group, Term
from .grammar import Grammar, GroupRules, Part
from .shapes import shape_of

_CONNECTIVES = ("cj", "cjp")
_PREFACES = ("intj2cl", "np2cl")  # "behold", and a topic or vocative: each is a clause to MACULA
_SENTENCE = Constituent("", "", "", "", (), 0, 0)


def descend(draft: Draft, grammar: Grammar) -> None:
    """Give every word but one a head."""
    parts = []
    for verse, each in enumerate(draft.verses):
        # The clauses of a sentence's verses form one sequence.
        tree = each.tree
        children = tree.children if tree.children and not tree.rule else (tree,)
        tops = [_convert(child, verse, draft, grammar) for child in children]
        if len(children) > 1:
            draft.groups.append(Group(verse, tree, tops))
        parts += [(child, top) for child, top in zip(children, tops, strict=True) if top]
    _join(_SENTENCE, parts, draft, grammar)


def _convert(node: Constituent, verse: int, draft: Draft, grammar: Grammar) -> Term | None:
    """The word that heads this constituent."""
    starts = draft.starts[verse]
    if not node.children:
        return starts[node.first]
    tops = [_convert(each, verse, draft, grammar) if each.children else starts[each.first] for each in node.children]
    if len(tops) > 1:
        draft.groups.append(Group(verse, node, tops))
    parts = [(child, top) for child, top in zip(node.children, tops, strict=True) if top]
    return _join(node, parts, draft, grammar) if parts else None


def _join(group: Constituent, parts: list[Part], draft: Draft, grammar: Grammar) -> Term:
    shape = shape_of(group.rule)
    if len(parts) == 1:
        _note_kind(group, shape, "", parts[0])
        parts[0][1].phrase = parts[0][0] if group is _SENTENCE else group
        return parts[0][1]
    rules = grammar.within(group, parts)
    parts = _attach_openers(rules, shape, parts)
    if shape == "sequence":
        head = link_clauses(group, parts, draft, grammar)
    else:
        head = rules.head(parts) if len(parts) > 1 else parts[0]
        _note_kind(group, shape, rules.verb, head)
        for part in reversed(parts):
            if part is not head:
                rules.attach(part, head)
    head[1].phrase = head[0] if group is _SENTENCE else group
    return head[1]


def _attach_openers(rules: GroupRules, shape: str, parts: list[Part]) -> list[Part]:
    """A conjunction belongs to the phrase after it, whichever heads the group. Returns the other children."""
    rest = [parts[-1]]
    several = shape in ("sequence", "coordination") or (rules.group.rule.lower() == "cjpclx" and len(parts) > 2)
    of_clauses = several and rules.group.category in ("cl", "")
    for part in parts[-2::-1]:
        node, term = part
        following = rest[-1][1]
        if node.category in _CONNECTIVES or (
            of_clauses and not following.joiner and (node.rule.lower() in _PREFACES or node.category in ("adv", "advp"))
        ):
            rules.attach(part, rest[-1])
            following.joiner = following.joiner or term.joiner  # וְעַתָּה "and now" joins as וְ does
        else:
            rest.append(part)
    return rest[::-1]


def _note_kind(group: Constituent, shape: str, verb: str, head: Part) -> None:
    """Record what the word heads now, for the rules of the groups above."""
    node, term = head
    if node.role and shape == "clause":
        if node.role == "v" or term.upos == "VERB":
            term.kind = "verbal"
        else:
            term.kind = "verbless" if verb or "p" in [child.role for child in group.children] else "elliptical"
        term.marker = ""
    elif group.rule.lower() in ("cl2np", "cl2adjp") and term.morph[2:3] in ("r", "s") and term.upos == "VERB":
        term.kind = "participle"
