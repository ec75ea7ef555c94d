"""What UD demands of every tree, whichever engine made it."""

from .draft import Draft, Term
from .lexicon import COPULA

RIGHTWARD = ("conj", "fixed", "flat", "appos")  # these always follow their heads

_LEAVES = ("case", "cc", "mark", "cop", "fixed")
_UNDER_DETERMINERS = ("det", "case", "advmod", "obl", "discourse", "parataxis", "conj", "cc")
_SUBJECTS = ("nsubj", "csubj")
_NOMINAL = ("NOUN", "PROPN", "PRON")
_ARGUMENTS = ("nsubj", "obj", "iobj", "obl", "vocative", "dislocated", "expl", "nmod")
# The parts of speech that a relation takes, and the relation for any other.
_TAKES = {
    "det": (("DET", "PRON"), "amod"),
    "nummod": (("NUM", "NOUN"), "amod"),
    "advmod": (("ADV", "ADJ", "CCONJ", "DET", "PART"), "obl"),
    "expl": (("PRON", "DET", "PART"), "dislocated"),
    "cop": (("AUX",), "parataxis"),
    "case": (("ADP", "ADV", "SCONJ", "CCONJ", "NOUN", "VERB", "PART", "INTJ", "X"), "dep"),
    "mark": (("SCONJ", "ADP", "ADV", "CCONJ", "PART", "VERB", "X"), "obl"),
    "cc": (("CCONJ", "SCONJ", "ADP", "ADV", "PART", "X"), "dep"),
}


def fits(label: str, upos: str) -> bool:
    return label not in _TAKES or upos in _TAKES[label][0]


def conform(draft: Draft) -> None:
    terms = draft.terms
    for term in terms:
        if term.upos == "AUX" and term.hebrew != COPULA:
            term.upos = "VERB"
        if (head := term.head) is None:
            continue
        if term.label in _TAKES and not fits(term.label, term.upos) and not _opens_fixed(term, terms):
            term.attach(head, _TAKES[term.label][1], f"UD does not let this part of speech be {term.label}")
        elif head.index > term.index and term.label.partition(":")[0] in RIGHTWARD:
            term.attach(head, "parataxis" if term.kind != "phrase" else "dislocated", f"{term.label} cannot come first")
    filled: dict[tuple[Term, bool], Term] = {}
    for term in terms:
        if (head := term.head) is None:
            continue
        if head.label in _LEAVES or head.label == "det":
            head = _free_function_word(term, head)
        if term.label == "obj" or term.label in _SUBJECTS:
            slot = (head, term.label == "obj")
            filled[slot] = _keep_one(filled[slot], term) if slot in filled else term
    for term in terms:
        if term.label == "obl" and (head := term.head) and head.upos in _NOMINAL:
            _modify_noun(term, head, terms)


def _opens_fixed(term: Term, terms: list[Term]) -> bool:
    return term.label in ("mark", "case") and any(each.head is term and each.label == "fixed" for each in terms)


def _free_function_word(term: Term, head: Term) -> Term:
    """Function words take no dependents: both prepositions of מֵעַל "from upon" go to the noun (Gen 1:7)."""
    if term.label == "fixed" and head.label != "fixed":
        return head
    while head.head and (head.label in _LEAVES or (head.label == "det" and term.label not in _UNDER_DETERMINERS)):
        if term.label == "conj" and head.label != "fixed":
            break
        head = head.head
    term.head = head
    if head.index > term.index and term.label.partition(":")[0] in RIGHTWARD:
        term.label = "dep"
    return head


def _keep_one(first: Term, second: Term) -> Term:
    """A predicate has one subject and one object. Returns the word that keeps its relation."""
    if second.label == "obj":
        second.attach(second.head, "xcomp", "a second object is predicated of the first")
        return first
    first.attach(first.head, "nsubj:outer", "the predicate is a clause with a subject of its own")
    return second


def _modify_noun(term: Term, noun: Term, terms: list[Term]) -> None:
    is_predicate = any(each.head is noun and each.label in ("cop", *_SUBJECTS) for each in terms)
    if noun.label.partition(":")[0] in _ARGUMENTS and not is_predicate:
        term.attach(noun, "nmod", "a phrase modifies a noun")
