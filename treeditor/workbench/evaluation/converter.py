"""How well the converter does on gold and approved sentences, and what a change to it mends and breaks."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from treeditor.documents.batch import map_chapters
from treeditor.library.etcbc import Etcbc
from treeditor.library.folder import corpus_folder
from treeditor.library.source import Chapter
from treeditor.model.books import BY_CODE
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import Ref, VerseRange
from treeditor.model.review import APPROVED, status_of
from treeditor.model.sentence import Sentence
from treeditor.model.sentence_ids import verses_of_id
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.evaluation.scoring import Judged, errors, total
from treeditor.workbench.sandbox import uncorrected
from treeditor.workbench.tables import Cell, Share, Table

_ERRORS_SHOWN = 15


class Effect(NamedTuple):
    """Sentences are mended when they become exact, and broken when they cease to be."""

    mended: list[str]  # sentence ids
    broken: list[str]
    arcs_mended: int
    arcs_broken: int


def approved_sentences(treebank: Treebank, within: VerseRange | None = None) -> list[Sentence]:
    project = treebank.project
    refs = [ref for unit in project.units() if (ref := treebank.source.ref_of_unit(unit))]
    chapters = {ref[:2] for ref in refs if status_of(project.records(treebank.source.unit(ref))) == APPROVED}
    return [
        analysis.sentence
        for chapter in treebank.chapters(within)
        if chapter in chapters
        for analysis in treebank.analyse_chapter(*chapter, within)
        if analysis.status == APPROVED
    ]


def convert_for(treebank: Treebank, gold: Sequence[Sentence], progress: Progress = no_progress) -> list[Sentence]:
    """The converter's own trees, without corrections, for the chapters that these sentences are in."""
    chapters: dict[Chapter, None] = {}
    for sentence in gold:
        verses = verses_of_id(sentence.id)
        if verses is None:
            raise TreeditorError(f"The id “{sentence.id}” names no verse, as Masoretic-Genesis-1:1-hbo does.")
        chapters[verses.first[:2]] = None
    return [s for sentences in map_chapters(treebank, _uncorrected, list(chapters), progress) for s in sentences]


def _uncorrected(treebank: Treebank, book: str, chapter: int) -> list[Sentence]:
    return [analysis.sentence for analysis in uncorrected(treebank).analyse_chapter(book, chapter)]


def effect(before: Sequence[Judged], after: Sequence[Judged]) -> Effect:
    """Both are judged against the same gold."""
    sentences = list(zip(before, after, strict=True))
    arcs = Counter(
        (then.right, now.right) for old, new in sentences for then, now in zip(old.verdicts, new.verdicts, strict=True)
    )
    return Effect(
        [new.gold.id for old, new in sentences if new.exact and not old.exact],
        [new.gold.id for old, new in sentences if old.exact and not new.exact],
        arcs[False, True],
        arcs[True, False],
    )


def by_book(judged: Sequence[Judged]) -> Table:
    books = dict.fromkeys(sentence.book for sentence in judged if sentence.book)
    groups = {BY_CODE[book].name: [sentence for sentence in judged if sentence.book == book] for book in books}
    rows: list[tuple[Cell, ...]] = [
        (name, len(group), *(None if figure is None else Share(round(100 * figure), 10_000) for figure in total(group)))
        for name, group in {**groups, "All": judged}.items()
    ]
    return Table("By book", ("Book", "Sentences", "Words", "UPOS", "UAS", "LAS", "Exact", "Exact confident"), rows)


def by_label(judged: Sequence[Judged]) -> Table:
    """An arc is right when its head and its label are. The labels that cost most come first."""
    verdicts = [verdict for sentence in judged for verdict in sentence.verdicts]
    gold = Counter(verdict.gold.label for verdict in verdicts)
    right = Counter(verdict.gold.label for verdict in verdicts if verdict.right)
    system = Counter(label for sentence in judged for label in sentence.system_labels)
    rows: list[tuple[Cell, ...]] = [
        (
            *(label, gold[label], gold[label] - right[label]),
            *(Share(right[label], system[label]), Share(right[label], gold[label])),
            Share(2 * right[label], gold[label] + system[label]),
        )
        for label in sorted(gold | system, key=lambda label: (right[label] - gold[label], label))
    ]
    return Table("By label", ("Label", "Gold", "Missed", "Precision", "Recall", "F1"), rows)


def commonest_errors(judged: Sequence[Judged]) -> Table:
    rows: list[tuple[Cell, ...]] = [(*pair, count) for pair, count in errors(judged).most_common(_ERRORS_SHOWN)]
    return Table("Commonest errors", ("Gold", "System", "Words"), rows)


def unaligned(
    treebank: Treebank, within: VerseRange | None = None, progress: Progress = no_progress
) -> tuple[int, dict[Ref, list[str]]]:
    """How many verses there are, and what keeps some of them from aligning with the BHSA."""
    if not treebank.data or not any(corpus_folder(treebank.data, name) for name in ("bhsa", "ctt")):
        raise TreeditorError("The BHSA is not installed. Get it with `treeditor data download bhsa`.")
    chapters = map_chapters(treebank, _differences, treebank.chapters(within), progress)
    verses = {ref: found for each in chapters for ref, found in each.items() if within is None or within.covers(ref)}
    return len(verses), {ref: found for ref, found in verses.items() if found}


def _differences(treebank: Treebank, book: str, chapter: int) -> dict[Ref, list[str]]:
    assert treebank.data is not None
    etcbc, differences = Etcbc(treebank.data), {}
    for verse in treebank.source.chapter(book, chapter):
        aligned = etcbc.align(verse)
        differences[verse.ref] = list(aligned.problems)
        if etcbc.has_clauses and None in aligned.places:
            differences[verse.ref].append(f"CTT has no clause for {aligned.places.count(None)} of its morphemes")
    return differences
