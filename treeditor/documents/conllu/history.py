"""Saving changes to a CoNLL-U file, and undoing them."""

from typing import NamedTuple

from treeditor.formats.conllu.file import ConlluFile
from treeditor.model.errors import EditError


class Change(NamedTuple):
    description: str
    position: int  # of its first sentence
    before: bytes
    after: bytes


class FileHistory:
    def __init__(self, file: ConlluFile) -> None:
        self._file = file
        self._done: list[Change] = []
        self._undone: list[Change] = []

    def apply(self, change: Change) -> None:
        if change.before != change.after:
            self._file.replace(change.position, change.before, change.after)
            self._done.append(change)
            self._undone.clear()

    def original(self, raw: bytes) -> bytes:
        """What a sentence read before the changes that can be undone."""
        for change in reversed(self._done):
            if change.after == raw:
                raw = change.before
        return raw

    def undo_text(self) -> str | None:
        return self._done[-1].description if self._done else None

    def redo_text(self) -> str | None:
        return self._undone[-1].description if self._undone else None

    def undo(self) -> list[str]:
        return self._travel(self._done, self._undone, backward=True)

    def redo(self) -> list[str]:
        return self._travel(self._undone, self._done, backward=False)

    def _travel(self, source: list[Change], target: list[Change], backward: bool) -> list[str]:
        if not source:
            return []
        change = source[-1]
        old, new = (change.after, change.before) if backward else (change.before, change.after)
        position = self._file.find(old, change.position)
        if position is None:
            source.pop()  # or it would block every step before it
            raise EditError(
                f"Another program has changed that sentence since, so it stays as {self._file.path} has it."
            )
        self._file.replace(position, old, new)
        target.append(source.pop()._replace(position=position))
        return [key_of(position)]


def key_of(position: int) -> str:
    return f"#{position + 1}"
