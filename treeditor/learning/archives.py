"""Models as named arrays: tables keyed by hashes, and files that load quickly and run no code."""

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np

from treeditor.formats.arrays import check_format, model_arrays, model_stamp
from treeditor.formats.text import replacing
from treeditor.learning.arrays import Arrays
from treeditor.learning.model_file import trained_path

Model = TypeVar("Model")

FORMAT = 1
MAX_UNPACKED = 256 * 2**20
_ADVICE = "train it again or delete it"


def model_path(name: str, shipped: Path) -> Path:
    """A model trained on this machine is used before the shipped one."""
    return trained_path(name) if trained_path(name).exists() else shipped / f"{name}.npz"


def save(path: Path, arrays: Arrays) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    named: dict[str, Any] = {"format": np.array(FORMAT), **arrays}
    with replacing(path) as file:
        np.savez_compressed(file, **named)


def load(path: Path, build: Callable[[Arrays], Model]) -> Model:
    """The model that `build` makes of a file's arrays. It should try the model out, to find damage here."""
    return cast(Model, _load(path, model_stamp(path), build))


@lru_cache(maxsize=4)
def _load(path: Path, stamp: tuple[int, int], build: Callable[[Arrays], object]) -> object:
    with model_arrays(path, MAX_UNPACKED, _ADVICE) as file:
        check_format(int(file["format"]), FORMAT, path, _ADVICE)
        return build(dict(file))
