"""The BHSA's words, a chapter at a time.

Text-Fabric keeps a feature to a file, so one verse would need all of them read. They are regrouped by chapter once,
into a cache.
"""

import hashlib
import sqlite3
import threading
import zlib
from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import islice
from pathlib import Path

from treeditor.formats.text import drafting
from treeditor.formats.text_fabric import read_feature, read_slot_count
from treeditor.library.folder import cache_folder
from treeditor.model.bhsa import BhsaWord
from treeditor.model.books import BY_CODE
from treeditor.model.errors import InputError
from treeditor.model.hebrew import SOF_PASUQ, consonants
from treeditor.model.reference import Ref

MAX_WORDS = 1_000_000
BOOK_ORDER = (
    *("GEN", "EXO", "LEV", "NUM", "DEU", "JOS", "JDG", "1SA", "2SA", "1KI", "2KI", "ISA", "JER", "EZK", "HOS", "JOL"),
    *("AMO", "OBA", "JON", "MIC", "NAM", "HAB", "ZEP", "HAG", "ZEC", "MAL", "PSA", "JOB", "PRO", "RUT", "SNG", "ECC"),
    *("LAM", "EST", "DAN", "EZR", "NEH", "1CH", "2CH"),
)

_CACHE_VERSION = 1
_COPIED = BhsaWord._fields[2:]
_FEATURES = ("otype", "g_cons_utf8", "qere_utf8", "trailer_utf8", "qere_trailer_utf8", *_COPIED)
# Verses are found by their sof pasuq. The BHSA has one verse without it, so that one's words are counted.
_UNCLOSED = {Ref("1KI", 16, 26): 23}


class Bhsa:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._lock = threading.Lock()
        self._cache: Path | None = None
        self._unsaved: dict[str, bytes] | None = None  # stands in for a cache that cannot be written

    def chapter(self, book: str, chapter: int) -> list[tuple[BhsaWord, ...]]:
        """Each verse's words. The first call on a machine takes a few seconds."""
        if book not in BY_CODE or not 1 <= chapter <= len(BY_CODE[book].verses):
            return []
        with self._lock:
            text = self._text(f"{book} {chapter}")
        return [tuple([_word(*line.split("\t")) for line in verse.split("\n")]) for verse in text.split("\n\n")]

    def _text(self, key: str) -> str:
        if self._unsaved is not None:
            return zlib.decompress(self._unsaved[key]).decode()
        self._cache = self._cache or cache_folder() / f"bhsa-{self._fingerprint()}.sqlite"
        with suppress(sqlite3.Error, zlib.error, ValueError, TypeError):  # missing or damaged: build it again
            with closing(sqlite3.connect(f"{self._cache.absolute().as_uri()}?immutable=1&mode=ro", uri=True)) as cache:
                (packed,) = cache.execute("SELECT words FROM chapter WHERE key = ?", (key,)).fetchone()
            return zlib.decompress(packed).decode()
        chapters = {name: zlib.compress(text.encode(), 1) for name, text in self._regrouped()}
        try:
            _save(chapters, self._cache)
        except (OSError, sqlite3.Error):
            self._unsaved = chapters
        return zlib.decompress(chapters[key]).decode()

    def _fingerprint(self) -> str:
        stamps: list[object] = [_CACHE_VERSION]
        for name in _FEATURES:
            path = self.folder / f"{name}.tf"
            if not path.is_file():
                raise InputError(path, "this file of the BHSA is missing; run “treeditor data download bhsa”")
            status = path.stat()
            stamps.append((status.st_size, status.st_mtime_ns))
        return hashlib.sha256(repr(stamps).encode()).hexdigest()[:16]

    def _regrouped(self) -> Iterator[tuple[str, str]]:
        """Each chapter as text: a word to a line, an empty line between verses."""
        count = read_slot_count(self.folder / "otype.tf")
        if count > MAX_WORDS:
            raise InputError(self.folder / "otype.tf", f"it counts more than {MAX_WORDS:,} words, the limit")
        written, read = self._feature("g_cons_utf8", count), self._feature("qere_utf8", count)
        spellings = [(ketiv or "") if qere is None else qere for ketiv, qere in zip(written, read, strict=True)]
        letters = {spelling: consonants(spelling) for spelling in set(spellings)}
        columns = [map(str, range(1, count + 1)), map(letters.__getitem__, spellings)]
        rows = map("\t".join, zip(*columns, *(self._column(name, count) for name in _COPIED), strict=True))
        lengths = self._verse_lengths(count)
        for book in BOOK_ORDER:
            for chapter in range(1, len(BY_CODE[book].verses) + 1):
                verses = ["\n".join(islice(rows, length)) for length in lengths[book, chapter]]
                yield f"{book} {chapter}", "\n\n".join(verses)

    def _verse_lengths(self, count: int) -> dict[tuple[str, int], list[int]]:
        trailers = zip(self._feature("trailer_utf8", count), self._feature("qere_trailer_utf8", count), strict=True)
        ends = [number for number, pair in enumerate(trailers, 1) if SOF_PASUQ in (pair[0] or "") + (pair[1] or "")]
        expected = sum(sum(book.verses) for book in BY_CODE.values()) - len(_UNCLOSED)
        if len(ends) != expected:
            cause = f"it closes {len(ends):,} verses, and the BHSA of 2021 closes {expected:,}"
            raise InputError(self.folder / "trailer_utf8.tf", cause)
        lengths: dict[tuple[str, int], list[int]] = {}
        remaining, start = iter(ends), 0
        for book in BOOK_ORDER:
            for chapter, verses in enumerate(BY_CODE[book].verses, 1):
                for verse in range(1, verses + 1):
                    length = _UNCLOSED.get(Ref(book, chapter, verse)) or next(remaining) - start
                    if length < 1:
                        raise InputError(self.folder / "trailer_utf8.tf", "its verses are not those of the BHSA")
                    lengths.setdefault((book, chapter), []).append(length)
                    start += length
        return lengths

    def _feature(self, name: str, count: int) -> list[str | None]:
        return read_feature(self.folder / f"{name}.tf", count)

    def _column(self, name: str, count: int) -> Iterator[str]:
        values = self._feature(name, count)
        if values[-1] is None and name != "nametype":  # only names have a type
            raise InputError(self.folder / f"{name}.tf", f"it is cut short: word {count:,}, the last, has no value")
        plain = {value: " ".join((value or "").split()) for value in set(values)}
        return map(plain.__getitem__, values)


def _word(number: str, *features: str) -> BhsaWord:
    return BhsaWord(int(number), *features)


def _save(chapters: dict[str, bytes], path: Path) -> None:
    """Several processes may build at once: each writes its own file, and puts it in place whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with drafting(path) as draft, closing(sqlite3.connect(draft)) as cache, cache:
        cache.execute("CREATE TABLE chapter (key TEXT PRIMARY KEY, words BLOB)")
        cache.executemany("INSERT INTO chapter VALUES (?, ?)", chapters.items())
