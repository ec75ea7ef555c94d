"""All that the network sees of a sentence."""

from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array

from .evidence import Evidence
from .pairs import PAIR_SOURCES, pair_features
from .words import NEIGHBOUR_SOURCES, WORD_SOURCES, neighbours, outline_of, word_features

_COLUMN_SHIFT = 40


class Features(NamedTuple):
    words: Array  # a row for the root, then one for each word
    neighbours: Array  # for each row; -1 for none
    dependents: Array  # the rows of each candidate arc
    heads: Array
    pairs: Array  # and its features

    def only(self, sources: int) -> "Features":
        """Without what the other sources gave. 0 is no feature."""
        return self._replace(
            words=self.words * (WORD_SOURCES & ~sources == 0),
            neighbours=np.where(NEIGHBOUR_SOURCES & ~sources, -1, self.neighbours),
            pairs=self.pairs * (PAIR_SOURCES & ~sources == 0),
        )


class Vocabulary(NamedTuple):
    """The features that a model knows, sorted. Each starts with 0, which stands for all others."""

    words: Array
    pairs: Array

    def numbered(self, features: Features) -> Features:
        return features._replace(words=_find(self.words, features.words), pairs=_find(self.pairs, features.pairs))


def features_of(evidence: Evidence) -> Features:
    outline = outline_of(evidence)
    dependents, heads, pairs = pair_features(evidence, outline)
    words = word_features(evidence, outline)
    found = Features(_keys(words), neighbours(evidence, outline), dependents, heads, _keys(pairs))
    return found.only(evidence.sources)


def _keys(values: Array) -> Array:
    """Tell the same value apart in different columns."""
    keys: Array = values + (np.arange(1, values.shape[1] + 1, dtype=np.int64) << _COLUMN_SHIFT)
    return keys


def _find(known: Array, keys: Array) -> Array:
    places = known.searchsorted(keys.T).T % len(known)  # a column's keys lie together, which is faster
    found: Array = places * (known[places] == keys)
    return found
