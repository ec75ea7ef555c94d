"""A small network over the same features as the trees. It errs in other places, so the two are averaged."""

from collections.abc import Sequence

import numpy as np

from treeditor.plugin.learning import (
    Adam,
    Array,
    Arrays,
    Dropout,
    cross_entropy,
    dropout,
    embed,
    fit,
    no_dropout,
    random_weights,
    relu,
)

from .forest import VALUES

_HIDDEN, _EPOCHS, _BATCH = 128, 5, 256
_DROPOUT, _FEATURE_DROPOUT = 0.2, 0.15
_ADAM = Adam(rate=0.005, weight_decay=0.3, padded={"categories"})


def log_odds(network: Arrays, rows: Array) -> Array:
    categories, numbers = _inputs(network, rows)
    embedded = embed(network["categories"], categories) * (1 - _FEATURE_DROPOUT)
    uncut, cut = _forward(network, embedded, numbers).T
    return cut - uncut


def train(rows: Array, answers: Array, categorical: Sequence[int]) -> dict[str, Array]:
    random = np.random.default_rng(0)
    is_category = np.isin(np.arange(rows.shape[1]), categorical)
    scaling = {
        "is_category": is_category,
        "means": rows[:, ~is_category].mean(axis=0).astype(np.float32),
        "spreads": rows[:, ~is_category].std(axis=0).astype(np.float32) + 0.5,
    }
    initial = {
        "categories": random_weights((1 + VALUES * len(categorical), _HIDDEN), random, 0.02),
        "numbers": random_weights((len(scaling["means"]), _HIDDEN), random),
        "bias": np.zeros(_HIDDEN, np.float32),
        "middle": random_weights((_HIDDEN, _HIDDEN), random),
        "middle_bias": np.zeros(_HIDDEN, np.float32),
        "output": random_weights((_HIDDEN, 2), random),
    }
    drop = dropout(_DROPOUT, random)

    def batches() -> list[Array]:
        return np.array_split(random.permutation(len(rows)), max(1, len(rows) // _BATCH))

    def loss(weights: Arrays, chosen: Array) -> Array:
        categories, numbers = _inputs(scaling, rows[chosen])
        categories[random.random(categories.shape) < _FEATURE_DROPOUT] = 0
        scores = _forward(weights, embed(weights["categories"], categories), numbers, drop)
        return cross_entropy(scores, answers[chosen])

    return scaling | fit(initial, loss, batches, _EPOCHS, _ADAM)


def _inputs(scaling: Arrays, rows: Array) -> tuple[Array, Array]:
    """The categories as rows of one table, after its row 0 for nothing, and the other features standardised."""
    categories, numbers = rows[:, scaling["is_category"]], rows[:, ~scaling["is_category"]]
    return 1 + categories + VALUES * np.arange(categories.shape[1]), (numbers - scaling["means"]) / scaling["spreads"]


def _forward(weights: Arrays, embedded: Array, numbers: Array, drop: Dropout = no_dropout) -> Array:
    first = drop(relu(embedded + numbers @ weights["numbers"] + weights["bias"]))
    return (first + drop(relu(first @ weights["middle"] + weights["middle_bias"]))) @ weights["output"]
