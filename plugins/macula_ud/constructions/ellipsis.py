"""Clauses with the verb left out."""

from ..draft import Draft, Term

_ARGUMENTS = ("obj", "obl")


def distribute(each: Term, verb: Term, draft: Draft) -> None:
    """אִישׁ "each" heads a clause of its own with the verb left out (Gen 44:11, "they lowered, each his sack").

    Before its verb it is simply the subject (Jer 5:8).
    """
    if each.index < verb.index and draft.poetic and not draft.child(verb, "nsubj"):
        each.attach(verb, "nsubj", "“each” before its verb is the subject")
        return
    complete = draft.child(each, "nmod")  # "each to his brother"
    for term in draft.terms[each.index + 1 :]:
        beside = term.head is verb and term.group is each.group and term.label in _ARGUMENTS and not complete
        if each.index < verb.index < term.index:
            break
        if beside or (term.head is each and term.label == "nmod"):
            term.attach(each, "orphan", "it goes with a distributive “each”")


def restore_predicate(remnant: Term, subject: Term, draft: Draft) -> None:
    """Nothing is left out of a verbless clause: "behold, the word of the LORD to him" (Gen 15:4; Obad 18)."""
    if subject.upos == "ADJ" and subject.head and draft.child(subject.head, "cop") and remnant.role == "pp":
        remnant.attach(subject, "obl", "an adjective is a further predicate")  # Dan 4:1, "at ease, and thriving"
        return
    if subject.kind != "elliptical" or remnant.role not in ("pp", "o") or not _is_subject(subject, remnant):
        return
    before = subject.head
    if remnant.marker == "מן":  # Prov 3:14, "better than silver, and her yield than gold"
        return
    if subject.label in ("conj", "parataxis") and before:
        is_verbless = draft.child(subject, "discourse") or draft.child(before, "cop") or before.kind == "verbless"
        if not is_verbless or not (draft.poetic or draft.child(subject, "discourse")):
            return
    elif not draft.child(subject, "discourse", "mark") and not draft.poetic:
        return
    for other in draft.children(subject, "orphan"):
        other.attach(subject, "obl" if other.kind == "phrase" else "advcl", "a phrase modifies a verbless clause")
    draft.promote(remnant, subject, "nsubj", "the subject of a verbless clause")
    remnant.kind = "verbless"


def _is_subject(term: Term, remnant: Term) -> bool:
    clause = remnant.group
    return clause is not None and any(
        child.role == "s" and child.first <= term.position <= child.last for child in clause.children
    )
