"""A project's folder. Changes to any number of its files happen together or not at all.

One file is replaced by a rename. Before several are, a journal notes what they held; while the journal exists the
change counts as not made, and whoever next takes the lock puts the files back.
"""

import json
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.text import decode, rename
from treeditor.model.errors import InputError, TreeditorError
from treeditor.project import codec, corpora, files, names

MARKER = "treeditor-project.json"
LOCK_SECONDS = 10
_MAX_JOURNAL_BYTES = 2**30

Stamp = tuple[int, ...]  # a file's two times of change, its size and its inode
_UNKNOWN = (0, 0, 0, 0)


class Rewrite(NamedTuple):
    """A unit's file before and after; None where there is no file."""

    before: bytes | None
    after: bytes | None


class NewerProject(InputError):
    """The project was written by a later release. It is neither read nor changed."""


class NotSaved(TreeditorError):
    """A sound edit could not be stored, and nothing changed. Unlike a refused edit, this must not go unnoticed."""


class Disk:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.version = 0  # as last checked; 0 until the first edit
        self._records = folder / "records"
        self.private = folder / ".treeditor"
        self._journal = self.private / "journal.json"
        self._unfinished: dict[str, Rewrite] = {}

    def path(self, unit: str) -> Path:
        return self._records / names.file_of_unit(unit)

    def stamp(self, unit: str) -> Stamp | None:
        """Differs whenever what `read` gives may. None if there is nothing to read."""
        stamp = self._stamp_of_file(unit)
        return (*(stamp or _UNKNOWN), 1) if unit in self._unfinished else stamp

    def read(self, unit: str) -> bytes | None:
        data = self._read_file(unit)
        unfinished = self._unfinished.get(unit)
        return unfinished.before if unfinished and data == unfinished.after else data

    def units(self, prefix: str = "") -> list[str]:
        *folders, _ = prefix.split("/")
        start = self._records.joinpath(*[names.escape(part) for part in folders])
        found = set(files.walk(str(start), "".join([f"{part}/" for part in folders])))
        for unit in self._unfinished:
            (found.discard if self.read(unit) is None else found.add)(unit)
        return sorted(unit for unit in found if unit.startswith(prefix))

    def check(self) -> None:
        """Refuse what is not a project that this release can read, and take note of an unfinished change."""
        marker = self.folder / MARKER
        if os.path.isfile(self.folder):  # noqa: PTH113 (this one never raises)
            raise InputError(self.folder, "it is a file, and a project is a folder")
        version: object = 0
        if (data := files.read_if_there(marker, 2**20)) is not None:
            fields = codec.parse_json(decode(data, marker), marker)
            version = fields.get("version") if isinstance(fields, dict) else None
            if type(version) is not int or version < 1:
                raise InputError(marker, 'it should give the format\'s version, as {"version": 1}')
            if version > codec.VERSION:
                cause = f"the project is in format {version}, from a newer treeditor; this one reads up to format"
                raise NewerProject(self.folder, f"{cause} {codec.VERSION}. Upgrade to open it. Nothing was changed.")
        assert isinstance(version, int)
        self.version, self._unfinished = version, self._read_journal()

    def recover(self) -> None:
        """Take back a change that was cut short. If that cannot be done now, `read` goes on hiding the change."""
        if self._unfinished:
            with suppress(TreeditorError), self.locked():
                pass

    @contextmanager
    def locked(self) -> Iterator[None]:
        """The sole right to write, among all processes. The system frees it if its holder dies."""
        from filelock import FileLock, Timeout

        self.check()
        try:
            self._make_folder(self.private)
            with FileLock(self.private / "lock").acquire(timeout=LOCK_SECONDS, poll_interval=0.005):
                self.check()
                if not (self.private / ".gitignore").exists():
                    self._replace(self.private / ".gitignore", b"*\n")
                self._roll_back()
                yield
        except Timeout as error:
            raise NotSaved(f"Another program is writing to {self.folder}. The edit was not saved.") from error
        except OSError as error:
            cause = error.strerror or error
            raise NotSaved(f"The project {self.folder} cannot be written: {cause}. The edit was not saved.") from error

    def declare(self, version: int, corpora_in_use: Callable[[], Sequence[str]]) -> None:
        """Only while `locked`, and before a `write` that needs this version, so that an older release refuses it."""
        if self.version < version:
            if not self.version and not (self.folder / corpora.FILE).exists() and (used := corpora_in_use()):
                self._replace(self.folder / corpora.FILE, "".join([f"{name}\n" for name in used]).encode())
            self._replace(self.folder / MARKER, b'{"version": %d}\n' % version)
            files.sync_folder(self.folder)
            self.version = version

    def write(self, rewrites: Mapping[str, Rewrite]) -> None:
        """Only while `locked`. When it returns, the change is on disk."""
        if len(rewrites) == 1:
            self._put({unit: rewrite.after for unit, rewrite in rewrites.items()})
            return
        # Latin-1 carries any bytes through JSON.
        entries = {
            unit: [None if data is None else data.decode("latin-1") for data in rewrite]
            for unit, rewrite in rewrites.items()
        }
        try:
            self._replace(self._journal, json.dumps(entries, ensure_ascii=False).encode(errors="backslashreplace"))
            files.sync_folder(self.private)
            self._put({unit: rewrite.after for unit, rewrite in rewrites.items()})
            self._journal.unlink()
        except BaseException:
            self._unfinished = dict(rewrites)
            with suppress(OSError):
                self._roll_back()
            raise
        files.sync_folder(self.private)

    def _stamp_of_file(self, unit: str) -> Stamp | None:
        try:
            status = os.stat(f"{self._records}/{names.file_of_unit(unit)}")  # noqa: PTH116 (a Path is far slower)
        except (FileNotFoundError, NotADirectoryError):
            return None
        except OSError:
            return _UNKNOWN  # reading it will say why
        return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino

    def _read_file(self, unit: str) -> bytes | None:
        return None if self._stamp_of_file(unit) is None else files.read_if_there(self.path(unit), codec.MAX_BYTES)

    def _read_journal(self) -> dict[str, Rewrite]:
        data = files.read_if_there(self._journal, _MAX_JOURNAL_BYTES)
        if data is None:
            return {}
        try:
            return {
                unit: Rewrite(*[None if side is None else side.encode("latin-1") for side in sides])
                for unit, sides in codec.parse_json(decode(data, self._journal), self._journal).items()
            }
        except (AttributeError, TypeError, ValueError) as error:
            raise InputError(self._journal, "this note of an unfinished edit is damaged; delete it") from error

    def _roll_back(self) -> None:
        if self._unfinished:
            # A file that holds anything else was changed since, by git or by hand, and is left alone.
            self._put({unit: old for unit, (old, new) in self._unfinished.items() if self._read_file(unit) == new})
            self._journal.unlink(missing_ok=True)
            files.sync_folder(self.private)
            self._unfinished = {}

    def _put(self, contents: Mapping[str, bytes | None]) -> None:
        folders: set[Path] = set()
        for unit, data in contents.items():
            path = self.path(unit)
            if path.parent not in folders:
                self._make_folder(path.parent)
                folders.add(path.parent)
            if data is None:
                path.unlink(missing_ok=True)
            else:
                self._replace(path, data)
        for folder in folders:
            files.sync_folder(folder)
            with suppress(OSError):  # raised at the first folder that is not empty
                while folder != self.folder:
                    folder.rmdir()
                    folder = folder.parent

    def _make_folder(self, folder: Path) -> None:
        if not folder.resolve().is_relative_to(self.folder.resolve()):
            raise NotSaved(f"{folder} is a link that leads out of the project. The edit was not saved.")
        for missing in reversed([place for place in (folder, *folder.parents) if not place.exists()]):
            missing.mkdir(exist_ok=True)
            files.sync_folder(missing.parent)

    def _replace(self, path: Path, data: bytes) -> None:
        # The draft has one name, in a folder that git ignores, so a kill leaves no litter among the records.
        draft = self.private / "draft"
        draft.unlink(missing_ok=True)
        try:
            with draft.open("xb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            rename(draft, path)
        except OSError:
            draft.unlink(missing_ok=True)
            raise
