"""From constituents to a first dependency tree, group by group from the words up."""

from treeditor.plugin import Constituent

from .clauses import link_clauses
from .clauses.titles import arrange_title, count_title
from .draft import Draft, Group, Term
from .grammar import Grammar, GroupRules, Part
from .shapes import is_of_clauses, shape_of

_CONNECTIVES = ("cj", "cjp")
# Groups in which a conjunction, a preposition or a noun comes before a clause, or before several side by side.
_INTRODUCING = ("cjpclx", "ptclcl", "advpcl", "relcl", "ppcl", "prepcl", "npcl")
_NOMINALISED = ("cl2np", "cl2adjp")  # these may hold several clauses too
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
    size = count_title(parts, draft)
    title = arrange_title(parts[:size], draft) if size else None
    if parts[size:]:
        root = _join(_SENTENCE, parts[size:], draft, grammar)
        if title:
            title.settle(root, "parataxis", "a psalm's title stands beside its first line")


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
    if group.rule.lower() in (_INTRODUCING + _NOMINALISED if len(parts) > 2 else _NOMINALISED):
        parts = _link_introduced(group, parts, draft, grammar)
        rules = grammar.within(group, parts)
    parts = _attach_openers(rules, parts)
    if shape == "sequence" and group.role != "v":
        head = link_clauses(group, parts, draft, grammar)
    else:
        head = rules.head(parts) if len(parts) > 1 else parts[0]
        if is_of_clauses(group.rule):  # those before the head depend on it, and those after it are a run
            at = parts.index(head)
            head = link_clauses(group, parts[at:], draft, grammar)
            parts = parts[:at]
        _note_kind(group, shape, rules.verb, head)
        for part in reversed(parts):
            if part is not head:
                rules.attach(part, head)
    head[1].phrase = head[0] if group is _SENTENCE else group
    return head[1]


def _link_introduced(group: Constituent, parts: list[Part], draft: Draft, grammar: Grammar) -> list[Part]:
    """Make one of the clauses after a conjunction or a noun (Deut 4:35, "that the LORD is God; there is no other")."""
    first = 0 if group.rule.lower() in _NOMINALISED else 1
    at = next((at for at in range(first, len(parts)) if parts[at][0].category in ("cl", "")), len(parts))
    if len(parts) - at < 2:
        return parts
    run = group._replace(category="cl", rule="", role="")
    clauses = _attach_openers(grammar.within(run, parts[at:]), parts[at:])
    return [*parts[:at], link_clauses(run, clauses, draft, grammar)]


def _attach_openers(rules: GroupRules, parts: list[Part]) -> list[Part]:
    """A conjunction belongs to the phrase after it, whichever heads the group. Returns the other children."""
    rest = [parts[-1]]
    group = rules.group
    if len(parts) == 2 and parts[0][1].upos == "ADP" and parts[1][0].rule.lower() == "relp2cl":
        return parts  # in לְמַעַן אֲשֶׁר the preposition is the head
    of_clauses = group.category in ("cl", "") and (not group.rule or is_of_clauses(group.rule))
    for part in parts[-2::-1]:
        node, term = part
        following = rest[-1][1]
        if node.category in _CONNECTIVES or (of_clauses and not following.joiner and node.category in ("adv", "advp")):
            rules.attach(part, rest[-1])
            following.joiner = following.joiner or term.joiner  # וְעַתָּה "and now" joins as וְ does
        else:
            rest.append(part)
    return rest[::-1]


def _note_kind(group: Constituent, shape: str, verb: str, head: Part) -> None:
    """Record what the word heads now, for the rules of the groups above."""
    node, term = head
    if node.role and shape == "clause":
        if (term.upos == "INTJ" and node.role == "v") or term.key == "בלי":  # "behold" and "without" head no clause
            return
        is_noun = node.role in ("s", "o", "o2") and term.kind == "phrase" and term.is_participle and not verb
        if node.role == "v" or (term.upos == "VERB" and not is_noun):
            term.kind = "verbal"
        else:
            term.kind = "verbless" if verb or "p" in [child.role for child in group.children] else "elliptical"
        term.marker = term.marker_names = ""
    elif group.rule.lower() in ("cl2np", "cl2adjp") and term.is_participle and term.upos == "VERB":
        term.kind = "participle"
