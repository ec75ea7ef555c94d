"""The index of a CoNLL-U file. It is kept in memory, in volumes that are made again when their bytes change."""

import hashlib
import threading
from itertools import islice

import numpy as np

from treeditor.documents.conllu.history import key_of
from treeditor.formats.conllu.file import ConlluFile
from treeditor.formats.conllu.sentences import sentence_of
from treeditor.model.errors import InputError
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import VerseRange
from treeditor.model.sentence_ids import verses_of_id
from treeditor.workbench.search.columns import Numbers
from treeditor.workbench.search.index import Scope, holding
from treeditor.workbench.search.rows import rows_of_sentence
from treeditor.workbench.search.volume import Volume

_SENTENCES = 500  # to a volume


class FileIndex:
    def __init__(self, file: ConlluFile) -> None:
        self._file, self._lock = file, threading.Lock()
        self._version: object = None
        self._volumes: dict[int, tuple[bytes, Volume, list[str]]] = {}  # by first sentence: digest, rows, problems

    def scope(self, within: VerseRange | None = None, progress: Progress = no_progress) -> Scope:
        with holding(self._lock, progress):
            self._file.refresh()
            if (version := (self._file.version, self._file.saves)) != self._version:
                self._update(progress)
                self._version = version
            made = list(self._volumes.values())
        parts = [(volume, _covered(volume, within)) for _, volume, _ in made]
        return Scope(parts, [problem for _, _, problems in made for problem in problems])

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
                sentence = sentence_of(self._file.parse(position, raw), str(position + 1))
            except InputError as error:
                problems.append(f"Sentence {position + 1:,} was not searched: {error}")
            else:
                verses = verses_of_id(sentence.id)
                rows.append(rows_of_sentence(key_of(position), sentence, verses.first if verses else None))
        return Volume.of(rows), problems


def _covered(volume: Volume, within: VerseRange | None) -> Numbers:
    if within is None:
        return np.arange(len(volume.sentences))
    spans = map(verses_of_id, volume.sentences.values("sent_id"))
    return np.flatnonzero([bool(span and (within.covers(span.first) or within.covers(span.last))) for span in spans])
