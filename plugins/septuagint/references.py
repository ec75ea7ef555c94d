"""The verses that a Greek sentence says it is, in the Greek's own numbering."""

import re
from contextlib import suppress
from functools import lru_cache

from treeditor.plugin import Ref
from treeditor.plugin.bible import UnknownReference, find_book

from .text.books import GREEK_NAMES

_IN_MISC = re.compile(r"Ref=(?<=[\s|]Ref=)([^|\r\n]{1,60})")
_PLACE = re.compile(r"(.*?[^\W\d_])[\W_]*([0-9]{1,3})[:._ -]([0-9]{1,3})[a-z]?(?:-([0-9]{1,3}))?(?![0-9])")
_MAX_VERSES = 12


def references_of(identifier: str, lines: str) -> tuple[Ref, ...]:
    """From the words' `Ref=GEN_1.1`, or else from an id such as Septuagint-Genesis-1:17-18-grc."""
    named = list(dict.fromkeys(_IN_MISC.findall(lines)))[:_MAX_VERSES]
    refs = [ref for text in named for ref in _read(text)] or _read(identifier[:120])
    return tuple(dict.fromkeys(refs))[:_MAX_VERSES]


def _read(text: str) -> list[Ref]:
    found = _PLACE.match(text)
    book = _book(found[1]) if found else None
    if not found or not book:
        return []
    first = int(found[3])
    return [Ref(book, int(found[2]), verse) for verse in range(first, max(first, int(found[4] or 0)) + 1)]


@lru_cache(256)
def _book(name: str) -> str | None:
    """The longest ending of the name that is a book's: the id may start with the edition's."""
    parts = re.findall(r"[^\W_]+", name)
    for start in range(len(parts)):
        if code := GREEK_NAMES.get("".join(parts[start:]).lower()):
            return code
        with suppress(UnknownReference):
            return find_book(" ".join(parts[start:])).code
        if parts[start].isdecimal():
            break  # 3 Kings or 1 Esdras is not found by dropping its number
    return None
