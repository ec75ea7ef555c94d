"""Which clause an Aramaic clause depends on. Aramaic has no wayyiqtol to show where the main line goes on."""

from ..conjugations import INFINITIVE
from ..draft import Draft, Term
from ..lexicon import SAY, keys
from .moving import clauses_around, is_predicate, move

_MOTIONS = keys("קום אזל אתה אתא עלל נפק נפל קרב")
_CONNECTIVES = {"אדין", "להן"}  # "then", "therefore"


def end_with_until(until: Term, draft: Draft) -> None:
    """עַד דִּי "until" ends the last of the clauses before it (Dan 4:30)."""
    if draft.child(until, "acl:relcl") and (last := _clause_before(until, draft)):
        move(until, last, "obl", "“until” ends the clause before it")


def end_with_without(negation: Term, draft: Draft) -> None:
    """So does דִּי לָא "without" (Dan 6:9, "sign the writing, not to be changed")."""
    lacking = negation.head
    if lacking and lacking.label == "advcl" and lacking.form in ("", INFINITIVE):
        is_without = draft.terms[negation.index - 1].key == "די" and not draft.child(lacking, "nsubj", "cop")
        if is_without and (last := _clause_before(lacking, draft)):
            move(lacking, last, "advcl", "“without” ends the clause before it")


def _clause_before(modifier: Term, draft: Draft) -> Term | None:
    """In the series of clauses that it follows and depends on."""
    last = modifier.head
    if last is None or last.index > modifier.index or draft.child(modifier, "cc"):
        return None
    if last.form == INFINITIVE and last.head:
        last = last.head
    if last.label == "conj" and last.head:
        last = last.head
    if not is_predicate(last, draft):
        return None
    while later := [term for term in _further_clauses(last, draft) if last.index < term.index < modifier.index]:
        last = later[-1]
    return last


def _further_clauses(first: Term, draft: Draft) -> list[Term]:
    return [term for term in draft.children(first, "conj", "parataxis") if is_predicate(term, draft)]


def link_unjoined(clause: Term, head: Term, draft: Draft) -> None:
    """A clause with no "and"."""
    openers = {term.key for term in draft.children(clause, "advmod") if term.index < clause.index}
    if any(term.hebrew == "אם" for term in draft.children(clause, "mark")):
        if clause.label == "parataxis" and head.index < clause.index and not draft.child(clause, "advcl"):
            earlier = [term for term in _further_clauses(head, draft) if term.index < clause.index and term.form]
            clause.settle([head, *earlier][-1], "advcl", "a condition modifies the clause before it")  # Dan 4:24
    elif openers & _CONNECTIVES and head.label in ("root", "ccomp"):
        clause.attach(head, "parataxis", "“then” or “therefore” begins a new statement")
        clause.sure_arc = clause.key != SAY  # a settled "he said" would be taken for a parenthesis
        for term in draft.children(head, "conj"):
            if "להן" in openers and term.index > clause.index:  # Dan 2:9, "therefore tell me, and I shall know"
                term.head = clause
    elif _is_serial(clause, head, draft):
        clause.settle(head, "conj", "a verb of motion and the next verb are one action")


def _is_serial(verb: Term, first: Term, draft: Draft) -> bool:
    """Dan 7:5, "arise, devour"."""
    is_alike = bool(verb.form) and verb.morph[2:] == first.morph[2:] and verb.key != "ענה"
    is_next = verb is draft.child(first, "conj", "parataxis") and not draft.child(verb, "nsubj", "advmod")
    return first.key in _MOTIONS and is_alike and is_next


def continue_relative(verb: Term, head: Term, draft: Draft) -> None:
    """A verb stays in a relative clause whose tense and subject it shares (Dan 7:23, "which differs and devours")."""
    if not verb.form or draft.child(verb, "nsubj") or verb.morph[2:] == head.morph[2:]:
        return
    start = draft.subtree(verb)[0].index
    for clause in clauses_around(draft.terms[start - 1], draft) if start else ():
        if clause.label == "acl:relcl" and head in clause.ancestors() and clause.morph[2:] == verb.morph[2:]:
            if verb not in clause.ancestors() and head.upos != "VERB":
                verb.attach(clause, "conj", "a verb goes on with the relative clause before it")
            return


def complete_answer(said: Term, answered: Term, draft: Draft) -> None:
    """עָנֵה וְאָמַר "he answered and said" is one formula, and its speech runs on until "then" or the next (Dan 6:14)."""
    if said.key != SAY or answered.key != "ענה" or said is not draft.child(answered, "conj"):
        return
    said.sure_arc = True
    if speech := draft.child(said, "ccomp"):
        for clause in draft.children(answered, "conj", "parataxis"):
            if clause.key == "ענה" or any(term.key == "אדין" for term in draft.children(clause, "advmod")):
                break
            if clause.index > speech.index and not clause.sure_arc:
                clause.attach(speech, clause.label, "a speech goes on until the story resumes")
