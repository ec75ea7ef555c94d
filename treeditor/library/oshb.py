"""What the Open Scriptures Hebrew Bible adds to MACULA, which numbers its words alike: the ketiv, and lemma numbers."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.osis import osis_verses
from treeditor.formats.xml import read_xml
from treeditor.library.folder import corpus_folder
from treeditor.model.books import BY_CODE
from treeditor.model.hebrew import MAQQEF
from treeditor.model.reference import Ref
from treeditor.model.verse import Morpheme, written_words


class Variant(NamedTuple):
    """Either may be empty: some words are read and not written, or written and not read."""

    ketiv: str
    qere: str
    morphemes: tuple[str, ...]  # the qere's; without one, those of the word before


class _Chapter(NamedTuple):
    variants: dict[Ref, tuple[Variant, ...]]
    morphemes: dict[str, Morpheme]


class Oshb:
    def __init__(self, data: Path) -> None:
        self._folder = corpus_folder(data, "oshb")

    def variants(self, book: str, chapter: int) -> dict[Ref, tuple[Variant, ...]]:
        return self._chapter(book, chapter).variants

    def morpheme(self, ref: Ref, identifier: str) -> Morpheme | None:
        return self._chapter(ref.book, ref.chapter).morphemes.get(identifier)

    def _chapter(self, book: str, chapter: int) -> _Chapter:
        path = self._folder / f"{BY_CODE[book].osis}.xml" if self._folder and book in BY_CODE else None
        if path is None or not path.is_file():
            return _Chapter({}, {})
        return _read(path, f"{BY_CODE[book].osis}.{chapter}", path.stat().st_mtime_ns)


@lru_cache(4)
def _read(path: Path, name: str, _changed: int) -> _Chapter:
    element = next((each for each in read_xml(path).iter("{*}chapter") if each.get("osisID") == name), None)
    if element is None:
        return _Chapter({}, {})
    read = osis_verses(element, path)
    written = {verse.ref: verse.morphemes for verse in osis_verses(element, path, ketiv=True)}
    variants = {verse.ref: _variants(written.get(verse.ref, ()), verse.morphemes) for verse in read}
    morphemes = {morpheme.id: morpheme for verse in read for morpheme in verse.morphemes}
    return _Chapter({ref: found for ref, found in variants.items() if found}, morphemes)


def _variants(written: tuple[Morpheme, ...], read: tuple[Morpheme, ...]) -> tuple[Variant, ...]:
    ketiv, qere = ({word[0].word: word for word in written_words(each)} for each in (written, read))
    runs: list[list[int]] = []
    for number in sorted(ketiv.keys() ^ qere.keys()):
        # A ketiv stands before its qere, so one that follows a qere opens another pair.
        if runs and runs[-1][-1] == number - 1 and not (number in ketiv and number - 1 in qere):
            runs[-1].append(number)
        else:
            runs.append([number])
    variants = []
    for run in runs:
        as_written, as_read = ([words[number] for number in run if number in words] for words in (ketiv, qere))
        anchors = as_read or [qere[max((number for number in qere if number < run[0]), default=min(qere))]]
        variants.append(Variant(_text(as_written), _text(as_read), tuple(each.id for word in anchors for each in word)))
    return tuple(variants)


def _text(words: list[list[Morpheme]]) -> str:
    spelled = ("".join(each.text for each in word) + (MAQQEF if MAQQEF in word[-1].after else " ") for word in words)
    return "".join(spelled).rstrip(f" {MAQQEF}")
