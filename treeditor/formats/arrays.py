"""Trained models on disk: archives of NumPy arrays, which are read without running code."""

import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from treeditor.model.errors import InputError


def model_stamp(path: Path) -> tuple[int, int]:
    """Changes when the file does, so that a loaded model can be remembered under it."""
    try:
        status = path.stat()
    except OSError as error:
        raise InputError(path, f"the model cannot be read ({error.strerror})") from error
    return status.st_mtime_ns, status.st_size


@contextmanager
def model_arrays(path: Path, max_unpacked: int, advice: str) -> Iterator[Mapping[str, NDArray[Any]]]:
    """Whatever goes wrong while they are read or checked is reported as damage to the file, with `advice`."""
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > max_unpacked:
                raise InputError(path, f"the model unpacks to more than {max_unpacked >> 20} MB, the limit")
        with np.load(path, allow_pickle=False) as arrays:
            yield arrays
    except InputError:
        raise
    except Exception as error:  # zipfile, zlib, json and numpy each have their own
        raise InputError(path, f"the model is damaged or cannot be read ({error}); {advice}") from error


def check_format(found: object, known: int, path: Path, advice: str) -> None:
    if found != known:
        raise InputError(path, f"the model is from another release of treeditor; {advice}")
