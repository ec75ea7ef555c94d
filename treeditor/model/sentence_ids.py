"""The gold treebank's sentence ids, which name verses: Masoretic-Genesis-1:17-18-hbo."""

import re

from treeditor.model.books import BOOKS
from treeditor.model.reference import Ref, VerseRange

_ID = re.compile(r"Masoretic-(\w+)-([0-9]{1,3}):([0-9]{1,3})[a-z]*(?:-(?:([0-9]{1,3}):)?([0-9]{1,3})[a-z]*)?-hbo")
_CODES = {book.name.replace(" ", ""): book.code for book in BOOKS}


def verses_of_id(identifier: str) -> VerseRange | None:
    """None for any other kind of id."""
    found = _ID.search(identifier)
    if not found or found[1] not in _CODES:
        return None
    book, chapter, verse = _CODES[found[1]], int(found[2]), int(found[3])
    return VerseRange(Ref(book, chapter, verse), Ref(book, int(found[4] or chapter), int(found[5] or verse)))
