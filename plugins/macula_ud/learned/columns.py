"""Features as columns of numbers, so that all the words of a chapter are worked on at once."""

import zlib
from collections.abc import Iterable

import numpy as np

from treeditor.plugin.learning import Array

Columns = dict[str, Array]  # by the feature's name

_MIXER = 1_000_003
VALUE_BITS = 40


class _Codes(dict[object, int]):
    """A number for each value, the same in every process."""

    def __missing__(self, value: object) -> int:
        plain = int(value) if isinstance(value, bool) else value  # True and 1 are one key
        self[value] = number = zlib.crc32(str(plain).encode(errors="replace"))
        return number


code = _Codes().__getitem__


def codes(values: Iterable[object]) -> Array:
    return np.fromiter(map(code, values), np.int64)


def among(column: Array, *values: str) -> Array:
    """Which codes are those of one of the values."""
    found: Array = (column[:, None] == codes(values)).any(axis=1)
    return found


def joint(*columns: Array) -> Array:
    """One feature that tells the combinations of several apart."""
    mixed = columns[0].astype(np.int64)
    for column in columns[1:]:
        mixed = mixed * _MIXER + column  # it may overflow, as a hash does
    return mixed


class Forest:
    """Trees over numbered nodes. A root is its own parent."""

    def __init__(self, parents: Array) -> None:
        line = [np.arange(len(parents), dtype=np.int32)]
        while (parents[line[-1]] != line[-1]).any():
            line.append(parents[line[-1]].astype(np.int32))
        upward = np.stack(line, axis=1)
        self.depths: Array = (upward[:, 1:] != upward[:, :-1]).sum(axis=1)
        # Each node's path from its root, filled up with the node itself.
        distances = np.maximum(self.depths[:, None] - np.arange(len(line) + 1), 0)
        self.paths: Array = np.take_along_axis(upward, distances, axis=1)

    def meeting(self, one: Array, other: Array) -> Array:
        """The depth of the lowest common ancestor of two nodes of one tree."""
        shared = (self.paths.take(one, axis=0) == self.paths.take(other, axis=0)).sum(axis=1)
        depth: Array = np.minimum(shared - 1, self.depths[one])
        return depth
