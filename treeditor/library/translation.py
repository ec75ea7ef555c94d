"""An English translation under the Hebrew verse numbers, with each word's Hebrew.

Verses are matched by their words' links, not by their numbers, so nothing else need be installed.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from treeditor.formats.bsb import Link, Place, WordLink, read_links, read_verses, read_word_links
from treeditor.library.folder import corpus_folder
from treeditor.model.books import BY_CODE
from treeditor.model.errors import InputError
from treeditor.model.reference import Ref
from treeditor.model.verse import Verse

CORPUS = "bsb"

Content = TypeVar("Content")

_WORD = re.compile(r"(\w+(?:[’'-]\w+)*)")
_OVERLAP = 8  # verses by which an English chapter may run into the Hebrew's neighbour, in the books linked by word
_LEAST_MATCHED = 0.5


class Piece(NamedTuple):
    text: str
    morphemes: tuple[str, ...] = ()  # none for punctuation, and for words that the translators supplied


class Translation:
    def __init__(self, data: Path) -> None:
        self._folder = corpus_folder(data, CORPUS)
        self.installed = self._folder is not None

    def of(self, verses: Sequence[Verse]) -> dict[Ref, tuple[Piece, ...]]:
        """For the verses of one whole chapter. Those that have no English are left out."""
        book = BY_CODE.get(verses[0].ref.book) if verses else None
        if self._folder is None or book is None:
            return {}
        text = self._folder / f"{book.number:02}{book.code}BSB.SFM"
        by_morpheme, by_word = self._folder / f"{book.number:02}.alignment.json", self._folder / f"bsb_{book.code}.usfm"
        if not text.is_file() or not (by_morpheme.is_file() or by_word.is_file()):
            return {}
        english, chapter = _read(read_verses, text), verses[0].ref.chapter
        linked = by_morpheme if by_morpheme.is_file() else by_word
        links_reader: Callable[[Path], Mapping[Place, object]] = read_word_links if linked == by_word else read_links
        _refuse_if_cut({text: max(english), linked: max(_read(links_reader, linked), default=(0, 0))}, chapter)
        if by_morpheme.is_file():
            links = {
                place: each for place, each in _read(read_links, by_morpheme).items() if abs(place[0] - chapter) < 2
            }
        else:
            links = _by_morpheme(_read(read_word_links, by_word), verses)
        ref_of = {morpheme.id: verse.ref for verse in verses for morpheme in verse.morphemes}
        found: dict[Ref, list[Piece]] = {}
        for place in sorted(links):
            if not any(name in ref_of for link in links[place] for name in link.morphemes):
                continue
            title = english.get((place[0], 0), "") if place[1] == 1 and (place[0], 0) not in links else ""
            for ref, pieces in _shared_out(_linked(f"{title} {english.get(place, '')}".strip(), links[place]), ref_of):
                found[ref] = [*found[ref], Piece(" "), *pieces] if ref in found else pieces
        return {ref: _trimmed(pieces) for ref, pieces in found.items()}


def _refuse_if_cut(ends: Mapping[Path, Place], chapter: int) -> None:
    """A book's text and its links end in the same chapter. What stands before a cut is still read."""
    path, (last, verse) = min(ends.items(), key=lambda end: end[1])
    if last <= chapter and last < max(ends.values())[0]:
        raise InputError(path, f"it is cut short after {last}:{verse}; `treeditor data download {CORPUS}` mends it")


def _read(reader: Callable[[Path], Content], path: Path) -> Content:
    content: Content = _remembered(reader, path, path.stat().st_mtime_ns)
    return content


@lru_cache(4)
def _remembered(reader: Callable[[Path], Any], path: Path, _changed: int) -> Any:
    return reader(path)


def _by_morpheme(book: Mapping[Place, list[WordLink]], verses: Sequence[Verse]) -> dict[Place, list[Link]]:
    """Links by written word are counted through English verses, so the two texts are matched by Strong's numbers."""
    chapter = verses[0].ref.chapter
    before, own, after = ([place for place in sorted(book) if place[0] == chapter + step] for step in (-1, 0, 1))
    places = [*before[-_OVERLAP:], *own, *after[:_OVERLAP]]
    theirs = sorted({(place, link.position): link.strong for place in places for link in book[place]}.items())
    words = [verse.morphemes[word.first : word.last + 1] for verse in verses for word in verse.words]
    # The stem is the last morpheme that is no ending.
    stems = [next((each for each in word[::-1] if each.morph[:1] != "S"), word[0]) for word in words]
    ours = [int(stem.strong[:4]) if stem.strong[:4].isdecimal() else 0 for stem in stems]
    matcher = SequenceMatcher(None, [strong for _, strong in theirs], ours, autojunk=False)
    morphemes: dict[tuple[Place, int], tuple[str, ...]] = {}
    agreeing: Counter[Place] = Counter()
    for kind, start, end, our_start, our_end in matcher.get_opcodes():
        if end - start == our_end - our_start:
            for (key, _), word in zip(theirs[start:end], words[our_start:our_end], strict=True):
                morphemes[key] = tuple(each.id for each in word)
                agreeing[key[0]] += kind == "equal"
    return {
        place: [Link(link.english, morphemes.get((place, link.position), ())) for link in book[place]]
        for place in places
        if place in own or agreeing[place] > _LEAST_MATCHED * len(book[place])
    }


def _linked(text: str, links: Sequence[Link]) -> list[Piece]:
    """The links were made for an earlier wording, so they are laid on the text where its words agree."""
    parts = _WORD.split(text)
    linked = [(word.casefold(), link.morphemes) for link in links for word in _WORD.findall(link.english)]
    matcher = SequenceMatcher(None, [part.casefold() for part in parts[1::2]], [word for word, _ in linked], False)
    pieces = [Piece(part) for part in parts]
    for _, start, end, link_start, link_end in matcher.get_opcodes():
        if end - start == link_end - link_start:
            for index, (_, morphemes) in enumerate(linked[link_start:link_end], start):
                pieces[2 * index + 1] = Piece(parts[2 * index + 1], morphemes)
    for index in range(2, len(pieces) - 1, 2):  # the space inside "the man" belongs to it too
        if parts[index] == " " and pieces[index - 1].morphemes == pieces[index + 1].morphemes:
            pieces[index] = Piece(" ", pieces[index - 1].morphemes)
    return [Piece("".join(each.text for each in run), key) for key, run in groupby(pieces, lambda each: each.morphemes)]


def _shared_out(pieces: Sequence[Piece], ref_of: Mapping[str, Ref]) -> Iterator[tuple[Ref, list[Piece]]]:
    """An English verse may be several Hebrew ones (Ps 51:1), and one of those may be in another chapter."""
    homes = [(index, piece.morphemes[0]) for index, piece in enumerate(pieces) if piece.morphemes]
    starts: list[tuple[int, Ref | None]] = []
    last = None
    for index, name in homes:
        if last is None or name[:9] > last:  # an id starts with its verse
            starts.append((index if starts else 0, ref_of.get(name)))
            last = name[:9]
    for (start, ref), (end, _) in zip(starts, [*starts[1:], (len(pieces), None)], strict=True):
        if ref:
            yield ref, list(pieces[start:end])


def _trimmed(pieces: list[Piece]) -> tuple[Piece, ...]:
    pieces[-1] = pieces[-1]._replace(text=pieces[-1].text.rstrip())
    return tuple(piece for piece in pieces if piece.text)
