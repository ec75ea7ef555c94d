"""What a query can ask about a word, a phrase or a sentence, and how each is read from the index."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from difflib import get_close_matches
from functools import lru_cache, partial
from typing import NamedTuple

from treeditor.model.books import BY_CODE
from treeditor.model.hebrew import MAQQEF, PASEQ, SOF_PASUQ
from treeditor.model.morphology import describe
from treeditor.workbench.search.volume import ENHANCED, PREFIX_END, SUFFIX_START, Kind

Reader = Callable[[str], Sequence[str]]
OwnNames = Mapping[Kind, Collection[str]]  # what a file has in its words' MISC and in its sentences' comments


class Feature(NamedTuple):
    """It may have several values, of which the first is the one shown."""

    columns: tuple[str, ...]
    read: Reader | None = None  # None where the column holds the value itself
    lenient: bool = False  # whether case is ignored, and _ and - stand for a space
    fallback: bool = False  # whether a column counts only where those before it are empty


NO_NAMES: OwnNames = {}
OWN = "="  # before a name that is a file's own, and not the built-in feature of that name
EMPTY_NODE = "__EMPTY__"
UNMARKED = str.maketrans("", "", PREFIX_END + SUFFIX_START)
TEXT = "text"  # of a word: its form, lemma, gloss or written word, with or without that word's affixes

# Other spellings in use, the gold treebank's among them.
ACCENT_NAMES = {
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
_SEVERAL = re.compile(r"[A-Z0-9][-\w]*(,[A-Z0-9][-\w]*)+")
_LABEL = re.compile(r"(?:E:)?(?P<relation>[^:@/$]*)(?::(?P<subtype>[^@/$]*))?[^@]*(?:@(?P<deep>[^/$]*))?")
_LONGEST_GLOSS = 12  # words


def _gloss(text: str) -> list[str]:
    """The whole gloss, and each run of its words."""
    words = _GLOSS_WORD.findall(text)[:_LONGEST_GLOSS]
    return [text, *(" ".join(words[start:end]) for end in range(len(words) + 1) for start in range(end))]


def _accent(text: str) -> list[str]:
    name, kind, _ = text.split("/")
    return [value for value in (name, kind, *ACCENT_NAMES.get(name, ())) if value]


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
    """An item of MISC, which need not have a value."""
    return [item[len(name) + 1 :] or name for item in text.split("|") if item.partition("=")[0] == name]


def _feature(name: str, text: str) -> list[str]:
    """A UD feature or an item of MISC. `Fem,Masc` is also each of the two."""
    values = _item(name, text)
    return [*values, *(part for value in values if _SEVERAL.fullmatch(value) for part in value.split(","))]


def _tags(text: str) -> list[str]:
    return [value for item in text.split("|") for value in item.partition("=")[2].split(",")]


def _comment(name: str, text: str) -> list[str]:
    return [line[len(name) + 1 :] or name for line in text.split("\n") if line.partition("=")[0] == name]


def _label_part(part: str, text: str) -> list[str]:
    found = _LABEL.match(text)
    return [found[part]] if found and found[part] else []


def _whether(*values: str) -> Reader:
    return lambda text: ["yes" if text in values else "no"]


def _words(text: str) -> list[str]:
    return [text, *text.split()]


def _plain(*names: str, lenient: bool = False) -> dict[str, Feature]:
    return {name: Feature((name,), lenient=lenient) for name in names}


_PLACE = {**_plain("role", "within", "corrected", lenient=True), **_plain("id", "child")}
_CORRECTION = {"correction": Feature(("correction",), _words, lenient=True)}
_OF_LABEL = {
    **_plain("deprel"),
    **{part: Feature(("deprel",), partial(_label_part, part)) for part in ("relation", "subtype", "deep")},
    "enhanced": Feature(("deprel",), lambda text: ["yes"] * text.startswith(ENHANCED)),
}
FEATURES: dict[Kind, dict[str, Feature]] = {
    "word": {
        TEXT: Feature(("form", "word", "lemma", "source_lemma", "gloss")),
        **_plain("form", "word", "xpos", "probability"),
        "lemma": Feature(("lemma", "source_lemma")),
        "gloss": Feature(("gloss",), _gloss, lenient=True),
        "upos": Feature(("upos",), lenient=True),
        **_OF_LABEL,
        "tag": Feature(("feats",), _tags, lenient=True),
        "textform": Feature(("textform", "form"), fallback=True),
        "wordform": Feature(("wordform", "form"), fallback=True),
        "Gloss": Feature(("gloss",)),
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
        **_CORRECTION,
    },
    "phrase": {
        **_plain("rule", "phrase", "crossing", lenient=True),
        **_plain("children", "head_child"),
        **_PLACE,
        **_CORRECTION,
    },
    "sentence": {
        **_plain("sent_id", TEXT, "confidence"),
        **_plain("status", "projective", lenient=True),
        "book": Feature(("book",), _book, lenient=True),
        "tree": Feature(("shape",), _whether("tree")),
        "forest": Feature(("shape",), _whether("tree", "forest")),
        "cyclic": Feature(("shape",), _whether("cyclic")),
        **_CORRECTION,
    },
    "arc": _OF_LABEL,
}
CUT_FEATURES = {"cut": Feature(("cut",), _accent, lenient=True), "rank": Feature(("cut",), partial(_part, "/", 2))}
_OF_FILES = {"form", "lemma", "upos", "xpos", "deprel", "textform", "wordform", "sent_id", TEXT, "projective"}
PHRASE_ONLY = FEATURES["phrase"].keys() - FEATURES["word"].keys()


def resolved(kind: Kind, name: str, own: OwnNames) -> str:
    """A file's own item or comment goes before a built-in feature that a file has no use for."""
    spellings = (name, _layered(name), name.replace("_", " "))
    found = next((each for each in spellings if each in own.get(kind, ())), None)
    return OWN + found if found and name not in _OF_FILES and (kind == "sentence" or not name[:1].isupper()) else name


