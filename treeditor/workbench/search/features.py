"""What a query can ask about a word, a phrase or a sentence, and how each is read from the index."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from treeditor.model.books import BY_CODE
from treeditor.model.hebrew import MAQQEF, PASEQ, SOF_PASUQ
from treeditor.model.morphology import describe
from treeditor.workbench.search.volume import PREFIX_END, SUFFIX_START, Kind

Reader = Callable[[str], Sequence[str]]


class Feature(NamedTuple):
    """It may have several values, of which the first is the one shown."""

    columns: tuple[str, ...]
    read: Reader | None = None  # None where the column holds the value itself
    lenient: bool = False  # whether case is ignored, and _ and - stand for a space


UNMARKED = str.maketrans("", "", PREFIX_END + SUFFIX_START)
TEXT = "text"  # of a word: its form, lemma, gloss or written word, with or without that word's affixes

# Other spellings in use, the gold treebank's among them.
_ACCENT_NAMES = {
    "atnah": ("etnahta", "etnachta", "athnah", "athnach", "atnach"),
    "tifha": ("tipeha", "tipcha", "tiphcha"),
    "segolta": ("segol",),
    "zaqef qatan": ("zaqef qaton", "zakef katan"),
    "mahpakh": ("mahapakh",),
    "merkha": ("mercha", "mereka"),
    "munah": ("munach",),
    "qadma": ("azla",),
    "revia": ("rebia",),
    "tevir": ("tebir",),
}
_AFTER = {MAQQEF: "maqqef", PASEQ: "paseq", SOF_PASUQ: "sof pasuq", "ס": "setumah", "פ": "petuhah", " ": "space"}
_GLOSS_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)?")
_LONGEST_GLOSS = 12  # words


def _gloss(text: str) -> list[str]:
    """The whole gloss, and each run of its words."""
    words = _GLOSS_WORD.findall(text)[:_LONGEST_GLOSS]
    return [text, *(" ".join(words[start:end]) for end in range(len(words) + 1) for start in range(end))]


def _accent(text: str) -> list[str]:
    name, kind, _ = text.split("/")
    return [value for value in (name, kind, *_ACCENT_NAMES.get(name, ())) if value]


def _part(separator: str, index: int, text: str) -> list[str]:
    return [part for part in text.split(separator)[index : index + 1] if part]


def _described(text: str) -> list[str]:
    whole = describe(text[1:], text[:1])
    return [whole, *whole.split(", ")]


def _of_verb(index: int, text: str) -> list[str]:
    return _described(text)[index : index + 1] if text[1:2] == "V" else []


def _state(text: str) -> list[str]:
    return [name for name in _described(text)[1:] if name in ("absolute", "construct", "determined")]


def _strong(text: str) -> list[str]:
    numbers = [number.lstrip("0") for number in text.split("|")]
    plain = [number.rstrip("abcdefgh") for number in numbers]
    return [text, *(prefix + number for number in (*numbers, *plain) for prefix in ("", "H") if number)]


def _book(code: str) -> Sequence[str]:
    return (BY_CODE[code].osis, code, BY_CODE[code].name) if code in BY_CODE else (code,)


def _item(name: str, text: str) -> list[str]:
    """A UD feature or an item of MISC. `Fem,Masc` is also each of the two."""
    values = [item[len(name) + 1 :] for item in text.split("|") if item.startswith(name + "=")]
    return [*values, *(part for value in values if "," in value for part in value.split(","))]


def _plain(*names: str, lenient: bool = False) -> dict[str, Feature]:
    return {name: Feature((name,), lenient=lenient) for name in names}


_PLACE = {**_plain("role", "within", "corrected", lenient=True), **_plain("id", "child")}
FEATURES: dict[Kind, dict[str, Feature]] = {
    "word": {
        TEXT: Feature(("form", "word", "lemma", "source_lemma", "gloss")),
        **_plain("form", "word", "xpos", "deprel", "probability"),
        "lemma": Feature(("lemma", "source_lemma")),
        "gloss": Feature(("gloss",), _gloss, lenient=True),
        "upos": Feature(("upos",), lenient=True),
        "relation": Feature(("deprel",), partial(_part, ":", 0)),
        "subtype": Feature(("deprel",), partial(_part, ":", 1)),
        "morph": Feature(("morph",), lambda text: [text[1:]]),
        "morphology": Feature(("morph",), _described, lenient=True),
        "stem": Feature(("morph",), partial(_of_verb, 2), lenient=True),
        "conjugation": Feature(("morph",), partial(_of_verb, 3), lenient=True),
        "state": Feature(("morph",), _state, lenient=True),
        "language": Feature(("morph",), lambda text: ["Aramaic" if text[0] == "A" else "Hebrew"], lenient=True),
        "strong": Feature(("strong",), _strong, lenient=True),
        "accent": Feature(("accent",), _accent, lenient=True),
        "rank": Feature(("accent",), partial(_part, "/", 2)),
        "after": Feature(("after",), lambda text: [name for mark, name in _AFTER.items() if mark in text], True),
        **_PLACE,
    },
    "phrase": {**_plain("rule", "phrase", "crossing", lenient=True), **_plain("children", "head_child"), **_PLACE},
    "sentence": {
        **_plain("sent_id", TEXT, "confidence"),
        **_plain("status", "projective", lenient=True),
        "book": Feature(("book",), _book, lenient=True),
    },
}
CUT_FEATURES = {"cut": Feature(("cut",), _accent, lenient=True), "rank": Feature(("cut",), partial(_part, "/", 2))}
PHRASE_ONLY = FEATURES["phrase"].keys() - FEATURES["word"].keys()


def find_feature(kind: Kind, name: str) -> Feature | None:
    """A name with a capital is a UD feature or an item of MISC. Grew writes `Number[psor]` as `Number__psor`."""
    if kind == "word" and name[:1].isupper():
        base, layered, layer = name.partition("__")
        return Feature(("feats", "misc"), partial(_item, f"{base}[{layer}]" if layered else name))
    return FEATURES[kind].get(name)


def shown(feature: Feature, text: str) -> str:
    """The value to display for what a column holds."""
    return next(iter(feature.read(text)), "") if text and feature.read else text.translate(UNMARKED)
