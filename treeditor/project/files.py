"""File operations for a folder that other programs use at the same time."""

import os
import stat
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from treeditor.formats.text import read_bytes
from treeditor.model.errors import InputError
from treeditor.project import names


def read_if_there(path: Path, limit: int) -> bytes | None:
    try:
        if not stat.S_ISREG(path.stat().st_mode):  # a pipe or a device would be read for ever
            raise InputError(path, "it is not an ordinary file")
        return read_bytes(path, limit)
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise InputError(path, error.strerror or str(error)) from error
    except InputError as error:
        if isinstance(error.__cause__, FileNotFoundError):  # removed just now
            return None
        raise


def walk(folder: str, prefix: str) -> Iterator[str]:
    """The units under a folder. Files that a project would not have written are passed over."""
    try:
        entries = list(os.scandir(folder))
    except (FileNotFoundError, NotADirectoryError):
        return
    except OSError as error:
        raise InputError(folder, error.strerror or str(error)) from error
    for entry in entries:
        part = names.unescape(entry.name.removesuffix(names.SUFFIX))
        if part is None:
            continue
        if entry.name.endswith(names.SUFFIX):
            if names.fits(prefix + part):
                yield prefix + part
        elif entry.is_dir(follow_symlinks=False):
            yield from walk(entry.path, f"{prefix}{part}/")


def sync_folder(folder: Path) -> None:
    """Make a rename survive a power cut, on the systems that can open a folder."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
