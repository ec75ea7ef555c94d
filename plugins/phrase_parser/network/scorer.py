"""The network's forward pass.

Embeddings feed a stack of two-way LSTMs. A fence post is described by what was read up to it from either side, and a
span by its two posts: their product scores it as a phrase, and a hidden layer over their sum labels it.
"""

from itertools import accumulate, pairwise
from typing import NamedTuple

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

from .features import SPAN_CLASSES, Encoded

LAYERS = 2
EMBEDDING = 96
UNITS = 128
MATCHING = 128  # the size of the vectors whose product scores a span
LABELLING = 192

_LSTM_WEIGHTS = ("feed", "loop", "bias")
_POST_SIZES = (MATCHING, MATCHING, LABELLING, LABELLING, SPAN_CLASSES, SPAN_CLASSES)


class Posts(NamedTuple):
    """By verse and post: its vectors for the spans that open there, and for those that close there."""

    opens: Array
    closes: Array
    opens_label: Array
    closes_label: Array
    opens_class: Array  # a score for each class of span
    closes_class: Array


def shapes(features: int, labels: int) -> dict[str, tuple[int, ...]]:
    """The weights of a network with this many input features and output labels."""
    found: dict[str, tuple[int, ...]] = {"embedding": (features, EMBEDDING)}
    for layer in range(LAYERS):
        names = [f"{name}{layer}" for name in _LSTM_WEIGHTS]
        found.update(zip(names, bilstm_shapes(2 * UNITS if layer else EMBEDDING, UNITS), strict=True))
    return found | {
        "projection": (2 * UNITS, sum(_POST_SIZES)),
        "projection_bias": (sum(_POST_SIZES),),
        "matching": (MATCHING, MATCHING),
        "class_embedding": (SPAN_CLASSES, LABELLING),
        "labels": (LABELLING, labels),
        "labels_bias": (labels,),
    }


def forward(weights: Arrays, batch: Encoded, drop: Dropout = no_dropout) -> Posts:
    states = drop(embed(weights["embedding"], batch.rows.swapaxes(0, 1)))
    for layer in range(LAYERS):
        states = drop(bilstm(states, *(weights[f"{name}{layer}"] for name in _LSTM_WEIGHTS)))
    from_both_sides = concatenate([states[:-1, :, :UNITS], states[1:, :, UNITS:]]).swapaxes(0, 1)
    projected = linear(from_both_sides, weights["projection"], weights["projection_bias"])
    posts = Posts(*(projected[..., start:end] for start, end in pairwise(accumulate(_POST_SIZES, initial=0))))
    return posts._replace(opens=relu(posts.opens), closes=relu(posts.closes))


def bracket_scores(weights: Arrays, posts: Posts, classes: Array) -> Array:
    """By verse, start and end: the score for being a phrase."""
    scores = linear(posts.opens, weights["matching"]) @ posts.closes.swapaxes(1, 2)
    verse, start, end = np.ix_(*map(np.arange, scores.shape))
    for of_span in classes.swapaxes(0, 1):
        scores = scores + (posts.opens_class[verse, start, of_span] + posts.closes_class[verse, end, of_span])
    return scores


def label_scores(weights: Arrays, posts: Posts, classes: Array, spans: Array) -> Array:
    """For rows of verse, start and end: a score for each label."""
    verse, start, end = spans.T
    ends = posts.opens_label[verse, start] + posts.closes_label[verse, end]
    hidden = relu(ends + embed(weights["class_embedding"], classes[verse, :, start, end]))
    return hidden @ weights["labels"] + weights["labels_bias"]
