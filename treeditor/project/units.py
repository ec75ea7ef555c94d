"""Units that are verses, of whatever source: their order, and their names as people read them."""

from treeditor.model.books import BY_CODE
from treeditor.model.reference import Ref


def verse_of_unit(unit: str) -> tuple[str, Ref] | None:
    """The prefix and verse of a unit such as `GEN/001/003`, of whatever source."""
    *prefix, book, chapter, verse = ["", "", *unit.split("/")]
    if book in BY_CODE and chapter.isdecimal() and verse.isdecimal():
        return "/".join(prefix[2:]), Ref(book, int(chapter), int(verse))
    return None


def unit_order(unit: str) -> tuple[str, tuple[int, ...], str]:
    found = verse_of_unit(unit)
    return (found[0], found[1].order, unit) if found else (unit, (), unit)


def unit_label(unit: str) -> str:
    """`Gen 1:3`, with the prefix in parentheses if it is not MACULA's."""
    found = verse_of_unit(unit)
    if found is None:
        return unit
    return f"{found[1].label} ({found[0]})" if found[0] else found[1].label
