"""References to the Bible, the BHSA's analysis of it, and the arcs weighed in converting it. Provisional."""

from importlib import import_module
from typing import TYPE_CHECKING

from treeditor.library.source import BIBLE
from treeditor.model.books import BOOKS, BY_CODE
from treeditor.model.genres import genre_of
from treeditor.model.reference import UnknownReference, VerseRange, find_book, parse_range, parse_reference
from treeditor.model.sentence_ids import verses_of_id
from treeditor.pipeline.conversion import Candidate

if TYPE_CHECKING:
    from treeditor.library.etcbc import Etcbc
    from treeditor.library.labelled import labelled_sentences
    from treeditor.library.versification import NoVersification, numbering
    from treeditor.model.bhsa import ClauseAtom, Link, Place

__all__ = [
    "BIBLE",
    "BOOKS",
    "BY_CODE",
    "Candidate",
    "ClauseAtom",
    "Etcbc",
    "Link",
    "NoVersification",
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

_IMPORTED_LATER = {
    "Etcbc": "library.etcbc",
    "labelled_sentences": "library.labelled",
    **dict.fromkeys(("NoVersification", "numbering"), "library.versification"),
    **dict.fromkeys(("ClauseAtom", "Link", "Place"), "model.bhsa"),
}


def __getattr__(name: str) -> object:
    """These read corpora, and are imported only when used, since the window loads this module at launch."""
    if name not in _IMPORTED_LATER:
        raise AttributeError(name)
    return getattr(import_module(f"treeditor.{_IMPORTED_LATER[name]}"), name)
