"""Open Scriptures morphology codes as UD features, kept to those that UD defines for Ancient Hebrew."""

from functools import lru_cache

from .aramaic.stems import BINYAN_OF_STEM

_GENDERS = {"m": "Masc", "f": "Fem"}
_NUMBERS = {"s": "Sing", "p": "Plur", "d": "Dual"}
# Each rare stem counts as the common one that it stands in for: polel for piel, and so on.
_STEMS = {"PAAL": "qQ", "NIFAL": "N", "PIEL": "pomlkj", "PUAL": "POMLK", "HIFIL": "h", "HUFAL": "H", "HITPAEL": "trfzv"}
_BINYANIM = {letter: name for name, letters in _STEMS.items() for letter in letters}
_FINITE = {"Mood": "Ind", "VerbForm": "Fin"}
_CONJUGATIONS = {
    **{letter: _FINITE | {"Aspect": "Perf"} for letter in "pq"},
    **{letter: _FINITE | {"Aspect": "Imp"} for letter in "ijh"},
    **{letter: {"VerbForm": "Inf"} for letter in "ac"},
    "w": _FINITE | {"Tense": "Past"},
    "v": _FINITE | {"Mood": "Imp"},
    "r": {"VerbForm": "Part"},
    "s": {"VerbForm": "Part", "Voice": "Pass"},
}
_PRONOUN_TYPES = {"prde": "Dem", "prin": "Int"}
_ALLOWED = {
    "VERB": "Aspect Gender HebBinyan Mood Number Person Tense VerbForm Voice",
    "AUX": "Aspect Gender HebBinyan Mood Number Person Tense VerbForm",
    "NOUN": "Gender HebBinyan Number VerbForm Voice ExtPos",
    "PROPN": "Gender Number",
    "ADJ": "Gender Number",
    "NUM": "Gender Number NumType",
    "PRON": "Gender Number Person PronType",
    "DET": "PronType",
    "ADV": "Polarity",
    "ADP": "ExtPos",
    "SCONJ": "ExtPos",
}


@lru_cache(2**14)
def features(morph: str, upos: str, xpos: str, gender: str, number: str, aramaic: bool, fixed: bool) -> str:
    """The FEATS column. `fixed` is for the first word of a fixed expression, all of which are conjunctions."""
    found = _verbal(morph, aramaic) if morph.startswith("V") else _nominal(morph)
    found |= {"Gender": gender, "Number": number}
    if upos == "PRON":
        found["PronType"] = _PRONOUN_TYPES.get(xpos, "Prs")
    elif upos == "DET":
        found["PronType"] = "Art"
    elif upos == "NUM":
        found["NumType"] = "Ord" if xpos == "adjv" else "Card"
    elif upos == "VERB" and "VerbForm" not in found:
        found = dict(_FINITE)  # יש and אין
    elif xpos == "nega":
        found["Polarity"] = "Neg"
    if fixed:
        found["ExtPos"] = "SCONJ"
    if upos == "NOUN" and found.get("VerbForm", "Part") != "Part":
        del found["VerbForm"]
    if upos not in ("NOUN", "NUM") and found.get("Number") == "Dual":
        found["Number"] = "Plur"
    names = sorted(_ALLOWED.get(upos, "").split(), key=str.lower)
    return "|".join(f"{name}={found[name]}" for name in names if found.get(name)) or "_"


@lru_cache(2**12)
def agreement_of(morph: str) -> tuple[str, str]:
    """Gender and number; either is empty if the code has none."""
    found = _agreement(morph[3:]) if morph.startswith("V") else _nominal(morph)
    return found.get("Gender", ""), found.get("Number", "")


def parsed(feats: str) -> dict[str, str]:
    return dict(item.split("=", 1) for item in feats.split("|") if "=" in item)


def _verbal(morph: str, aramaic: bool) -> dict[str, str]:
    found = dict(_CONJUGATIONS.get(morph[2:3], {}))
    found["HebBinyan"] = (BINYAN_OF_STEM if aramaic else _BINYANIM).get(morph[1:2], "")
    if aramaic and morph[1:2] == "Q":  # the peil is the passive of the peal
        found["Voice"] = "Pass"
    return found | _agreement(morph[3:])


def _nominal(morph: str) -> dict[str, str]:
    if morph.startswith("Np"):
        return {"Number": "Sing"}
    return _agreement(morph[2:].removeprefix("x"))


def _agreement(code: str) -> dict[str, str]:
    """From an optional person, then gender and number, as in 3ms or fpa."""
    person = code[:1] if code[:1] in ("1", "2", "3") else ""
    code = code[len(person) :]
    return {"Person": person, "Gender": _GENDERS.get(code[:1], ""), "Number": _NUMBERS.get(code[1:2], "")}
