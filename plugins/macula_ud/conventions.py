"""Labels that the current gold treebank settles, where the older trees that the model learned from waver or differ.

They are applied last, with the repairs, after the rules and again after the model.
"""

from collections.abc import Iterator

from .clauses.parentheses import ORACLE, PARENTHESIS, is_parenthesis
from .conjugations import INFINITIVE, INFINITIVE_ABSOLUTE
from .draft import Draft, Term
from .lexicon import SAY
from .repairs import repair
from .tables import PROJECT_RULE

# Verbs that make someone know, have or wear something: in any stem, and in the hiphil.
_INSTRUCTING = ("למד", "צוה", "שאל", "גמל", "טעם", "אלף")
_CAUSATIVES = ("ראה", "שמע", "ידע", "ירה", "נחל", "שוב", "שבר", "לבש", "לוה", "עבט", "אכל", "שקה", "בין", "שבע")
_UNDERTAKING = ("שבע", "שמר", "בקש")  # "swear to", "be careful to", "seek to"
_NOMINAL = ("NOUN", "PROPN", "PRON")
_CLAUSE_LINKS = ("conj", "parataxis", "advcl", "ccomp", "vocative")

Relabelling = tuple[Term, Term, str, str]  # a word, its head and label, and why


def settle_labels(draft: Draft) -> dict[Term, str]:
    """Returns the former label of each word that got another arc."""
    former = repair(draft)
    for term, head, label, reason in list(_relabellings(draft)):
        if (term.head, term.label) != (head, label) and not term.rule.startswith(PROJECT_RULE):
            former.setdefault(term, term.label)
            term.attach(head, label, reason)
    return former


def _relabellings(draft: Draft) -> Iterator[Relabelling]:
    for term in draft.terms:
        if (head := term.head) is None:
            continue
        label = term.label
        if label in _CLAUSE_LINKS and not term.sure_arc and _is_aside(head) and head.head:
            if head.head.index < term.index and (term.kind != "phrase" or label == "vocative"):
                yield term, head.head, label, "a speech goes on past a parenthesis"  # Jer 46:28
        elif term.key == ORACLE and label == "conj" and is_parenthesis(term, draft):
            yield term, head, "parataxis", PARENTHESIS
        elif label == "xcomp" and term.marker == "כי" and draft.child(term, "mark"):
            yield term, head, "ccomp", "a clause with כי has a subject of its own"  # Gen 1:4
        elif label == "obj" and head.hebrew in ("אין", "יש"):
            if (participle := draft.child(head, "xcomp")) and participle.form:
                yield term, participle, label, "the object is the participle's"  # Deut 4:12
        elif label == "xcomp" and term.upos in _NOMINAL:
            yield from _two_objects(term, head, draft)
        elif label == "ccomp" and term.key == "ל":
            yield from _saying(term, head, draft)
        elif label == "obl:npmod" and term.form == INFINITIVE_ABSOLUTE and term.key != head.key:
            # Gen 12:9, "he journeyed, going and journeying". One of the same verb only strengthens it.
            yield term, head, "advcl", "an infinitive absolute of another verb is a clause"
        elif label == "advcl" and head.hebrew in _UNDERTAKING and term.form == INFINITIVE and term.marker == "ל":
            if head.key == "שבע" or not draft.child(head, "obj") or (head.key == "שמר" and term.key == "עשה"):
                yield term, head, "xcomp", "an infinitive completes “swear”, “seek” or “be careful”"  # Deut 5:1
        elif label == "appos" and term.key == "צבא" and head.key == "יהוה" and term.index == head.index + 1:
            yield term, head, "compound:smixut", "“the LORD of hosts” is a construct chain"
        elif label == "nsubj" and term.index < head.index and _is_outer_subject(term, head, draft):
            yield term, head, "nsubj:outer", "the predicate is a clause of its own"


def _is_aside(term: Term) -> bool:
    return term.sure_arc and term.label == "parataxis" and term.key in (ORACLE, SAY)


def _is_outer_subject(subject: Term, predicate: Term, draft: Draft) -> bool:
    """Gen 2:11, "it is the one that surrounds the land"."""
    if predicate.upos != "VERB":
        return False
    marks = [term for term in draft.terms[subject.index : predicate.index] if term.head is predicate]
    return any(term.label == "mark" and term.hebrew in ("ה", "אשר") and term.upos == "SCONJ" for term in marks)


def _two_objects(second: Term, verb: Term, draft: Draft) -> Iterator[Relabelling]:
    """Who is taught or shown is the indirect object, whichever comes first (Deut 4:5, "I taught you statutes")."""
    if verb.key in _INSTRUCTING or (verb.hebrew in _CAUSATIVES and (verb.morph[:2] == "Vh" or verb.aramaic)):
        first = draft.child(verb, "obj")
        if first and second is draft.child(verb, "xcomp") and not second.form:
            person, thing = (second, first) if _animacy(second) > _animacy(first) else (first, second)
            yield person, verb, "iobj", "who is taught, shown or given something is the indirect object"
            yield thing, verb, "obj", "what is taught, shown or given is the object"


def _animacy(noun: Term) -> int:
    if noun.person in ("1", "2"):
        return 3
    return 2 if noun.upos == "PROPN" else int(noun.xpos == "prn")


def _saying(to: Term, verb: Term, draft: Draft) -> Iterator[Relabelling]:
    """לֵאמֹר at a verse's end has the label that its quotation would have (Deut 3:23, "I pleaded, saying")."""
    if verb.key not in (SAY, "דבר") and any(term.key == SAY for term in draft.children(to)):
        yield to, verb, "advcl", "לאמר modifies a verb that is not itself one of saying"
