"""The Leningrad Codex as text from tanach.us.

Lines about the text begin with xxxx. A verse begins `2 ׃1`: its number, a sof pasuq and then its chapter, which a
right-to-left screen shows as 1:2. Stars mark ketiv and qere, and a sign in square brackets is a transcriber's note.
"""

import re
from pathlib import Path

from ..cleaning import without_invisible
from .entries import SNIFFED, Entry, book_named

_VERSE = re.compile(r"^[^\S\n]*([0-9]{1,3})[^\S\n]*׃[^\S\n]*([0-9]{1,3})(?![0-9])", re.MULTILINE)
_ABOUT = re.compile(r"^[^\S\n]*xxxx(?!\S)", re.MULTILINE)
_BOOK = re.compile(r"\s*xxxx\s+(?:End of )?(\w[\w ]{1,30}?) (?:\([0-9]+ chapters?|[0-9]+:[0-9]+)")
_NOTE = re.compile(r"\[[0-9A-Za-z]{1,2}\]")


def recognises(text: str) -> bool:
    start = without_invisible(text[:SNIFFED])
    return bool(_VERSE.search(start) or _ABOUT.match(start.lstrip()))


def read(text: str, name: str | Path) -> list[Entry]:
    entries: list[Entry] = []
    book = None
    for number, line in enumerate(without_invisible(text).split("\n"), 1):
        if _ABOUT.match(line):
            book = book_named(found[1]) if (found := _BOOK.match(line)) else book
        elif found := _VERSE.match(line):
            entries.append(Entry(book, int(found[2]), int(found[1]), number, _NOTE.sub("", line[found.end() :])))
        elif entries and entries[-1].verse is not None:  # a verse that was wrapped
            entries.append(entries[-1]._replace(text=_NOTE.sub("", line)))
        else:  # the layout without numbers
            entries.append(Entry(None, None, None, number, _NOTE.sub("", line)))
    return entries
