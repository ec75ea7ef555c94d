"""Lists of towns, which MACULA brackets in many ways."""

from ..draft import Draft, Term

_APPENDAGES = ("מגרש", "בת", "חצר")  # pastures, daughter towns and villages


def join_to_town(conjunct: Term, draft: Draft) -> bool:
    """ "And its pastures" goes with the town just named, and not with the whole list (Josh 21:14).

    Returns whether the conjunct is such a phrase.
    """
    suffix = draft.child(conjunct, "nmod:poss") if conjunct.key in _APPENDAGES else None
    if suffix is None or suffix.morph not in ("Sp3fs", "Sp3fp", "Sp3mp") or conjunct.morph[3:4] != "p":
        return False
    for town in reversed(draft.terms[: conjunct.index]):
        if town.verse != conjunct.verse or town.form:
            return False
        is_named = town.upos == "PROPN" and suffix.morph == "Sp3fs"
        if (is_named or _is_total(town, draft)) and town.label in (
            "conj",
            "appos",
            "obj",
            "nsubj",
            "root",
            "parataxis",
        ):
            conjunct.settle(town, "conj", "a town's pastures or villages go with the town")
            return True
    return False


def close_list(total: Term, first: Term, draft: Draft) -> bool:
    """ "Nine towns" sums a list up, and is no member of it (Josh 21:16). Returns whether the conjunct is a total."""
    if not _is_total(total, draft) or draft.child(total, "cc") or draft.terms[total.index - 1].upos == "CCONJ":
        return False
    clause = next(
        (term for term in (first, *first.ancestors()) if term.kind != "phrase" and term.label != "conj"), first
    )
    total.settle(clause, "parataxis", "a total stands beside its list")
    for term in draft.children(total, "orphan"):
        term.attach(total, "nmod", "a phrase modifies a noun")
    return True


def _is_total(term: Term, draft: Draft) -> bool:
    return term.key == "עיר" and term.morph[3:] == "pa" and draft.child(term, "nummod") is not None
