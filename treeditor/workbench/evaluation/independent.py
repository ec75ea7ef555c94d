"""The converter's agreement with the BHSA over the whole Bible, by genre, when it is run without the BHSA."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path

from treeditor.documents.batch import map_chapters
from treeditor.library.etcbc import Etcbc
from treeditor.library.folder import corpus_folder
from treeditor.library.source import Chapter
from treeditor.model.errors import TreeditorError
from treeditor.model.genres import GENRES, genre_of
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import Ref, VerseRange
from treeditor.model.sentence import Sentence
from treeditor.model.sentence_ids import verses_of_id
from treeditor.model.splits import split_of
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.evaluation.bhsa import KINDS, Check, check_sentence
from treeditor.workbench.sandbox import Sandbox
from treeditor.workbench.tables import Cell, Share, Table

_SEED = 0


def chapters_to_check(treebank: Treebank, within: VerseRange | None = None, sample: int | None = None) -> list[Chapter]:
    """All but the held-out ones; or a `sample` of so many from each genre, the same every time."""
    if not treebank.data or not corpus_folder(treebank.data, "ctt"):
        raise TreeditorError("The BHSA's clauses are not installed. Get them with `treeditor data download ctt`.")
    chapters = [chapter for chapter in treebank.chapters(within) if split_of(*chapter) != "test"]
    if not chapters:
        raise TreeditorError("Those chapters are held out for testing, and are not checked.")
    if sample is None:
        return chapters
    drawn: set[Chapter] = set()
    for genre in GENRES:
        its = [chapter for chapter in chapters if genre_of(Ref(*chapter, 12)) == genre]  # Ezra 7 is Aramaic from there
        drawn.update(random.Random(_SEED).sample(its, min(sample, len(its))))
    return [chapter for chapter in chapters if chapter in drawn]


def check_converter(treebank: Treebank, chapters: Sequence[Chapter], progress: Progress = no_progress) -> list[Check]:
    return [check for checks in map_chapters(treebank, _converted, chapters, progress) for check in checks]


def check_trees(
    treebank: Treebank, sentences: Iterable[Sentence], chapters: Sequence[Chapter], progress: Progress = no_progress
) -> list[Check]:
    """The sentences whose ids place them in these chapters."""
    by_chapter: defaultdict[Chapter, list[Sentence]] = defaultdict(list)
    for sentence in sentences:
        if span := verses_of_id(sentence.id):
            by_chapter[span.first[:2]].append(sentence)
    checks, wanted = [], [chapter for chapter in chapters if chapter in by_chapter]
    for done, chapter in enumerate(wanted):
        progress(done, len(wanted))
        checks += _checks(treebank, chapter, by_chapter[chapter])
    return checks


def agreement(checks: Sequence[Check], gold: Sequence[Check]) -> Table:
    groups: Mapping[str, list[Check]] = {genre.capitalize(): [] for genre in GENRES}
    genres = {name: genre_of(span.first) for name in {c.sentence for c in checks} if (span := verses_of_id(name))}
    for check in checks:
        groups[genres[check.sentence].capitalize()].append(check)
    rows: list[tuple[Cell, ...]] = []
    for name, group in {**groups, "All": checks, "Gold trees": gold}.items():
        counts = Counter((check.kind, check.agrees) for check in group)
        shares = (Share(counts[kind, True], counts[kind, True] + counts[kind, False]) for kind in KINDS)
        rows += [(name, len({check.sentence for check in group}), *shares)] if group else []
    return Table("Agreement with the BHSA", ("Genre", "Sentences", *map(str.capitalize, KINDS)), rows)


def _converted(treebank: Treebank, book: str, chapter: int) -> list[Check]:
    analyses = _without_bhsa(treebank).analyse_chapter(book, chapter)
    return _checks(treebank, (book, chapter), [analysis.sentence for analysis in analyses])


def _checks(treebank: Treebank, chapter: Chapter, sentences: Sequence[Sentence]) -> list[Check]:
    verses, checks = treebank.source.chapter(*chapter), []
    for sentence in sentences:
        span = verses_of_id(sentence.id)
        if span and (its := [verse for verse in verses if span.covers(verse.ref)]):
            checks += check_sentence(sentence, its, _etcbc(treebank.data))
    return checks


@lru_cache(1)
def _without_bhsa(treebank: Treebank) -> Treebank:
    """It has no corrections either."""
    return Treebank(treebank.source, Sandbox(treebank.project, kinds=()), None, treebank.engine, treebank.registry)


@lru_cache(1)
def _etcbc(data: Path) -> Etcbc:
    return Etcbc(data)
