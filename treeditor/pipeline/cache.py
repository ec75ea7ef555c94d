"""Derived trees kept on disk, so that the window can open on the model's tree before it has loaded the model.

An entry is named for all that it was made from: the verses, the code, the models, the project's own files and the
installed corpora. So a stale entry is never asked for, and one that is damaged or missing is simply made again.
"""

import io
import json
import os
import pickle
import sys
from _blake2 import blake2b  # hashlib would load OpenSSL too, which is felt at launch
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import fields, is_dataclass
from functools import cache
from importlib.util import find_spec
from itertools import islice
from pathlib import Path
from typing import Any

from treeditor.formats.text import drafting
from treeditor.library.folder import cache_folder, corpus_folder
from treeditor.library.source import BIBLE
from treeditor.pipeline.conversion import Setting
from treeditor.pipeline.plugins import Registry

_BUILT_IN = "treeditor_plugins"
_NOT_READ_BY_CONVERTERS = ("records", "corpora.txt", "treeditor-project.json")  # in a project
_NO_PART_IN_CONVERTING = ("gui", "layout", "cli", "workbench")  # of the code
_MOST_FILES = 20_000  # to look at; beyond that, converting is quicker than knowing whether one must
_MOST_ENTRIES = 4_000
_DIGEST = 20  # bytes

_wanted = False


def keep_trees(on: bool = True) -> None:
    """For the window's process. Commands convert whole books, and gain nothing."""
    global _wanted
    _wanted = on


class TreeCache:
    def __init__(self, engine: str, setting: Setting, stamp: bytes) -> None:
        self._setting, self._stamp = setting, stamp
        self._name = blake2b(engine.encode() + stamp, digest_size=_DIGEST)
        self._folder = cache_folder() / "trees"

    def still_holds(self) -> bool:
        """Whether the files are as they were when it was opened."""
        return _stamp(self._setting) == self._stamp

    def key(self, made_from: object) -> str:
        name = self._name.copy()
        name.update(_spell(made_from).encode())
        return name.hexdigest()

    def get(self, key: str) -> Any:
        """None if there is no sound entry."""
        with suppress(OSError, pickle.UnpicklingError):
            stored = (self._folder / key).read_bytes()
            if stored[:_DIGEST] == _checksum(key, stored[_DIGEST:]):
                return _PlainData(io.BytesIO(stored[_DIGEST:])).load()
        return None

    def put(self, key: str, value: object) -> None:
        """A cache that cannot be written is no error."""
        with suppress(OSError):
            content = pickle.dumps(value)
            self._folder.mkdir(parents=True, exist_ok=True)
            with drafting(self._folder / key) as draft:
                draft.write_bytes(_checksum(key, content) + content)

    def prune(self) -> None:
        """Keep the newest entries."""
        with suppress(OSError):
            if len(paths := list(self._folder.iterdir())) > _MOST_ENTRIES:
                for path in sorted(paths, key=os.path.getmtime)[: -_MOST_ENTRIES // 2]:
                    path.unlink()


def open_cache(engine: str, registry: Registry, setting: Setting, always: bool = False) -> TreeCache | None:
    """Only for the Bible under built-in plugins, since what a stranger's converter reads is not known."""
    offers = [registry.offers("converters").get(engine), *registry.offers("prosody").values()]
    built_in = all(offer and offer.path.startswith(f"{_BUILT_IN}.") for offer in offers)
    if (_wanted or always) and setting.data and built_in:
        stamp = _stamp(setting)
        return TreeCache(repr(offers), setting, stamp) if stamp else None
    return None


class _PlainData(pickle.Unpickler):
    """Loads the pipeline's own records, and nothing that could run."""

    def find_class(self, module: str, name: str) -> Any:
        if module in ("treeditor.model.sentence", "treeditor.pipeline.conversion"):
            found = vars(sys.modules[module]).get(name)
            if isinstance(found, type) and found.__module__ == module:
                return found
        raise pickle.UnpicklingError(f"{module}.{name} is not part of a tree")


def _parts(value: object) -> object:
    return [getattr(value, field.name) for field in fields(value)] if is_dataclass(value) else repr(value)


_spell = json.JSONEncoder(default=_parts, check_circular=False).encode  # several times as fast as `repr` for a chapter


def _checksum(key: str, content: bytes) -> bytes:
    return blake2b(os.fsencode(key) + content, digest_size=_DIGEST).digest()


def _stamp(setting: Setting) -> bytes | None:
    """Changes whenever a file that a converter might read does. None if that cannot be known."""
    try:
        files = list(islice(_setting_files(setting), _MOST_FILES + 1))
        code = _code_stamp()
    except (OSError, ValueError):
        return None
    return None if len(files) > _MOST_FILES else _checksum("".join(sorted(files)), code)


def _setting_files(setting: Setting) -> Iterator[str]:
    if setting.project and setting.project.is_dir():
        yield from _files(setting.project, _NOT_READ_BY_CONVERTERS)
    if setting.data and setting.data.is_dir():
        # The verses themselves are part of each key.
        for name in {path.name.removesuffix(".path") for path in setting.data.iterdir() if path.name[0] != "."} - {
            BIBLE
        }:
            if folder := corpus_folder(setting.data, name):
                yield from _files(folder) if folder.is_dir() else [_state(folder)]


@cache
def _code_stamp() -> bytes:
    """Taken once, since the code that runs stays the same even if it is upgraded meanwhile."""
    files = [_state(Path(sys.executable))]
    for package in ("treeditor", _BUILT_IN, "numpy"):
        spec = find_spec(package)
        if spec and spec.origin and Path(spec.origin).is_file():
            files += (
                [_state(Path(spec.origin))]
                if package == "numpy"
                else _files(Path(spec.origin).parent, _NO_PART_IN_CONVERTING)
            )
    return _checksum("".join(sorted(files)), b"")


def _files(folder: Path | str, leaving: tuple[str, ...] = ()) -> Iterator[str]:
    with os.scandir(folder) as entries:
        for entry in entries:
            if entry.name[0] != "." and entry.name != "__pycache__" and entry.name not in leaving:
                yield from _files(entry.path) if entry.is_dir() else [_state(entry)]


def _state(file: Path | os.DirEntry[str]) -> str:
    found = file.stat()
    return f"{os.fspath(file)} {found.st_size} {found.st_mtime_ns} {found.st_ctime_ns}\n"
