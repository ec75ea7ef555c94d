"""The network's forward pass.

Two layers of two-way LSTMs read the words' traits. An arc is scored from the states of its two words and the traits
of the pair, through which the Hebrew tree and the accents speak.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import lstm

from .features import PAIR_TRAITS

Weights = Mapping[str, np.ndarray]
Dropout = Callable[[tuple[int, ...]], np.ndarray]  # factors for an array of this shape

LAYERS, EMBEDDING, UNITS, HIDDEN = 2, 96, 96, 64
PAIR_VALUES = sum(PAIR_TRAITS.values())
_FIRST_VALUES = np.cumsum([0, *PAIR_TRAITS.values()])[:-1]
# A word's state is projected to a vector for each part that it may play, as dependent and as head.
ARC_DOWN, ARC_UP, MATCH_DOWN, MATCH_UP = (slice(HIDDEN * n, HIDDEN * (n + 1)) for n in range(4))
LABEL_DOWN, LABEL_UP = slice(4 * HIDDEN, 6 * HIDDEN), slice(6 * HIDDEN, 8 * HIDDEN)


class Reading(NamedTuple):
    """The network's view of a batch of sentences."""

    states: np.ndarray  # (sentence, word, 2 * UNITS)
    parts: np.ndarray  # (sentence, word, LABEL_UP.stop)
    traces: list[lstm.Trace]
    dropped: list[np.ndarray]


def shapes(traits: int, labels: int) -> dict[str, tuple[int, ...]]:
    found: dict[str, tuple[int, ...]] = {"embedding": (traits, EMBEDDING)}
    for layer in range(LAYERS):
        found[f"feed{layer}"] = (4, 2, 2 * UNITS if layer else EMBEDDING, UNITS)
        found[f"loop{layer}"] = (4, 2, UNITS, UNITS)
        found[f"bias{layer}"] = (4, 2, 1, UNITS)
    return found | {
        **{"parts": (2 * UNITS + EMBEDDING, LABEL_UP.stop), "parts_bias": (LABEL_UP.stop,)},
        **{"arc_pairs": (PAIR_VALUES, HIDDEN), "arc": (HIDDEN,)},
        **{"label_pairs": (PAIR_VALUES, 2 * HIDDEN), "label": (2 * HIDDEN, labels), "label_bias": (labels,)},
    }


def one_hot(pairs: np.ndarray) -> np.ndarray:
    flat = pairs.reshape(-1, pairs.shape[-1])
    spread = np.zeros((len(flat), PAIR_VALUES), np.float32)
    spread[np.arange(len(flat))[:, None], flat + _FIRST_VALUES] = 1
    return spread


def read(weights: Weights, words: np.ndarray, dropout: Dropout | None = None) -> Reading:
    """`words` is (sentence, word, trait), each sentence from its root to its end."""
    states = weights["embedding"][words.T].sum(axis=0)
    traces, dropped = [], []
    for layer in range(LAYERS + 1):
        if dropout:
            dropped.append(dropout(states.shape))
            states = states * dropped[-1]
        if layer == 0:
            embedded = states
        if layer < LAYERS:
            states, trace = lstm.forward(states, *(weights[f"{name}{layer}"] for name in ("feed", "loop", "bias")))
            traces.append(trace)
    states = np.concatenate([states, embedded], axis=-1)[:-1].swapaxes(0, 1)
    parts = states.reshape(-1, states.shape[-1]) @ weights["parts"] + weights["parts_bias"]
    return Reading(states, parts.reshape(*states.shape[:2], -1), traces, dropped)


def arc_scores(weights: Weights, parts: np.ndarray, spread: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Scores by sentence, dependent and head, and the hidden layer that gave them."""
    sentences, words, _ = parts.shape
    hidden = (spread @ weights["arc_pairs"]).reshape(sentences, words, words, HIDDEN)
    hidden += parts[:, :, None, ARC_DOWN]
    hidden += parts[:, None, :, ARC_UP]
    np.maximum(hidden, 0, out=hidden)
    matches = parts[..., MATCH_DOWN] @ parts[..., MATCH_UP].swapaxes(1, 2) / HIDDEN**0.5
    return (hidden.reshape(-1, HIDDEN) @ weights["arc"]).reshape(matches.shape) + matches, hidden


def label_scores(
    weights: Weights, parts: np.ndarray, arcs: tuple[np.ndarray, ...], spread: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The same for the labels of some arcs, given as their sentences, dependents and heads."""
    sentence, dependent, head = arcs
    hidden = parts[sentence, dependent, LABEL_DOWN] + parts[sentence, head, LABEL_UP] + spread @ weights["label_pairs"]
    np.maximum(hidden, 0, out=hidden)
    return hidden @ weights["label"] + weights["label_bias"], hidden


def log_softmax(scores: np.ndarray) -> np.ndarray:
    shifted = np.maximum(scores - scores.max(axis=-1, keepdims=True), -30)
    logs: np.ndarray = shifted - np.log(np.exp(shifted).sum(axis=-1, keepdims=True))
    return logs
