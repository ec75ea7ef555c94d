"""How well the converter does on gold and approved sentences, and what a change to it mends and breaks."""

from collections import Counter
from collections.abc import Collection, Sequence
from functools import partial
from typing import NamedTuple

from treeditor.documents.batch import map_chapters
from treeditor.library.etcbc import Etcbc
from treeditor.library.folder import corpus_folder
from treeditor.library.source import Chapter
from treeditor.model.books import BY_CODE
from treeditor.model.errors import TreeditorError
from treeditor.model.genres import GENRES, genre_of
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import Ref, VerseRange
from treeditor.model.review import APPROVED, status_of
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.sentence_ids import verses_of_id
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.evaluation.scoring import Judged, errors, total
from treeditor.workbench.sandbox import uncorrected
from treeditor.workbench.tables import Cell, Share, Table

_ERRORS_SHOWN = 15
_SURE = 0.9  # the confidence from which a sentence should need no correction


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


def convert_only(treebank: Treebank, gold: Sequence[Sentence], progress: Progress = no_progress) -> list[Sentence]:
    """As `convert_for`, but without the rest of each chapter: for sentences that are scattered over the Bible."""
    spans = [span for sentence in gold if (span := verses_of_id(sentence.id))]
    chapters = list(dict.fromkeys(span.first[:2] for span in spans))
    found = map_chapters(treebank, partial(_uncorrected_within, spans), chapters, progress)
    return [sentence for sentences in found for sentence in sentences]


def _uncorrected_within(spans: Collection[VerseRange], treebank: Treebank, book: str, chapter: int) -> list[Sentence]:
    plain, here = uncorrected(treebank), [span for span in spans if span.first[:2] == (book, chapter)]
    sentences = [analysis.sentence for span in here for analysis in plain.analyse_chapter(book, chapter, span)]
    return list({sentence.id: sentence for sentence in sentences}.values())


def effect(before: Sequence[Judged], after: Sequence[Judged]) -> Effect:
    """Both are judged against the same gold."""
    sentences = list(zip(before, after, strict=True))
    arcs: Counter[tuple[bool | None, bool]] = Counter()
    for old, new in sentences:
        was_right = {verdict.gold.id: verdict.right for verdict in old.verdicts}
        arcs.update((was_right.get(verdict.gold.id), verdict.right) for verdict in new.verdicts)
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
        (name, len(group), *map(_share, total(group))) for name, group in {**groups, "All": judged}.items()
    ]
    figures = ("Words", "UPOS", "UAS", "LAS", "Exact", "Exact confident", "Lemmas", "Features")
    return Table("By book", ("Book", "Sentences", *figures), rows)


def by_genre(judged: Sequence[Judged]) -> Table:
    """Sure sentences have a confidence of 0.9 or more. Rejoined ones begin or end elsewhere in the system."""
    genres = [genre_of(span.first) if (span := verses_of_id(sentence.gold.id)) else "" for sentence in judged]
    groups = {
        genre.capitalize(): [sentence for sentence, its in zip(judged, genres, strict=True) if its == genre]
        for genre in GENRES
        if genre in genres
    }
    rows: list[tuple[Cell, ...]] = []
    for name, group in {**groups, "All": judged}.items():
        scores = total(group)
        sure = [sentence for sentence in group if (sentence.confidence or 0) >= _SURE]
        figures = map(_share, (scores.upos, scores.uas, scores.las, scores.exact))
        counts = len(sure), sum(not each.exact for each in sure), sum(each.rejoined for each in group)
        rows.append((name, len(group), *figures, *counts))
    columns = ("Genre", "Sentences", "UPOS", "UAS", "LAS", "Exact", "Sure", "Sure but wrong", "Rejoined")
    return Table("By genre", columns, rows)


def _share(percent: float | None) -> Share | None:
    return None if percent is None else Share(round(100 * percent), 10_000)


def wrong_arcs(judged: Sequence[Judged]) -> list[dict[str, object]]:
    """Each word whose arc is wrong, with the gold's arc and the system's."""
    found: list[dict[str, object]] = []
    for sentence in judged:
        # A labelled word has no text of its own.
        forms = {v.gold.id: v.gold.form or (v.system.form if v.system else "") for v in sentence.verdicts}
        system_forms = {v.system.id: v.system.form for v in sentence.verdicts if v.system}
        found += [
            {
                "sentence": sentence.gold.id,
                "word": verdict.gold.id,
                "form": forms[verdict.gold.id],
                "gold": _arc(verdict.gold, forms),
                "system": _arc(verdict.system, system_forms) if verdict.system else "no such word",
            }
            for verdict in sentence.verdicts
            if not verdict.right
        ]
    return found


def _arc(word: Word, forms: dict[str, str]) -> str:
    return word.label if word.head == ROOT else f"{word.label} of {forms.get(word.head, '')} ({word.head})"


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
