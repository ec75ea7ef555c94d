"""Phrases and clauses that only lead up to a main clause, and so cannot head it."""

from ..clauses.parentheses import ORACLE, PARENTHESIS
from ..draft import Draft, Term
from .moves import is_clause, is_finite, is_free, put_under

_TIMES = ("יום", "עת", "שנה", "חדש")
_PHRASES = ("obl", "advmod", "dislocated", "vocative")


def lift_oracle(oracle: Term, host: Term) -> None:
    """In "on that day, declares the LORD, I will gather", it interrupts the whole clause (Mic 4:6)."""
    if oracle.label == "parataxis" and oracle.rule == PARENTHESIS and host.label in _PHRASES and host.head:
        oracle.head = host.head


def subordinate_opening(clause: Term, opening: Term, draft: Draft) -> None:
    if opening.label not in ("root", "ccomp") or opening.index > clause.index or not is_free(opening):
        return
    if opening.key in _TIMES:
        if draft.beyond_gold and is_finite(clause) and _is_bare_time(opening, draft):
            _drop_circumstances(clause, opening, draft)
            put_under(clause, opening, "obl", "a time comes before its clause", draft)  # Obad 8
    elif opening.key == ORACLE:
        adverb = draft.child(opening, "advmod")
        if adverb and adverb.index < opening.index and clause.label == "parataxis" and is_clause(clause, draft):
            put_under(clause, opening, "parataxis", PARENTHESIS, draft)  # Joel 2:12, "even now, declares the LORD"
    elif clause.label == "parataxis" and _is_consequence(clause, draft) and _is_reason(opening, draft):
        label = "obl" if opening.upos == "ADP" else "advcl"
        put_under(clause, opening, label, "a reason or comparison leads up to “therefore” or “so”", draft)  # Ezek 13:8


def _is_bare_time(noun: Term, draft: Draft) -> bool:
    has_preposition = draft.preposition(noun) in ("ב", "כ")
    return has_preposition and not draft.child(noun, "nsubj", "csubj", "cop", "orphan")


def _drop_circumstances(clause: Term, time: Term, draft: Draft) -> None:
    """Esth 2:21, "in those days, while Mordecai was sitting in the gate, two eunuchs grew angry"."""
    for term in draft.children(time, "conj"):
        if term.index < clause.index and is_clause(term, draft) and is_free(term):
            term.attach(clause, "advcl", "a clause that sets the scene for the next")


def _is_consequence(clause: Term, draft: Draft) -> bool:
    return any(term.key in ("כן", "לכן") and term.index < clause.index for term in draft.children(clause, "advmod"))


def _is_reason(clause: Term, draft: Draft) -> bool:
    if clause.upos == "ADP":
        return draft.child(clause, "acl:relcl") is not None and not draft.child(clause, "nsubj", "cop")
    return any(term.key == "יען" for term in draft.children(clause, "case", "mark"))
