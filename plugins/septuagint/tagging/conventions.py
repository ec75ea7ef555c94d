"""Conventions of the treebank that it has too few examples of to learn, and the cases that only a tree can tell."""

import re
from collections.abc import Collection

from treeditor.plugin import Sentence

from ..text.spelling import plain
from .lexicon import Reading, feats_of, features_of

_ORDINAL = re.compile("(πρωτ|δευτερ|τριτ|τεταρτ|πεμπτ|εκτ|εβδομ|ογδο|ενν?ατ|.*δεκατ|.*(κ|κοσι|ατ)οστ)οσ")
_CASE_OF_ROLE = {"nsubj": "Nom", "obj": "Acc", "iobj": "Dat", "nmod:poss": "Gen"}


def conventional(reading: Reading) -> Reading:
    lemma, upos, features = reading.lemma, reading.upos, dict(features_of(reading.feats))
    if upos in ("AUX", "VERB"):
        upos = "AUX" if lemma == "εἰμί" else "VERB"  # UD knows one auxiliary in Greek
        if features.get("VerbForm") in ("Inf", "Part") and features.get("Tense") == "Past":
            del features["Tense"]  # such an aorist has aspect, and no time
    elif upos in ("ADJ", "NUM") and _ORDINAL.fullmatch(plain(lemma)):
        upos, features["NumType"] = "NUM", "Ord"
        features.pop("Degree", None)
    elif upos == "PROPN":
        features.setdefault("Number", "Sing")
    return Reading(lemma, upos, feats_of(features))


def with_cases(sentence: Sentence, settled: Collection[str]) -> Sentence:
    """A name that does not decline takes the case of its role, as does a neuter that is nominative or accusative.

    The `settled` words keep theirs.
    """
    changed, marked = [], {word.head for word in sentence.words if word.label == "case"}
    for word in sentence.words:
        noun = sentence.by_id[word.head] if word.label == "det" else word
        features, case = features_of(word.feats), _CASE_OF_ROLE.get(noun.label)
        name = word.upos == "PROPN" and plain(word.form) == plain(word.lemma) and not plain(word.form).endswith("σ")
        neuter = noun.upos == "NOUN" and features.get("Gender") == "Neut"
        either = neuter and {case, features.get("Case")} <= {"Nom", "Acc", "Acc,Nom"}
        if case and (name or either) and noun.id not in marked and word.id not in settled:
            changed.append(word._replace(feats=feats_of({**features, "Case": case})))
    return sentence.with_words(changed)
