"""Chapters as MACULA lowfat, with the project's brackets."""

from collections.abc import Sequence
from pathlib import Path

from lxml import etree

from treeditor.formats.lowfat import read_lowfat
from treeditor.formats.lowfat_writer import new_chapter, serialised, set_brackets
from treeditor.formats.text import replacing
from treeditor.formats.xml import Element, read_xml
from treeditor.library.macula import MaculaSource
from treeditor.library.source import Chapter, Source
from treeditor.model.books import BY_CODE
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import VerseRange
from treeditor.model.verse import Verse
from treeditor.pipeline.phrasing import phrasing_of
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.review.progress import touched_chapters


def export_lowfat(
    treebank: Treebank, within: VerseRange | None, folder: Path, progress: Progress = no_progress
) -> list[Path]:
    """A file for each chapter of the range; without one, for each chapter that has a corrected bracket."""
    source, written = treebank.source, []
    chapters = treebank.chapters(within) if within else touched_chapters(treebank)
    for done, chapter in enumerate(chapters):
        progress(done, len(chapters))
        given = source.chapter(*chapter)
        verses = phrasing_of(given, [treebank.project.records(source.unit(verse.ref)) for verse in given]).verses
        if within or verses != given:
            path = _path(source, chapter, folder)
            data = serialised(_chapter(source, given, verses))
            _check(data, verses, path)
            folder.mkdir(parents=True, exist_ok=True)
            with replacing(path) as file:
                file.write(data)
            written.append(path)
    return written


def _path(source: Source, chapter: Chapter, folder: Path) -> Path:
    if chapter[0] not in BY_CODE:
        raise TreeditorError(f"Lowfat holds verses of the Hebrew Bible, and {source.title} names none.")
    book, number = chapter
    code = "HOS" if book == "HOS" else book[0] + book[1:].lower() if book[0].isalpha() else book[:2] + book[2].lower()
    path = folder / f"{BY_CODE[book].number:02}-{code}-{number:03}-lowfat.xml"
    if isinstance(source, MaculaSource):
        original = source.file(*chapter).resolve()
        if folder.resolve() == original.parent or folder.resolve().is_relative_to(source.path.resolve()):
            raise TreeditorError(f"{folder} holds the source, which is never written. Choose another folder.")
    return path


def _chapter(source: Source, given: Sequence[Verse], verses: Sequence[Verse]) -> Element:
    """A lowfat source is kept as it is, but for the verses that changed."""
    if isinstance(source, MaculaSource):
        root = read_xml(source.file(*given[0].ref[:2]))
        if sum(1 for _ in root.iter("sentence")) == len(given):
            set_brackets(root, [verse for verse, was in zip(verses, given, strict=True) if verse != was])
            return root
    return new_chapter(verses)


def _check(data: bytes, verses: Sequence[Verse], path: Path) -> None:
    def outline(verse: Verse) -> list[object]:
        return [(*node[:4], len(node.children)) for node in verse.tree.walk() if node.children or node.role]

    read = {verse.ref: verse for verse in read_lowfat(etree.fromstring(data, etree.XMLParser(collect_ids=False)), path)}
    for verse in verses:
        if verse.ref not in read or outline(read[verse.ref]) != outline(verse):
            raise TreeditorError(f"{path} was not written: lowfat cannot hold the brackets of {verse.ref.label}.")
