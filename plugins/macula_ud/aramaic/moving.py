"""Settling an arc in a finished tree."""

from ..draft import Draft, Term

CLAUSE_LINKS = ("root", "conj", "parataxis", "ccomp", "csubj", "advcl", "acl", "acl:relcl")


def move(term: Term, head: Term, label: str, reason: str) -> None:
    """For good, unless the head is the word itself or one of its dependents."""
    if term is not head and term not in head.ancestors():
        term.settle(head, label, reason)


def is_predicate(term: Term, draft: Draft) -> bool:
    has_verb = term.upos in ("VERB", "AUX") and (term.kind != "phrase" or term.label != "conj")
    return term.label in CLAUSE_LINKS and (has_verb or draft.child(term, "nsubj", "csubj", "cop") is not None)


def clauses_around(term: Term, draft: Draft) -> list[Term]:
    """The predicates of the clauses that hold the word, innermost first."""
    return [each for each in (term, *term.ancestors()) if is_predicate(each, draft)]
