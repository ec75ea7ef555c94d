"""The treebank's tags and relations, and the pronouns that verbs leave unwritten."""

from .formats.segments import PERSON
from .graph import Terminal


def _table(text: str) -> dict[str, str]:
    return {code: name for code, _, name in (entry.strip().partition(" ") for entry in text.split(","))}


PHRASES = _table(
    "PP prepositional phrase, VS verbal sentence, NS nominal sentence, SC subordinate clause, CS conditional sentence,"
    "S sentence"
)
RELATIONS = _table(
    """adj adjective, amd amendment, ans answer, app apposition, avr aversion, caus cause, cert certainty,
    circ circumstantial accusative, cog cognate accusative, com comitative object, cond condition, conj conjunct,
    cpnd compound, emph emphasis, eq equalization, exh exhortation, exl explanation, exp exception, fut future,
    gen object of a preposition, impv imperative, imrs result of an imperative, inc inceptive, int interpretation,
    intg interrogation, link attachment of a phrase or adverb, neg negation, obj object, pass passive subject,
    poss possessor, pred predicate, predx predicate of a special verb or particle, prev preventive, pro prohibition,
    prp accusative of purpose, res restriction, ret retraction, rslt result of a condition, spec specification,
    sub subordinate clause, subj subject, subjx subject of a special verb or particle, sup supplemental,
    sur surprise, voc vocative"""
)
PARTS_OF_SPEECH = _table(
    """N noun, PN proper noun, ADJ adjective, IMPN imperative noun, PRON pronoun, DEM demonstrative, REL relative,
    T time adverb, LOC place adverb, V verb, P preposition, ACC accusative particle, AMD amendment particle,
    ANS answer particle, AVR aversion particle, CAUS particle of cause, CERT particle of certainty,
    CIRC circumstantial particle, COM comitative particle, COND conditional, CONJ conjunction, EMPH emphatic,
    EQ equalization particle, EXH exhortation particle, EXL explanation particle, EXP exceptive particle,
    FUT future particle, IMPV imperative lām, INC inceptive particle, INL Quranic initials,
    INT interpretation particle, INTG interrogative, NEG negative particle, PREV preventive particle,
    PRO prohibition particle, PRP lām of purpose, REM resumption particle, RES restriction particle,
    RET retraction particle, RSLT result particle, SUB subordinating conjunction, SUP supplemental particle,
    SUR surprise particle, VOC vocative particle"""
)
SUBJECTS = ("subj", "subjx", "pass")

PRONOUNS = _table("1S أَنَا, 1P نَحْنُ, 2MS أَنتَ, 2MP أَنتُم, 3MS هُوَ, 3FS هِىَ, 3MP هُم")


def dropped_subject(verb: Terminal) -> Terminal | None:
    """The pronoun that a verb's inflection implies. In other persons the subject is always a suffix."""
    person = next(filter(PERSON.fullmatch, verb.features), "")
    return Terminal(PRONOUNS[person], "PRON", elided=True) if verb.tag == "V" and person in PRONOUNS else None


def subject_relation(verb: Terminal) -> str:
    if any(feature.startswith("SP:") for feature in verb.features):
        return "subjx"
    return "pass" if "PASS" in verb.features else "subj"
