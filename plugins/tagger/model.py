"""The trained tagger."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from treeditor.plugin.learning import Array, Arrays, ModelFile, Table, unpack_lines

from .features import CutWord, describe
from .lemmas import Lemmas
from .network import forward
from .seen import look_up

_LOWEST_LOG = -40  # smaller numbers are slow


class Label(NamedTuple):
    """One of the things that the network chooses among."""

    morph: str
    category: str
    language: str


class Tagger:
    def __init__(self, arrays: Arrays) -> None:
        self.labels = [Label(*line.split("\t")) for line in unpack_lines(arrays["labels"])]
        self.lemmas = Lemmas(arrays)
        self._seen, self._vocabulary = Table.named(arrays, "seen"), Table.named(arrays, "vocabulary")
        self._inputs, self._input_scale = arrays["inputs"], arrays["input_scale"]  # a byte a weight
        self._weights = {
            name.removeprefix("network."): each.astype(np.float32)
            for name, each in arrays.items()
            if name.startswith("network.")
        }

    def probabilities(self, words: Sequence[CutWord]) -> Array:
        """For each morpheme of a sentence, the probability of each of `labels`."""
        features = describe(words)
        seen = look_up(self._seen, features)
        rows = np.hstack([self._vocabulary.get(features), seen.inputs(len(self.labels))])
        embedded = (self._inputs[rows] * self._input_scale[rows]).sum(axis=1)
        scores = forward(self._weights, embedded, np.zeros(len(rows)), seen)
        odds = np.exp((scores - scores.max(axis=1, keepdims=True)).clip(min=_LOWEST_LOG))
        return odds / odds.sum(axis=1, keepdims=True)


def _tried(arrays: Arrays, header: Mapping[str, Any]) -> Tagger:
    model = Tagger(arrays)
    model.probabilities([CutWord("וְאוֹר", " ", (1,))])
    return model


TAGGER = ModelFile("tagger", _tried, shipped=Path(__file__).with_name("tagger.npz"))
