"""Labels that the current gold treebank settles, where the older trees that the model learned from waver or differ.

They are applied last, after the rules and again after the model.
"""

from collections.abc import Iterator

from .draft import Draft, Term
from .lexicon import SAY

# Verbs that make someone know, have or wear something: in any stem, and in the hiphil.
_INSTRUCTING = ("למד", "צוה")
_CAUSATIVES = ("ראה", "שמע", "ידע", "ירה", "נחל", "שוב", "שבר", "לבש", "לוה", "עבט", "אכל", "שקה")
_UNDERTAKING = ("שבע", "שמר")  # "swear to", "be careful to"
_NOMINAL = ("NOUN", "PROPN", "PRON")

Relabelling = tuple[Term, str, str]  # a word, its label, and why


def settle_labels(draft: Draft) -> dict[Term, str]:
    """Returns the former label of each word that got another."""
    former = {}
    for term, label, reason in list(_relabellings(draft)):
        if term.label != label:
            former[term] = term.label
            term.attach(term.head, label, reason)
    return former


def _relabellings(draft: Draft) -> Iterator[Relabelling]:
    for term in draft.terms:
        if (head := term.head) is None:
            continue
        if term.label == "xcomp" and term.upos in _NOMINAL:
            yield from _two_objects(term, head, draft)
        elif term.label == "ccomp" and term.key == "ל":
            yield from _saying(term, head, draft)
        elif term.label == "obl:npmod" and term.morph[2:3] == "a" and term.key != head.key and term.morph[0] == "V":
            # Gen 12:9, "he journeyed, going and journeying". One of the same verb only strengthens it.
            yield term, "advcl", "an infinitive absolute of another verb is a clause"
        elif term.label == "advcl" and head.key in _UNDERTAKING and term.morph[2:3] == "c" and term.marker == "ל":
            yield term, "xcomp", "an infinitive completes “swear” or “be careful”"  # Deut 5:1


def _two_objects(thing: Term, verb: Term, draft: Draft) -> Iterator[Relabelling]:
    """Who is taught or shown is the indirect object (Deut 4:5, "I taught you statutes")."""
    if verb.key in _INSTRUCTING or (verb.key in _CAUSATIVES and verb.morph[:2] == "Vh"):
        person = next((term for term in draft.terms if term.head is verb and term.label == "obj"), None)
        first = next(term for term in draft.terms if term.head is verb and term.label == "xcomp")
        if person and thing is first and thing.morph[0] != "V":
            yield person, "iobj", "who is taught, shown or given something is the indirect object"
            yield thing, "obj", "what is taught, shown or given is the object"


def _saying(to: Term, verb: Term, draft: Draft) -> Iterator[Relabelling]:
    """לֵאמֹר at a verse's end has the label that its quotation would have (Deut 3:23, "I pleaded, saying")."""
    if verb.key not in (SAY, "דבר") and any(term.head is to and term.key == SAY for term in draft.terms):
        yield to, "advcl", "לאמר modifies a verb that is not itself one of saying"
