"""Many words in one array of letters, so that every substring of them can be looked up at once."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from treeditor.plugin.hebrew import is_pointed, spell, stress
from treeditor.plugin.learning import Array

MARGIN = 4  # blanks around each word, which a window of letters may run into

_ALPHABET = " אבגדהוזחטיכלמנסעפצקרשת\"'-.,%?!/:()"
_DIGIT, _FOREIGN, _OTHER = range(len(_ALPHABET), len(_ALPHABET) + 3)
_SERVILE = np.array([code if letter in "אהוימנת" else _OTHER for code, letter in enumerate(_ALPHABET + "...")])
_VOWELS = 13  # and none
_BASE = 0x9E3779B97F4A7C15  # odd, so that it has an inverse


class Spans:
    """A rolling hash: `spans(start, end)` names the substrings between two arrays of positions."""

    def __init__(self, codes: Array) -> None:
        powers, self._inverse_powers = (
            np.full(len(codes), base, np.uint64).cumprod() for base in (_BASE, pow(_BASE, -1, 2**64))
        )
        terms = codes.astype(np.uint64) * powers
        self._sums = terms.cumsum() - terms

    def __call__(self, start: Array, end: Array) -> Array:
        return (self._sums[end] - self._sums[start]) * self._inverse_powers[start]


def key(*parts: Array) -> Array:
    """One table key for several substrings or small numbers."""
    mixed = np.zeros(len(parts[0]), np.uint64)
    for part in parts:
        mixed = (mixed + part.astype(np.uint64) + np.uint64(1)) * np.uint64(0xD6E8FEB86659FD93)
        mixed ^= mixed >> np.uint64(32)
    return mixed.astype(np.uint32)


class Text:
    """Words in order. An empty word stands between sentences, and one is added at either end."""

    def __init__(self, words: Sequence[str]) -> None:
        coded = [_code(word) for word in ("", *words, "")]
        margin = bytes(MARGIN)
        self.letters = np.frombuffer(margin.join([b"", *[each[0] for each in coded], b""]), np.uint8)
        self.points = np.frombuffer(margin.join([b"", *[each[1] for each in coded], b""]), np.uint8)
        self.pointed = np.array([pointed for _, _, pointed in coded])
        self.length = np.array([len(letters) for letters, _, _ in coded])
        self.end = (self.length + MARGIN).cumsum()
        self.start = self.end - self.length
        # Whether a stem's first letter has dagesh depends on its prefix, so the lexicon leaves dagesh out.
        vowels = (self.points >> 1).astype(np.uint16)
        self.views = {"letters": Spans(self.letters), "vowels": Spans(self.letters + 64 * vowels)}
        # A stem's shape hides the letters that can only belong to its root: מִ־ְ־ָ־ is a shape of nouns.
        servile = _SERVILE[self.letters]
        self.shapes = {"letters": Spans(servile), "vowels": Spans(servile + 64 * vowels)}
        self.pattern = Spans(self.points + 1)  # the vowels and dagesh without their letters
        self.stress = np.array([stress(word) for word in ("", *words, "")])


@lru_cache(maxsize=20_000)
def _code(word: str) -> tuple[bytes, bytes, bool]:
    letters = spell(word)
    points = [
        2 * ((ord(letter.vowel) - 0x5AF if letter.vowel else 0) + _VOWELS * letter.sin) + letter.dagesh
        for letter in letters
    ]
    return bytes([_letter_code(letter.base) for letter in letters]), bytes(points), is_pointed(letters)


def _letter_code(letter: str) -> int:
    place = _ALPHABET.find(letter)
    if place > 0:
        return place
    return _DIGIT if letter.isdigit() else _FOREIGN if letter.isalpha() else _OTHER
