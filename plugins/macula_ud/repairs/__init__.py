"""Shapes of tree that are nearly always wrong, whether the rules or the model made them, and what is meant instead."""

from ..clauses.parentheses import ORACLE
from ..draft import Draft, Term
from ..wellformed import conform
from .fronted import lift_oracle, subordinate_opening
from .moves import is_free
from .series import continue_series, flatten_names
from .speech import end_at_retort, keep_in_speech, merge_quotations
from .strays import rehouse_orphan, return_to_predicate, settle_copula


def repair(draft: Draft) -> dict[Term, str]:
    """Returns the former label of each word that got another arc."""
    before = [(term.head, term.label) for term in draft.terms]
    for term in draft.terms:
        if term.head and not term.aramaic:
            if term.key == ORACLE:
                lift_oracle(term, term.head)
            elif term.label in _REPAIRS:
                _repair_arc(term, draft)
    if before == [(term.head, term.label) for term in draft.terms]:
        return {}
    conform(draft)
    return {term: arc[1] for term, arc in zip(draft.terms, before, strict=True) if arc != (term.head, term.label)}


_REPAIRS = {
    "conj": (subordinate_opening, keep_in_speech, flatten_names),
    "parataxis": (subordinate_opening, continue_series, end_at_retort),
    "ccomp": (merge_quotations,),
    "orphan": (rehouse_orphan,),
    "cop": (return_to_predicate, settle_copula),
}


def _repair_arc(term: Term, draft: Draft) -> None:
    arc = head, label = term.head, term.label
    for attempt in _REPAIRS[label]:
        if head and is_free(term) and (term.head, term.label) == arc:
            attempt(term, head, draft)
