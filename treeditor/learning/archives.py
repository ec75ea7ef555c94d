"""Models as named arrays: tables keyed by hashes, and files that load quickly and run no code."""

from collections.abc import Callable, Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from treeditor.formats.arrays import check_format, model_arrays, model_stamp
from treeditor.formats.text import replacing
from treeditor.library.folder import user_folder

Array = NDArray[Any]
Arrays = Mapping[str, Array]
Model = TypeVar("Model")

FORMAT = 1
MAX_UNPACKED = 256 * 2**20
_ADVICE = "train it again or delete it"


class Table(NamedTuple):
    """Values by 32-bit hash. Two sorted arrays take no time to load, where a dictionary of strings would."""

    keys: Array
    values: Array

    @classmethod
    def named(cls, arrays: Arrays, name: str) -> "Table":
        keys, values = arrays[f"{name}.keys"], arrays[f"{name}.values"]
        if keys.ndim != 1 or len(keys) != len(values):
            raise ValueError(f"the table {name} is uneven")
        return cls(keys, values)

    def arrays(self, name: str) -> dict[str, Array]:
        return {f"{name}.keys": self.keys, f"{name}.values": self.values}

    def get(self, keys: Array) -> Array:
        """The value of each key, and 0 for those that are absent."""
        if not len(self.keys):
            return np.zeros(keys.shape + self.values.shape[1:], self.values.dtype)
        places = np.minimum(self.keys.searchsorted(keys), len(self.keys) - 1)
        found = self.values[places]
        found[self.keys[places] != keys] = 0
        return found


def trained_path(name: str) -> Path:
    """Where `treeditor train` leaves a model."""
    return user_folder() / "models" / f"{name}.npz"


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


def pack_lines(lines: list[str]) -> Array:
    return np.frombuffer("\n".join(lines).encode(), np.uint8)


def unpack_lines(array: Array) -> list[str]:
    return array.tobytes().decode().split("\n")
