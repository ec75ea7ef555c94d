"""Which sentence to look at next: an unseen or flagged one, one with a problem, or the most doubtful.

A search stays in the book at hand, and goes round at its end: a book is the unit in which people review.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from treeditor.documents.base import Document
from treeditor.documents.batch import map_chapters
from treeditor.documents.verse.document import VerseDocument
from treeditor.library.source import Chapter
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import Ref, VerseRange
from treeditor.model.review import APPROVED, FLAGGED, SKIPPED
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.review.progress import chapter_statuses, tally_chapters

DECIDED = (APPROVED, FLAGGED, SKIPPED)


class Doubt(NamedTuple):
    confidence: float  # the probability that every arc is right
    key: str
    title: str
    word: str  # the id of the word with the least likely arc
    status: str


def following(document: Document, key: str) -> Iterator[str]:
    """Every other sentence of the book, or of a document that has no books, starting after this one."""
    if isinstance(document, VerseDocument):
        for chapter, after, before in _round_the_book(document, key):
            yield from (document.source.unit(ref) for ref in _starts(document, chapter) if after < ref.verse < before)
        return
    other = document.step(key, 1) or document.first()
    while other != key:
        yield other
        other = document.step(other, 1) or document.first()


def next_undecided(document: VerseDocument, key: str) -> str | None:
    """The next sentence that is not approved, flagged or skipped. Finished chapters are not even loaded."""
    for chapter, after, before in _round_the_book(document, key):
        tally = tally_chapters(document, *chapter)[chapter]
        if tally.unseen + tally.corrected > 0:
            statuses = chapter_statuses(document, *chapter)
            for ref in _starts(document, chapter):
                if after < ref.verse < before and statuses.get(ref) not in DECIDED:
                    return document.source.unit(ref)
    return None


def next_with_status(document: VerseDocument, key: str, status: str) -> str | None:
    for chapter, after, before in _round_the_book(document, key):
        statuses = chapter_statuses(document, *chapter)
        for ref in _starts(document, chapter) if status in statuses.values() else ():
            if after < ref.verse < before and statuses.get(ref) == status:
                return document.source.unit(ref)
    return None


def by_doubt(
    treebank: Treebank, chapters: Sequence[Chapter], within: VerseRange | None = None, progress: Progress = no_progress
) -> list[Doubt]:
    """The sentences, least certain first. Those to which the engine gives no confidence are left out."""
    results = map_chapters(treebank, partial(_chapter_doubts, within), chapters, progress)
    return sorted((doubt for doubts in results for doubt in doubts), key=lambda doubt: doubt.confidence)


def _round_the_book(document: VerseDocument, key: str) -> Iterator[tuple[Chapter, float, float]]:
    """Each chapter in turn, with the verse numbers between which to look. The key's own comes first and last."""
    book, number, verse = document.ref(key)
    chapters = [chapter for chapter in document.source.chapters() if chapter[0] == book]
    here, end = chapters.index((book, number)), float("inf")
    yield chapters[here], verse, end
    yield from ((chapter, -1, end) for chapter in (*chapters[here + 1 :], *chapters[:here]))
    yield chapters[here], -1, verse


def _starts(document: VerseDocument, chapter: Chapter) -> list[Ref]:
    return [verses[0].ref for verses in document.treebank.sentences(*chapter)]


def _chapter_doubts(within: VerseRange | None, treebank: Treebank, book: str, chapter: int) -> list[Doubt]:
    return [
        Doubt(analysis.sentence.confidence, analysis.units[0], analysis.title, _least_likely(analysis), analysis.status)
        for analysis in treebank.analyse_chapter(book, chapter, within)
        if analysis.sentence.confidence is not None
    ]


def _least_likely(analysis: Analysis) -> str:
    return min(analysis.sentence.words, key=lambda word: 2 if word.probability is None else word.probability).id
