"""The Aramaic infinitive, whose object often stands before it, and even before the verb that it completes."""

from ..conjugations import INFINITIVE
from ..draft import Draft, Term
from ..lexicon import SAY, keys
from .arguments import is_transitive
from .moving import move

_CONTROLLING = keys("יכל כהל בעא בעה צבא צבה שרא שרה חשח נדב זמן עשת סבר שדר זהר") | {SAY}
_IMPERSONAL = keys("שליט אריך יטב שפר")  # "it is lawful", "fitting", "good"
_INTRANSITIVE = keys("אתה אתא אזל הוך הלך עלל נפק קום יתב סגד הוה הוא")


def complete_with_infinitive(infinitive: Term, verb: Term, draft: Draft) -> None:
    if infinitive.form != INFINITIVE or infinitive.marker != "ל" or draft.child(infinitive, "mark"):
        return
    if any(term.form == INFINITIVE and term is not infinitive for term in draft.children(verb, "xcomp", "csubj")):
        return
    if verb.key in _IMPERSONAL and _is_impersonal(verb, draft):
        infinitive.settle(verb, "csubj", "an infinitive is the subject")
        _give_object(infinitive, draft.children(verb, "nsubj"), draft)
    elif verb.key in _CONTROLLING and verb.upos == "VERB" and not draft.child(verb, "ccomp"):
        infinitive.settle(verb, "xcomp", "an infinitive completes a verb such as “be able”")
        _give_object(infinitive, _fronted_objects(infinitive, verb, draft), draft)


def _is_impersonal(verb: Term, draft: Draft) -> bool:
    """A subject that does not agree with it is not its own (Ezra 7:24, "tribute it is not lawful to impose")."""
    subject = draft.child(verb, "nsubj")
    return subject is None or not subject.agrees_with(verb) or draft.child(subject, "conj") is not None


def _fronted_objects(infinitive: Term, verb: Term, draft: Draft) -> list[Term]:
    """Dan 6:24, "Daniel he ordered to bring up"."""
    if verb.hebrew == "בקש":  # "seek" has objects of its own
        return []
    found = [term for term in draft.children(verb, "obj", "xcomp") if term.upos in ("NOUN", "PROPN")]
    if verb.key == SAY and is_transitive(infinitive):
        found += [term for term in draft.children(verb, "obl") if term.marker == "ל" and term.index < verb.index]
    return found


def _give_object(infinitive: Term, nouns: list[Term], draft: Draft) -> None:
    if nouns and infinitive.key not in _INTRANSITIVE and not draft.child(infinitive, "obj", "ccomp"):
        move(nouns[0], infinitive, "obj", "the object of an infinitive stands before it")


def name_manner(infinitive: Term, verb: Term, draft: Draft) -> None:
    """A bare infinitive after בְּ is a noun (Dan 3:24, "in haste")."""
    is_verbal_noun = infinitive.form == INFINITIVE or (infinitive.upos, infinitive.label) == ("NOUN", "advcl")
    if is_verbal_noun and all(term.label == "case" for term in draft.children(infinitive)):
        infinitive.upos, infinitive.kind, infinitive.sure_tag = "NOUN", "phrase", True
        infinitive.settle(verb, "obl", "a bare infinitive of manner is a noun")
