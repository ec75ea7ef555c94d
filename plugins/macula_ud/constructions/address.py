"""A noun phrase outside its clause: someone addressed, or a topic that the clause takes up."""

from ..conjugations import IMPERATIVE, INFINITIVE
from ..draft import Draft, Term

_DIVINE = ("יהוה", "אדני", "אדון", "אלהים", "אל", "יה")
_OPENERS = ("cc", "mark", "discourse", "advmod", "case")
_OTHER_CLAUSES = ("conj", "parataxis", "ccomp", "acl:relcl")


def address_or_topic(noun: Term, clause: Term, draft: Draft) -> None:
    """It is a vocative if the clause speaks to it (Deut 6:4, "hear, Israel"), and does not resume it (Deut 4:35)."""
    if noun.label != "advcl" and (noun.phrase_rule != "np2cl" or noun.kind not in ("phrase", "participle")):
        return
    if noun.xpos == "prps" or noun.marker:
        noun.attach(clause, "dislocated", "a phrase put outside its clause")
    elif noun.index > clause.index:
        _address_last_clause(noun, clause, draft)
    elif noun.aramaic and _lacks_subject(clause, draft) and clause.agrees_with(noun):
        noun.attach(clause, "nsubj", "the subject stands before a subordinate clause or a question")  # Dan 6:11
    elif _is_addressed(noun, clause, draft):
        noun.attach(clause, "vocative", "someone addressed")
    else:
        noun.attach(clause, "dislocated", "a phrase put in front of its clause")


def _lacks_subject(clause: Term, draft: Draft) -> bool:
    return clause.person == "3" and not draft.child(clause, "nsubj", "csubj", "obj")


def is_described(participle: Term, clause: Term, draft: Draft) -> bool:
    """Whether a participle before a clause is a person: "who turns his ear away, his prayer ..." (Prov 28:9)."""
    if not participle.is_participle or participle.index > clause.index or participle.marker or not draft.poetic:
        return False
    return not draft.child(participle, "nsubj", "cop")


def _is_addressed(noun: Term, clause: Term, draft: Draft) -> bool:
    following = draft.terms[noun.index + 1]
    if (noun.hebrew, following.key) == ("בן", "אדם"):
        return True
    own = set(draft.subtree(noun))
    words = [term for term in draft.terms if term not in own and _is_in_clause(term, clause)]
    earlier = [term for term in words if term.head is clause and term.kind == "phrase" and term.index < noun.index]
    if any(term.label not in _OPENERS for term in earlier) and not draft.child(noun, "acl:relcl"):
        return True  # it stands inside the clause
    resumed = any(term.upos == "PRON" and term.person == "3" and _refers_to(term, noun, draft) for term in words)
    if clause.form == IMPERATIVE and noun.upos == "PROPN" and not draft.child(noun, "conj"):
        resumed = False
    spoken_to = [term for term in words if term.person == "2" and (draft.poetic or term.label != "nmod:poss")]
    addressed = any(_refers_to(term, noun, draft) or term.form == IMPERATIVE for term in spoken_to)
    if noun.key in _DIVINE:
        is_subject = clause.morph[3:] == "3ms" and not draft.child(clause, "nsubj")
        return addressed or not (is_subject or any(term.xpos == "prps" and term.person == "3" for term in words))
    if noun.key == "כל" and not draft.poetic:
        return False
    speaks_of_own = any(term.label == "nmod:poss" and term.person == "1" for term in draft.children(noun))
    return not resumed and (addressed or (speaks_of_own and not draft.poetic))


def _refers_to(word: Term, noun: Term, draft: Draft) -> bool:
    return word.morph.endswith("p") if draft.child(noun, "conj") else word.agrees_with(noun)


def _is_in_clause(term: Term, clause: Term) -> bool:
    for step in (term, *term.ancestors()):
        if step is clause:
            return True
        if step.label in _OTHER_CLAUSES and step.kind != "phrase":
            return False
    return False


def _address_last_clause(noun: Term, clause: Term, draft: Draft) -> None:
    """After several clauses, a vocative goes with the last (Ps 83:17)."""
    if noun.label == "vocative" and draft.poetic:
        later = [term for term in draft.children(clause, "conj", "parataxis", "advcl") if term.kind == "verbal"]
        later = [term for term in later if term.index > clause.index + 3 or term.label == "advcl"]
        noun.head = next(
            (term for term in reversed(later) if term.index < noun.index and term.form != INFINITIVE), clause
        )
