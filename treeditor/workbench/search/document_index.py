"""The index of a plugin's document, kept in memory."""

import threading
from collections.abc import Callable, Hashable, Iterable
from typing import Protocol, runtime_checkable

import numpy as np

from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import VerseRange
from treeditor.model.sentence import Sentence
from treeditor.workbench.search.file_index import own_names
from treeditor.workbench.search.file_rows import rows_of_sentence
from treeditor.workbench.search.index import Scope, holding
from treeditor.workbench.search.volume import Volume

Load = Callable[[], Iterable[tuple[str, str, str, Sentence]]]  # each sentence with its key, title and book


@runtime_checkable
class Searchable(Protocol):
    def searchable(self, within: VerseRange | None) -> Iterable[tuple[Hashable, Load]]:
        """For each part, such as a chapter: a stamp that names it and changes when it does, and how to load it."""


class DocumentIndex:
    def __init__(self, document: Searchable) -> None:
        self._parts, self._lock = document.searchable, threading.Lock()
        self._volumes: dict[Hashable, Volume] = {}

    def scope(self, within: VerseRange | None = None, progress: Progress = no_progress) -> Scope:
        with holding(self._lock, progress):
            parts = dict(self._parts(within))
            new = [stamp for stamp in parts if stamp not in self._volumes]
            for done, stamp in enumerate(new):
                progress(done, len(new))
                self._volumes[stamp] = _volume(parts[stamp])
            volumes = [self._volumes[stamp] for stamp in parts]
            if within is None:
                self._volumes = dict(zip(parts, volumes, strict=True))
        return Scope([(volume, np.arange(len(volume.sentences))) for volume in volumes], [], own_names(volumes))


def _volume(load: Load) -> Volume:
    listed = []
    for key, title, book, sentence in load():
        rows = rows_of_sentence(key, sentence, None)
        listed.append(rows._replace(sentence=rows.sentence._replace(title=title, book=book)))
    return Volume.of(listed)
