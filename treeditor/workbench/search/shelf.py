"""Where the index's books are kept. It is a cache: a file that is missing, damaged or unwritable costs only time."""

import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.text import replacing
from treeditor.model.errors import TreeditorError
from treeditor.workbench.search.volume import Volume

_CONVERTERS_KEPT = 4
_COPIES_KEPT = 4  # of one book, for as many projects


class Indexed(NamedTuple):
    """A chapter as it was indexed."""

    stamp: str
    digests: list[str]  # of its sentences
    problems: list[str]


class Book(NamedTuple):
    volume: Volume
    chapters: dict[int, Indexed]

    def lacks(self, stamps: Mapping[int, str]) -> list[int]:
        """Which of these chapters it does not have as they are now."""
        return [n for n, stamp in stamps.items() if n not in self.chapters or self.chapters[n].stamp != stamp]


class Shelf:
    """A folder for each converter. Projects share a book until they correct it, and then each has its own copy."""

    def __init__(self, root: Path, converter: str, project: str) -> None:
        self._folder, self._project = root / converter, project

    def copies(self, code: str, stamps: Mapping[int, str]) -> Iterator[Book]:
        """The copies of a book, the likeliest first, until one has all these chapters."""
        own = [self._path(code, corrected) for corrected in (True, False)]
        for path in dict.fromkeys([*own, *self._folder.glob(f"{code}-*.index")]):
            try:
                book = _unpacked(path.read_bytes())
            except (OSError, ValueError):
                continue
            yield book
            if not book.lacks(stamps):
                return

    def keep(self, code: str, book: Book, corrected: bool) -> Book:
        """Returns the book as it is read back, which takes less memory."""
        # What went wrong may be mended by the next run, so that run does not trust such a chapter.
        stored = [(n, each._replace(stamp="") if each.problems else each) for n, each in book.chapters.items()]
        data = book.volume.packed(stored)
        with suppress(OSError, TreeditorError):
            self._folder.mkdir(parents=True, exist_ok=True)
            with replacing(self._path(code, corrected)) as file:
                file.write(data)
            for path in _oldest(self._folder.glob(f"{code}-*.index"), _COPIES_KEPT):
                path.unlink()
            for folder in _oldest(self._folder.parent.iterdir(), _CONVERTERS_KEPT):
                shutil.rmtree(folder)
        return book._replace(volume=_unpacked(data).volume)

    def _path(self, code: str, corrected: bool) -> Path:
        return self._folder / (f"{code}-{self._project}.index" if corrected else f"{code}.index")


def _unpacked(data: bytes) -> Book:
    volume, chapters = Volume.unpacked(data)
    return Book(volume, {number: Indexed(*fields) for number, fields in chapters})


def _oldest(paths: Iterable[Path], kept: int) -> list[Path]:
    return sorted(paths, key=lambda path: path.stat().st_mtime_ns)[:-kept]
