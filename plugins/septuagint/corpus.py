"""Tagged Greek in CoNLL-U files, indexed by verse. A sentence is read only when it is wanted."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import InputError, Ref, Sentence, TreeditorError
from treeditor.plugin.files import Block, ConlluFile, corpus_folder, identifier_of, sentence_of

from .greek import NEEDS, Token, tokens_of
from .references import references_of

DEFAULT = "ptnk-grc"


class NoGreek(TreeditorError):
    """No Greek text is installed."""


class Place(NamedTuple):
    """Where a sentence is, in its file and in the Septuagint."""

    file: ConlluFile
    number: int
    id: str
    refs: tuple[Ref, ...]  # in the Greek's own numbering

    @property
    def title(self) -> str:
        if not self.refs:
            return self.id
        first, last = self.refs[0], self.refs[-1]
        return first.label + (f"-{last.verse}" if last != first and last[:2] == first[:2] else "")

    @property
    def line(self) -> int:
        return self.file.line_number(self.number)

    def read(self) -> "Greek":
        raw = self.file.raw(self.number)
        if b"\t" not in raw and not re.search(rb"(?m)^1 ", raw):
            raise InputError(self.file.path, f"this is not tagged Greek in CoNLL-U. {NEEDS}", self.line)
        block = self.file.parse(self.number, raw)
        sentence = sentence_of(block, self.id)
        try:
            return Greek(self, block, sentence, tokens_of(sentence))
        except TreeditorError as error:
            raise InputError(self.file.path, str(error), self.line) from error


class Greek(NamedTuple):
    place: Place
    block: Block
    given: Sentence  # with the heads that the file has, which are only for comparison and training
    tokens: list[Token]


class Corpus:
    """One file, or the CoNLL-U files of a folder."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._files = [ConlluFile(each) for each in (sorted(path.glob("*.conllu")) if path.is_dir() else [path])]
        self.places: Sequence[Place] = [place for file in self._files for place in _places(file)]
        if not self.places:
            raise InputError(path, "it holds no CoNLL-U sentences")
        if len(self._files) > 1:  # a treebank's splits interleave
            self.places = sorted(self.places, key=lambda place: place.refs[0].order if place.refs else (1000,))

    @property
    def changed_on_disk(self) -> bool:
        return any(file.version > 1 or file.changed_on_disk() for file in self._files)

    def refuse_as_output(self, path: Path) -> None:
        if path.exists() and any(path.samefile(file.path) for file in self._files):
            raise TreeditorError(f"{path} is the input, whose own heads would be lost. Name another file.")


def default_corpus(data: Path) -> Corpus:
    folder = corpus_folder(data, DEFAULT)
    if folder is None:
        raise NoGreek(f"No tagged Greek is in {data}. Get it with `treeditor data download {DEFAULT}`.")
    return Corpus(folder)


def _places(file: ConlluFile) -> list[Place]:
    places = []
    for number, raw in enumerate(file.raws()):
        identifier = identifier_of(raw) or str(number + 1)
        places.append(Place(file, number, identifier, references_of(identifier, raw.decode(errors="replace"))))
    return places
