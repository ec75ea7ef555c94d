"""The `quran` corpus: Tanzil's text, a line of morphology for each of its words, and the treebank's graphs."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import cast

from treeditor.plugin import InputError, TreeditorError
from treeditor.plugin.files import corpus_folder, read_text, read_xml

from .. import CORPUS
from ..graph import MAX_NODES, Graph, GraphError, Location, Terminal, format_location
from .blocks import Block
from .segments import split_word
from .syntax import own_words, read_syntax

TEXT, MORPHOLOGY, SYNTAX = "quran-uthmani.xml", "morphology.txt", "syntax.txt"

Verse = tuple[int, int]  # chapter and verse

# A name that is written in two pieces is one word of the morphology: ʾIl Yāsīn.
_WORD = re.compile(r"(?:إِلْ )?\S+")


class Quran:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.names: dict[int, str] = {}  # of the chapters
        self._words: dict[Verse, list[str]] = {}
        self._starts: dict[Verse, int] = {}  # the index of each verse's first line of morphology
        total = 0
        for chapter, sura in enumerate(read_xml(folder / TEXT).iter("sura"), 1):
            self.names[chapter] = sura.get("name", "")
            for verse, aya in enumerate(sura.iter("aya"), 1):
                line = cast(int, aya.sourceline)
                if (sura.get("index"), aya.get("index")) != (str(chapter), str(verse)):
                    raise InputError(folder / TEXT, f"verse {chapter}:{verse} should come next", line)
                words = self._words[chapter, verse] = _WORD.findall(aya.get("text", ""))
                if not 0 < len(words) <= MAX_NODES:
                    raise InputError(folder / TEXT, f"a verse must have 1 to {MAX_NODES:,} words", line)
                self._starts[chapter, verse] = total
                total += len(words)
        if not total:
            raise InputError(folder / TEXT, "it has no verses")
        self._morphology = read_text(folder / MORPHOLOGY).rstrip().splitlines()
        if len(self._morphology) != total:
            cause = f"it needs a line for each of the {total:,} words of {TEXT}, and has {len(self._morphology):,}"
            raise InputError(folder / MORPHOLOGY, cause)

    @staticmethod
    def installed(data: Path) -> Quran:
        folder = corpus_folder(data, CORPUS)
        if folder is None:
            raise TreeditorError(f"The Quranic Treebank is not in {data}; get it with `treeditor data download quran`.")
        return Quran(folder)

    @cached_property
    def lengths(self) -> dict[Verse, int]:
        """In written words."""
        return {verse: len(words) for verse, words in self._words.items()}

    def verses_in(self, chapter: int) -> int:
        return sum(verse[0] == chapter for verse in self._words)

    def require(self, chapter: int, verse: int) -> None:
        if (chapter, 1) not in self._words:
            raise TreeditorError(f"The Quran has chapters 1-{len(self.names)}.")
        if (chapter, verse) not in self._words:
            raise TreeditorError(f"Chapter {chapter} has verses 1-{self.verses_in(chapter)}.")

    def word(self, location: Location) -> tuple[Terminal, ...]:
        verse, index = location[:2], location[2] - 1
        if not 0 <= index < len(self._words.get(verse, ())):
            raise GraphError(f"the text has no word {format_location(location)}")
        line = self._starts[verse] + index
        try:
            segments = split_word(self._words[verse][index], self._morphology[line])
        except GraphError as error:
            raise InputError(self.folder / MORPHOLOGY, str(error), line + 1) from error
        return tuple([Terminal(form, tag, features, location) for form, tag, features, *_ in segments])

    def tokens(self, verse: Verse) -> tuple[Terminal, ...]:
        numbers = range(1, len(self._words[verse]) + 1)
        return tuple([segment for number in numbers for segment in self.word((*verse, number))])

    @cached_property
    def blocks(self) -> list[Block]:
        """The treebank's graphs, in the order of its file."""
        return self.read(self.folder / SYNTAX)

    def read(self, path: Path) -> list[Block]:
        return read_syntax(read_text(path), path, self.word)

    def lacking(self) -> list[Verse]:
        """The verses that the treebank has no graph for."""
        covered = {location[:2] for block in self.blocks for location in own_words(block)}
        return [verse for verse in self._words if verse not in covered]

    def graphs(self, malformed: Callable[[InputError], object]) -> list[tuple[int, Graph]]:
        """The well-formed graphs, each with its position in the file."""
        graphs = []
        for position, block in enumerate(self.blocks):
            if isinstance(block.parsed, Graph):
                graphs.append((position, block.parsed))
            else:
                malformed(block.parsed)
        if not graphs:
            raise InputError(self.folder / SYNTAX, "it has no well-formed graph")
        return graphs
