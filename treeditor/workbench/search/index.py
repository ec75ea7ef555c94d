"""The index of a treebank: a file to a book, brought up to date before each query.

A chapter's stamp tells, without reading anything, whether its source or records may have changed. If so, only the
sentences whose digests changed are analysed again.
"""

from __future__ import annotations

import hashlib
import sys
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import NamedTuple, Protocol

import numpy as np

from treeditor import __version__
from treeditor.documents.batch import map_chapters
from treeditor.library.folder import cache_folder, corpus_folder, user_folder
from treeditor.library.macula import MaculaSource
from treeditor.library.source import Chapter, Source
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import Ref, VerseRange
from treeditor.model.verse import Verse
from treeditor.pipeline.plugins import PluginError
from treeditor.pipeline.treebank import Treebank
from treeditor.project.disk import Disk
from treeditor.project.store import Project
from treeditor.workbench.search.columns import Numbers
from treeditor.workbench.search.features import NO_NAMES, OwnNames
from treeditor.workbench.search.rows import rows_of_analysis
from treeditor.workbench.search.shelf import Book, Indexed, Shelf
from treeditor.workbench.search.volume import Volume

_FORMAT = 2
_WORTH_A_BATCH = 4  # sentences


class Scope(NamedTuple):
    """What a query runs over."""

    parts: list[tuple[Volume, Numbers]]  # each volume, and which of its sentences
    problems: list[str]  # why some sentences are left out
    own: OwnNames = NO_NAMES


class Index(Protocol):
    def scope(self, within: VerseRange | None = None, progress: Progress = no_progress) -> Scope:
        """The sentences as they are now, indexing first whatever is new."""


class TreebankIndex:
    def __init__(self, treebank: Treebank) -> None:
        self._given, self._source = treebank, treebank.source
        self._lock = threading.Lock()
        self._fingerprint = ""
        self._books: dict[str, Book] = {}

    def scope(self, within: VerseRange | None = None, progress: Progress = no_progress) -> Scope:
        with holding(self._lock, progress):
            stamps = self._stamps(within)
            self._update(self._outdated(stamps), progress)
            books = {code: self._books[code] for code, _ in stamps}
        problems = [problem for code, number in stamps for problem in books[code].chapters[number].problems]
        return Scope([(book.volume, _covered(code, book.volume, within)) for code, book in books.items()], problems)

    def backlog(self, progress: Progress = no_progress) -> int:
        """How many chapters a query of the whole would first have to look at."""
        with holding(self._lock, progress):
            return len(self._outdated(self._stamps(None)))

    def _stamps(self, within: VerseRange | None) -> dict[Chapter, str]:
        given, source = self._given, self._source
        if (fingerprint := _fingerprint(given)) != self._fingerprint:
            self._fingerprint, self._books = fingerprint, {}
            # A project of its own reads the disk, and so sees other windows' edits and git's.
            project = Project(given.project.folder, read_only=True)
            self._treebank = Treebank(source, project, given.data, given.engine, given.registry)
            self._shelf = Shelf(cache_folder() / "search", fingerprint, _digest(str(project.folder)))
        disk = Disk(given.project.folder)
        disk.check()
        self._units: defaultdict[Chapter | None, list[str]] = defaultdict(list)
        for unit in disk.units(source.prefix):
            ref = source.ref_of_unit(unit)
            if ref or source.prefix:  # a pasted text keeps its words in units that are no verses
                self._units[ref[:2] if ref else None].append(unit)
        shared = [disk.stamp(unit) for unit in self._units[None]]
        return {
            chapter: _digest(_file_stamp(source, chapter), shared, [(u, disk.stamp(u)) for u in self._units[chapter]])
            for chapter in given.chapters(within)
        }

    def _outdated(self, stamps: dict[Chapter, str]) -> dict[Chapter, str]:
        outdated: dict[Chapter, str] = {}
        for code, its_chapters in groupby(stamps, key=lambda chapter: chapter[0]):
            wanted = {number: stamps[code, number] for _, number in its_chapters}
            book = self._books.get(code) or Book(Volume.of([]), {})
            if book.lacks(wanted) and isinstance(self._source, MaculaSource):
                book = min([book, *self._shelf.copies(code, wanted)], key=lambda each: len(each.lacks(wanted)))
            self._books[code] = book
            outdated |= {(code, number): wanted[number] for number in book.lacks(wanted)}
        return outdated

    def _update(self, stamps: dict[Chapter, str], progress: Progress) -> None:
        if not stamps:
            return
        self._treebank.project.refresh()
        earlier = [self._books[code].chapters.get(number) for code, number in stamps]
        known = frozenset(digest for chapter in earlier if chapter for digest in chapter.digests)
        results = map_chapters(self._treebank, partial(_index_chapter, known), list(stamps), progress)
        code = ""
        fresh: dict[int, tuple[Volume, Indexed]] = {}
        try:
            for chapter, (volume, indexed) in zip(stamps, results, strict=True):
                if chapter[0] != code:
                    self._store(code, fresh)
                    code, fresh = chapter[0], {}
                fresh[chapter[1]] = (volume, indexed._replace(stamp=stamps[chapter]))
        finally:  # what is done is kept, so that indexing goes on from there after a cancel
            self._store(code, fresh)

    def _store(self, code: str, fresh: dict[int, tuple[Volume, Indexed]]) -> None:
        if not fresh:
            return
        old = self._books[code]
        chapters = dict(sorted((old.chapters | {number: indexed for number, (_, indexed) in fresh.items()}).items()))
        digests = [digest for chapter in chapters.values() for digest in chapter.digests]
        book = Book(Volume.gathered([old.volume, *(volume for volume, _ in fresh.values())], digests), chapters)
        corrected = any(units for chapter, units in self._units.items() if chapter and chapter[0] == code)
        self._books[code] = self._shelf.keep(code, book, corrected) if isinstance(self._source, MaculaSource) else book


