"""The index of a CoNLL-U file. It is kept in memory, in volumes that are made again when their bytes change."""

import hashlib
import re
import threading
from collections.abc import Iterable
from itertools import islice

import numpy as np

from treeditor.documents.conllu.history import key_of
from treeditor.formats.conllu.file import ConlluFile, identifier_of
from treeditor.model.errors import InputError
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import VerseRange
from treeditor.model.sentence_ids import verses_of_id
from treeditor.workbench.search.columns import Numbers
from treeditor.workbench.search.features import OwnNames
from treeditor.workbench.search.file_rows import rows_of_block
from treeditor.workbench.search.index import Scope, holding
from treeditor.workbench.search.volume import Volume

_SENTENCES = 500  # to a volume
_ITEM, _COMMENT = re.compile(r"\|([^|=]+)"), re.compile("^([^=\n]+)=", re.MULTILINE)


class FileIndex:
    def __init__(self, file: ConlluFile) -> None:
        self._file, self._lock = file, threading.Lock()
        self._version: object = None
        self._own: OwnNames = {}
        self._volumes: dict[int, tuple[bytes, Volume, list[str]]] = {}  # by first sentence: digest, rows, problems

    def scope(self, within: VerseRange | None = None, progress: Progress = no_progress) -> Scope:
        with holding(self._lock, progress):
            self._file.refresh()
            if (version := (self._file.version, self._file.saves)) != self._version:
                self._update(progress)
                self._version, self._own = version, own_names(volume for _, volume, _ in self._volumes.values())
            made, own = list(self._volumes.values()), self._own
        parts = [(volume, _covered(volume, within)) for _, volume, _ in made]
        problems = [problem for _, _, its_problems in made for problem in its_problems]
        if within and not any(len(sentences) for _, sentences in parts):
            problems.append("No sentence of this file has an id that names a verse of that range.")
        return Scope(parts, problems, own)

    def backlog(self, progress: Progress = no_progress) -> int:
        """How many volumes a first query would have to make."""
        return max(0, -(-len(self._file) // _SENTENCES) - len(self._volumes))

    def _update(self, progress: Progress) -> None:
        count, raws = len(self._file), self._file.raws()
        for start in range(0, count, _SENTENCES):
            progress(start, count)
            batch = list(islice(raws, _SENTENCES))
            digest = hashlib.blake2b(b"".join(batch)).digest()
            if start not in self._volumes or self._volumes[start][0] != digest:
                self._volumes[start] = (digest, *self._indexed(start, batch))
        self._volumes = {start: made for start, made in self._volumes.items() if start < count}

    def _indexed(self, start: int, raws: list[bytes]) -> tuple[Volume, list[str]]:
        rows, problems = [], []
        for position, raw in enumerate(raws, start):
            try:
                block = self._file.parse(position, raw)
            except InputError as error:
                problems.append(f"Sentence {position + 1:,} was not searched: {error}")
            else:
                verses = verses_of_id(name := identifier_of(raw) or str(position + 1))
                row = rows_of_block(key_of(position), block, name, verses.first if verses else None)
                rows.append(row._replace(sentence=row.sentence._replace(digest=digest_of(raw))))
        return Volume.of(rows), problems


def digest_of(raw: bytes) -> str:
    return hashlib.blake2b(raw, digest_size=8).hexdigest()


def own_names(volumes: Iterable[Volume]) -> OwnNames:
    words: set[str] = set()
    sentences: set[str] = set()
    for volume in volumes:
        words.update(_ITEM.findall("|".join(["", *volume.words.vocabulary("misc")])))
        sentences.update(_COMMENT.findall("\n".join(volume.sentences.vocabulary("comments"))))
    return {"word": words, "sentence": sentences}


def _covered(volume: Volume, within: VerseRange | None) -> Numbers:
    if within is None:
        return np.arange(len(volume.sentences))
    spans = map(verses_of_id, volume.sentences.values("sent_id"))
    return np.flatnonzero([bool(span and (within.covers(span.first) or within.covers(span.last))) for span in spans])
