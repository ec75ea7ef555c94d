"""References to the Bible, and the BHSA's analysis of it. Provisional."""

from treeditor.library.etcbc import Etcbc
from treeditor.library.source import BIBLE
from treeditor.model.bhsa import Aligned, ClauseAtom, Link, Place
from treeditor.model.books import BY_CODE
from treeditor.model.reference import UnknownReference, VerseRange, find_book, parse_range, parse_reference
from treeditor.model.sentence_ids import verses_of_id

__all__ = [
    "BIBLE",
    "BY_CODE",
    "Aligned",
    "ClauseAtom",
    "Etcbc",
    "Link",
    "Place",
    "UnknownReference",
    "VerseRange",
    "find_book",
    "parse_range",
    "parse_reference",
    "verses_of_id",
]
