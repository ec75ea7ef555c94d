"""The annotator's work: records that are read when wanted, saved at once, and can be undone."""

from __future__ import annotations

import os
import threading
import time
import zlib
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from os import PathLike
from pathlib import Path
from typing import Any

from treeditor.formats.text import decode
from treeditor.model.errors import EditError, InputError, TreeditorError
from treeditor.model.records import Edit, Record, Step
from treeditor.model.review import APPROVED, REVIEW, REVIEW_KEY
from treeditor.project import codec
from treeditor.project.author import default_author
from treeditor.project.disk import MARKER, Disk, NotSaved, Rewrite, Stamp
from treeditor.project.history import Change, Slots, Stack
from treeditor.project.units import unit_label

_CLOCK_SLACK = 50_000_000  # nanoseconds by which files' times may lag the clock


class Project:
    """A project's folder, which is created by the first edit. Any thread may call any method.

    A copy sent to another process opens the same folder read-only.
    """

    def __init__(self, folder: str | PathLike[str], author: str | None = None, read_only: bool = False) -> None:
        self.folder = Path(folder).absolute()
        self.read_only = read_only
        self.revision = 0  # rises with every change that this object makes or takes in
        # By unit prefix: the further steps that any edit there needs, such as storing the text that it corrects.
        self.groundwork: dict[str, Callable[[Edit], Iterable[Step]]] = {}
        self.corpora_in_use: Callable[[], Sequence[str]] = tuple  # noted in the project by its first edit
        self.withdrawn: list[str] = []  # the units whose approval the latest `apply` removed or replaced
        self._author = author
        self._disk = Disk(self.folder)
        self._lock = threading.RLock()
        self._cache: dict[str, tuple[Record, ...]] = {}
        self._skims: dict[str, tuple[Record, ...]] = {}
        self._stamps: dict[str, Stamp | None] = {}  # of every file as it was last seen
        self._marked: dict[str, bytes] = {}  # what `sides` read, which is all that `settle` may replace
        self._listed: set[str] = set()
        self._opened = time.time_ns() - _CLOCK_SLACK
        self._done, self._undone = Stack(), Stack()
        self._subscribers: list[Callable[[list[str]], object]] = []
        self._disk.check()
        if not read_only:
            self._disk.recover()

    def __reduce__(self) -> tuple[Any, ...]:
        return Project, (self.folder, self._author, True)

    @property
    def author(self) -> str:
        if not self._author:
            self._author = default_author(self.folder)
        return self._author.encode(errors="replace").decode()

    @author.setter
    def author(self, name: str | None) -> None:
        self._author = name

    def records(self, unit: str) -> tuple[Record, ...]:
        """Sorted by kind and key. Raises `InputError` if the unit's file is damaged."""
        records = self._cache.get(unit)
        if records is None:
            with self._lock:
                if unit not in self._skims:  # or a change since it was skimmed would never be reported
                    self._stamps[unit] = self._disk.stamp(unit)
                records = self._cache[unit] = self._parse(unit, self._disk.read(unit))
        return records

    def skim(self, unit: str) -> tuple[Record, ...]:
        """As `records`, but an approval may lack its tree, and so must not be stored. For counting a whole project."""
        with self._lock:
            records = self._cache.get(unit, self._skims.get(unit))
            if records is None:
                self._stamps[unit] = self._disk.stamp(unit)
                data, path = self._disk.read(unit), self._disk.path(unit)
                records = self._skims[unit] = () if data is None else codec.skim_records(decode(data, path), path)
            return records

    def has_kinds(self, unit: str, kinds: Collection[str]) -> bool:
        """Far quicker than reading the records, where it has none of these kinds."""
        data = self._disk.read(unit) or b""
        plain = b"\0" not in data and b"\\u" not in data  # neither UTF-16 nor escapes, which could hide a name
        if plain and not any(f'"{kind}"'.encode() in data for kind in kinds):
            return False
        return any(record.kind in kinds for record in self.skim(unit))

    def units(self, prefix: str = "") -> list[str]:
        """The units that have a file and whose names start with `prefix`, sorted. No file is read."""
        units = self._disk.units(prefix)
        with self._lock:
            self._listed.update(units)
        return units

    def subscribe(self, callback: Callable[[list[str]], object]) -> Callable[[], None]:
        """Be told which units changed, on the thread that edited or refreshed. Returns what unsubscribes."""
        self._subscribers.append(callback)
        return lambda: self._subscribers.remove(callback)

    def apply(self, edit: Edit) -> list[str]:
        """Save all of an edit, or raise and save none of it. Returns the units that changed."""
        for prefix, needed in list(self.groundwork.items()):
            if any(step.unit.startswith(prefix) for step in edit.steps):
                edit = edit._replace(steps=(*needed(edit), *edit.steps))
        date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        with self._changing() as changed:
            expected: dict[str, Slots] = {}
            wanted: dict[str, Slots] = {}
            seen = {unit: _slots(self.records(unit)) for unit in {step.unit for step in edit.steps}}
            for (unit, slot), record in {
                (step.unit, (step.kind, step.key)): step.record for step in edit.steps
            }.items():
                old = seen[unit].get(slot)
                new = None if record is None else self._signed(record, slot, old, date)
                if new != old:
                    expected.setdefault(unit, {})[slot] = old
                    wanted.setdefault(unit, {})[slot] = new
            self.withdrawn = []
            if not wanted:
                return []
            change = Change(edit.description, expected, wanted)
            if overtaken := self._perform(change, changed, partly=False):
                raise NotSaved(f"Someone else has just changed {_some(overtaken)}. Look again, then repeat the edit.")
            self.withdrawn = [unit for unit in sorted(wanted) if _approves(expected[unit]) > _approves(wanted[unit])]
            self._done.push(change.reversed(wanted))
            self._undone.clear()
            return sorted(wanted)

    def keep_history(self) -> None:
        """Let undo reach back to this computer user's earlier sittings, and keep today's edits for later ones."""
        user = f"{zlib.crc32(os.fsencode(Path('~').expanduser())):08x}"
        with self._lock:
            self._done.keep_in(self._disk.private / "history" / user / "done")
            self._undone.keep_in(self._disk.private / "history" / user / "undone")

    def undo_text(self) -> str | None:
        return change.description if (change := self._done.top()) else None

    def redo_text(self) -> str | None:
        return change.description if (change := self._undone.top()) else None

    def undo(self) -> list[str]:
        """Units where someone else has since changed the same records are left as they are, and then named."""
        return self._travel(self._done, self._undone, "undone")

    def redo(self) -> list[str]:
        return self._travel(self._undone, self._done, "redone")

    def changed_on_disk(self, units: Iterable[str] | None = None) -> list[str]:
        """Which of these units, or of all, `refresh` would report. It changes nothing, so it suits a worker thread."""
        with self._lock:
            self._disk.check()
        if units is None:
            with self._lock:
                known = self._listed | {unit for unit, stamp in self._stamps.items() if stamp}
            units = known.union(self._disk.units())
        return sorted(unit for unit in units if self._differs(unit))

    def refresh(self, units: Iterable[str] | None = None) -> list[str]:
        """Take in what other programs have changed, in these units or in all. Returns the units that changed."""
        candidates = self.changed_on_disk(units)
        with self._changing() as changed:
            for unit in filter(self._differs, candidates):
                self._cache.pop(unit, None)
                self._skims.pop(unit, None)
                self._stamps[unit] = self._disk.stamp(unit)
                changed.add(unit)
        return sorted(changed)

    def sides(self, unit: str) -> codec.Sides:
        """My records and theirs, from a file with git's conflict markers."""
        path = self._disk.path(unit)
        data = self._marked[unit] = self._disk.read(unit) or b"[]"
        return codec.parse_sides(decode(data, path), path)

    def settle(self, contents: Mapping[str, Iterable[Record]]) -> None:
        """Replace files whose `sides` were read. This is not undone here: git still has both sides."""
        if not contents:
            return
        with self._locked():
            rewrites, settled = {}, {unit: tuple(records) for unit, records in contents.items()}
            for unit, records in settled.items():
                before = self._disk.read(unit)
                if before is None or before != self._marked.get(unit):
                    raise NotSaved(f"Someone else has just changed {unit_label(unit)}. Look at the conflicts again.")
                rewrites[unit] = Rewrite(before, self._format(unit, records))
            self._declare(settled.values())
            self._disk.write(rewrites)
        self.refresh(contents)

    @contextmanager
    def _locked(self) -> Iterator[None]:
        if self.read_only:
            raise EditError(f"The project {self.folder} is open for reading only.")
        with self._lock, self._disk.locked():
            yield

    def _differs(self, unit: str) -> bool:
        with self._lock:
            stamp = self._disk.stamp(unit)
            if unit in self._stamps:
                return stamp != self._stamps[unit]
            if stamp is None:
                return unit in self._listed
            return max(stamp[:2]) >= self._opened

    @contextmanager
    def _changing(self) -> Iterator[set[str]]:
        """Collects the units that change. Subscribers hear of them once the lock is free, even after a refusal."""
        changed: set[str] = set()
        try:
            with self._lock:
                yield changed
        finally:
            if changed:
                self.revision += 1
                for callback in list(self._subscribers):
                    callback(sorted(changed))

    def _signed(self, record: Record, slot: tuple[str, str], old: Record | None, date: str) -> Record:
        """The record as it will be read back. Storing again what is there does not change its author or date."""
        try:
            text = codec.format_records([record._replace(kind=slot[0], key=slot[1])]).decode()
            [stored] = codec.parse_records(text, f"The {record.kind} record")
        except (TypeError, ValueError, RecursionError, InputError) as error:
            raise EditError(f"A record cannot be stored: {error}") from error
        if old and not stored.author and (stored.data, stored.note) == (old.data, old.note):
            return old
        return stored if stored.author else stored._replace(author=self.author, date=stored.date or date)

    def _travel(self, source: Stack, target: Stack, verb: str) -> list[str]:
        with self._changing() as changed:
            change = source.top()
            if change is None:
                return []
            overtaken = self._perform(change, changed, partly=True)
            source.pop()
            units = sorted(change.wanted.keys() - overtaken)
            if units:
                target.push(change.reversed(units))
            if overtaken:
                message = f"“{change.description}” was not {verb} in {_some(overtaken)}: someone has changed it since."
                raise TreeditorError(f"{message} The rest was." if units else message)
            return units

    def _perform(self, change: Change, changed: set[str], partly: bool) -> list[str]:
        """Write a change over what is on disk now. Returns the units that do not hold what it expects."""
        with self._locked():
            overtaken, rewrites, results = [], {}, {}
            for unit, wanted in change.wanted.items():
                stamp, before = self._disk.stamp(unit), self._disk.read(unit)
                records = self._parse(unit, before)
                if records != self._cache.get(unit):
                    self._cache[unit], self._stamps[unit] = records, stamp
                    changed.add(unit)
                slots = _slots(records)
                if any(slots.get(slot) != record for slot, record in change.expected[unit].items()):
                    overtaken.append(unit)
                    continue
                results[unit] = kept = _sorted(slots | wanted)
                rewrites[unit] = Rewrite(before, self._format(unit, kept))
            if rewrites and (partly or not overtaken):
                self._declare(results.values())
                self._disk.write(rewrites)
                self._cache.update(results)
                self._stamps.update({unit: self._disk.stamp(unit) for unit in results})
                changed.update(results)
        return overtaken

    def _declare(self, contents: Iterable[Sequence[Record]]) -> None:
        self._disk.declare(max(map(codec.version_for, contents)), self.corpora_in_use)

    def _parse(self, unit: str, data: bytes | None) -> tuple[Record, ...]:
        if data is None:
            return ()
        path = self._disk.path(unit)
        return codec.parse_records(decode(data, path), path)

    def _format(self, unit: str, records: tuple[Record, ...]) -> bytes | None:
        data = codec.format_records(records) if records else None
        if data and len(data) > codec.MAX_BYTES:
            raise EditError(f"{unit} would be larger than {codec.MAX_BYTES >> 20} MB, the limit for one unit.")
        return data


def open_existing(folder: Path) -> Project:
    """Someone else's project, which is only read. A mistyped name must not pass for an empty project."""
    project = Project(folder, read_only=True)
    if not (project.folder / MARKER).is_file() and not project.units():
        raise InputError(folder, f"this is not a project: it has no {MARKER}")
    return project


def _approves(slots: Slots) -> bool:
    review = slots.get((REVIEW, REVIEW_KEY))
    return review is not None and review.data.get("status") == APPROVED


def _slots(records: Iterable[Record]) -> Slots:
    return {(record.kind, record.key): record for record in records}


def _sorted(slots: Mapping[tuple[str, str], Record | None]) -> tuple[Record, ...]:
    return tuple([record for slot in sorted(slots) if (record := slots[slot])])


def _some(units: list[str]) -> str:
    return ", ".join(map(unit_label, units[:3])) + (f" and {len(units) - 3} more" if len(units) > 3 else "")
