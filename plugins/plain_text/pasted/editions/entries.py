"""What the readers of editions give: each verse's place, and its text as a person would paste it."""

import re
from typing import NamedTuple

from treeditor.plugin.bible import BY_CODE, UnknownReference, find_book

SNIFFED = 8192  # characters, in which a format shows itself

_ROMAN = re.compile(r"I{1,2}(?= )")


class TaggedWord(NamedTuple):
    """An edition's own analysis of a written word."""

    pieces: tuple[str, ...]  # each morpheme's consonants
    morphs: tuple[str, ...]
    strongs: tuple[str, ...]
    language: str


class Entry(NamedTuple):
    book: str | None  # a code, if the file names a book of the Hebrew Bible
    chapter: int | None
    verse: int | None
    line: int
    text: str
    notes: tuple[str, ...] = ()
    tagged: tuple[TaggedWord, ...] = ()


def ketiv(text: str) -> str:
    """Marked so that it need not be told from the qere by its vowels, which some editions give it."""
    return f" (כתיב {text.strip()}) "


def qere(text: str) -> str:
    return f" [קרי {text.strip()}] "


def book_named(name: str) -> str | None:
    """The code of the book with this name, or None for any other work."""
    name = _ROMAN.sub(lambda numeral: str(len(numeral[0])), name.strip().replace("_", " "), count=1)
    if name in BY_CODE:
        return name
    try:
        return find_book(name).code if len(name) > 1 else None
    except UnknownReference:
        return None