@lru_cache(256)
def find_feature(kind: Kind, name: str) -> Feature | None:
    """A name with a capital is a UD feature or an item of MISC. Grew writes `Number[psor]` as `Number__psor`."""
    if name in FEATURES[kind]:
        return FEATURES[kind][name]
    if kind == "sentence" and name.startswith(OWN):
        return Feature(("comments",), partial(_comment, name[1:]))
    if kind == "word" and name.startswith((OWN, "__MISC__")):
        return Feature(("misc",), partial(_item, _layered(name.removeprefix(OWN).removeprefix("__MISC__"))))
    if kind == "word" and name[:1].isupper():
        return Feature(("feats", "misc"), partial(_feature, _layered(name)), fallback=True)
    return None


def unknown_feature(kind: Kind, name: str, own: OwnNames) -> str:
    """What to say of a name that is no feature; nothing if it is one."""
    if find_feature(kind, name):
        return ""
    names = [*FEATURES[kind], *sorted(each for each in own.get(kind, ()) if kind == "sentence" or each.islower())[:40]]
    near = get_close_matches(name, names, n=1, cutoff=0.7)
    advice = f"Did you mean {near[0]}?" if near else f"It has {', '.join(names)}."
    if kind == "word" and not near:
        advice += " UD features start with a capital, as in Gender=Fem."
    return f"A {kind} has no feature “{name.removeprefix(OWN)}”. {advice}"


def _layered(name: str) -> str:
    base, layered, layer = name.partition("__")
    return f"{base}[{layer}]" if base and layered else name


def shown(feature: Feature, text: str) -> str:
    """The value to display for what a column holds."""
    return next(iter(feature.read(text)), "") if text and feature.read else text.translate(UNMARKED)
