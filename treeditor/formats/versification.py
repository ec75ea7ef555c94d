"""SIL's versification files (.vrs), which say how one numbering of verses maps to the Hebrew's."""

import re
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.text import read_text
from treeditor.model.errors import InputError
from treeditor.model.reference import Ref

_MAX_BYTES = 2**20
_VERSES = r"([A-Z0-9]{3}) +([0-9]{1,3}):([0-9]{1,3})[a-z]?(?:-([0-9]{1,3})[a-z]?)?"
_MAPPING = re.compile(rf"&?{_VERSES}\s*=\s*{_VERSES}")
_OMITTED = re.compile(rf"-{_VERSES}")
_BOOK = re.compile(r"([A-Z0-9]{3})((?:\s+[0-9]{1,3}:[0-9]{1,3})+)")


class Scheme(NamedTuple):
    last_verses: dict[tuple[str, int], int]  # by book and chapter
    omitted: set[Ref]
    pairs: list[tuple[Ref, Ref]]  # a verse, and its Hebrew. Verse 0 is a psalm's title.


def read_scheme(path: Path) -> Scheme:
    scheme = Scheme({}, set(), [])
    for number, written in enumerate(read_text(path, _MAX_BYTES).splitlines(), 1):
        # `#!` hides a line from older programs, and `*` lists the lettered parts of a verse.
        line = written.strip().removeprefix("#!").partition("#")[0].strip()
        if found := _MAPPING.fullmatch(line):
            scheme.pairs.extend(_paired(_verses(*found.groups()[:4]), _verses(*found.groups()[4:])))
        elif found := _OMITTED.fullmatch(line):
            scheme.omitted.update(_verses(*found.groups()))
        elif found := _BOOK.fullmatch(line):
            for chapter, _, last in (item.partition(":") for item in found[2].split()):
                scheme.last_verses[found[1], int(chapter)] = int(last)
        elif line and not line.startswith("*"):
            raise InputError(path, f"“{line[:40]}” is neither a book's chapters nor a mapping of verses", number)
    if not scheme.last_verses:
        raise InputError(path, "it lists no books, and so is no versification file")
    return scheme


def _verses(book: str, chapter: str, first: str, last: str | None) -> list[Ref]:
    return [Ref(book, int(chapter), verse) for verse in range(int(first), max(int(first), int(last or 0)) + 1)]


def _paired(own: list[Ref], hebrew: list[Ref]) -> list[tuple[Ref, Ref]]:
    """Where one side is longer, the last verse of the other holds the rest."""
    steps = range(max(len(own), len(hebrew)))
    return [(own[min(step, len(own) - 1)], hebrew[min(step, len(hebrew) - 1)]) for step in steps]
