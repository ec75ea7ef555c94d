"""Fitting the network's weights, by Adam on batches of verses."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix

from treeditor.plugin.learning import Array

from .network import REACH, mix, probabilities, unmix
from .seen import KINDS_OF_EVIDENCE

WIDTH = 112
_HIDDEN = 192
_DROPOUT = 0.15
_FEATURE_DROPOUT = 0.1
_FAST = {"inputs": 3.0, "evidence": 5.0}  # weights that few examples reach take longer steps


class Batch(NamedTuple):
    inputs: Array  # rows of the input table, for each morpheme
    seen_tags: Array
    evidence: Array
    verse: Array
    answers: Array


class Learner:
    def __init__(self, inputs: int, parts_of_tags: Array, random: np.random.Generator) -> None:
        """A tag's vector is the sum of its parts' (verb, qal, plural...), so that rare tags learn from common ones."""
        self._random = random
        self._parts = csr_matrix(parts_of_tags.astype(np.float32))
        tags, parts = parts_of_tags.shape
        shapes = {"inputs": ((inputs, WIDTH), 0.02), "parts": ((parts, WIDTH), 0.02)}
        for index in range(len(REACH)):
            shapes[f"in{index}"] = (3 * WIDTH, _HIDDEN), (1 / WIDTH) ** 0.5 / 1.5
            shapes[f"out{index}"] = (_HIDDEN, WIDTH), 0.02
        self._weights = {name: random.normal(0, spread, shape) for name, (shape, spread) in shapes.items()}
        self._weights |= {f"bias{index}": np.zeros(_HIDDEN) for index in range(len(REACH))}
        self._weights |= {"tag_bias": np.zeros(tags), "evidence": np.zeros(KINDS_OF_EVIDENCE)}
        self._weights = {name: each.astype(np.float32) for name, each in self._weights.items()}
        self._weights["inputs"][0] = 0
        self._squares = {name: np.zeros_like(each) for name, each in self._weights.items()}
        self._means = {name: np.zeros_like(each) for name, each in self._weights.items() if name != "inputs"}
        self._squares["inputs"] = np.zeros((inputs, 1), np.float32)
        self._steps = 0

    @property
    def weights(self) -> dict[str, Array]:
        named = {name: each for name, each in self._weights.items() if name != "parts"}
        return named | {"tags": self._parts @ self._weights["parts"]}

    def step(self, batch: Batch, rate: float) -> None:
        weights, size = self.weights, len(batch.answers)
        morpheme, column = np.nonzero(batch.inputs * (self._random.random(batch.inputs.shape) > _FEATURE_DROPOUT))
        rows, places = np.unique(batch.inputs[morpheme, column], return_inverse=True)
        ones = np.full(len(places), 1 / (1 - _FEATURE_DROPOUT), np.float32)
        present = csr_matrix((ones, (morpheme, places)), (size, len(rows)))
        scale = 1 / (1 - _DROPOUT)
        kept = self._random.integers(0, 256, (len(REACH), size, _HIDDEN), np.uint8) >= 256 * _DROPOUT
        state, layers = mix(weights, present @ weights["inputs"][rows], batch.verse, kept * np.float32(scale))

        error = probabilities(weights, state, batch.seen_tags, batch.evidence)
        error[np.arange(size), batch.answers] -= 1
        error[abs(error) < 1e-7] = 0  # or products of them become denormal numbers, which are very slow
        at_inputs, gradients = unmix(weights, layers, batch.verse, error @ weights["tags"], scale)
        at_seen = np.take_along_axis(error, batch.seen_tags, axis=1) * (batch.evidence > 0)
        gradients["evidence"] = np.bincount(batch.evidence.ravel(), at_seen.ravel(), KINDS_OF_EVIDENCE)
        gradients |= {"parts": self._parts.T @ (error.T @ state), "tag_bias": error.sum(0)}

        self._steps += 1
        for name, gradient in gradients.items():
            self._adam(name, gradient, rate * _FAST.get(name, 1))
        self._adagrad(rows, present.T @ at_inputs, rate * _FAST["inputs"])

    def _adam(self, name: str, gradient: Array, rate: float) -> None:
        mean, square = self._means[name], self._squares[name]
        mean += 0.1 * (gradient - mean)
        square += 0.01 * (gradient * gradient - square)
        corrected = rate * (1 - 0.99**self._steps) ** 0.5 / (1 - 0.9**self._steps)
        self._weights[name] *= 1 - 0.05 * rate * (name != "evidence")
        self._weights[name] -= corrected * mean / (np.sqrt(square) + 1e-3)

    def _adagrad(self, rows: Array, gradient: Array, rate: float) -> None:
        """Only the input rows that the batch used are touched."""
        squares = self._squares["inputs"]
        squares[rows] = 0.99 * squares[rows] + (gradient * gradient).mean(axis=1, keepdims=True)
        self._weights["inputs"][rows] -= 3 * rate * gradient / np.sqrt(squares[rows] + 0.02)
