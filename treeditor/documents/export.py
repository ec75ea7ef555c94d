"""Writing a range of verses as CoNLL-U."""

from collections.abc import Callable, Collection, Iterator
from functools import partial
from pathlib import Path
from typing import BinaryIO, Literal

from treeditor.documents.batch import map_chapters
from treeditor.documents.verse.conllu import conllu_of
from treeditor.formats.text import replacing
from treeditor.library.source import Chapter
from treeditor.model.kinds import GRAPH_KINDS
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import VerseRange
from treeditor.model.review import APPROVED, REVIEW
from treeditor.model.sentence import Sentence
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank

Only = Literal["corrected", "approved"] | None
Restyle = Callable[[Treebank, Analysis], Sentence]  # keeps the words' ids; it must pickle


def export_conllu(
    treebank: Treebank,
    within: VerseRange | None,
    path: Path,
    only: Only = None,
    progress: Progress = no_progress,
    restyle: Restyle | None = None,
) -> int:
    """Returns the number of sentences. An earlier file stays as it is unless the whole export succeeds."""
    with replacing(path) as file:
        return write_conllu(treebank, within, file, only, progress, restyle)


def write_conllu(
    treebank: Treebank,
    within: VerseRange | None,
    file: BinaryIO,
    only: Only = None,
    progress: Progress = no_progress,
    restyle: Restyle | None = None,
) -> int:
    chapters = treebank.chapters(within)
    if treebank.learning and not only:
        treebank.learning.catch_up(progress)  # the window may be behind, and workers then find it in the cache
    if only:
        touched = {ref[:2] for unit in treebank.project.units() if (ref := treebank.source.ref_of_unit(unit))}
        chapters = [chapter for chapter in chapters if chapter in touched]
    # UD wants an enhanced graph in every sentence of a file, or in none.
    enhanced = any(each.graph.arcs and is_exported(each, within, only) for each in _with_graphs(treebank, chapters))
    total = 0
    job = partial(_chapter_text, within, only, enhanced, restyle)
    for count, text in map_chapters(treebank, job, chapters, progress):
        file.write(text)
        total += count
    return total


def is_exported(analysis: Analysis, within: VerseRange | None, only: Only) -> bool:
    if within and not any(within.covers(verse.ref) for verse in analysis.verses):
        return False
    if only == "corrected":
        return any(record.kind != REVIEW and record not in analysis.stale for record in analysis.records)
    return only is None or analysis.status == APPROVED


def _with_graphs(treebank: Treebank, chapters: Collection[Chapter]) -> Iterator[Analysis]:
    wanted = set(chapters)
    for unit in treebank.project.units(treebank.source.prefix):
        ref = treebank.source.ref_of_unit(unit)
        if ref and ref[:2] in wanted and treebank.project.has_kinds(unit, GRAPH_KINDS):
            yield from treebank.analyse_chapter(ref.book, ref.chapter, VerseRange(ref, ref))


def _chapter_text(
    within: VerseRange | None,
    only: Only,
    enhanced: bool,
    restyle: Restyle | None,
    treebank: Treebank,
    book: str,
    chapter: int,
) -> tuple[int, bytes]:
    chosen = [each for each in treebank.analyse_chapter(book, chapter, within) if is_exported(each, None, only)]
    texts = [conllu_of(analysis, enhanced, restyle and partial(restyle, treebank)) for analysis in chosen]
    return sum(len(analysis.parts) for analysis in chosen), "".join(texts).encode()
