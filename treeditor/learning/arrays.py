"""The types that models are made of, and the compact forms in which they are stored."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Arrays = Mapping[str, Array]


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


def pack_lines(lines: list[str]) -> Array:
    return np.frombuffer("\n".join(lines).encode(), np.uint8)


def unpack_lines(array: Array) -> list[str]:
    return array.tobytes().decode().split("\n")
