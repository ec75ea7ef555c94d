"""Participles and verbless clauses that MACULA sets beside a clause or a noun, and that describe someone in it."""

from ..conjugations import IMPERATIVE
from ..draft import Draft, Term


def describe_subject(participle: Term, clause: Term, draft: Draft) -> None:
    """With no subject of its own, it says what the subject is doing meanwhile (Ezek 8:14, "sitting, weeping").

    After an imperative it is the one addressed (Ps 94:8, "understand, you senseless").
    """
    if participle.joiner or participle.marker or participle.is_construct or participle.role or participle.aramaic:
        return
    if draft.child(participle, "nsubj", "csubj", "cop", "mark") or participle.kind != "verbal" or not clause.form:
        return
    between = [term for term in draft.children(clause, "conj", "parataxis") if term.index < participle.index]
    if between or draft.line(clause.verse, clause.position) != draft.line(participle.verse, participle.position):
        return
    if clause.form == IMPERATIVE:
        participle.attach(clause, "vocative", "someone addressed")
    elif participle.agrees_with(clause) and (draft.child(clause, "nsubj") or not clause.is_participle):
        participle.attach(clause, "advcl", "a participle says what the subject is doing meanwhile")


def describe_noun(clause: Term, noun: Term, draft: Draft) -> None:
    """A verbless clause with a noun for subject is a relative (Ps 84:6, "the man whose strength is in you")."""
    subject = draft.child(clause, "nsubj")
    if subject and subject.xpos != "prps" and noun.upos == "NOUN":
        clause.attach(noun, "acl:relcl", "a relative clause needs no marker")
