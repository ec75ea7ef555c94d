"""The sizes that a figure can be set to."""

import re
from math import inf
from typing import NamedTuple

from treeditor.model.errors import TreeditorError

MM_PER_PIXEL = 25.4 / 96
_UNITS = {"mm": 1.0, "cm": 10.0, "in": 25.4, "pt": 25.4 / 72, "px": MM_PER_PIXEL}
_NARROWEST, _WIDEST = 40, 2000  # millimetres


class Page(NamedTuple):
    width: float  # millimetres
    height: float = inf  # a longer PDF goes on over further pages
    scale: float = 0.75  # which gives words of 12 points and labels of 8
    title: str = ""

    def pixels(self, millimetres: float) -> float:
        """A length on the page as one in the scene."""
        return millimetres / MM_PER_PIXEL / self.scale


# The type area of each, without the margins.
PAGES = {
    "a4": Page(160, 247, title="A4 page"),
    "letter": Page(165, 228, title="US Letter page"),
    "book": Page(115, 185, 0.7, "Book page"),
    "column": Page(80, 230, 0.7, "Journal column"),
    "slide": Page(320, 180, 1.1, "Slide"),
}


def page_of(width: str | None = None, name: str | None = None) -> Page | None:
    """From a width such as `160mm`, the name of a preset, or both. With neither a figure has its natural size."""
    if name is not None and name not in PAGES:
        raise TreeditorError(f"There is no page “{name}”. Choose from {', '.join(PAGES)}.")
    if width is None:
        return PAGES[name] if name else None
    found = re.fullmatch(r"\s*([0-9]{1,6}(?:\.[0-9]{1,6})?)\s*([a-z]{2})\s*", str(width).lower())
    if not found or found[2] not in _UNITS:
        raise TreeditorError(f"“{width}” is not a width. Give a number and one of {', '.join(_UNITS)}, as in 160mm.")
    millimetres = float(found[1]) * _UNITS[found[2]]
    if not _NARROWEST <= millimetres <= _WIDEST:
        raise TreeditorError(f"A figure is from {_NARROWEST}mm to {_WIDEST}mm wide, not {width}.")
    return PAGES[name]._replace(width=millimetres) if name else Page(millimetres)
