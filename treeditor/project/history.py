"""What can be undone and redone. It can be kept in the project's private folder, so that it outlasts the window."""

from __future__ import annotations

import json
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.text import decode
from treeditor.model.errors import InputError
from treeditor.model.records import Record
from treeditor.project import codec, files

Slots = dict[tuple[str, str], Record | None]  # what stands, or should stand, under each kind and key

STEPS_KEPT = 500  # on disk
_MAX_BYTES = 2**28


class Change(NamedTuple):
    """An entry of the history: by unit, what it expects to find and what it then puts there."""

    description: str
    expected: dict[str, Slots]
    wanted: dict[str, Slots]

    def reversed(self, units: Iterable[str]) -> Change:
        units = list(units)
        return Change(self.description, {u: self.wanted[u] for u in units}, {u: self.expected[u] for u in units})


class Stack:
    """Changes, the latest on top. On disk each is a file that is read when it comes to the top.

    The files are a convenience: one that cannot be written or read costs a step of undo, and never an edit.
    """

    def __init__(self) -> None:
        self._entries: list[tuple[Path | None, Change | None]] = []
        self._folder: Path | None = None

    def keep_in(self, folder: Path) -> None:
        """Take up the changes that are there, and write further ones there."""
        if self._folder is None:
            self._folder = folder
            with suppress(OSError):
                paths = sorted(folder.glob("*.json")) if _is_own(folder) else []
                self._entries[:0] = [(path, None) for path in paths[-STEPS_KEPT:]]
                for path in paths[:-STEPS_KEPT]:
                    path.unlink()

    def top(self) -> Change | None:
        while self._entries:
            path, change = self._entries[-1]
            if change := change or (_read(path) if path else None):
                self._entries[-1] = path, change
                return change
            self.pop()
        return None

    def push(self, change: Change) -> None:
        path = self._folder / f"{time.time_ns():020}-{len(self._entries):06}.json" if self._folder else None
        self._entries.append((path, change))
        with suppress(OSError):
            if path and _is_own(path.parent):
                path.parent.mkdir(parents=True, exist_ok=True)
                with path.open("xb") as file:
                    file.write(_formatted(change))

    def pop(self) -> None:
        path, _ = self._entries.pop()
        with suppress(OSError):
            if path:
                path.unlink()

    def clear(self) -> None:
        while self._entries:
            self.pop()


def _is_own(folder: Path) -> bool:
    """In a project from elsewhere, a link could lead to other files, which would then be deleted."""
    return not any(place.is_symlink() for place in (folder, *folder.parents[:3]))


def _formatted(change: Change) -> bytes:
    rows = [
        [unit, *slot, *(record and record._asdict() for record in (change.expected[unit][slot], wanted))]
        for unit, slots in change.wanted.items()
        for slot, wanted in slots.items()
    ]
    return json.dumps([change.description, rows], ensure_ascii=False).encode(errors="backslashreplace")


def _read(path: Path) -> Change | None:
    try:
        description, rows = codec.parse_json(decode(files.read_if_there(path, _MAX_BYTES) or b"", path), path)
        change = Change(str(description)[:200], {}, {})
        for unit, kind, key, *items in rows:
            for side, item in zip((change.expected, change.wanted), items, strict=True):
                record = None if item is None else codec.parse_records(json.dumps([item]), path)[0]
                if record and record[:2] != (kind, key):
                    return None
                side.setdefault(str(unit), {})[str(kind), str(key)] = record
    except (InputError, TypeError, ValueError):
        return None
    return change if change.wanted else None
