"""Greek texts, tagged or not, indexed by verse. A sentence is read only when it is wanted."""

import re
import zlib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import InputError, Ref, Sentence, TreeditorError
from treeditor.plugin.files import Block, ConlluFile, corpus_folder, identifier_of, read_text, sentence_of

from .greek import Token, lacks_tags, tokens_of
from .names import BRENTON, TARGET
from .references import references_of
from .tagging.lexicon import Reading
from .text.books import ORDER, name_of, position
from .text.brenton import TextVerse, brenton_file, cleaned, read_brenton
from .text.plain import NOWHERE, read_plain
from .text.spelling import is_word
from .text.words import untagged

TREEBANK = "ptnk-grc"

_CONLLU_LINE = re.compile(r"(?m)^1(?:-[0-9]+)?(?:[\t ]+\S+){7,9}[\t ]*\r?$")


class NoGreek(TreeditorError):
    """No Greek text is installed."""


class TextFile:
    """A book of Brenton's, or a file of plain Greek."""

    version = 1

    def __init__(self, path: Path, book: str = "") -> None:
        self.path, self.brenton, self._stamp = path, bool(book), _stamp(path)
        self.verses = list(read_brenton(path, book) if book else read_plain(path))

    def changed_on_disk(self) -> bool:
        return _stamp(self.path) != self._stamp

    def line_number(self, number: int) -> int:
        return self.verses[number].line

    def text(self, number: int) -> str:
        return cleaned(self.verses[number].raw) if self.brenton else self.verses[number].raw


class Place(NamedTuple):
    """Where a sentence is, in its file and in the Septuagint."""

    file: ConlluFile | TextFile
    number: int
    id: str
    refs: tuple[Ref, ...]  # in the Greek's own numbering
    letter: str = ""
    checked: bool = False  # whether it is the treebank's, with a tree that people have checked

    @property
    def title(self) -> str:
        if not self.refs:
            return f"Line {self.line}" if isinstance(self.file, TextFile) else self.id
        first, last = self.refs[0], self.refs[-1]
        further = f"-{last.verse}" if last != first and last[:2] == first[:2] else ""
        return f"{name_of(first.book, short=True)} {first.chapter}:{first.verse}{self.letter}{further}"

    @property
    def line(self) -> int:
        return self.file.line_number(self.number)

    def read(self) -> "Greek":
        if isinstance(self.file, TextFile):
            ref = "{}_{}.{}".format(*self.refs[0]) + self.letter if self.refs else ""
            block = untagged(self.id, self.file.text(self.number), ref)
        else:
            block = self.file.block(self.number)
        if not block.lines:
            raise InputError(self.file.path, f"{self.title} has no text", self.line)
        sentence = sentence_of(block, self.id)
        if bare := lacks_tags(sentence):
            sentence = sentence.with_words(w._replace(upos="X" if is_word(w.form) else "PUNCT") for w in sentence.words)
        try:
            return Greek(self, block, sentence, tokens_of(sentence, bare), bare)
        except TreeditorError as error:
            raise InputError(self.file.path, str(error), self.line) from error


class Greek(NamedTuple):
    place: Place
    block: Block
    given: Sentence  # with the heads that the file has, which are never used for parsing
    tokens: list[Token]
    untagged: bool = False  # whether the file lacks its tags, so that any here are the tagger's

    def with_readings(self, readings: Mapping[str, Reading]) -> "Greek":
        """By word id."""
        words = self.given.by_id
        given = self.given.with_words(
            words[word]._replace(lemma=lemma, upos=upos, feats=feats) for word, (lemma, upos, feats) in readings.items()
        )
        return self._replace(given=given, tokens=tokens_of(given, self.untagged))


