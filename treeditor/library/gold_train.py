"""The gold treebank's training set, which no one file holds: it is gathered from six revisions."""

import re
from collections.abc import Mapping

from treeditor.library.catalogue import Address, File
from treeditor.library.corpora import Origin
from treeditor.model.sentence_ids import verses_of_id
from treeditor.model.splits import split_of

_LARGEST = 32 * 2**20  # only the parts' checksums are published, so this stands for each one's size
_SENTENCE_ID = re.compile(rb"^# sent_id = (.+)$", re.MULTILINE)


def _part(book: str, repository: str, commit: str, path: str, sha256: str) -> tuple[File, Address]:
    return File(path, book, _LARGEST, sha256), Address(Origin(repository, commit, "", path), path)


_PUBLISHED, _CHECKED = "UniversalDependencies/UD_Ancient_Hebrew-PTNK", "mr-martian/hbo-UD"

PARTS = dict(
    [
        _part(
            "GEN",
            _PUBLISHED,
            "1235a357d80556fe0edc7cef7117fed00ee908f1",
            "hbo_ptnk-ud-train.conllu",
            "a4c7f815a905e6762fd9c1d463f5e28123cc4d5fff8186a8d582e0396cd30c5e",
        ),
        _part(
            "EXO",
            _CHECKED,
            "6eac03dc23e520a39ff62ea40e6fc691ee809813",
            "data/checked/exodus.conllu",
            "1cf5f794cc3487752685fba8e64c699095a4e0f15dce0fe5201796844c80f1d9",
        ),
        _part(
            "LEV",
            _CHECKED,
            "f45c6e5f00985f922f54379228a606f3ea43ff43",
            "data/checked/leviticus.conllu",
            "b3ba5dc76ec856e2f296ef232304287f61d1a32f496cb566d6e87f8564d61c5b",
        ),
        _part(
            "NUM",
            _CHECKED,
            "f209ee5ca5be0493ecca0c3386c26b48862461b6",
            "data/checked/numbers.conllu",
            "1b23562ff4e7e772ad90716acf9883a448b2e3100146802bf7b00352e0d39a21",
        ),
        _part(
            "DEU",
            _CHECKED,
            "8c1205183ed2eb5e0121fadee7be8dbb1c187bf3",
            "data/checked/deuteronomy.conllu",
            "ffcd35bde241b667f8208fed7c1c022cedc17701213b86e90771420b306d5205",
        ),
        _part(
            "RUT",
            _CHECKED,
            "b016c79c1bf647974eb8df0b673645f232237927",
            "data/checked/ruth.conllu",
            "748162125f330ef77d6a22de92e3d47e487e0da3b13aba41132cdad8a11413d4",
        ),
    ]
)


def gathered(parts: Mapping[File, bytes]) -> bytes:
    """Each part gives its own book, less the dev and held-out chapters, which are thus never written to disk."""
    kept = []
    for part in PARTS:
        for block in parts[part].split(b"\n\n"):
            identifier = _SENTENCE_ID.search(block)
            verses = verses_of_id(identifier[1].decode()) if identifier else None
            if verses and verses.first.book == part.book and {split_of(*end[:2]) for end in verses} == {"train"}:
                kept.append(block.strip(b"\n") + b"\n\n")
    return b"".join(kept)
