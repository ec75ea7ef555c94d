"""The Aramaic constructions that need more than the tables."""

from ..draft import Draft, Term
from .arguments import complete_decree, mark_object, resume_subject
from .particles import close_letter, join_because, mark_exception, mark_genitive, mark_intensifier

_FUNCTION_LABELS = ("det", "cop", "fixed")


def rework_aramaic(term: Term, draft: Draft) -> None:
    head = term.head
    if term.key == "קבל" and term.upos == "ADP":
        join_because(term, draft)
    elif head is None:
        return
    elif term.key == "די" and term.label != "fixed":
        mark_genitive(term, draft)
    elif term.key == "להן":
        mark_exception(term, draft)
    elif term.key == "כענת":
        close_letter(term, draft)
    elif term.upos == "ADJ" and not term.marker:
        mark_intensifier(term)
    elif term.label == "obl" and term.marker == "ל" and head.hebrew != "יש":
        mark_object(term, head, draft)
    elif term.label in ("acl:relcl", "advcl"):
        complete_decree(term, head, draft)
    elif term.label == "appos" and head.xpos == "prps" and head.kind == "verbless":
        resume_subject(term, head, draft)


def settle_aramaic(term: Term) -> None:
    """A model that learned from Hebrew knows no better than the rules what Aramaic function words do."""
    term.sure_tag = True
    term.sure_arc |= term.label in _FUNCTION_LABELS
