"""Editions whose files mark their verses. Each is known by its content, so it can be pasted as well as opened."""

from pathlib import Path

from . import sefaria, tanach_text, tanach_xml, usfm
from .entries import Entry, TaggedWord

__all__ = ["Entry", "TaggedWord", "read_edition"]


def read_edition(text: str, name: str | Path) -> list[Entry] | None:
    """The verses that a text marks, or None if it is in none of these formats."""
    for edition in (tanach_xml, usfm, tanach_text, sefaria):
        if edition.recognises(text):
            return edition.read(text, name)
    return None
