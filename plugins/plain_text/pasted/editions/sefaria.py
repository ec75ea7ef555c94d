"""Sefaria's CSV export: some rows on the edition, then a row for each verse, such as `Ruth 1:1,text`."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from treeditor.plugin import InputError

from ..cleaning import HEBREW
from .entries import SNIFFED, Entry, book_named

_TITLE = re.compile(r'Index[ _]Title[" ]*([,;\t])|([,;\t])[" ]*Index[ _]Title', re.IGNORECASE)
# With no heading, tab-separated rows are ordinary pasted text.
_ROW = re.compile(r'\W{0,2}[0-9A-Z][\w ]{1,30} [0-9]{1,3}:[0-9]{1,3}"?([,;])(?=[^\s0-9])')
_REFERENCE = re.compile(r"([^א-ת]{1,200}?)[ .]+(?:([0-9]{1,4})([ab]?)[:.])?([0-9]{1,4})")
_ABOUT = re.compile("index.title|language|version.(?:title|source|notes)", re.IGNORECASE)


def recognises(text: str) -> bool:
    return _delimiter(text) is not None


def read(text: str, name: str | Path) -> list[Entry]:
    rows = [(line, row) for line, row in _rows(text, name) if not any(map(_ABOUT.fullmatch, row))]
    # An export of several versions has a column for each.
    column = min((at for _, row in rows for at, cell in enumerate(row) if HEBREW.search(cell)), default=0)
    entries = []
    for line, row in rows:
        if found := next(filter(None, map(_REFERENCE.fullmatch, row)), None):
            chapter = int(found[2]) if found[2] and not found[3] else None  # a folio, 2a, is no chapter
            book = book_named(found[1]) if chapter else None
            others = any(map(HEBREW.search, row[column + 1 :]))
            notes = ("Only the first column of Hebrew was read.",) if others else ()
            entries.append(Entry(book, chapter, int(found[4]), line, "".join(row[column : column + 1]), notes))
        elif any(map(HEBREW.search, row)):
            raise InputError(name, "the row has Hebrew, but no reference such as Ruth 1:1", line)
    return entries


def _delimiter(text: str) -> str | None:
    found = _TITLE.search(text, 0, SNIFFED) or _ROW.match(text)
    return next(filter(None, found.groups())) if found else None


def _rows(text: str, name: str | Path) -> Iterator[tuple[int, list[str]]]:
    """Each with the line that it starts on."""
    reader = csv.reader(io.StringIO(text), delimiter=_delimiter(text) or ",", strict=True, skipinitialspace=True)
    line = 1
    try:
        for row in reader:
            yield line, [cell.strip() for cell in row]
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(name, f"the CSV is damaged or cut short ({error})", line) from error
