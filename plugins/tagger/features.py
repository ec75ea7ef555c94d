"""What the tagger is told of each morpheme: its letters, its vowels, and its word's accents.

The three are kept in separate columns, so that one model learns to do without the accents, or without the vowels too.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple
from zlib import crc32

import numpy as np

from treeditor.plugin.hebrew import MAQQEF, PASEQ, Cuts, Letter, is_pointed, spell, stress
from treeditor.plugin.learning import Array

OF_LETTERS = (
    *("letters", "word_letters", "defective", "uninflected", "letters_anywhere", "position", "length", "shape"),
    *("prefix1", "prefix2", "prefix3", "suffix1", "suffix2", "suffix3"),
)
OF_VOWELS = (
    *("pointed", "word_pointed", "pattern", "vowels", "first_vowel", "first_vowels2", "first_vowels3", "last_vowels3"),
    *("first_pointed", "pattern_prefix2", "pattern_prefix3", "last_pointed", "pattern_suffix2", "pattern_suffix3"),
)
OF_ACCENTS = ("accents", "first accent", "last accent", "stress")
# The order is part of the model file's format: a spelling is hashed with its column's number.
FEATURES = (*OF_LETTERS, *OF_VOWELS, *OF_ACCENTS, "maqqef")
LOOKED_UP = (
    "letters",
    "word_letters",
    "defective",
    "uninflected",
    "pointed",
    "word_pointed",
    "pattern",
)  # in the lexicon

_ACCENT = re.compile("[\u0591-\u05ae]")
_INFLECTION = re.compile("(?<=..)(ימ|ות|ית|י|ת|ה|ו)$")
_SERVILE = "אהוימנת"  # the letters that inflection adds
_GUTTURALS = "אהחער"


class CutWord(NamedTuple):
    text: str
    after: str
    cuts: Cuts


class Form(NamedTuple):
    """A morpheme's spelling, as the lexicon has it."""

    letters: str
    pointed: str  # empty if its word has no vowels


def columns(names: Sequence[str]) -> list[int]:
    return [FEATURES.index(name) for name in names]


def hashed(*parts: object) -> int:
    return crc32("\t".join(map(str, parts)).encode(errors="replace"))


@lru_cache(maxsize=20_000)
def forms(text: str, cuts: Cuts) -> tuple[Form, ...]:
    return tuple(
        Form("".join([letter.base for letter in piece]), "".join(_points(piece)) if is_pointed(spell(text)) else "")
        for piece in _pieces(spell(text), cuts)
    )


def describe(words: Sequence[CutWord]) -> Array:
    """A row of hashes for each morpheme, 0 where there is nothing to say."""
    accented = any(_ACCENT.search(word.text) for word in words)
    rows = []
    for word in words:
        marks = "".join(sorted(set(_ACCENT.findall(word.text))))  # a set, as some editions double an accent
        sign = word.after if word.after in (MAQQEF, PASEQ) else ""
        for index, spelling in enumerate(_spelling(spell(word.text), word.cuts)):
            last = index == len(word.cuts)
            prosody = _prosody(marks, sign, last, stress(word.text)) if accented else (0,) * len(OF_ACCENTS)
            rows.append((*spelling, *prosody, hashed("maqqef", last) if sign == MAQQEF else 0))
    return np.array(rows, np.uint32)


@lru_cache(maxsize=20_000)
def _prosody(marks: str, sign: str, last: bool, stressed: int) -> tuple[int, ...]:
    """A word in the construct state leans on the next: it has maqqef or a weak accent, seldom a strong one."""
    features = {
        "accents": (marks, sign, last),
        "first accent": (marks[:1],),
        "last accent": (marks[-1:],),
        "stress": (stressed, last),
    }
    return tuple(hashed(name, *features[name]) for name in OF_ACCENTS)


@lru_cache(maxsize=60_000)
def _spelling(word: tuple[Letter, ...], cuts: Cuts) -> tuple[tuple[int, ...], ...]:
    pieces = _pieces(word, cuts)
    rows = []
    for index in range(len(pieces)):
        features = _of_letters(pieces, index) | (_of_vowels(pieces, index) if is_pointed(word) else {})
        names = enumerate((*OF_LETTERS, *OF_VOWELS))
        rows.append(tuple(hashed(column, features[name]) if name in features else 0 for column, name in names))
    return tuple(rows)


def _of_letters(pieces: Sequence[Sequence[Letter]], index: int) -> dict[str, object]:
    bare = ["".join([letter.base for letter in piece]) for piece in pieces]
    letters, following = bare[index], len(pieces) - 1 - index
    last = following == 0
    return {
        "letters": (letters, last),
        "word_letters": (bare, index),
        "defective": (letters[0] + re.sub("[וי]", "", letters[1:]), last),  # the same for a plene spelling
        "uninflected": _INFLECTION.sub("", letters),
        "letters_anywhere": letters,
        "position": (min(index, 2), following),
        "length": (len(letters), last),
        "shape": ("".join([letter if letter in _SERVILE else "_" for letter in letters]), last),
        **{f"prefix{size}": letters[:size] for size in (1, 2, 3)},
        **{f"suffix{size}": (letters[-size:], last) for size in (1, 2, 3)},
    }


def _of_vowels(pieces: Sequence[Sequence[Letter]], index: int) -> dict[str, object]:
    pointed = [_points(piece) for piece in pieces]
    piece, points, last = pieces[index], pointed[index], index == len(pieces) - 1
    pattern = [point if point[0] in _SERVILE else "_" + point[1:] for point in points]
    vowels = [letter.vowel + ("." if letter.dagesh else "") for letter in piece]
    return {
        "pointed": (points, last),
        "word_pointed": (pointed, index),
        "pattern": (pattern, last),
        "vowels": [letter.vowel for letter in piece],
        "first_vowel": (vowels[0], piece[0].base in _GUTTURALS, min(index, 1)),
        **{f"first_vowels{size}": vowels[:size] for size in (2, 3)},
        "last_vowels3": (vowels[-3:], last),
        "first_pointed": points[:1],
        "last_pointed": (points[-1:], last),
        **{f"pattern_prefix{size}": pattern[:size] for size in (2, 3)},
        **{f"pattern_suffix{size}": (pattern[-size:], last) for size in (2, 3)},
    }


def _pieces(word: tuple[Letter, ...], cuts: Cuts) -> list[tuple[Letter, ...]]:
    return [word[start:end] for start, end in pairwise([0, *cuts, len(word)])]


def _points(piece: Sequence[Letter]) -> list[str]:
    """Dagesh in a first letter comes from what stands before, and is left out; not so the mappiq of ־ָהּ, "her"."""
    points = []
    for index, letter in enumerate(piece):
        dagesh = "." if letter.dagesh and (index > 0 or len(piece) == 1) else ""
        points.append(letter.base + letter.vowel + dagesh + ("'" if letter.sin else ""))
    return points
