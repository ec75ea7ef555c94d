"""A word as a row of letters, each with its marks. Boundaries fall between letters, so pieces always join back."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

Cuts = tuple[int, ...]  # how many letters stand before each boundary, rising

_PLAIN = str.maketrans(
    {
        **dict(zip("ךםןףץ", "כמנפצ", strict=True)),  # a stem is the same with a suffix after it
        **{"\u05ba": "\u05b9", "\u05c7": "\u05b8"},  # few editions tell these from holam and qamats
        **{"״": '"', "“": '"', "”": '"', "׳": "'", "’": "'", "־": "-"},
    }
)
_ACCENT = re.compile("[\u0591-\u05ae]")
_METEG = re.compile("\u05bd")
_HOLAM = "\u05b9"
_DAGESH = "\u05bc"
_SIN_DOT = "\u05c2"


class Letter(NamedTuple):
    base: str
    vowel: str = ""
    dagesh: bool = False
    sin: bool = False


def clusters(word: str) -> list[str]:
    """Each letter with the marks and invisible characters after it."""
    found: list[str] = []
    for character in word:
        if found and unicodedata.category(character) in ("Mn", "Cf"):
            found[-1] += character
        else:
            found.append(character)
    return found


def split_at(word: str, cuts: Sequence[int]) -> list[str]:
    letters = clusters(word)
    return ["".join(letters[start:end]) for start, end in pairwise([0, *cuts, len(letters)])]


def cuts_of(pieces: Iterable[str]) -> Cuts:
    """The boundaries between pieces. An empty piece, such as an implied article, makes none."""
    return tuple(accumulate(len(clusters(piece)) for piece in pieces if piece))[:-1]


@lru_cache(maxsize=20_000)
def spell(word: str) -> tuple[Letter, ...]:
    """The word's letters as the models see them: without accents, and alike in every edition."""
    letters = [_letter(cluster) for cluster in clusters(word)]
    if _HOLAM in word:
        for index, (before, letter) in enumerate(pairwise(letters)):
            # BHS in digital form has the holam before its waw (אֹור), the WLC on it (אוֹר).
            if before.vowel == _HOLAM and letter == ("ו", "", False, False):
                letters[index : index + 2] = before._replace(vowel=""), letter._replace(vowel=_HOLAM)
    return tuple(letters)


@lru_cache(maxsize=20_000)
def stress(word: str) -> int:
    """Which letter, counted from the end, bears the last accent or silluq; 0 if none does.

    The ending of לַ֫יְלָה or אַ֫רְצָה "to the ground" is unstressed, and a feminine ending is not.
    """
    found = _ACCENT.search(word[::-1]) or _METEG.search(word[::-1])
    return len(clusters("." + word[len(word) - found.start() :])) if found else 0


def is_pointed(letters: Sequence[Letter]) -> bool:
    """A stray vowel, put in to help the reader, does not make a word pointed."""
    return 4 * sum(bool(letter.vowel) or letter.dagesh for letter in letters) >= len(letters)


def unpointed(letters: Sequence[Letter]) -> tuple[Letter, ...]:
    return tuple([_letter(letter.base) for letter in letters])


@lru_cache(maxsize=20_000)
def _letter(cluster: str) -> Letter:
    base, *marks = list(unicodedata.normalize("NFKD", cluster[:16]).translate(_PLAIN))
    vowel = max((mark for mark in marks if "\u05b0" <= mark <= "\u05bb"), default="")
    return Letter(base, vowel, _DAGESH in marks, _SIN_DOT in marks)
