"""A project in the three tables of Swanson (2025): first-pass accuracy, size, and manual overrides."""

from collections import Counter
from collections.abc import Iterable
from functools import partial

from treeditor.documents.batch import map_chapters
from treeditor.documents.verse.document import VerseDocument
from treeditor.library.source import Chapter
from treeditor.model.overrides import ARC, HEAD
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import VerseRange
from treeditor.model.review import APPROVED, FLAGGED, review_of
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.review.corrections import is_correction
from treeditor.workbench.review.progress import Tally, book_name, tally_chapters, total, touched_chapters
from treeditor.workbench.tables import Share, Table

_TOTAL = "Total"


def started_books(treebank: Treebank) -> list[Chapter]:
    """Every chapter of the books in which the project has a record."""
    books = {book for book, _ in touched_chapters(treebank)}
    return [chapter for chapter in treebank.chapters() if chapter[0] in books]


def paper_tables(
    treebank: Treebank,
    chapters: list[Chapter],
    within: VerseRange | None = None,
    since: str = "",
    progress: Progress = no_progress,
) -> dict[str, Table]:
    """Sentences approved before the date `since` count as prior work."""
    books: dict[str, Counter[str]] = {}
    results = map_chapters(treebank, partial(_count_chapter, within, since), chapters, progress)
    for (book, _), counts in zip(chapters, results, strict=True):
        books.setdefault(book_name(treebank.source, book), Counter()).update(counts)
    books[_TOTAL] = sum(books.values(), Counter())
    first_pass = Table(
        "Sentences approved without a correction (Swanson 2025, table 2)",
        ("Book", "Total", "Prior", "Remaining", "Examined", "First pass", "Accuracy"),
        [
            (
                *(book, n["sentences"], n["prior"], n["sentences"] - n["prior"], n["examined"], n["first pass"]),
                Share(n["first pass"], n["examined"]),
            )
            for book, n in books.items()
        ],
    )
    size = Table(
        "Size (Swanson 2025, table 3)",
        ("Book", "Sentences", "Tokens", "Words", "Approved sentences", "Approved words"),
        [
            (book, n["sentences"], n["tokens"], n["words"], n["approved"], n["approved words"])
            for book, n in books.items()
        ],
    )
    overrides = Table(
        "Manual overrides (Swanson 2025, table 4)",
        ("Book", "Phrases", "Phrase sentences", "Arcs", "Arc sentences", "Other", "Stale"),
        [
            (book, n[HEAD], n[f"with {HEAD}"], n[ARC], n[f"with {ARC}"], n["other"], n["stale"])
            for book, n in books.items()
        ],
    )
    return {"first_pass": first_pass, "size": size, "overrides": overrides}


def progress_table(treebank: Treebank, chapters: Iterable[Chapter], by_chapter: bool = False) -> Table:
    document, wanted = VerseDocument(treebank), dict.fromkeys(chapters)
    rows: dict[str, Tally] = {}
    for book in dict.fromkeys(book for book, _ in wanted):
        name = book_name(treebank.source, book)
        tallies = {chapter: tally for chapter, tally in tally_chapters(document, book).items() if chapter in wanted}
        if by_chapter:
            rows |= {f"{name} {number}": tally for (_, number), tally in tallies.items()}
        else:
            rows[name] = total(tallies.values())
    rows[_TOTAL] = total(rows.values())
    return Table(
        "Progress, in verses",
        (
            "Chapter" if by_chapter else "Book",
            "Verses",
            "Approved",
            "Flagged",
            "Skipped",
            "Corrected",
            "Unseen",
            "Done",
        ),
        [(name, *tally, tally.unseen, Share(tally.approved, tally.verses)) for name, tally in rows.items()],
    )


def _count_chapter(within: VerseRange | None, since: str, treebank: Treebank, book: str, chapter: int) -> Counter[str]:
    return sum((_count(analysis, since) for analysis in treebank.analyse_chapter(book, chapter, within)), Counter())


def _count(analysis: Analysis, since: str) -> Counter[str]:
    sentence, review, approved = analysis.sentence, review_of(analysis.records), analysis.status == APPROVED
    kinds = [record.kind for record in analysis.records if is_correction(record) and record not in analysis.stale]
    counts = Counter(kind if kind in (ARC, HEAD) else "other" for kind in kinds)
    counts.update(f"with {kind}" for kind in {ARC, HEAD}.intersection(kinds))
    counts.update(sentences=1, tokens=len(sentence.tokens), words=len(sentence.words), stale=len(analysis.stale))
    if approved:
        counts.update({"approved": 1, "approved words": len(sentence.words)})
    if approved and review and review.date < since:
        counts["prior"] = 1
    elif kinds or analysis.status in (APPROVED, FLAGGED):
        counts.update({"examined": 1, "first pass": int(approved and not kinds)})
    return counts
