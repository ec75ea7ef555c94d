"""References to the Bible, the BHSA's analysis of it, and the arcs weighed in converting it. Provisional."""

from treeditor.library.etcbc import Etcbc
from treeditor.library.labelled import labelled_sentences
from treeditor.library.source import BIBLE
from treeditor.library.versification import NoVersification, Numbering, numbering
from treeditor.model.bhsa import Aligned, ClauseAtom, Link, Place
from treeditor.model.books import BOOKS, BY_CODE
from treeditor.model.genres import genre_of
from treeditor.model.reference import UnknownReference, VerseRange, find_book, parse_range, parse_reference
from treeditor.model.sentence_ids import verses_of_id
from treeditor.pipeline.conversion import Candidate

__all__ = [
    "BIBLE",
    "BOOKS",
    "BY_CODE",
    "Aligned",
    "Candidate",
    "ClauseAtom",
    "Etcbc",
    "Link",
    "NoVersification",
    "Numbering",
    "Place",
    "UnknownReference",
    "VerseRange",
    "find_book",
    "genre_of",
    "labelled_sentences",
    "numbering",
    "parse_range",
    "parse_reference",
    "verses_of_id",
]