@contextmanager
def holding(lock: threading.Lock, progress: Progress) -> Iterator[None]:
    """Waits for another thread's indexing, and can be cancelled meanwhile."""
    while not lock.acquire(timeout=0.1):
        progress(0, 0)
    try:
        yield
    finally:
        lock.release()


def _index_chapter(known: frozenset[str], treebank: Treebank, book: str, chapter: int) -> tuple[Volume, Indexed]:
    """The chapter's sentences that are not yet known. What cannot be read is named, and the rest goes on."""
    problems: list[str] = []
    digests: dict[Ref, str] = {}
    treebank = treebank.without_learning()  # or each approval would outdate the whole index
    try:
        groups = treebank.sentences(book, chapter)
    except PluginError:
        raise
    except TreeditorError as error:
        groups = []
        problems.append(f"{book} {chapter} was not searched: {error}")
    for verses in groups:
        try:
            digests[verses[0].ref] = sentence_digest(treebank, verses)
        except TreeditorError as error:
            problems.append(f"{treebank.title(verses)} was not searched: {error}")
    wanted = [ref for ref, digest in digests.items() if digest not in known]
    rows, analyses = [], {}
    if len(wanted) >= max(_WORTH_A_BATCH, len(groups) // 2):
        with suppress(TreeditorError):
            analyses = {analysis.ref: analysis for analysis in treebank.analyse_chapter(book, chapter)}
    for ref in wanted:
        try:
            rows.append(rows_of_analysis(analyses.get(ref) or treebank.analyse(ref), digests[ref]))
        except TreeditorError as error:
            del digests[ref]
            problems.append(f"{treebank.source.label(ref)} was not searched: {error}")
    return Volume.of(rows), Indexed("", list(digests.values()), problems)


def sentence_digest(treebank: Treebank, verses: Sequence[Verse]) -> str:
    source = treebank.source
    records = [[record[:3] for record in treebank.project.records(source.unit(verse.ref))] for verse in verses]
    text = _file_stamp(source, verses[0].ref[:2]) or hash((*verses, source.accent_system(verses[0].ref)))
    return _digest(verses[0].ref, text, records)


def _covered(code: str, volume: Volume, within: VerseRange | None) -> Numbers:
    if within is None:
        return np.arange(len(volume.sentences))
    numbers = volume.sentences.numbers
    chapters = Ref(code, 1, 1).order[0] * 1000 + numbers["chapter"].astype(np.int64)
    first, last = ((book * 1000 + chapter) * 1000 + verse for book, chapter, verse in (r.order for r in within))
    starts, ends = chapters * 1000 + numbers["first_verse"], chapters * 1000 + numbers["last_verse"]
    return np.flatnonzero((ends >= first) & (starts <= last))


def _fingerprint(treebank: Treebank) -> str:
    """Changes with anything but the text and the records that may change a tree: code, rules, models and corpora."""
    offers = [*treebank.registry.offers("converters").values(), *treebank.registry.offers("prosody").values()]
    folders = [treebank.project.folder / "converter", user_folder() / "models"]
    for module in sorted({offer.path.partition(":")[0] for offer in offers}):
        with suppress(ImportError, ValueError):
            spec = getattr(sys.modules.get(module), "__spec__", None) or find_spec(module)
            if spec and spec.origin:
                folders.append(Path(spec.origin).parent if spec.parent else Path(spec.origin))
    installed = [corpus_folder(treebank.data, name) for name in ("bhsa", "ctt")] if treebank.data else []
    corpora = [sorted(path.name for path in folder.glob("*")) if folder else [] for folder in installed]
    files = [list(_file_stamps(folder)) for folder in dict.fromkeys(folders)]
    return _digest(_FORMAT, __version__, treebank.source.target, treebank.engine, corpora, files)


def _file_stamps(folder: Path) -> Iterator[tuple[str, int, int]]:
    paths: Iterable[Path] = sorted(folder.rglob("*")) if folder.is_dir() else [folder]
    for path in paths:
        with suppress(OSError):
            if "__pycache__" not in path.parts and path.is_file():
                status = path.stat()
                yield path.name, status.st_size, status.st_mtime_ns


def _file_stamp(source: Source, chapter: Chapter) -> tuple[int, int] | None:
    if isinstance(source, MaculaSource):
        with suppress(OSError):
            status = source.file(*chapter).stat()
            return status.st_size, status.st_mtime_ns
    return None


def _digest(*values: object) -> str:
    return hashlib.blake2b(ascii(values).encode(), digest_size=8).hexdigest()
