"""Arcs of verse that the rules get right more often than a model which learned mostly from prose."""

from .draft import Draft, Term


def mark_sure_arcs(draft: Draft) -> None:
    if draft.poetic:
        for term in draft.terms:
            if term.head and _is_sure(term, term.head, draft):
                term.sure_arc = True


def _is_sure(term: Term, head: Term, draft: Draft) -> bool:
    label = term.label
    if label == "cop":  # with only one phrase that could be the predicate (Lam 1:1)
        return not draft.child(head, "obl", "xcomp") and head.label != "xcomp"
    if label == "acl:relcl":  # Job 27:13, "the heritage they receive"
        return term.group_rule == "npcl" and term.kind == "verbal" and not term.is_participle
    if label in ("advcl", "obl"):  # Ps 23:4, "though I walk"
        return term.group_rule == "condition" and (term.marker != "כי" or _opens_with(term, "גם", draft))
    if label == "ccomp":  # Isa 40:3, "a voice cries"
        return term.group_rule == "quotation" and head.key == "קרא"
    if label == "conj":
        return term.group_rule == "gapping" and _mirrors(term, head, draft)
    if label == "orphan":
        return head.group_rule == "gapping" and head.head is not None and _mirrors(head, head.head, draft)
    return False


def _opens_with(clause: Term, key: str, draft: Draft) -> bool:
    return any(term.key == key for term in draft.children(clause, "advmod"))


def _mirrors(remnant: Term, clause: Term, draft: Draft) -> bool:
    """Whether each phrase of a gapped line has a preposition that the full line has, or none (Ps 114:4)."""
    if remnant.kind != "elliptical" or clause.kind != "verbal" or not draft.child(clause, "nsubj", "obj"):
        return False
    markers = {term.marker for term in draft.children(clause, "nsubj", "obj", "obl", "xcomp")}
    return all(term.marker in markers for term in draft.children(remnant, "orphan"))
