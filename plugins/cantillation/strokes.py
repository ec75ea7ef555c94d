"""Holding the reading of strokes to Miqra according to the Masorah (MAM), whose editors tell legarmeh from paseq."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import InputError, Prosody, Ref, Verse
from treeditor.plugin.bible import UnknownReference, parse_reference
from treeditor.plugin.hebrew import MAQQEF, PASEQ, consonants

_MARKED = re.compile(rf"([^\s{MAQQEF};]+)(?:&thinsp;)?<(b|small)>{PASEQ}")
_ROMAN = {"I": "1", "II": "2"}
# Only on these does a stroke leave a choice.
_EITHER = ("munah", "legarmeh"), ("azla", "mahpakh", "azla legarmeh", "mahpakh legarmeh")


class Stroke(NamedTuple):
    word: int
    marked: str  # legarmeh or paseq
    read: str


def read_marks(path: Path) -> dict[Ref, list[tuple[str, str]]]:
    """For each verse of one of Sefaria's CSV files, the word before each stroke and what MAM takes the stroke for."""
    marks = {}
    try:
        with path.open(encoding="utf-8-sig", newline="") as file:
            for name, text, *_ in (row for row in csv.reader(file) if row[1:] and PASEQ in row[1]):
                first, _, rest = name.partition(" ")
                found = [(word, "legarmeh" if tag == "b" else "paseq") for word, tag in _MARKED.findall(text)]
                marks[parse_reference(f"{_ROMAN.get(first, first)} {rest}")] = found
    except (OSError, UnicodeError, csv.Error, UnknownReference) as error:
        raise InputError(path, f"it is not one of MAM's CSV files ({error})") from error
    return marks


def compare_strokes(verse: Verse, prosody: Prosody, marks: list[tuple[str, str]]) -> Iterator[Stroke]:
    """The strokes that both texts have, after an accent that can be either."""
    left = [(_skeleton(word), kind) for word, kind in marks]
    for index, (word, read) in enumerate(zip(verse.words, prosody.words, strict=True)):
        mark = next((each for each in left if each[0] == _skeleton(word.text)), None) if PASEQ in word.after else None
        if mark:
            left.remove(mark)
            if read.accent in _EITHER[prosody.system == "poetic"]:
                yield Stroke(index, mark[1], "legarmeh" if read.disjunctive else "paseq")


def _skeleton(word: str) -> str:
    """Without the vowel letters, in which the editions differ."""
    return re.sub("[וי]", "", consonants(word))
