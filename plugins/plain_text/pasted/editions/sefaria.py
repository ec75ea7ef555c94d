"""Sefaria's CSV export: some rows on the edition, then a row for each verse, such as `Ruth 1:1,text`."""

import csv
import io
import re
from collections.abc import Iterator
from pathlib import Path

from treeditor.plugin import InputError

from ..cleaning import HEBREW
from .entries import SNIFFED, Entry, book_named

_TITLE = re.compile(r'^\W{0,2}Index Title"?([,;\t])', re.MULTILINE)
# With no heading, tab-separated rows are ordinary pasted text.
_ROW = re.compile(r'^\W{0,2}[0-9A-Z][\w ]{1,30} [0-9]{1,3}:[0-9]{1,3}"?([,;])(?=\S)', re.MULTILINE)
_REFERENCE = re.compile(r"(.*?)[ .]+(?:([0-9]{1,4})([ab]?)[:.])?([0-9]{1,4})")
_ABOUT = ("Index Title", "Version Title", "Language", "Version Source", "Version Notes")


def recognises(text: str) -> bool:
    return bool(_TITLE.search(text, 0, SNIFFED) or _ROW.match(text))


def read(text: str, name: str | Path) -> list[Entry]:
    rows = [(line, row) for line, row in _rows(text, name) if any(row) and row[0].strip() not in _ABOUT]
    # An export of several versions has a column for each.
    columns = sorted({at for _, row in rows for at, cell in enumerate(row) if at and HEBREW.search(cell)})
    entries = []
    for line, row in rows:
        found = _REFERENCE.fullmatch(row[0].strip()[-200:])
        cell = row[columns[0]] if columns and columns[0] < len(row) else ""
        notes = (
            ["Only the first column of Hebrew was read."]
            if any(map(HEBREW.search, row[columns[0] + 1 :] if columns else ()))
            else []
        )
        if found:
            chapter = int(found[2]) if found[2] and not found[3] else None  # a folio, 2a, is no chapter
            entries.append(
                Entry(book_named(found[1]) if chapter else None, chapter, int(found[4]), line, cell, tuple(notes))
            )
        elif any(map(HEBREW.search, row)):
            raise InputError(name, f"“{row[0][:40]}” is not a reference such as Ruth 1:1", line)
    return entries


def _rows(text: str, name: str | Path) -> Iterator[tuple[int, list[str]]]:
    """Each with the line that it starts on."""
    marked = _TITLE.search(text, 0, SNIFFED) or _ROW.match(text)
    reader = csv.reader(io.StringIO(text), delimiter=marked[1] if marked else ",", strict=True)
    line = 1
    try:
        for row in reader:
            yield line, row
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(name, f"the CSV is damaged or cut short ({error})", line) from error
