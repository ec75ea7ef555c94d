"""Each downloadable file's address and checksum.

`python -m treeditor.library.catalogue DIR` rebuilds `checksums.tsv` from a data folder that has all of them.
"""

import hashlib
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from treeditor.library.corpora import CORPORA, Corpus, Origin
from treeditor.library.etcbc import CTT_FOLDERS as CTT_FOLDERS
from treeditor.model.books import BOOKS, BY_NUMBER
from treeditor.model.errors import TreeditorError

GOLD, GOLD_TRAIN = "ptnk-hbo", "train.conllu"  # the one file that is put together from others

_CHECKSUMS = Path(__file__).with_name("checksums.tsv")


class Address(NamedTuple):
    origin: Origin
    path: str  # in the repository

    def __str__(self) -> str:
        """What follows the host's name."""
        return f"{self.origin.repository}/{self.origin.commit}/{quote(self.path)}"


class File(NamedTuple):
    path: str  # in the corpus's folder
    book: str  # empty if it is not one book's
    size: int
    sha256: str


def find_corpus(name: str) -> Corpus:
    if name.lower() not in CORPORA:
        raise TreeditorError(f"There is no corpus “{name}”. The corpora are {', '.join(CORPORA)}.")
    return CORPORA[name.lower()]


def files_of(corpus: Corpus) -> list[File]:
    """In the order of the books."""
    return _listed()[corpus.name]


def address_of(corpus: Corpus, file: File) -> Address:
    origin = next(origin for origin in corpus.origins if Path(file.path).match(origin.pattern))
    book_folder = f"{file.path[:6].upper()}/" if corpus.name == "macula" else ""
    return Address(origin, f"{origin.folder}{book_folder}{origin.prefix}{file.path}")


def size_of(*corpora: Corpus) -> int:
    return sum(file.size for corpus in corpora for file in files_of(corpus))


def megabytes(size: int) -> str:
    return f"{size / 1e6:,.{size < 1e7:d}f} MB"


@cache
def _listed() -> dict[str, list[File]]:
    listed: dict[str, list[File]] = {}
    for line in _CHECKSUMS.read_text(encoding="utf-8").splitlines():
        name, path, book, size, sha256 = line.split("\t")
        listed.setdefault(name, []).append(File(path, book, int(size), sha256))
    return listed


def survey(corpus: Corpus, folder: Path) -> Iterator[File]:
    """The corpus's files as a folder has them."""
    order = {book.code: book.number for book in BOOKS}
    patterns = [origin.pattern for origin in corpus.origins] + ([GOLD_TRAIN] if corpus.name == GOLD else [])
    paths = [path.relative_to(folder).as_posix() for pattern in patterns for path in folder.glob(pattern)]
    for path in sorted(paths, key=lambda path: (order.get(_book(corpus, path), 0), path)):
        data = (folder / path).read_bytes()
        yield File(path, _book(corpus, path), len(data), hashlib.sha256(data).hexdigest())


def _book(corpus: Corpus, path: str) -> str:
    if corpus.name == "macula":
        return BY_NUMBER[int(path[:2])].code
    names = {"ctt": CTT_FOLDERS, "oshb": {book.code: book.osis for book in BOOKS}}.get(corpus.name, {})
    return next((code for code, name in names.items() if name == re.split("[./]", path)[0]), "")


if __name__ == "__main__":
    _rows = [(name, *file) for name, each in CORPORA.items() for file in survey(each, Path(sys.argv[1], name))]
    _CHECKSUMS.write_bytes("".join("\t".join(map(str, row)) + "\n" for row in _rows).encode())
