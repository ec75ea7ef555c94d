"""The trained tagger."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array, Arrays, Table, load, model_path, unpack_lines

from .features import CutWord, describe
from .lemmas import Lemmas
from .network import mix, probabilities
from .seen import look_up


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
        state = (self._inputs[rows] * self._input_scale[rows]).sum(axis=1)
        state, _ = mix(self._weights, state, np.zeros(len(state)))
        return probabilities(self._weights, state, seen.tags.reshape(len(state), -1), seen.evidence())


def tagger() -> Tagger:
    return load_tagger(model_path("tagger", Path(__file__).parent))


def load_tagger(path: Path) -> Tagger:
    return load(path, _tried)


def _tried(arrays: Arrays) -> Tagger:
    model = Tagger(arrays)
    model.probabilities([CutWord("וְאוֹר", " ", (1,))])
    return model
