"""The corpora that can be downloaded: their credit, their licence, and each file's address and checksum.

`python -m treeditor.library.catalogue DIR` rebuilds `checksums.tsv` from a data folder that has all of them.
"""

import hashlib
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from treeditor.library.etcbc import CTT_FOLDERS as CTT_FOLDERS
from treeditor.model.books import BOOKS, BY_NUMBER
from treeditor.model.errors import TreeditorError

_CHECKSUMS = Path(__file__).with_name("checksums.tsv")


class Corpus(NamedTuple):
    name: str
    title: str
    use: str
    credit: str
    licence: str
    repository: str
    commit: str
    folder: str  # in the repository
    pattern: str  # of its files in the data folder
    caution: str = ""  # what the user must know before downloading
    prefix: str = ""  # what the repository's file names start with, and ours do not


class File(NamedTuple):
    path: str  # in the corpus's folder
    book: str  # empty if it is not one book's
    size: int
    sha256: str


_NON_COMMERCIAL = "For non-commercial use only."

CORPORA = {
    corpus.name: corpus
    for corpus in (
        Corpus(
            "macula",
            "MACULA Hebrew",
            "The Hebrew Bible, with morphology, glosses and constituency trees.",
            "Biblica and Clear Bible. MACULA Hebrew Linguistic Datasets, available at "
            "https://github.com/Clear-Bible/macula-hebrew/",
            "CC BY 4.0",
            "CenterBLC/MT-LXX",
            "bd7574053ee29d2fb5172ffc3bb037c54faaf8f5",
            "xml/2025-04-24/",
            "*-lowfat.xml",
        ),
        Corpus(
            "bhsa",
            "BHSA",
            "The ETCBC's word features. They improve the dependency trees, and place the published override files.",
            "Eep Talstra Centre for Bible and Computer (ETCBC).",
            "CC BY-NC 4.0",
            "ETCBC/bhsa",
            "4db00e2157915495e1a4d3d57e41223df24775da",
            "tf/2021/",
            "*.tf",
            _NON_COMMERCIAL,
        ),
        Corpus(
            "ctt",
            "BHSA clause hierarchy",
            "The ETCBC's clauses and phrase functions. They improve the arcs between clauses.",
            "Eep Talstra Centre for Bible and Computer (ETCBC).",
            "as CC BY-NC 4.0",
            "ETCBC/CTT",
            "66596c2ecf001acd07d253bc69379e888a17f0d8",
            "",
            "*/*/*.CTT",
            f"{_NON_COMMERCIAL} It states no licence of its own, so treat it as the BHSA.",
        ),
        Corpus(
            "oshb",
            "Open Scriptures Hebrew Bible",
            "Text and morphology in OSIS, with ketiv and qere, and divisions to check the cantillation trees by.",
            "Open Scriptures Hebrew Bible project.",
            "CC BY 4.0",
            "openscriptures/morphhb",
            "d0b5c35da03fda1cf37e80ccdaa0cf432963a60d",
            "wlc/",
            "*.xml",
        ),
        Corpus(
            "ptnk-hbo",
            "UD Ancient Hebrew PTNK",
            "Gold dependency trees of Genesis 1-18 and Deuteronomy 1-6, the dev set, to score and compare against.",
            "Daniel Swanson.",
            "CC BY-NC 4.0",
            "UniversalDependencies/UD_Ancient_Hebrew-PTNK",
            "ae920a13d587528d808bf6a55190d0bf2a130b69",
            "",
            "dev.conllu",  # the training set that the models saw was gathered from several revisions
            f"{_NON_COMMERCIAL} The training set is not downloaded: add a checkout of the repository for it.",
            "hbo_ptnk-ud-",
        ),
        Corpus(
            "ptnk-grc",
            "UD Ancient Greek PTNK",
            "Gold dependency trees of parts of the Septuagint.",
            "Swanson, Bussert and Tyers; morphology by John Barach.",
            "CC BY-SA 4.0",
            "UniversalDependencies/UD_Ancient_Greek-PTNK",
            "18b3047746d762784297e25d4c4227be7f1cebcd",
            "",
            "*.conllu",
            prefix="grc_ptnk-ud-",
        ),
        Corpus(
            "quran",
            "Quranic Treebank",
            "Hybrid dependency-constituency graphs of the Quran, with morphology and text.",
            "Kais Dukes and the Quranic Arabic Corpus; text by Tanzil.",
            "text CC BY-ND 3.0",
            "kaisdukes/quranic-corpus-api",
            "17a9062416eccc332111ef3e84f74072d709e187",
            "src/main/resources/data/",
            "*.*",
            "Its authors ask that this draft data not be passed on.",
        ),
    )
}


def find_corpus(name: str) -> Corpus:
    if name.lower() not in CORPORA:
        raise TreeditorError(f"There is no corpus “{name}”. The corpora are {', '.join(CORPORA)}.")
    return CORPORA[name.lower()]


def files_of(corpus: Corpus) -> list[File]:
    """In the order of the books."""
    return _listed()[corpus.name]


def address_of(corpus: Corpus, file: File) -> str:
    """What follows the host's name."""
    book_folder = f"{file.path[:6].upper()}/" * (corpus.name == "macula")
    return f"{corpus.repository}/{corpus.commit}/{corpus.folder}{book_folder}{corpus.prefix}{file.path}"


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
    paths = [path.relative_to(folder).as_posix() for path in folder.glob(corpus.pattern)]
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
