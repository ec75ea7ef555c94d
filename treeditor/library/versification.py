"""A reference from one numbering of verses to another. The Hebrew numbering is MACULA's."""

from functools import lru_cache
from pathlib import Path

from treeditor.formats.versification import Scheme, read_scheme
from treeditor.library.folder import corpus_folder
from treeditor.model.books import BOOKS
from treeditor.model.errors import InputError, TreeditorError
from treeditor.model.reference import Ref

CORPUS = "versification"
HEBREW, ENGLISH, GREEK = NUMBERINGS = "hebrew", "english", "greek"

_FILES = {ENGLISH: "eng.vrs.txt", GREEK: "lxx.vrs.txt"}
# English verses that begin or end inside a Hebrew one, which the file's format cannot say.
_ENGLISH_PARTS = (
    (Ref("NUM", 26, 1), Ref("NUM", 25, 19)),
    (Ref("NUM", 26, 1), Ref("NUM", 26, 1)),
    (Ref("ISA", 64, 1), Ref("ISA", 63, 19)),
    (Ref("ISA", 63, 19), Ref("ISA", 63, 19)),
)


class NoVersification(TreeditorError):
    """The versification files are not installed."""


class Numbering:
    """A verse may have several counterparts, or none. Verse 0 is a psalm's title where that has no number."""

    def __init__(self, scheme: Scheme) -> None:
        self.last_verses = scheme.last_verses
        self._to_hebrew: dict[Ref, list[Ref]] = {}
        self._from_hebrew: dict[Ref, list[Ref]] = {}
        verses = [
            Ref(book.code, chapter, verse)
            for book in BOOKS
            for chapter, last in enumerate(book.verses, 1)
            for verse in range(1, last + 1)
        ]
        real = set(verses)
        pairs = {(own, hebrew) for own, hebrew in scheme.pairs if hebrew in real and own not in scheme.omitted}
        moved, claimed = {own for own, _ in scheme.pairs}, {hebrew for _, hebrew in pairs}
        for ref, following in zip(verses, [*verses[1:], None], strict=True):
            if ref not in claimed and ref not in scheme.omitted and ref.verse <= self.last_verses.get(ref[:2], 0):
                # The file gives only the second half of a verse that holds two, as English 1 Sam 20:42 does.
                pairs |= {(ref, ref)} if ref not in moved or (ref, following) in pairs else set()
        for own, hebrew in sorted(pairs, key=lambda pair: (pair[1].order, pair[0].order)):
            self._to_hebrew.setdefault(own, []).append(hebrew)
            self._from_hebrew.setdefault(hebrew, []).append(own)

    def to_hebrew(self, ref: Ref) -> list[Ref]:
        return list(self._to_hebrew.get(ref, ()))

    def from_hebrew(self, ref: Ref) -> list[Ref]:
        """The Greek has Nehemiah as EZR 11-23, and Daniel and Esther as DAG and ESG."""
        return list(self._from_hebrew.get(ref, ()))


def numbering(data: Path, name: str) -> Numbering:
    """`name` is `english` or `greek`."""
    folder = corpus_folder(data, CORPUS)
    if folder is None or not (path := folder / _FILES[name]).is_file():
        advice = f"get them with `treeditor data download {CORPUS}`"
        raise NoVersification(f"The {name.title()} verse numbers are not in {data}; {advice}.")
    return _read(path, name, path.stat().st_mtime_ns)


def renumber(data: Path, ref: Ref, source: str, target: str) -> list[Ref]:
    """The verses in the numbering `target` that hold any part of `ref`, which is in the numbering `source`."""
    if source == target:
        return [ref]
    hebrew = [ref] if source == HEBREW else numbering(data, source).to_hebrew(ref)
    if target == HEBREW:
        return hebrew
    return list(dict.fromkeys(own for each in hebrew for own in numbering(data, target).from_hebrew(each)))


@lru_cache(4)
def _read(path: Path, name: str, _changed: int) -> Numbering:
    scheme = read_scheme(path)
    # The mappings follow the list of books, and Malachi's come last: its English chapter 4 is the Hebrew's 3.
    moved = {own[:2] for own, _ in scheme.pairs}
    if not moved or (name == ENGLISH and ("MAL", 4) in scheme.last_verses.keys() - moved):
        raise InputError(path, f"its mappings of verses are cut short; `treeditor data download {CORPUS}` mends it")
    scheme.pairs.extend(_ENGLISH_PARTS if name == ENGLISH else ())
    return Numbering(scheme)
