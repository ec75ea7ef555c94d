"""Clauses that have fallen out of their quotation."""

from collections.abc import Iterator

from ..conjugations import PERFECT, WAYYIQTOL, WEQATAL
from ..draft import Draft, Term
from ..lexicon import SAY, keys
from .moves import first_word, is_clause, is_free, put_under

_MEMOIRS = keys("EZR NEH DAN")  # here, as in the prophets, the narrator too says "I"
_OF_THE_CLAUSE = ("nsubj", "obj", "iobj", "obl", "xcomp", "cop", "appos", "nmod", "nmod:poss", "compound:smixut")


def keep_in_speech(clause: Term, head: Term, draft: Draft) -> None:
    """A narrator says neither "I" nor "you": "you are the head, and the LORD anointed you" (1 Sam 15:17)."""
    speaker = next((term for term in reversed(draft.terms[head.index : clause.index]) if _narrates(term, head)), None)
    quotation = draft.child(speaker, "ccomp") if speaker else None
    if not speaker or not quotation or quotation.index > clause.index or not is_clause(clause, draft):
        return
    has_memoirist = draft.poetic or draft.verses[0].ref.book in _MEMOIRS
    persons = {"2"} if has_memoirist else {"1", "2"}
    if not persons & _persons(clause, draft) or persons & (_persons(speaker, draft) | _persons(head, draft)):
        return
    is_reply = clause.key == SAY and clause.person == "3" and not draft.child(clause, "obl")
    if not is_reply and quotation in _above(draft.terms[first_word(clause, draft).index - 1]):
        clause.attach(quotation, "conj", "a clause that says “I” or “you” is still part of the speech")


def _narrates(verb: Term, first: Term) -> bool:
    is_in_series = verb is first or (verb.head is first and verb.label == "conj")
    return verb.key == SAY and verb.form == WAYYIQTOL and is_in_series


def _above(term: Term) -> list[Term]:
    return [term, *term.ancestors()]


def _persons(clause: Term, draft: Draft) -> set[str]:
    return {term.person for term in _verbs_and_pronouns(clause, draft)}


def _verbs_and_pronouns(term: Term, draft: Draft) -> Iterator[Term]:
    """Those of a clause itself, and not of the clauses in it."""
    if term.form or term.upos == "PRON":
        yield term
    for each in draft.children(term, *_OF_THE_CLAUSE):
        yield from _verbs_and_pronouns(each, draft)


def end_at_retort(clause: Term, quotation: Term, draft: Draft) -> None:
    """What "you say" ends where the same "you" is answered (Ezek 18:25, "you say, It is not fair. Hear now")."""
    speaker = quotation.head
    if quotation.label != "ccomp" or speaker is None or clause.index < quotation.index or not draft.beyond_gold:
        return
    if speaker.key != SAY or speaker.person != "2" or speaker.form not in (PERFECT, WAYYIQTOL, WEQATAL):
        return
    is_command = any(term.marker in ("אל", "ל") for term in draft.children(speaker, "obl"))
    if is_command or "2" in _persons(quotation, draft) or not _addresses(clause, speaker, draft):
        return
    series = speaker.head if speaker.head and speaker.label in ("conj", "parataxis") else speaker
    for term in draft.children(quotation, "parataxis", "conj"):
        if term.index >= clause.index and is_free(term):
            head = clause if term.label == "conj" else series
            term.attach(head, term.label, "the answer to what “you say” is no part of it")


def _addresses(clause: Term, speaker: Term, draft: Draft) -> bool:
    return any(term.person == "2" and term.agrees_with(speaker) for term in _verbs_and_pronouns(clause, draft))


def merge_quotations(second: Term, verb: Term, draft: Draft) -> None:
    """A verb has one quotation: "they said, The LORD has given the land, and also ..." (Josh 2:24)."""
    first = draft.child(verb, "ccomp")
    if first is None or first is second or first.index < verb.index or not is_free(first):
        return
    if first.key == "ל" or any(term.key == "ל" for term in draft.children(second, "mark")):
        return  # לֵאמֹר opens a quotation afresh
    if draft.child(second, "cc"):
        second.attach(first, "conj", "a speech goes on")
    elif label := _leading_label(first, second, draft):
        second.head = first
        put_under(second, first, label, "a speech begins with a part of its main clause", draft)
    else:
        second.attach(first, "parataxis", "a speech goes on")


def _leading_label(first: Term, second: Term, draft: Draft) -> str:
    if first.upos == "ADP" or (first.upos == "PRON" and draft.child(first, "case")):
        return "obl"  # 1 Kgs 9:9, "because they forsook the LORD, therefore"
    if first.key == "מי" and not is_clause(first, draft) and not draft.child(second, "nsubj"):
        return "nsubj"  # Isa 29:15, "who sees us?"
    return "advcl" if any(term.key in ("כי", "אם", "לו") for term in draft.children(first, "mark")) else ""
