"""Complements that MACULA counts as adverbials."""

from ..conjugations import INFINITIVE
from ..draft import Draft, Term
from ..lexicon import keys

_WITH_ACCUSATIVE = ("מלא", "עבר", "שרץ", "שבע", "לבש", "חגר", "חסר", "נטף", "זוב")
_TIMES_AND_WAYS = ("יום", "לילה", "שנה", "חדש", "פעם", "עולם", "רגע", "בקר", "ערב", "עד", "דרך", "נצח", "עת", "שבת")
_MATERIALS = ("זהב", "כסף", "נחשת", "עץ", "אבן", "שש", "תכלת", "ארז", "גזית")
# Verbs that an infinitive completes: being able, willing, beginning, ceasing and their like.
_CONTROLLING = keys("יכל יסף חלל כלה מאן אבה חדל מהר יאל חפץ רבה צוה אוה אהב נדב הון לאה חשח אמץ זהר סבר עשת נסה מאס")
_MANNERS = keys("גדל גבה שפל יטב פלא עמק")  # in the hiphil: "do greatly", "do well"


def complete_verb(noun: Term, verb: Term, draft: Draft) -> None:
    """A bare noun is the object of "fill" or "cross" (Gen 6:11) and of its own root, or a secondary predicate."""
    if noun.role != "adv" or verb.upos != "VERB" or noun.pieces[1:]:
        return
    quantified = draft.child(noun, "compound:smixut") if noun.key == "כל" else None
    if (quantified or noun).key in _TIMES_AND_WAYS:
        return
    is_cognate = noun.key in (verb.key, verb.key + "ה")
    has_object = draft.child(verb, "obj")
    if noun.is_participle and not noun.is_construct and not draft.child(noun, "det"):
        noun.attach(verb, "xcomp", "a participle is a secondary predicate")  # Deut 3:18, "cross over armed"
    elif noun.phrase_rule == "nump2np" or (has_object and (noun.key in _MATERIALS or verb.key in _WITH_ACCUSATIVE)):
        noun.attach(verb, "xcomp", "what something is made into, or filled with")
    elif not has_object and (noun.xpos == "prn" or verb.key in _WITH_ACCUSATIVE or is_cognate):
        noun.attach(verb, "obj", "a bare noun is the object of this verb")


def mark_infinitive(clause: Term, verb: Term, draft: Draft) -> None:
    """An infinitive completes a verb such as "begin", also if it is a copula (Gen 10:8, "began to be mighty")."""
    infinitive = clause if clause.form else draft.child(clause, "cop")
    if infinitive is None or infinitive.form != INFINITIVE or clause.key == "אמר":
        return
    if verb.upos == "INTJ" or (verb.aramaic and verb.key in ("יטב", "שפר")):
        clause.attach(verb, "csubj", "an infinitive is the subject")  # Gen 18:25, "far be it from you to do so"
    elif clause.marker == "ל" and not draft.child(verb, "xcomp") and _controls(verb, clause, draft):
        clause.attach(verb, "xcomp", "an infinitive completes a verb such as “be able”")


def _controls(verb: Term, clause: Term, draft: Draft) -> bool:
    if verb.hebrew == "נתן":  # Deut 3:18, "gave to possess"
        return clause.key == "ירש"
    if verb.key == "חשב" or (verb.morph[1:2] == "h" and verb.key in _MANNERS):
        return not draft.child(verb, "obj")
    if verb.key in ("למד", "שוב"):
        return verb.morph[1:2] == "q" and (verb.key == "למד" or draft.poetic) and not draft.child(verb, "obl")
    return verb.hebrew in _CONTROLLING or (verb.aramaic and verb.key == "אמר")


def complete_knowing(clause: Term, verb: Term, draft: Draft) -> None:
    """After "know", כִּי is "that", even past an object (Ps 94:11, "knows the thoughts of man, that they are vain")."""
    if verb.key != "ידע" or verb.morph[1:2] != "q" or not draft.poetic or draft.child(verb, "advmod"):
        return
    if draft.child(verb, "ccomp", "conj", "parataxis", "advcl") is clause:
        clause.attach(verb, "ccomp", "what is known is the complement")
