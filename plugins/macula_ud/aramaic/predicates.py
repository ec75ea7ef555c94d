"""Aramaic clauses whose predicate is not the word that MACULA makes it."""

from ..draft import Draft, Term
from .moving import move


def demote_pronoun(pronoun: Term, draft: Draft) -> None:
    """הוּא "he" is the subject, and never the predicate (Dan 4:21, "it is the decree of the Most High")."""
    predicate = draft.child(pronoun, "nsubj")
    if predicate and predicate.index < pronoun.index and predicate.xpos != "prps" and not draft.child(pronoun, "case"):
        relatives = draft.children(pronoun, "acl:relcl")
        draft.promote(predicate, pronoun, "nsubj", "a personal pronoun is the subject")
        for clause in relatives:
            clause.head = predicate
    head = pronoun.head
    if head is None or pronoun.label != "nsubj" or head.upos == "VERB":
        return
    pronoun.sure_arc = True
    if head.index < pronoun.index:
        for term in draft.children(head, "cc", "mark", "acl:relcl"):
            term.sure_arc = True
        for topic in draft.children(pronoun, "appos"):  # Ezra 5:4, "what are they, the names of the men?"
            move(topic, head, "dislocated", "a pronoun anticipates the subject")


def raise_happening(copula: Term, phrase: Term, draft: Draft) -> None:
    """In "what will be after this" הוה is "happen", and the phrase only says when (Dan 2:45)."""
    antecedent = phrase.head
    if antecedent is None or antecedent.hebrew != "מה" or phrase.label != "acl:relcl":
        return
    if draft.child(phrase, "case") and not draft.child(phrase, "nsubj"):
        draft.promote(copula, phrase, "obl", "a phrase says when something happens")
        copula.kind = "verbal"
        for term in (copula, phrase, *draft.children(copula, "mark")):
            term.sure_arc = True


def demote_negation(negation: Term, draft: Draft) -> None:
    """דִּי לָא is "without", and what follows is the head (Ezra 7:22, "salt without prescription")."""
    lacking = draft.child(negation, "nsubj", "orphan")
    if lacking and lacking.index > negation.index and draft.terms[negation.index - 1].key == "די":
        draft.promote(lacking, negation, "advmod", "די לא is “without”")
        negation.sure_arc = True
