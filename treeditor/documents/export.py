"""Writing a range of verses as CoNLL-U."""

from functools import partial
from pathlib import Path
from typing import BinaryIO, Literal

from treeditor.documents.batch import map_chapters
from treeditor.formats.conllu import format_sentence
from treeditor.formats.text import replacing
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import VerseRange
from treeditor.model.review import APPROVED, REVIEW
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank

Only = Literal["corrected", "approved"] | None


def export_conllu(
    treebank: Treebank, within: VerseRange | None, path: Path, only: Only = None, progress: Progress = no_progress
) -> int:
    """Returns the number of sentences. An earlier file stays as it is unless the whole export succeeds."""
    with replacing(path) as file:
        return write_conllu(treebank, within, file, only, progress)


def write_conllu(
    treebank: Treebank, within: VerseRange | None, file: BinaryIO, only: Only = None, progress: Progress = no_progress
) -> int:
    chapters = treebank.chapters(within)
    if only:
        touched = {ref[:2] for unit in treebank.project.units() if (ref := treebank.source.ref_of_unit(unit))}
        chapters = [chapter for chapter in chapters if chapter in touched]
    total = 0
    for count, text in map_chapters(treebank, partial(_chapter_text, within, only), chapters, progress):
        file.write(text)
        total += count
    return total


def _chapter_text(
    within: VerseRange | None, only: Only, treebank: Treebank, book: str, chapter: int
) -> tuple[int, bytes]:
    chosen = [analysis for analysis in treebank.analyse_chapter(book, chapter, within) if _wanted(analysis, only)]
    return len(chosen), "".join([format_sentence(analysis.sentence) for analysis in chosen]).encode()


def _wanted(analysis: Analysis, only: Only) -> bool:
    if only == "corrected":
        return any(record.kind != REVIEW and record not in analysis.stale for record in analysis.records)
    return only is None or analysis.status == APPROVED
