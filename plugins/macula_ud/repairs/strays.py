"""Phrases that were cut off from their predicate."""

from ..conjugations import INFINITIVE
from ..draft import Draft, Term
from .moves import is_finite, is_free

_NEVER_GAPPED = ("appos", "nsubj", "obj", "obl", "nmod")


def rehouse_orphan(orphan: Term, head: Term, draft: Draft) -> None:
    """Only the head of a gapped clause has orphans: "his glory among the nations, among all peoples his wonders"."""
    noun = head.head
    if head.label not in _NEVER_GAPPED or noun is None or not draft.beyond_gold or not draft.child(orphan, "case"):
        return
    verb = noun.head
    is_gapped = head.label == "appos" and noun.label in ("nsubj", "obj") and is_free(head)
    is_gapped = is_gapped and not draft.child(head, "case", "acl:relcl")
    if is_gapped and verb and is_finite(verb) and verb.index < head.index:
        head.attach(verb, "conj", "a clause shares the verb of the one before")  # 1 Chr 16:24
    elif is_finite(noun) and head.label != "appos":
        orphan.attach(noun, "obl", "an oblique")
    elif not orphan.form:
        orphan.attach(head, "nmod", "a prepositional phrase modifies a noun")


def return_to_predicate(copula: Term, predicate: Term, draft: Draft) -> None:
    """A phrase between a copula and its predicate is no conjunct: "they were to Israel a snare" (Ezek 44:12)."""
    for term in draft.terms[copula.index + 1 : predicate.index]:
        is_stray = term.label == "conj" and term.head is predicate.head and is_free(term)
        if is_stray and draft.child(term, "case") and not draft.child(term, "cc", "nsubj", "cop"):
            term.attach(predicate, "obl", "an oblique")


def settle_copula(copula: Term, host: Term, draft: Draft) -> None:
    """An oblique has no copula: it is the predicate's (Judg 2:15), or else the oblique is a clause (Ezek 16:22)."""
    above = host.head
    if host.label not in ("obl", "nmod", "obj") or above is None or not is_free(host):
        return
    if host.label == "obl" and not above.form and not draft.child(above, "cop") and not draft.child(host, "nsubj"):
        copula.attach(above, "cop", "היה is a copula")
    elif copula.form == INFINITIVE and is_finite(above):
        host.attach(above, "xcomp" if host.label == "obj" else "advcl", "a phrase with a copula is a clause")
