"""The parser's forward pass.

Two layers of two-way LSTMs read the words' features. An arc is scored from the states of its two words and the
features of the pair, through which the Hebrew tree and the accents speak.
"""

import numpy as np

from treeditor.plugin.learning import (
    Array,
    Arrays,
    Dropout,
    bilstm,
    bilstm_shapes,
    concatenate,
    embed,
    linear,
    no_dropout,
    relu,
)

from .features import PAIR_FEATURES

LAYERS, HIDDEN = 2, 64
PAIR_VALUES = sum(PAIR_FEATURES.values())
_FIRST_VALUES = np.cumsum([0, *PAIR_FEATURES.values()])[:-1]
_LSTM = ("feed", "loop", "bias")
# A word's state is projected to a vector for each part that it may play, as dependent and as head.
ARC_DOWN, ARC_UP, MATCH_DOWN, MATCH_UP = (slice(HIDDEN * n, HIDDEN * (n + 1)) for n in range(4))
LABEL_DOWN, LABEL_UP = slice(4 * HIDDEN, 6 * HIDDEN), slice(6 * HIDDEN, 8 * HIDDEN)


def shapes(features: int, labels: int, embedding: int = 96, units: int = 128) -> dict[str, tuple[int, ...]]:
    found: dict[str, tuple[int, ...]] = {"embedding": (features, embedding)}
    for layer in range(LAYERS):
        sizes = bilstm_shapes(2 * units if layer else embedding, units)
        found |= {f"{name}{layer}": size for name, size in zip(_LSTM, sizes, strict=True)}
    return found | {
        "parts": (2 * units + embedding, LABEL_UP.stop),
        "parts_bias": (LABEL_UP.stop,),
        "arc_pairs": (PAIR_VALUES, HIDDEN),
        "arc": (HIDDEN,),
        "label_pairs": (PAIR_VALUES, 2 * HIDDEN),
        "label": (2 * HIDDEN, labels),
        "label_bias": (labels,),
    }


def one_hot(pairs: Array) -> Array:
    flat = pairs.reshape(-1, pairs.shape[-1])
    spread = np.zeros((len(flat), PAIR_VALUES), np.float32)
    spread[np.arange(len(flat))[:, None], flat + _FIRST_VALUES] = 1
    return spread


def read(weights: Arrays, words: Array, drop: Dropout = no_dropout) -> Array:
    """From (sentence, word, feature), each sentence from its root to its end, to (sentence, word, parts)."""
    states = embedded = drop(embed(weights["embedding"], words.swapaxes(0, 1)))
    for layer in range(LAYERS):
        states = drop(bilstm(states, *(weights[f"{name}{layer}"] for name in _LSTM)))
    states = concatenate([states, embedded])[:-1].swapaxes(0, 1)
    return linear(states, weights["parts"], weights["parts_bias"])


def arc_scores(weights: Arrays, parts: Array, spread: Array) -> Array:
    """By sentence, dependent and head. `spread` is the features of every pair, by `one_hot`."""
    sentences, words, _ = parts.shape
    pairs = (spread @ weights["arc_pairs"]).reshape((sentences, words, words, HIDDEN))
    hidden = relu(pairs + parts[:, :, None, ARC_DOWN] + parts[:, None, :, ARC_UP])
    matches = parts[..., MATCH_DOWN] @ parts[..., MATCH_UP].swapaxes(1, 2) / HIDDEN**0.5
    return (hidden.reshape((-1, HIDDEN)) @ weights["arc"]).reshape(matches.shape) + matches


def label_scores(weights: Arrays, parts: Array, arcs: tuple[Array, ...], spread: Array) -> Array:
    """For some arcs, given as their sentences, dependents and heads."""
    sentence, dependent, head = arcs
    ends = parts[..., LABEL_DOWN][sentence, dependent] + parts[..., LABEL_UP][sentence, head]
    return linear(relu(ends + spread @ weights["label_pairs"]), weights["label"], weights["label_bias"])
