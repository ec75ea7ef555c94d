"""The Septuagint's books, and references in its own numbering."""

import re
from contextlib import suppress
from typing import NamedTuple

from treeditor.plugin import Ref
from treeditor.plugin.bible import BY_CODE, UnknownReference, find_book

_ORDER = """
GEN EXO LEV NUM DEU JOS JDG RUT 1SA 2SA 1KI 2KI 1CH 2CH 1ES EZR ESG JDT TOB 1MA 2MA 3MA 4MA PSA MAN PRO ECC SNG JOB
WIS SIR HOS AMO MIC JOL OBA JON NAM HAB ZEP HAG ZEC MAL ISA JER BAR LAM LJE EZK SUS DAG BEL
"""
ORDER = _ORDER.split()
HEBREW_BOOK = {"DAG": "DAN", "ESG": "EST"}  # these have additions, and codes of their own
NEHEMIAH_FOLLOWS = 10  # it is chapters 11 to 23 of the Greek Ezra

# The books that the Hebrew Bible lacks: their names, their abbreviations, and what else they are called.
_OWN = {
    "1ES": ("1 Esdras", "1Esd"),
    "JDT": ("Judith", "Jdt"),
    "TOB": ("Tobit", "Tob"),
    **{f"{n}MA": (f"{n} Maccabees", f"{n}Macc", f"{n}Mac") for n in range(1, 5)},
    "MAN": ("Prayer of Manasseh", "PrMan", "Manasseh"),
    "WIS": ("Wisdom", "Wis", "Wisdom of Solomon"),
    "SIR": ("Sirach", "Sir", "Ecclesiasticus", "Ben Sira"),
    "BAR": ("Baruch", "Bar"),
    "LJE": ("Letter of Jeremiah", "EpJer", "Epistle of Jeremiah"),
    "SUS": ("Susanna", "Sus"),
    "BEL": ("Bel and the Dragon", "Bel"),
}
GREEK_NAMES = {
    **{f"{n}{name}": code for n, code in enumerate(("1SA", "2SA", "1KI", "2KI"), 1) for name in ("kingdoms", "kgdms")},
    "1paralipomenon": "1CH",
    "2paralipomenon": "2CH",
    "2esdras": "EZR",
    "2esd": "EZR",
}
_NAMES = {
    **GREEK_NAMES,
    **{code.lower(): hebrew for code, hebrew in HEBREW_BOOK.items()},
    **{name.lower().replace(" ", ""): code for code, names in _OWN.items() for name in (code, *names)},
}
_PLACE = re.compile(r"\s*(.*?[^\W\d_]{2})?[\s._]*(?:([0-9]{1,3})(?:[\s:.,]+([0-9]{1,3}))?\s*([a-z])?)?\s*")
_LAST = 999

Position = tuple[int, int, int, str]  # book, chapter, verse and letter


class Stretch(NamedTuple):
    first: Position
    last: Position

    def covers(self, ref: Ref, letter: str = "") -> bool:
        return self.first <= position(ref, letter) <= self.last


def name_of(book: str, short: bool = False) -> str:
    if known := BY_CODE.get(HEBREW_BOOK.get(book, book)):
        return known.osis if short else known.name
    return _OWN[book][short] if book in _OWN else book


def in_greek_books(ref: Ref) -> Ref:
    """The same numbers, in the book that the Greek keeps them in."""
    if ref.book == "NEH":
        return Ref("EZR", ref.chapter + NEHEMIAH_FOLLOWS, ref.verse)
    return ref._replace(book=next((own for own, hebrew in HEBREW_BOOK.items() if hebrew == ref.book), ref.book))


def position(ref: Ref, letter: str = "") -> Position:
    book, chapter, verse = in_greek_books(ref)
    return ORDER.index(book) if book in ORDER else len(ORDER), chapter, verse, letter


def greek_book(name: str) -> str:
    if code := _NAMES.get(re.sub(r"[\W_]", "", name).lower()):
        return code
    with suppress(UnknownReference):
        return find_book(name).code
    known = ", ".join(name_of(book, short=True) for book in ORDER)
    raise UnknownReference(f"The Septuagint has no book “{name}”. Its books are {known}.")


def parse_stretch(text: str) -> Stretch:
    """Read `Sir 1:1`, `3 Kingdoms 2:35a`, `Ps 22`, `Isa 7:10-16`, `Gen 19-30`, `Hos-Mal` or `all`."""
    if text.strip().lower() == "all":
        return Stretch((0, 0, 0, ""), (_LAST, 0, 0, ""))
    parts = [_PLACE.fullmatch(part) for part in re.split("[-\u2010-\u2015]", text[:200])]
    start, end = parts[0], parts[-1]
    if len(parts) > 2 or not (start and start[1] and end and (end[1] or end[2])):
        raise UnknownReference(f"“{text[:60]}” is not a reference. Type one like Sir 1:1, Isa 7:10-16 or Ps 22.")
    book, opening, closing = greek_book(start[1]), _numbers(start), _numbers(end)
    if not end[1]:
        closing = opening[: max(0, len(opening) - len(closing))] + closing
    first = position(Ref(book, opening[0] if opening else 1, opening[1] if opening[1:] else 0), start[4] or "")
    chapter, verse, *_ = *closing, _LAST, _LAST
    last = position(Ref(greek_book(end[1]) if end[1] else book, chapter, verse), end[4] or "z")
    if last < first:
        raise UnknownReference(f"“{text}” ends before it starts.")
    return Stretch(first, last)


def _numbers(place: re.Match[str]) -> list[int]:
    return [int(number) for number in place.group(2, 3) if number]
