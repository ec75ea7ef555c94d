"""Constructions for which UD wants more than a choice of head."""

from .draft import Draft, Term
from .lexicon import SAY

_MARKING = ("case", "cc", "mark")
_FIXED = {("כי", "אם"), ("עד", "כי"), ("עד", "אם"), ("ל", "בלתי"), ("אפס", "כי")}
_QUESTION_WORDS = ("למה", "מה", "מי")
_MODIFIED = ("nppp", "nprelp")
_ARGUMENTS = ("obj", "obl")


def rework(draft: Draft) -> None:
    terms = draft.terms
    for term in terms:
        head, label = term.head, term.label
        if term.key == SAY and term.morph == "Vqc":
            mark_quotation(term, terms)
        elif term.index and (terms[term.index - 1].key, term.key) in _FIXED:
            join_fixed_expression(terms[term.index - 1], term, terms)
        elif head is None:
            continue
        elif label == "conj":
            flatten_coordination(term, head)
        elif label == "appos":
            dislocate_parted_apposition(term, head)
        elif label in ("acl:relcl", "acl", "nmod"):
            modify_quantifier(term, head)
        elif label == "parataxis" and term.kind == "phrase" and term.phrase and term.phrase.role:
            distribute(term, terms)
        elif label in (*_MARKING, "discourse", "advmod"):
            open_clause(term, head)
        elif term.xpos == "prde" and terms[term.index - 1].key in _QUESTION_WORDS:
            mark_expletive(term, terms[term.index - 1])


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


def mark_expletive(demonstrative: Term, question: Term) -> None:
    """זֶה after a question word only adds force (Gen 18:13, "why ever did Sarah laugh?")."""
    verb = question.head if demonstrative.head is question else demonstrative.head
    if verb and verb.kind == "verbal" and question.head is verb and question.kind == "phrase":
        demonstrative.attach(verb, "expl", "a demonstrative after a question word is an expletive")


def flatten_coordination(conjunct: Term, head: Term) -> None:
    """Every conjunct depends on the first, however MACULA nests them (Gen 6:10, "Shem, Ham and Japheth").

    A series keeps to itself if it has a modifier of its own.
    """
    if head.label != "conj" or not head.head:
        return
    goes_on = head.kind == "elliptical" and head.verse != head.head.verse  # a list from the verse before
    if (head.kind == "phrase" or goes_on) != (conjunct.kind == "phrase"):
        return
    if conjunct.kind != "phrase" or not head.phrase or head.phrase.rule.lower() not in _MODIFIED:
        conjunct.head = head.head


def dislocate_parted_apposition(apposition: Term, noun: Term) -> None:
    """An apposition after its noun's predicate depends on that (Gen 2:25, "both were naked, the man and his wife")."""
    verb = noun.head
    if verb and verb.kind != "phrase" and noun.index < verb.index < apposition.index:
        apposition.attach(verb, "dislocated", "an apposition stands apart from its noun")


def modify_quantifier(modifier: Term, head: Term) -> None:
    """What modifies a quantified noun depends on the quantifier (Gen 1:21, "every bird after its kind")."""
    if head.head and head.label == "compound:smixut" and head.group and head.group.rule.lower() == "quannp":
        modifier.attach(head.head, modifier.label, "a modifier of a quantified noun goes to the quantifier")


def distribute(each: Term, terms: list[Term]) -> None:
    """אִישׁ "each" heads a clause of its own with the verb left out (Gen 44:11, "they lowered, each his sack")."""
    complete = any(term.head is each and term.label == "nmod" for term in terms)  # "each to his brother"
    for term in terms[each.index + 1 :]:
        beside = term.head is each.head and term.group is each.group and term.label in _ARGUMENTS and not complete
        if beside or (term.head is each and term.label == "nmod"):
            term.attach(each, "orphan", "it goes with a distributive “each”")


def open_clause(term: Term, head: Term) -> None:
    """The words that open a clause together each depend on its head (Gen 3:22 "and now"; Gen 6:13 "behold, I")."""
    joint = term.group is not None and term.group.category == "cjp" and head.label in ("advmod", "discourse")
    if head.head and (joint or (term.label == "discourse" and head.label in ("nsubj", "discourse"))):
        term.head = head.head
