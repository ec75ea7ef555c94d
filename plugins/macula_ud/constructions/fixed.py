"""Fixed expressions: several words that together do the work of one conjunction."""

from ..draft import Term
from ..lexicon import SAY

_FIXED = {("כי", "אם"), ("עד", "כי"), ("עד", "אם"), ("ל", "בלתי"), ("אפס", "כי")}


def opens_fixed_expression(first: Term, second: Term) -> bool:
    return (first.key, second.key) in _FIXED


def mark_quotation(say: Term, terms: list[Term]) -> None:
    """לֵאמֹר "saying" is a fixed expression that marks the quotation after it (Gen 1:22).

    Where the quotation starts in the next verse, the expression stands in for it (Gen 8:15).
    """
    to = terms[say.index - 1]
    if to.key != "ל" or to.head is not say or say.head is None or say.label == "xcomp":
        return
    dependents = [term for term in terms if term.head is say and term is not to]
    quotation = next((term for term in dependents if term.label in ("ccomp", "obj")), to)
    label = "ccomp" if quotation is to or say.head.key in (SAY, "דבר") else "advcl"
    quotation.attach(say.head, label, "a quotation depends on the verb before לאמר")
    for term in dependents:
        if term is not quotation:
            term.head = quotation if quotation is not to else say.head
    if quotation is not to:
        to.attach(quotation, "mark", "לאמר marks a quotation")
    say.attach(to, "fixed", "לאמר is a fixed expression")


def join_fixed_expression(first: Term, second: Term, terms: list[Term]) -> None:
    """כִּי אִם "unless", עַד כִּי "until" and לְבִלְתִּי "so as not to" are single conjunctions (Gen 3:11)."""
    clause = second.head
    if clause is None or first.head not in (second, clause) or second.kind != "phrase":
        return
    for term in terms:
        if term.head is second:
            term.head = clause
    first.attach(clause, "mark", "a fixed expression marks its clause")
    second.attach(first, "fixed", "the two words are one conjunction")
