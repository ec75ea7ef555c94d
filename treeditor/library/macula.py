"""A MACULA corpus in either format: one file, a folder of chapters, or a checkout of the upstream repository."""

import os
import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

from treeditor.formats.includes import included_files, is_index
from treeditor.formats.lowfat import read_lowfat
from treeditor.formats.morph_ids import with_own_ids
from treeditor.formats.xml import read_xml
from treeditor.library.source import Chapter, Source
from treeditor.model.books import BY_CODE
from treeditor.model.errors import InputError
from treeditor.model.reference import Ref, UnknownReference
from treeditor.model.verse import Verse

_CHAPTER_FILE = re.compile(r"[0-9]{2}-(\w{3})-([0-9]{3})(?:-lowfat)?\.xml", re.IGNORECASE)
_SEARCH_DEPTH = 3
_CHAPTERS_KEPT = 6
_MAX_OTHER_FILES = 100


def read_macula(path: Path) -> tuple[Verse, ...]:
    """The verses of one file, in whichever format it is."""
    root = read_xml(path, blanks=False)
    if root.tag in ("Sentences", "Sentence"):
        from treeditor.formats.nodes import read_nodes

        verses = read_nodes(root, path)
    else:
        verses = read_lowfat(root, path)
    if not verses:
        raise InputError(
            path, f"this is not MACULA lowfat or nodes XML: <{root.tag!s}> holds no verses", root.sourceline
        )
    ordered = sorted(verses, key=lambda verse: verse.ref.order)
    for verse, following in pairwise(ordered):
        if verse.ref == following.ref:
            raise InputError(path, f"it holds {verse.ref} twice")
    return with_own_ids(ordered)


class MaculaSource(Source):
    def __init__(self, path: Path, title: str | None = None) -> None:
        self.path = path
        self.title = title or path.name
        self.target = str(path)
        self._read = lru_cache(_CHAPTERS_KEPT)(read_macula)
        self.rescan()

    def rescan(self) -> None:
        """List the chapters again, as more of a download arrives."""
        files: Mapping[Chapter, Path | str]
        if self.path.is_file() and is_index(self.path):
            files = self._indexed()
        else:
            files = _named_chapters(self.path) or self._contents(_unnamed_files(self.path))
        self._files = {chapter: files[chapter] for chapter in sorted(files, key=lambda c: Ref(c[0], c[1], 1).order)}

    def chapters(self) -> list[Chapter]:
        return list(self._files)

    def file(self, book: str, chapter: int) -> Path:
        if (book, chapter) in self._files:
            return Path(self._files[book, chapter])
        here = [str(number) for code, number in self._files if code == book]
        books = dict.fromkeys(BY_CODE[code].name for code, _ in self._files)
        has = f"chapter {', '.join(here)} of it" if here else ", ".join(books)
        name = BY_CODE[book].name if book in BY_CODE else book
        raise UnknownReference(f"{name} {chapter} is not in {self.title}, which has {has}.")

    def chapter(self, book: str, chapter: int) -> tuple[Verse, ...]:
        path = self.file(book, chapter)
        verses = self._read(path)
        if not verses[0].ref[:2] == verses[-1].ref[:2] == (book, chapter):  # they are in order
            verses = tuple(verse for verse in verses if verse.ref[:2] == (book, chapter))
        if not verses:
            raise InputError(path, f"its name says {book} {chapter}, but it holds {self._read(path)[0].ref}")
        return verses

    def _indexed(self) -> dict[Chapter, Path]:
        """The chapters in the files that an index includes, or that the indexes among those do."""
        named: dict[Chapter, Path] = {}
        others, waiting, seen = [], [self.path], {self.path.resolve()}
        while waiting:
            for path in included_files(waiting.pop()):
                if path in seen:
                    continue
                seen.add(path)
                if chapter := _chapter_named(path.name):
                    named.setdefault(chapter, path)
                elif is_index(path):
                    waiting.append(path)
                else:
                    others.append(path)
        return (self._contents(others) if others or not named else {}) | named

    def _contents(self, paths: list[Path]) -> dict[Chapter, Path]:
        """Chapters by what the files hold, when their names do not tell."""
        if len(paths) > _MAX_OTHER_FILES:  # each would have to be read before the first verse is shown
            cause = f"it has over {_MAX_OTHER_FILES} XML files, and none is named like 01-Gen-001-lowfat.xml"
            raise InputError(self.path, cause)
        if not paths:
            raise InputError(self.path, "it has no MACULA files, such as 01-Gen-001-lowfat.xml")
        files: dict[Chapter, Path] = {}
        for path in paths:
            for verse in self._read(path):
                if files.setdefault(verse.ref[:2], path) != path:
                    chapter = f"{verse.ref.book} {verse.ref.chapter}"
                    raise InputError(path, f"{files[verse.ref[:2]].name} holds {chapter} too; open one of the two")
        return files


def _named_chapters(folder: Path) -> dict[Chapter, str]:
    """Their paths as text: making a thousand `Path`s is felt at launch."""
    lowfat: dict[Chapter, str] = {}
    others: dict[Chapter, str] = {}
    for parent, subfolders, names in os.walk(folder):
        deep = len(Path(parent).relative_to(folder).parts) >= _SEARCH_DEPTH
        # A checkout also has the text as TEI, under the same file names.
        subfolders[:] = [] if deep else sorted(name for name in subfolders if name[0] != "." and name != "tei")
        for name in names:
            if chapter := _chapter_named(name):
                (lowfat if "-lowfat" in name.lower() else others).setdefault(chapter, f"{parent}/{name}")
    return others | lowfat


def _unnamed_files(path: Path) -> list[Path]:
    return [each for each in sorted(path.glob("*.[xX][mM][lL]")) if not is_index(each)] if path.is_dir() else [path]


def _chapter_named(name: str) -> Chapter | None:
    found = _CHAPTER_FILE.fullmatch(name)
    return (found[1].upper(), int(found[2])) if found and found[1].upper() in BY_CODE else None
