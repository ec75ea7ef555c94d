"""The network that scores each candidate arc under each label, and each word's part of speech.

A word starts as the sum of its features' vectors. Each layer lets it hear from its neighbours in the text, in the
rules' tree and in the BHSA's hierarchy. An arc is then scored from its two words and its own features.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from .evidence import Array
from .features import Features

Weights = Mapping[str, Array]

UPOS = ("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "SCONJ", "VERB")
RULE_COLUMN = 2  # the arc's feature that names the rules' label; it also scores labels directly


class Layer(NamedTuple):
    inputs: Array
    heard: Array  # the inputs beside the neighbours' messages
    gate: Array  # what the rectifier and dropout let through


class Pass(NamedTuple):
    """The result, and what training needs of the way to it."""

    scores: Array  # by candidate arc and label
    states: Array  # by word
    first_gate: Array
    layers: list[Layer]
    arcs: Array
    hidden: Array


def _summed(table: Array, rows: Array) -> Array:
    total: Array = table.take(rows.T, axis=0).sum(axis=0)
    return total


def forward(
    weights: Weights,
    features: Features,
    summed: Callable[[Array, Array], Array] = _summed,
    dropout: Callable[[Array], Array] = lambda gate: gate,
) -> Pass:
    """`features` are numbered by the model's vocabulary."""
    states = summed(weights["words"], features.words)
    first_gate = dropout(states > 0)
    states *= first_gate
    layers = []
    for say, hear, bias in zip(weights["say"], weights["hear"], weights["hear_bias"], strict=True):
        messages = np.zeros((len(states) + 1, say.shape[1]), states.dtype)  # the last row is for no neighbour
        np.matmul(states, say, out=messages[:-1])
        heard = np.hstack([states, messages[features.neighbours].reshape(len(states), -1)])
        change = heard @ hear + bias
        layers.append(Layer(states, heard, dropout(change > 0)))
        states = states + change * layers[-1].gate
    arcs = summed(weights["pairs"], features.pairs)
    arcs += (states @ weights["dependent"])[features.dependents]
    arcs += (states @ weights["head"])[features.heads]
    np.maximum(arcs, 0, out=arcs)
    hidden = np.maximum(arcs @ weights["hidden"] + weights["hidden_bias"], 0)
    scores = hidden @ weights["labels"] + weights["rule"][features.pairs[:, RULE_COLUMN]]
    return Pass(scores, states, first_gate, layers, arcs, hidden)


def tag_scores(weights: Weights, states: Array, labels: Array) -> Array:
    """By word and part of speech, once each word's label is chosen."""
    scores: Array = states @ weights["tags"] + weights["tags_by_label"][labels]
    return scores
