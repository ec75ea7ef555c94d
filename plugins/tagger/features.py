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

# The columns of a morpheme's row. The first of the letters' and vowels' are also looked up in the lexicon.
LETTERS, VOWELS, ACCENTS, MAQQEF_COLUMN = slice(0, 14), slice(14, 28), slice(28, 32), 32
LOOKED_UP = (0, 1, 2, 3, 14, 15, 16)

_ACCENT = re.compile("[\u0591-\u05ae]")
_INFLECTION = re.compile("(?<=..)(ימ|ות|ית|י|ת|ה|ו)$")
_SERVILE = "אהוימנת"  # the letters that inflection adds


class CutWord(NamedTuple):
    text: str
    after: str
    cuts: Cuts


class Form(NamedTuple):
    """A morpheme's spelling, as the lexicon has it."""

    letters: str
    pointed: str  # empty if its word has no vowels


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
            prosody = _prosody(marks, sign, last, stress(word.text)) if accented else (0, 0, 0, 0)
            rows.append((*spelling, *prosody, hashed("maqqef", last) if sign == MAQQEF else 0))
    return np.array(rows, np.uint32)


@lru_cache(maxsize=20_000)
def _prosody(marks: str, sign: str, last: bool, stressed: int) -> tuple[int, ...]:
    """A word in the construct state leans on the next: it has maqqef or a weak accent, seldom a strong one."""
    return (
        hashed("accents", marks, sign, last),
        hashed("first accent", marks[:1]),
        hashed("last accent", marks[-1:]),
        hashed("stress", stressed, last),
    )


@lru_cache(maxsize=60_000)
def _spelling(word: tuple[Letter, ...], cuts: Cuts) -> tuple[tuple[int, ...], ...]:
    pieces = _pieces(word, cuts)
    bare = ["".join([letter.base for letter in piece]) for piece in pieces]
    pointed = [_points(piece) for piece in pieces]
    rows = []
    for index, piece in enumerate(pieces):
        letters, points, last = bare[index], pointed[index], index == len(cuts)
        of_letters = [
            (letters, last),
            (bare, index),
            (letters[0] + re.sub("[וי]", "", letters[1:]), last),  # plene or defective
            _INFLECTION.sub("", letters),
            letters,
            (min(index, 2), len(cuts) - index),
            (len(letters), last),
            ("".join([letter if letter in _SERVILE else "_" for letter in letters]), last),
            *(letters[:size] for size in (1, 2, 3)),
            *((letters[-size:], last) for size in (1, 2, 3)),
        ]
        pattern = [point if point[0] in _SERVILE else "_" + point[1:] for point in points]
        vowels = [letter.vowel + "." * letter.dagesh for letter in piece]
        of_vowels = [
            (points, last),
            (pointed, index),
            (pattern, last),
            [letter.vowel for letter in piece],
            (vowels[0], piece[0].base in "אהחער", min(index, 1)),
            vowels[:2],
            vowels[:3],
            (vowels[-3:], last),
            points[:1],
            pattern[:2],
            pattern[:3],
            (points[-1:], last),
            (pattern[-2:], last),
            (pattern[-3:], last),
        ]
        row = [hashed(column, value) for column, value in enumerate(of_letters + of_vowels)]
        rows.append(tuple(row if is_pointed(word) else row[LETTERS] + [0] * len(of_vowels)))
    return tuple(rows)


def _pieces(word: tuple[Letter, ...], cuts: Cuts) -> list[tuple[Letter, ...]]:
    return [word[start:end] for start, end in pairwise([0, *cuts, len(word)])]


def _points(piece: Sequence[Letter]) -> list[str]:
    """Dagesh in a first letter comes from what stands before, and is left out; not so the mappiq of ־ָהּ, "her"."""
    return [
        letter.base + letter.vowel + "." * (letter.dagesh and (index > 0 or len(piece) == 1)) + "'" * letter.sin
        for index, letter in enumerate(piece)
    ]
