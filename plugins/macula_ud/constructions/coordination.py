"""Coordination: MACULA nests conjuncts, and UD hangs them on the first."""

from ..draft import Draft, Term
from ..shapes import shape_of

_RANGE_ENDS = ("עד", "אל", "ל")


def flatten_coordination(conjunct: Term, head: Term, draft: Draft) -> None:
    """Every conjunct depends on the first, however MACULA nests them (Gen 6:10, "Shem, Ham and Japheth")."""
    if not head.head:
        return
    if draft.beyond_gold and _restates(conjunct, head, draft):
        conjunct.attach(head, "appos", "a phrase restates one with the same preposition")
    elif head.label in ("obl", "nmod") and _is_separate_phrase(conjunct, head, draft):
        conjunct.attach(head.head, head.label, "prepositional phrases side by side each modify their head")
    elif head.label == "conj" and not _keeps_to_itself(conjunct, head, draft):
        conjunct.head = head.head


def _restates(conjunct: Term, head: Term, draft: Draft) -> bool:
    """2 Kgs 20:14, "from a far land, from Babylon"."""
    is_pair = conjunct.group_rule == "pppp" and conjunct.kind == "phrase" and conjunct.key != head.key
    return is_pair and conjunct.marker == head.marker != "" and not draft.child(conjunct, "conj")


def _is_separate_phrase(conjunct: Term, head: Term, draft: Draft) -> bool:
    """Three or more phrases with no conjunction are no series (Gen 10:20), unless they make a range."""
    if (
        not conjunct.group_rule.startswith("pppppp")
        or shape_of(conjunct.group_rule) != "list"
        or conjunct.kind != "phrase"
    ):
        return False
    if draft.child(conjunct, "conj") or draft.child(head, "cc") or head.label == "nmod":
        return False
    return not (draft.preposition(head) == "מן" and draft.preposition(conjunct) in ("מן", *_RANGE_ENDS))


def _keeps_to_itself(conjunct: Term, head: Term, draft: Draft) -> bool:
    """A series stays whole if it shares a modifier or a preposition, or is a pair in a list of pairs."""
    goes_on = head.kind != "verbal" and head.group_rule == "continuation"  # a list from the verse before
    if (head.kind == "phrase" or goes_on) != (conjunct.kind == "phrase"):
        return True
    if conjunct.kind != "phrase":
        return conjunct.group_rule in ("gapping", "predicates")
    if goes_on:
        return False
    if shape_of(head.group_rule) == "list" and shape_of(conjunct.group_rule) == "coordination":
        return head.upos != "PROPN"
    return head.phrase_rule in ("nppp", "nprelp", "np-appos", "prepnp", "npadjp")
