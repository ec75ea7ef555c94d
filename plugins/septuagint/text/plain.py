"""Plain Greek: a verse or a paragraph to a line, which may begin with its reference."""

import re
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
    r"\s*(?:([1-4]? ?[A-Za-z][A-Za-z ]{1,30})[ ._]*)?([0-9]{1,3})(?:[:.]([0-9]{1,3}))?([a-z]?)\b[.:)]?"
)
_VERSE_NUMBER = re.compile(r"(?<=\s)(?=[0-9]{1,3}[a-z]?(?![0-9]))")
_SENTENCE_END = re.compile("(?<=[.;\u037e])\\s+")


def read_plain(path: Path) -> Iterator[TextVerse]:
    """After a line that names a book and chapter, a number starts a verse. Other text is cut at its full stops."""
    book, chapter = "", 0
    for number, line in enumerate(read_text(path).splitlines(), 1):
        opening = _REFERENCE.match(line)
        if opening and opening[1]:
            try:
                book, chapter, _ = in_greek_books(Ref(greek_book(opening[1]), int(opening[2]), 0))
            except UnknownReference as error:
                if plain(line) and not opening[3]:
                    raise InputError(path, str(error), number) from error
                book = ""  # such as a verse of the New Testament, which is parsed on its own
            line = (f"{opening[3]}{opening[4]} " if opening[3] and book else "") + line[opening.end() :]
        for piece in _VERSE_NUMBER.split(line) if book else [line]:
            if not plain(piece) or piece.lstrip().startswith("#"):
                continue
            if book and (own := _REFERENCE.match(piece)) and not own[1]:
                chapter = int(own[2]) if own[3] else chapter
                yield TextVerse(Ref(book, chapter, int(own[3] or own[2])), own[4], number, piece[own.end() :])
            else:
                yield from (TextVerse(NOWHERE, "", number, each) for each in _SENTENCE_END.split(piece) if each.strip())
