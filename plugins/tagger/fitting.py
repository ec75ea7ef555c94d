"""The tagger's weights before training, its loss, and its optimiser's settings."""

from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Adam, Array, Arrays, Dropout, cross_entropy, embed, random_weights

from .network import DILATIONS, forward
from .seen import KINDS_OF_EVIDENCE, Seen

DROPOUT, FEATURE_DROPOUT = 0.15, 0.1
ADAM = Adam(
    rate=0.003,
    weight_decay=0.05,
    rate_factors={"inputs": 3.0, "evidence": 5.0},  # weights that few examples reach take longer steps
    undecayed={"inputs", "evidence"},
    sparse={"inputs"},
    padded={"inputs", "parts", "evidence"},
)

_WIDTH, _HIDDEN = 112, 192


class Batch(NamedTuple):
    inputs: Array  # rows of the input table, for each morpheme
    seen: Seen
    verse: Array
    answers: Array


def initial_weights(inputs: int, parts_of_tags: Array, random: np.random.Generator) -> dict[str, Array]:
    weights = {
        "inputs": random_weights((inputs, _WIDTH), random, 0.02),
        "parts": random_weights((parts_of_tags.max() + 1, _WIDTH), random, 0.02),
        "tag_bias": np.zeros(len(parts_of_tags), np.float32),
        "evidence": np.zeros(KINDS_OF_EVIDENCE, np.float32),
    }
    for layer in range(len(DILATIONS)):
        weights[f"in{layer}"] = random_weights((3 * _WIDTH, _HIDDEN), random, _WIDTH**-0.5 / 1.5)
        weights[f"bias{layer}"] = np.zeros(_HIDDEN, np.float32)
        weights[f"out{layer}"] = random_weights((_HIDDEN, _WIDTH), random, 0.02)
    return weights


def with_tag_vectors(weights: Arrays, parts_of_tags: Array) -> dict[str, Array]:
    """A tag's vector is the sum of its parts' (verb, qal, plural...), so that rare tags learn from common ones."""
    others = {name: array for name, array in weights.items() if name != "parts"}
    return others | {"tags": embed(weights["parts"], parts_of_tags)}


def loss(weights: Arrays, batch: Batch, drop: Dropout) -> Array:
    embedded = embed(weights["inputs"], batch.inputs) / (1 - FEATURE_DROPOUT)
    return cross_entropy(forward(weights, embedded, batch.verse, batch.seen, drop), batch.answers)
