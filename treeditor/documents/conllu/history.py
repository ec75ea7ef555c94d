"""Saving changes to a CoNLL-U file, and undoing them."""

from collections.abc import Sequence
from typing import NamedTuple

from treeditor.formats.conllu.file import ConlluFile, Patch
from treeditor.model.errors import EditError


class Change(NamedTuple):
    description: str
    reversal: list[Patch]  # what takes it back
    shown: int  # which of them is where the user made it


class FileHistory:
    def __init__(self, file: ConlluFile) -> None:
        self._file = file
        self._done: list[Change] = []
        self._undone: list[Change] = []
        self._originals: dict[bytes, bytes] | None = None

    def apply(self, description: str, patches: Sequence[Patch], position: int) -> None:
        """`position` is the sentence to show when it is undone."""
        if patches:
            shown = next((index for index, patch in enumerate(patches) if patch.position >= position), 0)
            self._done.append(Change(description, self._file.patch(patches), shown))
            self._undone.clear()
            self._originals = None

    def original(self, raw: bytes) -> bytes:
        """What a sentence read before the changes that can be undone."""
        if (originals := self._originals) is None:
            originals = {}
            for change in self._done:
                originals |= {now: originals.get(then, then) for _, now, then in change.reversal}
            self._originals = originals
        return originals.get(raw, raw)

    def undo_text(self) -> str | None:
        return self._done[-1].description if self._done else None

    def redo_text(self) -> str | None:
        return self._undone[-1].description if self._undone else None

    def undo(self) -> list[str]:
        return self._travel(self._done, self._undone)

    def redo(self) -> list[str]:
        return self._travel(self._undone, self._done)

    def _travel(self, source: list[Change], target: list[Change]) -> list[str]:
        if not source:
            return []
        change, patches, shift = source[-1], list[Patch](), 0
        self._originals = None
        for patch in change.reversal:
            position = self._file.find(patch.before, patch.position + shift)
            if position is None or (patches and position <= patches[-1].position):
                source.pop()  # or it would block every step before it
                raise EditError(
                    f"Another program has changed that sentence since, so it stays as {self._file.path} has it."
                )
            shift = position - patch.position
            patches.append(patch._replace(position=position))
        target.append(change._replace(reversal=self._file.patch(patches)))
        source.pop()
        return [key_of(target[-1].reversal[change.shown].position)]


def key_of(position: int) -> str:
    return f"#{position + 1}"