class Corpus:
    """A file of CoNLL-U or of plain Greek, the CoNLL-U files of a folder, or Brenton's folder."""

    def __init__(self, path: Path, checked: bool = False) -> None:
        self.path = path
        self.unread: list[InputError] = []  # books that could not be read
        self._files: list[ConlluFile | TextFile] = []
        if path.is_dir():
            self._files += map(ConlluFile, sorted(path.glob("*.conllu")))
            self._files += self._books(path)
        elif path.suffix.lower() == ".conllu" or _CONLLU_LINE.search(read_text(path)):
            self._files.append(ConlluFile(path))
        else:
            book = path.name.removesuffix("_src.tex")
            self._files.append(TextFile(path, book if book in ORDER else ""))
        self.places: Sequence[Place] = [place for file in self._files for place in _places(file, checked)]
        if not self.places:
            raise self.unread[0] if self.unread else InputError(path, "it holds no CoNLL-U sentences, and no Greek")
        if path.is_dir() and len(self._files) > 1 and isinstance(self._files[0], ConlluFile):
            self.places = sorted(self.places, key=lambda place: place.refs[0].order if place.refs else (1000,))

    def _books(self, folder: Path) -> Iterable[TextFile]:
        for book in ORDER:
            try:
                yield from [TextFile(path, book)] if (path := brenton_file(folder, book)).exists() else []
            except InputError as error:
                self.unread.append(error)

    def prefer(self, other: "Corpus") -> None:
        """Take the other's sentences in place of this one's, wherever it has the verse."""
        taken = {ref for place in other.places for ref in place.refs}
        books = {ref.book for ref in taken}
        own = [place for place in self.places if place.letter or place.refs[0] not in taken]
        mixed = [*(place for place in own if place.refs[0].book in books), *other.places]
        mixed.sort(key=lambda place: position(place.refs[0]) if place.refs else (len(ORDER),))
        places = [*mixed, *(place for place in own if place.refs[0].book not in books)]
        rank = {book: index for index, book in enumerate(ORDER)}
        self.places = sorted(places, key=lambda place: rank.get(place.refs[0].book, 99) if place.refs else 99)
        self._files += other._files

    @property
    def changed_on_disk(self) -> bool:
        return any(file.version > 1 or file.changed_on_disk() for file in self._files)

    def refuse_as_output(self, path: Path) -> None:
        if path.exists() and any(path.samefile(file.path) for file in self._files):
            raise TreeditorError(f"{path} is the input, which would be lost. Name another file.")


def default_corpus(data: Path, target: str = TARGET) -> Corpus:
    """The treebank's text where it has the verse, and Brenton's elsewhere; with the target `brenton`, his alone."""
    whole, treebank = corpus_folder(data, BRENTON), corpus_folder(data, TREEBANK) if target == TARGET else None
    if whole is None and treebank is None:
        raise NoGreek(f"No Greek text is in {data}. Get it with `treeditor data download {BRENTON}`.")
    corpus = Corpus(whole) if whole else treebank_corpus(data)
    if whole and treebank:
        corpus.prefer(treebank_corpus(data))
    return corpus


def treebank_corpus(data: Path) -> Corpus:
    folder = corpus_folder(data, TREEBANK)
    if folder is None:
        raise NoGreek(f"No tagged Greek is in {data}. Get it with `treeditor data download {TREEBANK}`.")
    return Corpus(folder, checked=True)


def _places(file: ConlluFile | TextFile, checked: bool) -> list[Place]:
    if isinstance(file, TextFile):
        return _text_places(file)
    places = []
    for number, raw in enumerate(file.raws()):
        identifier = identifier_of(raw) or str(number + 1)
        refs = references_of(identifier, raw.decode(errors="replace"))
        places.append(Place(file, number, identifier, refs, checked=checked))
    return places


def _text_places(file: TextFile) -> list[Place]:
    places: dict[str, Place] = {}
    for number, verse in enumerate(file.verses):
        identifier = name = _identifier(verse, file.brenton)
        repeats = 1
        while identifier in places:
            repeats += 1
            identifier = f"{name}-{repeats}"
        places[identifier] = Place(file, number, identifier, () if verse.ref == NOWHERE else (verse.ref,), verse.letter)
    return list(places.values())


def _identifier(verse: TextVerse, brenton: bool) -> str:
    """A user's text is named by what it says, so that its corrections follow it and reach no other."""
    digest = "" if brenton else f"{zlib.crc32(' '.join(verse.raw.split()).encode(errors='replace')):08x}"
    if verse.ref == NOWHERE:
        return f"Text-{digest}"
    book, chapter, number = verse.ref
    place = f"{name_of(book).replace(' ', '')}-{chapter}:{number}{verse.letter}-grc"
    return f"Brenton-{place}" if brenton else f"Text-{place}-{digest}"


def _stamp(path: Path) -> tuple[int, int] | None:
    return (path.stat().st_mtime_ns, path.stat().st_size) if path.exists() else None
