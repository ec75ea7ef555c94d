"""The tags that each spelling had in training, as evidence for the network."""

from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array, Table

from .features import LOOKED_UP, columns

KEPT = 4  # tags for a spelling, the commonest
AS_INPUT = 2  # of which these are also told to the neighbours
_COLUMNS = columns(LOOKED_UP)
_COUNTS = (2, 3, 5, 10, 30)
_SHARES = (0.03, 0.1, 0.25, 0.45, 0.7, 0.9, 0.99)
_STRENGTHS = (len(_COUNTS) + 1) * (len(_SHARES) + 1) + 1
KINDS_OF_EVIDENCE = 2 * len(LOOKED_UP) * _STRENGTHS


class Seen(NamedTuple):
    """For each morpheme, by look-up and rank: a tag, and the strength of the evidence for it, 0 for none."""

    tags: Array
    strengths: Array

    def evidence(self) -> Array:
        """A number for each kind and strength of evidence. Letters count for more where vowels are missing."""
        lookup = np.arange(len(LOOKED_UP))[:, None] + len(LOOKED_UP) * self.strengths[:, -1:, :1].astype(bool)
        return np.where(self.strengths, self.strengths + _STRENGTHS * lookup, 0).reshape(len(self.tags), -1)

    def inputs(self, tags: int) -> Array:
        """Rows of the network's input table, after its row 0 for nothing."""
        slots = np.arange(len(LOOKED_UP) * AS_INPUT).reshape(-1, AS_INPUT)
        rows = np.where(self.strengths[:, :, :AS_INPUT], 1 + slots * tags + self.tags[:, :, :AS_INPUT], 0)
        strongest = 1 + slots.size * tags + np.arange(len(LOOKED_UP)) * _STRENGTHS + self.strengths[:, :, 0]
        return np.hstack([rows.reshape(len(rows), -1), strongest])


def input_rows(tags: int) -> int:
    return 1 + len(LOOKED_UP) * (AS_INPUT * tags + _STRENGTHS)


def look_up(table: Table, features: Array) -> Seen:
    packed = table.get(features[:, _COLUMNS])
    return Seen(packed[:, :, :KEPT], packed[:, :, KEPT:])


def count_tags(features: Array, tags: Array) -> Table:
    keys = features[:, _COLUMNS].astype(np.int64)
    pairs, counts = np.unique((keys << 16 | tags[:, None])[keys > 0], return_counts=True)
    order = np.lexsort((-counts, pairs >> 16))
    pairs, counts = pairs[order], counts[order]
    distinct, firsts, group = np.unique(pairs >> 16, return_index=True, return_inverse=True)
    rank, share = np.arange(len(pairs)) - firsts[group], counts / np.bincount(group, counts)[group]
    strength = 1 + np.digitize(counts, _COUNTS) * (len(_SHARES) + 1) + np.digitize(share, _SHARES)
    values, kept = np.zeros((len(distinct), 2 * KEPT), np.int16), rank < KEPT
    values[group[kept], rank[kept]] = pairs[kept] & 0xFFFF
    values[group[kept], KEPT + rank[kept]] = strength[kept]
    return Table(distinct.astype(np.uint32), values)
