"""How far the review has come, in verses. It reads the project alone, and converts nothing."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from treeditor.documents.verse.document import VerseDocument
from treeditor.library.source import Chapter, Source
from treeditor.model.books import BY_CODE
from treeditor.model.reference import Ref, VerseRange
from treeditor.model.review import APPROVED, CORRECTED, FLAGGED, SKIPPED
from treeditor.pipeline.treebank import Treebank

STATES = (APPROVED, FLAGGED, SKIPPED, CORRECTED)
_FEW_CHAPTERS = 5  # so small a source may hold only part of a chapter, and is cheap to count


class Tally(NamedTuple):
    verses: int = 0
    approved: int = 0
    flagged: int = 0
    skipped: int = 0
    corrected: int = 0  # but not yet approved, flagged or skipped

    @property
    def unseen(self) -> int:
        return self.verses - sum(self[1:])


def total(tallies: Iterable[Tally]) -> Tally:
    return Tally(*map(sum, zip(*tallies, strict=True)))


def book_name(source: Source, book: str) -> str:
    return BY_CODE[book].name if book in BY_CODE else source.title


def touched_chapters(treebank: Treebank, within: VerseRange | None = None) -> list[Chapter]:
    """The chapters in which the project has a record."""
    source = treebank.source
    touched = {ref[:2] for unit in treebank.project.units(source.prefix) if (ref := source.ref_of_unit(unit))}
    return [chapter for chapter in treebank.chapters(within) if chapter in touched]


def chapter_statuses(document: VerseDocument, book: str, chapter: int) -> dict[Ref, str]:
    return document.statuses(f"{document.source.prefix}{book}/{chapter:03}/")


def tally_chapters(document: VerseDocument, book: str, chapter: int | None = None) -> dict[Chapter, Tally]:
    """Each chapter of a book, or one of them."""
    source = document.source
    statuses = chapter_statuses(document, book, chapter) if chapter else document.statuses(f"{source.prefix}{book}/")
    counts = Counter((ref.chapter, status) for ref, status in statuses.items())
    return {
        (book, number): Tally(_verses(source, book, number), *(counts[number, state] for state in STATES))
        for code, number in source.chapters()
        if code == book and chapter in (None, number)
    }


def _verses(source: Source, book: str, chapter: int) -> int:
    known = BY_CODE[book].verses if book in BY_CODE and source.canonical else ()
    if chapter <= len(known) and len(source.chapters()) > _FEW_CHAPTERS:
        return known[chapter - 1]
    return len(source.chapter(book, chapter))


def book_summary(document: VerseDocument, book: str) -> str:
    tally = total(tally_chapters(document, book).values())
    aside = [f", {count:,} {state}" for state, count in ((FLAGGED, tally.flagged), (SKIPPED, tally.skipped)) if count]
    return f"{book_name(document.source, book)}: {tally.approved:,} of {tally.verses:,} approved" + "".join(aside)
