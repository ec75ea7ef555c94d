"""The network's forward pass.

Embeddings feed a stack of two-way LSTMs. A fence post is described by what was read up to it from either side, and a
span by its two posts: their product scores it as a phrase, and a hidden layer over their sum labels it.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import lstm

from .features import SPAN_CLASSES, Encoded

Weights = Mapping[str, np.ndarray]
Mask = Callable[[tuple[int, ...]], np.ndarray]  # dropout: factors for an array of this shape

LAYERS = 2
EMBEDDING = 96
UNITS = 128
MATCHING = 128  # the size of the vectors whose product scores a span
LABELLING = 192

# What a post is projected to, for the spans that open there and for those that close there.
OPENS, CLOSES = slice(0, MATCHING), slice(MATCHING, 2 * MATCHING)
OPENS_LABEL = slice(CLOSES.stop, CLOSES.stop + LABELLING)
CLOSES_LABEL = slice(OPENS_LABEL.stop, OPENS_LABEL.stop + LABELLING)
OPENS_CLASS = slice(CLOSES_LABEL.stop, CLOSES_LABEL.stop + SPAN_CLASSES)
CLOSES_CLASS = slice(OPENS_CLASS.stop, OPENS_CLASS.stop + SPAN_CLASSES)


class Reading(NamedTuple):
    """The network's view of a batch of verses."""

    projected: np.ndarray  # (verse, post, CLOSES_CLASS.stop)
    classes: np.ndarray  # (verse, 3, start, end)
    posts: np.ndarray
    traces: list[lstm.Trace]
    masks: list[np.ndarray]


def shapes(features: int, labels: int) -> dict[str, tuple[int, ...]]:
    """The weights of a network with this many input features and output labels."""
    found: dict[str, tuple[int, ...]] = {"embedding": (features, EMBEDDING)}
    for layer in range(LAYERS):
        found[f"feed{layer}"] = (4, 2, 2 * UNITS if layer else EMBEDDING, UNITS)
        found[f"loop{layer}"] = (4, 2, UNITS, UNITS)
        found[f"bias{layer}"] = (4, 2, 1, UNITS)
    return found | {
        "projection": (2 * UNITS, CLOSES_CLASS.stop),
        "projection_bias": (CLOSES_CLASS.stop,),
        "matching": (MATCHING, MATCHING),
        "class_embedding": (SPAN_CLASSES, LABELLING),
        "labels": (LABELLING, labels),
        "labels_bias": (labels,),
    }


def read(weights: Weights, batch: Encoded, mask: Mask | None = None) -> Reading:
    states = weights["embedding"][batch.rows.T].sum(axis=0)
    traces, masks = [], []
    for layer in range(LAYERS + 1):
        if mask:
            masks.append(mask(states.shape))
            states *= masks[-1]
        if layer < LAYERS:
            states, trace = lstm.forward(states, *(weights[f"{name}{layer}"] for name in ("feed", "loop", "bias")))
            traces.append(trace)
    posts = np.concatenate([states[:-1, :, :UNITS], states[1:, :, UNITS:]], axis=-1).swapaxes(0, 1)
    flat = posts.reshape(-1, 2 * UNITS)
    projected = (flat @ weights["projection"] + weights["projection_bias"]).reshape(*posts.shape[:2], -1)
    matching = projected[..., : CLOSES.stop]
    np.maximum(matching, 0, out=matching)
    return Reading(projected, batch.classes, flat, traces, masks)


def bracket_scores(weights: Weights, reading: Reading) -> np.ndarray:
    """By verse, start and end: the score for being a phrase."""
    projected = reading.projected
    scores = projected[..., OPENS] @ weights["matching"] @ projected[..., CLOSES].swapaxes(1, 2)
    for opens, closes in class_cells(reading):
        scores += projected.take(opens) + projected.take(closes)
    return scores


def class_cells(reading: Reading) -> list[tuple[np.ndarray, np.ndarray]]:
    """For each way to class spans, where in `projected` a span's two posts keep their scores for its class."""
    verses, posts, size = reading.projected.shape
    rows = size * np.arange(verses * posts).reshape(verses, posts)
    opens, closes = rows[:, :, None] + OPENS_CLASS.start, rows[:, None, :] + CLOSES_CLASS.start
    return [(opens + classes, closes + classes) for classes in reading.classes.swapaxes(0, 1)]


def label_scores(weights: Weights, reading: Reading, spans: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For rows of verse, start and end: a score for each label, and the hidden layer that gave it."""
    verse, start, end = spans.T
    hidden = reading.projected[verse, start, OPENS_LABEL] + reading.projected[verse, end, CLOSES_LABEL]
    hidden += weights["class_embedding"][reading.classes[verse, :, start, end].T].sum(axis=0)
    np.maximum(hidden, 0, out=hidden)
    return hidden @ weights["labels"] + weights["labels_bias"], hidden


def log_softmax(scores: np.ndarray) -> np.ndarray:
    shifted = np.maximum(scores - scores.max(axis=-1, keepdims=True), -30)
    return shifted - np.log(np.exp(shifted).sum(axis=-1, keepdims=True))
