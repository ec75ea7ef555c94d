"""Particles at the start of a clause."""

from ..draft import Draft, Term

_QUESTION_WORDS = ("למה", "מה", "מי")


def open_clause(term: Term, head: Term) -> None:
    """Words that open a clause together each depend on its head (Gen 3:22 "and now"; Gen 12:11 "behold, please")."""
    joint = term.group is not None and head.label in ("advmod", "discourse") and term.group.category == "cjp"
    joint = joint or (term.group_rule == "cjpadvp2advp" and head.label == "advmod" and head.key != "שם")
    if head.head and (joint or (term.label == "discourse" and head.label in ("nsubj", "discourse"))):
        term.head = head.head


def mark_expletive(demonstrative: Term, draft: Draft) -> bool:
    """זֶה after a question word only adds force (Gen 18:13, "why ever did Sarah laugh?"). Returns whether it is one."""
    question = draft.terms[demonstrative.index - 1]
    if not demonstrative.index or question.key not in _QUESTION_WORDS:
        return False
    reason = "a demonstrative after a question word is an expletive"
    if question.key == "למה" and question.head is demonstrative:  # MACULA has "why is this", and then a clause
        clause = draft.child(demonstrative, "parataxis", "acl:relcl")
        if clause:
            draft.promote(clause, demonstrative, "expl", reason)
            question.attach(clause, "advmod", "an adverb modifies its clause")
        return clause is not None
    verb = question.head if demonstrative.head is question else demonstrative.head
    if verb and verb.kind == "verbal" and question.head is verb and question.kind == "phrase":
        demonstrative.attach(verb, "expl", reason)
        return True
    return False
