"""A second pass over an Aramaic sentence, for what shows only when the general rules have made its whole tree."""

from ..draft import Draft, Term
from .infinitives import complete_with_infinitive, name_manner
from .links import complete_answer, continue_relative, end_with_until, end_with_without, link_unjoined
from .nouns import address_king, address_or_topic, complete_construct, lower_genitive, place_apposition
from .particles import review_subordinator
from .predicates import demote_negation, demote_pronoun, raise_happening


def review_aramaic(draft: Draft) -> None:
    terms = [term for term in draft.terms if term.aramaic]
    for term in terms:
        _review_word(term, draft)
    for term in terms:
        if term.head and not term.sure_arc:
            _review_arc(term, term.head, draft)


def _review_word(term: Term, draft: Draft) -> None:
    if term.xpos == "prps" and term.person not in ("1", "2"):
        demote_pronoun(term, draft)
    elif term.xpos == "prde":
        complete_construct(term, draft)
    elif term.key == "לא":
        demote_negation(term, draft)
        end_with_without(term, draft)
    elif term.key == "עד":
        end_with_until(term, draft)
    elif term.key == "מלך" and term.upos == "NOUN":
        address_king(term, draft)
    elif term.head and term.key == "די" and term.label == "mark":
        review_subordinator(term, term.head, draft)
    elif term.head and term.label == "cop":
        raise_happening(term, term.head, draft)
    elif term.head and term.label == "nmod":
        lower_genitive(term, term.head, draft)


def _review_arc(term: Term, head: Term, draft: Draft) -> None:
    label = term.label
    if label in ("advcl", "obl") and term.marker == "ב":
        name_manner(term, head, draft)
    elif label in ("advcl", "xcomp", "csubj"):
        complete_with_infinitive(term, head, draft)
    elif label == "appos":
        place_apposition(term, head, draft)
    elif label in ("vocative", "dislocated", "nsubj") and term.index < head.index:
        address_or_topic(term, head, draft)
    elif label in ("conj", "parataxis") and term.kind != "phrase" and not draft.child(term, "cc"):
        link_unjoined(term, head, draft)
    elif label == "conj":
        complete_answer(term, head, draft)
        continue_relative(term, head, draft)
