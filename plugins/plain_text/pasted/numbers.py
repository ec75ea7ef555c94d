"""Verse numbers, headings and citations, in digits or in Hebrew letters."""

import re
from contextlib import suppress
from itertools import product
from typing import NamedTuple

from treeditor.plugin.bible import UnknownReference, find_book, parse_range
from treeditor.plugin.hebrew import without_vowels


class Number(NamedTuple):
    chapter: int | None
    verse: int


def _numerals() -> dict[str, int]:
    """1 to 199. 15 and 16 are written 9+6 and 9+7, so as not to spell the divine name."""
    places = product(enumerate(["", "ק"]), enumerate(["", *"יכלמנסעפצ"]), enumerate(["", *"אבגדהוזחט"]))
    return {
        (hundred + ten + unit).replace("יה", "טו").replace("יו", "טז"): 100 * hundreds + 10 * tens + units
        for (hundreds, hundred), (tens, ten), (units, unit) in places
        if hundred or ten or unit
    }


_NUMERALS = _numerals()
_DIGITS = re.compile(r"(?:([0-9]{1,3})[:.,])?([0-9]{1,3})(?![0-9])")
_NUMERAL = "[א-ת][א-ת'\"׳״]{0,3}"
_LETTERED_PAIR = re.compile(rf"(^\s*|[(\[{{])({_NUMERAL})[,:]({_NUMERAL})(?=[\s)\]}}]|$)")
_CHAPTER_WORD = re.compile(r"\b(?:פרק|chapter|פסוק|ספר)\b", re.IGNORECASE)
_LONGEST_HEADING = 60
_FIGURE = f"(?:{_NUMERAL}|[0-9]{{1,3}})"
# The name of a book, then its numbers. A qere does not follow, as it would a ketiv.
_CITATION = re.compile(
    rf"(?<![א-ת])\(((?:[א-ת'\"׳״]+ ){{1,3}}?)({_FIGURE}(?:[ ,:.\-–]{{1,2}}{_FIGURE}){{0,3}})\.?\)(?!\s*\[)"
)
_IBIDEM = "שם"


def numeral_value(word: str) -> int | None:
    return _NUMERALS.get(re.sub("['\"׳״]", "", word))


def read_digits(text: str) -> Number | None:
    found = _DIGITS.match(text)
    return Number(int(found[1]) if found[1] else None, int(found[2])) if found else None


def with_digits(line: str) -> str:
    """Mechon Mamre's chapter and verse, א,ב, as 1:2."""

    def convert(found: re.Match[str]) -> str:
        chapter, verse = numeral_value(found[2]), numeral_value(found[3])
        return f"{found[1]}{chapter}:{verse}" if chapter and verse else found[0]

    return _LETTERED_PAIR.sub(convert, line)


def without_citations(line: str) -> tuple[str, list[str]]:
    """The line less its references to the Bible, such as (חגי ב) or (שם ג, ה), and those references."""
    citations = []

    def remove(found: re.Match[str]) -> str:
        numbers = re.findall(_FIGURE, found[2])
        if not all(each.isdecimal() or numeral_value(each) for each in numbers) or not _is_cited(found[1], numbers):
            return found[0]
        citations.append(found[0])
        return " "

    return _CITATION.sub(remove, line), citations


def _is_cited(work: str, numbers: list[str]) -> bool:
    # A single letter is no word, and so no ketiv; but כ and ק name the two readings.
    if work.strip() == _IBIDEM or (len(numbers[-1].rstrip("'׳")) == 1 and numbers[-1][0] not in "כק"):
        return not work.startswith(("כתיב", "קרי"))
    for name in (work, f"{work} {numbers[0]}"):  # מלכים א
        with suppress(UnknownReference):
            return bool(find_book(name)) and len(work.strip()) > 2
    return False


def is_heading(line: str) -> bool:
    """Whether a line only names a passage: `Genesis 1:1-5`, `בראשית פרק א`, `פרק ב`."""
    if len(line) > _LONGEST_HEADING or without_vowels(line) != line:
        return False
    rest, named = _CHAPTER_WORD.subn("", line)
    words = re.findall(r"[\w'\"׳״]+", rest)
    if named and len(words) == 1 and (words[0].isdecimal() or numeral_value(words[0])):
        return True
    # Two short words of a verse can read as a book and a numeral (עמוס לא), but not if the numeral is marked as one.
    marked = named or re.search("[0-9'\"׳״]", rest) or (words and len(words[-1]) == 1) or rest.isascii()
    if not marked:
        return False
    try:
        parse_range(rest)
    except UnknownReference:
        return False
    return True
