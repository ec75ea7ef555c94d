"""What the repairs ask of a finished tree, and the moves that they share."""

from ..draft import Draft, Term
from ..tables import PROJECT_RULE

_OPENERS = ("cc", "advmod", "discourse", "vocative", "dislocated")


def is_free(term: Term) -> bool:
    return not term.sure_arc and not term.rule.startswith(PROJECT_RULE)


def is_finite(term: Term) -> bool:
    return bool(term.form and term.person)


def is_clause(term: Term, draft: Draft) -> bool:
    return is_finite(term) or draft.child(term, "nsubj", "csubj", "cop") is not None


def first_word(term: Term, draft: Draft) -> Term:
    """The word that its phrase or clause begins with."""
    return next(each for each in draft.terms if each is term or term in each.ancestors())


def put_under(main: Term, opening: Term, label: str, reason: str, draft: Draft) -> None:
    """The main clause takes the place of what opens it, with its particles and all that follows."""
    start = first_word(main, draft).index
    marker = draft.child(opening, "case", "mark") or opening
    for term in draft.children(opening):
        opens = term.index < marker.index and term.label in _OPENERS
        is_aside = term.label == "parataxis" and term.sure_arc
        if term is not main and (opens or is_aside or term.index > start):
            term.head = main
    main.attach(opening.head, opening.label, opening.rule)
    opening.settle(main, label, reason)
