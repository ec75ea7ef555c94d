"""Graphs in order, each with a key to find it by and a unit of the project for its edits."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import InputError, TreeditorError

from ..formats.blocks import Block, quoted
from ..formats.quran import MORPHOLOGY, SYNTAX, TEXT, Quran, Verse
from ..formats.syntax import own_words
from ..graph import Graph, Location, Terminal, format_location

_TO_A_FOLDER = 100  # of a file's graphs
_REFERENCE = re.compile(r"(?:q(?:ur.?an)?\.?\s*)?(\d{1,6})(?:[:.\s]+(\d{1,6}))?(?:[:.\s]+(\d{1,6}))?", re.IGNORECASE)


class Place(NamedTuple):
    key: str
    unit: str
    folder: str  # of the navigator
    block: Block | None  # none for a verse that the treebank lacks
    verse: Verse | None = None


class Source(ABC):
    title: str
    target: str
    prefix: str  # of its units
    files: list[Path]
    places: list[Place]
    folders: dict[str, str]  # their labels

    @abstractmethod
    def locate(self, text: str) -> Place: ...

    def protect(self, output: Path) -> None:
        """Edits are kept in the project, and a source is never written."""
        if output.exists() and any(file.exists() and output.samefile(file) for file in self.files):
            raise TreeditorError(f"{output} is where these graphs are read from. Choose another file.")

    def tokens(self, place: Place) -> tuple[Terminal, ...]:
        graph = self.graph(place)
        assert graph
        return graph.tokens

    def graph(self, place: Place) -> Graph | None:
        """Raises `InputError` for a malformed one."""
        parsed = place.block.parsed if place.block else None
        if isinstance(parsed, InputError):
            raise InputError(parsed.path, parsed.cause, parsed.line)
        return parsed


class QuranSource(Source):
    """A graph's key is the place of its first word. A verse with no graph is keyed as its first word too."""

    def __init__(self, quran: Quran, target: str, file: Path | None = None) -> None:
        """With `file`, its graphs are shown instead of the treebank's."""
        self.quran, self.target = quran, target
        self.title, self.prefix = (file.name, _prefix(file)) if file else ("Quranic Treebank", "quran/")
        self.files = [quran.folder / TEXT, quran.folder / MORPHOLOGY, quran.folder / SYNTAX, *([file] if file else [])]
        verses = set(quran.lengths)
        self._holders: dict[Location, Place] = {}  # the graph of each word
        ordered: dict[tuple[int, ...], Place] = {}
        start = (1, 1, 1)
        for block in quran.read(file) if file else quran.blocks:
            words = [word for word in own_words(block) if word[:2] in verses]
            start = words[0] if words else start
            # A second graph of the same word, or one too damaged to name any, is told apart by its line.
            order = start if words and start not in ordered else (*start, block.line)
            ordered[order] = self._place(order, block)
            for word in words:
                self._holders.setdefault(word, ordered[order])
        for verse in () if file else verses - {word[:2] for word in self._holders}:
            ordered[(*verse, 1)] = self._holders[(*verse, 1)] = self._place((*verse, 1), None)
        self.places = [ordered[order] for order in sorted(ordered)]
        self.folders = {place.folder: f"{place.folder}  {quran.names[int(place.folder)]}" for place in self.places}

    def _place(self, order: tuple[int, ...], block: Block | None) -> Place:
        unit = f"{self.prefix}{order[0]:03}/" + "-".join([f"{number:03}" for number in order[1:]])
        return Place(format_location(order), unit, str(order[0]), block, (order[0], order[1]))

    def tokens(self, place: Place) -> tuple[Terminal, ...]:
        return self.quran.tokens(place.verse) if place.verse and not place.block else super().tokens(place)

    def locate(self, text: str) -> Place:
        found = _REFERENCE.fullmatch(text.strip())
        if not found:
            raise TreeditorError(f"{quoted(text)} is not a place in the Quran. Type 2:255, or 2:255:8 for a word.")
        chapter, verse, word = (int(number or 1) for number in found.groups())
        lengths = self.quran.lengths
        self.quran.require(chapter, verse)
        if not 1 <= word <= lengths[chapter, verse]:
            raise TreeditorError(f"Verse {chapter}:{verse} has words 1-{lengths[chapter, verse]}.")
        # A malformed graph may not name all its words, so the nearest graph of the verse will do.
        for number in sorted(range(1, lengths[chapter, verse] + 1), key=lambda number: abs(number - word)):
            if place := self._holders.get((chapter, verse, number)):
                return place
        raise TreeditorError(f"{self.title} has no graph of {chapter}:{verse}.")


class FileSource(Source):
    """Graphs that are known by their number in a file."""

    def __init__(self, path: Path, blocks: Sequence[Block]) -> None:
        self.title, self.target, self.prefix = path.name, str(path.resolve()), _prefix(path)
        self.files, self.places, self.folders = [path], [], {}
        for index, block in enumerate(blocks):
            first = index - index % _TO_A_FOLDER + 1
            folder = f"{first}–{min(first + _TO_A_FOLDER - 1, len(blocks))}" if len(blocks) > _TO_A_FOLDER else ""
            self.places.append(Place(str(index + 1), f"{self.prefix}{index + 1:06}", folder, block))
            self.folders |= {folder: folder} if folder else {}

    def locate(self, text: str) -> Place:
        wanted = text.strip()
        if wanted.isdecimal() and len(wanted) < 9 and 1 <= int(wanted) <= len(self.places):
            return self.places[int(wanted) - 1]
        if re.fullmatch("[0-9]+(:[0-9]+){1,2}", wanted):
            pattern = re.compile(rf"LOC:{wanted}\b(?!.*REFERENCE)")
            for place in self.places:
                if place.block and pattern.search(place.block.text):
                    return place
        raise TreeditorError(f"{self.title} has graphs 1-{len(self.places)}, and none is {quoted(text)}.")


def _prefix(path: Path) -> str:
    return f"hybrid/{path.name[:24]}/"
