"""Plain Greek: a verse or a paragraph to a line, which may begin with its reference."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from treeditor.plugin import InputError, Ref
from treeditor.plugin.bible import UnknownReference
from treeditor.plugin.files import read_text

from .books import greek_book, in_greek_books
from .brenton import TextVerse
from .spelling import plain

NOWHERE = Ref("", 0, 0)

_REFERENCE = re.compile(
    r"\s*(?:([1-4]? ?[A-Za-z][A-Za-z ]{1,30})[\s._]*)?([0-9]{1,3})(?:[:.,\t]([0-9]{1,3}))?([a-z]?)"
    r"(?:[-–][0-9]{1,3})?(?![0-9A-Za-z])[.:)]?"
)
_VERSE_NUMBER = re.compile(r"(?<=\s)(?=[0-9]{1,3}[a-z]?(?![0-9]))")
_SET_OFF_NUMBER = re.compile(r"(?<!\S)(?:[\[(]([0-9]{1,3}(?::[0-9]{1,3})?[a-z]?)[\])]|([⁰¹²³⁴-⁹]{1,3}))")
_SENTENCE_END = re.compile(r"(?<=[.;])\s+")
_CHAPTER = ("chapter", "chap", "ch")


def read_plain(path: Path) -> Iterator[TextVerse]:
    """After a line that names a book and chapter, a number starts a verse, which runs to the next or to a blank line.

    Other text is cut at its full stops.
    """
    book, chapter = "", 0
    verses: list[TextVerse] = []
    running = False  # whether text with no number belongs to the last verse
    for number, written in enumerate(read_text(path).splitlines(), 1):
        line = _evened(written)
        if not line.strip():
            running = running and not plain(verses[-1].raw)
        opening = _REFERENCE.match(line)
        if opening and opening[1]:
            name = book if book and opening[1].strip().lower() in _CHAPTER else None
            try:
                book, chapter, _ = in_greek_books(Ref(name or greek_book(opening[1]), int(opening[2]), 0))
            except UnknownReference as error:
                if plain(line) and not opening[3]:
                    raise InputError(path, str(error), number) from error
                book = ""  # such as a verse of the New Testament, which is parsed on its own
            line = (f"{opening[3]}{opening[4]} " if opening[3] and book else "") + line[opening.end() :]
            running = False
        if line.lstrip().startswith("#"):
            continue
        for piece in _VERSE_NUMBER.split(line) if book else [line]:
            if book and (own := _REFERENCE.match(piece)) and not own[1]:
                chapter, running = int(own[2]) if own[3] else chapter, True
                verses.append(TextVerse(Ref(book, chapter, int(own[3] or own[2])), own[4], number, piece[own.end() :]))
            elif not plain(piece):
                continue
            elif running:
                verses[-1] = verses[-1]._replace(raw=f"{verses[-1].raw} {piece}")
            else:
                verses += (TextVerse(NOWHERE, "", number, _unnumbered(each)) for each in _SENTENCE_END.split(piece))
    return (verse for verse in verses if plain(verse.raw))


def _evened(line: str) -> str:
    """With one spelling of each letter and space, and raised or bracketed verse numbers as plain ones."""
    line = re.sub(r"[^\S\t]", " ", unicodedata.normalize("NFC", line))
    return _SET_OFF_NUMBER.sub(lambda found: f"{unicodedata.normalize('NFKC', found[1] or found[2])} ", line)


def _unnumbered(sentence: str) -> str:
    """Greek writes its numerals in letters, so digits before a sentence are a verse's number."""
    found = _REFERENCE.match(sentence)
    return sentence[found.end() :] if found and not found[1] else sentence
