"""Trained models on disk: archives of NumPy arrays, which are read without running code."""

import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from treeditor.model.errors import InputError

MAX_UNPACKED = 256 * 2**20


@contextmanager
def model_arrays(path: Path, advice: str) -> Iterator[Mapping[str, NDArray[Any]]]:
    """Whatever goes wrong while they are read or checked is reported as damage to the file, with `advice`."""
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED:
                raise InputError(path, f"the model unpacks to more than {MAX_UNPACKED >> 20} MB, the limit")
        with np.load(path, allow_pickle=False) as arrays:
            yield arrays
    except InputError:
        raise
    except Exception as error:  # zipfile, zlib, json and numpy each have their own
        raise InputError(path, f"the model is damaged or cannot be read ({error}); {advice}") from error


def check_format(found: object, known: int, path: Path, advice: str) -> None:
    if found != known:
        raise InputError(path, f"the model is from another release of treeditor; {advice}")
