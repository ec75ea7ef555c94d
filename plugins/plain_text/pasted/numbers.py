"""Verse numbers and headings, in digits or in Hebrew letters."""

import re
from itertools import product
from typing import NamedTuple

from treeditor.plugin.bible import UnknownReference, parse_range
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
