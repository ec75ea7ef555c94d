"""The corrections to a word's tags that are offered, in a grammar's words."""

from collections.abc import Iterator

from .lexicon import Reading, feats_of, features_of

PARTS_OF_SPEECH = {
    "NOUN": "noun",
    "PROPN": "proper name",
    "VERB": "verb",
    "AUX": "εἰμί",
    "ADJ": "adjective",
    "PRON": "pronoun",
    "DET": "article",
    "NUM": "numeral",
    "ADV": "adverb",
    "ADP": "preposition",
    "CCONJ": "coordinating conjunction",
    "SCONJ": "subordinating conjunction",
    "PART": "particle",
    "INTJ": "interjection",
    "X": "other",
}
FEATURES = {
    "Case": {"Nom": "nominative", "Gen": "genitive", "Dat": "dative", "Acc": "accusative", "Voc": "vocative"},
    "Number": {"Sing": "singular", "Plur": "plural"},
    "Gender": {"Masc": "masculine", "Fem": "feminine", "Neut": "neuter"},
    "Person": {"1": "first", "2": "second", "3": "third"},
    "VerbForm": {"Fin": "finite", "Inf": "infinitive", "Part": "participle"},
    "Mood": {"Ind": "indicative", "Sub": "subjunctive", "Opt": "optative", "Imp": "imperative"},
    "Tense": {"Pres": "present", "Past": "past", "Fut": "future", "Pqp": "pluperfect"},
    "Aspect": {"Imp": "imperfective", "Perf": "perfective"},
    "Voice": {"Act": "active", "Mid": "middle", "Pass": "passive"},
}
_DECLINED = ("Case", "Number", "Gender")


def features_for(upos: str) -> tuple[str, ...]:
    if upos in ("VERB", "AUX"):
        return tuple(FEATURES)
    if upos == "PRON":
        return (*_DECLINED, "Person")
    return _DECLINED if upos in ("NOUN", "PROPN", "ADJ", "DET", "NUM") else ()


def with_part_of_speech(reading: Reading, upos: str) -> Reading:
    """It keeps the features that the new part of speech can have."""
    if upos == reading.upos:
        return reading
    return Reading(reading.lemma, upos, feats_of({name: reading.value(name) for name in features_for(upos)}))


def tag_choices(reading: Reading) -> Iterator[tuple[str, str, Reading]]:
    """Each with its submenu and its name."""
    for upos, name in PARTS_OF_SPEECH.items():
        if upos != reading.upos:
            yield "Part of speech", name, with_part_of_speech(reading, upos)
    for feature in filter(reading.value, features_for(reading.upos)):
        for value, name in FEATURES[feature].items():
            if value != reading.value(feature):
                changed = reading._replace(feats=feats_of({**features_of(reading.feats), feature: value}))
                yield feature.replace("VerbForm", "Verb form"), name, changed
