"""A trained table of embeddings, kept as 16-bit integers.

Summing a sentence's embeddings waits on memory more than all the rest of the network, and this halves the traffic.
"""

from functools import cached_property

import numpy as np

from treeditor.plugin.learning import Array

# So many rows at a time stay in the processor's cache.
_ROWS_SUMMED_AT_ONCE, _ROWS_UNPACKED_AT_ONCE = 64, 256


class FixedPointTable:
    def __init__(self, packed: Array, scales: Array, features: int) -> None:
        """`packed` has a byte for each weight, and `scales` a factor for each row. `features` rows are summed."""
        self._packed, self._scales = packed, scales
        largest_sum = features * (128 * float(np.abs(scales).max()) + 1e-9)
        self._unit = np.float32(largest_sum / (np.iinfo(np.int16).max - features))  # rounding adds half a unit a row

    def __len__(self) -> int:
        return len(self._packed)

    @cached_property
    def _table(self) -> Array:
        table, factors = np.empty(self._packed.shape, np.int16), self._scales / self._unit
        for start in range(0, len(table), _ROWS_UNPACKED_AT_ONCE):
            part = slice(start, start + _ROWS_UNPACKED_AT_ONCE)
            table[part] = np.rint(self._packed[part] * factors[part])
        return table

    def summed(self, rows: Array) -> Array:
        sums = np.empty((len(rows), self._packed.shape[1]), np.int16)
        for start in range(0, len(rows), _ROWS_SUMMED_AT_ONCE):
            part = slice(start, start + _ROWS_SUMMED_AT_ONCE)
            np.add.reduce(self._table.take(rows[part].T, axis=0), axis=0, dtype=np.int16, out=sums[part])
        scaled: Array = sums * self._unit
        return scaled
