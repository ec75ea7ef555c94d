"""Members of a series that were set beside it, or nested in it."""

from ..conjugations import INFINITIVE
from ..draft import Draft, Term
from .moves import first_word, is_clause

_MODIFIERS = ("appos", "nmod", "amod", "acl:relcl", "nummod")


def flatten_names(name: Term, previous: Term, draft: Draft) -> None:
    """A list of names hangs on its first (1 Chr 8:30), but for those with a preposition or a shared description."""
    first = previous.head
    if not draft.beyond_gold or not first or previous.label != "conj":
        return
    if any(term.upos != "PROPN" for term in (name, previous, first)):
        return
    if any(draft.child(term, "nsubj", "cop", "orphan") for term in (name, previous)):
        return
    shares_description = any(term.index > name.index for term in draft.children(previous, *_MODIFIERS))
    if not draft.child(previous, "case") and not shares_description:
        name.attach(first, "conj", "every name in a list depends on the first")


def continue_series(term: Term, head: Term, draft: Draft) -> None:
    """A verse is joined to the one before because it goes on with something there."""
    if not draft.beyond_gold or term.verse <= head.verse or first_word(term, draft).position:
        return
    earlier = [each for each in draft.terms[: term.index] if each.verse == term.verse - 1]
    if term.form == INFINITIVE and draft.preposition(term) == "ל":  # Isa 61:2, "to proclaim the year of favour"
        alike = [each for each in earlier if each.form == INFINITIVE and draft.preposition(each) == "ל"]
        if alike:
            term.attach(_first_conjunct(alike[-1]), "conj", "a series of infinitives goes on from the verse before")
        else:
            term.attach(head, "advcl", "an infinitive completes the clause before it")
    elif term.upos == "PROPN" and not is_clause(term, draft) and not draft.child(term, "orphan"):  # 1 Chr 2:2
        listed = [each for each in earlier if each.label == "conj"]
        if listed and listed[-1].upos == "PROPN" and not is_clause(listed[-1], draft):
            term.attach(_first_conjunct(listed[-1]), "conj", "a list goes on from the verse before")


def _first_conjunct(term: Term) -> Term:
    while term.label == "conj" and term.head and (term.head.upos, term.head.form) == (term.upos, term.form):
        term = term.head
    return term
