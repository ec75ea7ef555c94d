"""Verse references and ranges, read as people type them."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

from treeditor.model.books import BOOKS, BY_CODE, BY_NUMBER, Book
from treeditor.model.errors import TreeditorError


class UnknownReference(TreeditorError):
    """The text names no verse. The message says what does exist."""


class Ref(NamedTuple):
    book: str  # a code such as GEN
    chapter: int
    verse: int

    def __str__(self) -> str:
        return f"{self.book} {self.chapter}:{self.verse}"

    @property
    def label(self) -> str:
        """As it is shown: Gen 1:1."""
        name = BY_CODE[self.book].osis if self.book in BY_CODE else self.book
        return f"{name} {self.chapter}:{self.verse}"

    @property
    def order(self) -> tuple[int, int, int]:
        """A key that sorts in the order of the Bible."""
        return BY_CODE[self.book].number if self.book in BY_CODE else 0, self.chapter, self.verse


class VerseRange(NamedTuple):
    first: Ref
    last: Ref

    def covers(self, ref: Ref) -> bool:
        return self.first.order <= ref.order <= self.last.order

    def covers_chapter(self, book: str, chapter: int) -> bool:
        return self.first.order[:2] <= Ref(book, chapter, 1).order[:2] <= self.last.order[:2]


WHOLE_BIBLE = VerseRange(Ref("GEN", 1, 1), Ref("MAL", 3, 24))

# Spellings that are neither a name in the table of books nor the start of one.
_OTHER_NAMES = {
    "GEN": "gn bereshit bereishit",
    "EXO": "shemot",
    "LEV": "lv vayikra",
    "NUM": "nm bamidbar",
    "DEU": "dt devarim",
    "JDG": "jg jgs",
    "RUT": "rt",
    "1SA": "1sm",
    "2SA": "2sm",
    "1KI": "1kg",
    "2KI": "2kg",
    "1CH": "דהיא",
    "2CH": "דהיב",
    "JOB": "jb",
    "PSA": "pss psm tehillim תהילים",
    "PRO": "prv mishlei",
    "ECC": "qoheleth qohelet kohelet קוהלת",
    "SNG": "songofsolomon canticles sos",
    "DAN": "dn",
    "JOL": "jl",
    "JON": "jnh",
    "JER": "ירמיה",
    "ISA": "ישעיה",
}
_ORDINALS = {"i": "1", "ii": "2", "first": "1", "second": "2", "1st": "1", "2nd": "2"}
_NUMERALS = dict(zip("אבגדהוזחטיכלמנסעפצק", [*range(1, 10), *range(10, 101, 10)], strict=True))
_TOKEN = re.compile(r"[12](?:st|nd)\b|\d+|[^\W\d_]+")
_MAX_LENGTH = 200


def parse_reference(text: str) -> Ref:
    """The verse that `text` names; for a book, chapter or range, its first verse."""
    return parse_range(text).first


def parse_range(
    text: str, last_verses: Callable[[Book], tuple[int, ...]] | None = None, numbering: str = "Hebrew"
) -> VerseRange:
    """Read `Gen 1:1`, `Gen 1:1-5`, `Gen 1:1-2:3`, `Gen 19-30`, `Ruth`, `Gen-Deut` or `all`.

    For another numbering than the Hebrew, `last_verses` gives the last verse of each of a book's chapters.
    """

    def span(book: Book, numbers: list[int]) -> VerseRange:
        return _span(book._replace(verses=last_verses(book)) if last_verses else book, numbers, numbering)

    if len(text) > _MAX_LENGTH:
        raise UnknownReference(f"A reference has at most {_MAX_LENGTH} characters.")
    if text.strip().casefold() == "all":
        return WHOLE_BIBLE
    start, *ends = [_tokens(part) for part in re.split("[-\u2010-\u2015\u2212]", text)]
    if not start or len(ends) > 1 or (ends and not ends[0]):
        raise UnknownReference(f"“{text}” is not a reference. Type one like Gen 1:1, Gen 1:1-5, Gen 19-30 or Ruth.")
    book, numbers = _book_and_numbers(start)
    opening = span(book, numbers)
    if not ends:
        return opening
    more = _numbers(ends[0])
    if more is None:
        closing = span(*_book_and_numbers(ends[0]))
    else:
        closing = span(book, numbers[: max(0, len(numbers) - len(more))] + more)
    if closing.last.order < opening.first.order:
        raise UnknownReference(f"“{text}” ends before it starts.")
    return VerseRange(opening.first, closing.last)


def ref_of_id(identifier: str) -> Ref:
    """The verse of a MACULA word id (o010010010031) or node id (0100100100110030)."""
    found = re.match(r"o?([0-9]{2})([0-9]{3})([0-9]{3})[0-9]{4}", identifier)
    if not found or int(found[1]) not in BY_NUMBER:
        raise UnknownReference(
            f"“{identifier}” is not a MACULA id. A word's is like o010010010031, a node's like 0100100100110030."
        )
    return _span(BY_NUMBER[int(found[1])], [int(found[2]), int(found[3])]).first


def find_book(name: str) -> Book:
    """The book with this name or abbreviation, in English or Hebrew."""
    tokens = _tokens(name)
    if len(tokens) > 1:
        tokens[0] = _ORDINALS.get(tokens[0], tokens[0])
    key, names = "".join(tokens), _names()
    if key in names:
        return names[key]
    starting = sorted({book for known, book in names.items() if key and known.startswith(key)})
    if len(starting) == 1:
        return starting[0]
    from difflib import get_close_matches  # only for a name that is not known

    near = starting or sorted({names[known] for known in get_close_matches(key, names, cutoff=0.75)})
    if near:
        raise UnknownReference(f"“{name}” names no one book. Did you mean {' or '.join(b.name for b in near)}?")
    raise UnknownReference(f"There is no book “{name}”. The books are {', '.join(b.osis for b in BOOKS)}.")


@cache
def _names() -> dict[str, Book]:
    return {
        name.casefold().replace(" ", ""): book
        for book in BOOKS
        for name in (book.code, book.osis, book.name, book.hebrew, *_OTHER_NAMES.get(book.code, "").split())
    }


def _tokens(text: str) -> list[str]:
    plain = (c for c in unicodedata.normalize("NFKD", text) if unicodedata.category(c) not in ("Mn", "Cf"))
    return _TOKEN.findall(re.sub("['\"׳״]", "", "".join(plain)).casefold())


def _numbers(tokens: list[str]) -> list[int] | None:
    """Digits or Hebrew numerals; None if any token is neither."""
    numbers = []
    for token in tokens:
        values = [_NUMERALS.get(letter, 0) for letter in token]
        if token.isdecimal():
            numbers.append(int(token))
        elif all(values) and values == sorted(set(values), reverse=True):
            numbers.append(sum(values))
        else:
            return None
    return numbers


def _book_and_numbers(tokens: list[str]) -> tuple[Book, list[int]]:
    # A numeral may belong to the name (שמואל א), so the name grows until it is one book's.
    refusals = []
    for length in range(1, len(tokens) + 1):
        numbers = _numbers(tokens[length:])
        if numbers is not None:
            try:
                return find_book(" ".join(tokens[:length])), numbers
            except UnknownReference as refusal:
                refusals.append(refusal)
    raise refusals[0]


def _span(book: Book, numbers: list[int], numbering: str = "Hebrew") -> VerseRange:
    chapters = len(book.verses)
    if len(numbers) > 2:
        raise UnknownReference("A reference has a chapter and a verse, and no more numbers.")
    if chapters == 1 and len(numbers) == 1 and numbers[0] > 1:
        numbers = [1, *numbers]  # Obad 5 is a verse
    if not numbers:
        return VerseRange(Ref(book.code, 1, 1), Ref(book.code, chapters, book.verses[-1]))
    chapter = numbers[0]
    if not 1 <= chapter <= chapters:
        has = f"chapters 1-{chapters}" if chapters > 1 else "one chapter"
        raise UnknownReference(f"{book.name} has {has}; there is no chapter {chapter}.")
    verses = book.verses[chapter - 1]
    if len(numbers) == 1:
        return VerseRange(Ref(book.code, chapter, 1), Ref(book.code, chapter, verses))
    if not 1 <= numbers[1] <= verses:
        raise UnknownReference(
            f"{book.name} {chapter} has verses 1-{verses} in the {numbering} numbering; there is no verse {numbers[1]}."
        )
    ref = Ref(book.code, chapter, numbers[1])
    return VerseRange(ref, ref)
