"""The classifier: a two-way LSTM reads the tokens, and two layers score the actions of a state.

A state's first layer is a sum of rows: one for each slot's token, and one for each graph feature. So the tokens are
multiplied out once for a graph, and a state costs only look-ups and the two small layers.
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
    random_weights,
    relu,
)

from .features import SLOTS
from .settings import Sizes

_LSTM_WEIGHTS = ("feed", "loop", "gate_bias")


def shapes(sizes: Sizes, words: int, features: int, actions: int) -> dict[str, tuple[int, ...]]:
    embedding, memory, hidden = sizes
    return {
        "words": (words, embedding),
        **dict(zip(_LSTM_WEIGHTS, bilstm_shapes(embedding, memory), strict=True)),
        "slots": (2 * memory + embedding, SLOTS * hidden),
        "features": (SLOTS + features, hidden),  # first a row for each slot, for when it is empty
        "middle": (hidden, hidden),
        "middle_bias": (hidden,),
        "output": (hidden, actions),
        "output_bias": (actions,),
    }


def initial_weights(wanted: dict[str, tuple[int, ...]], random: np.random.Generator) -> dict[str, Array]:
    """The tables start at zero, so that what training never met stays without effect."""
    weights = {name: np.zeros(shape, np.float32) for name, shape in wanted.items()}
    for name, gain in {"feed": 1.0, "loop": 0.5, "slots": 0.7, "middle": 1.0, "output": 0.5}.items():
        weights[name] = gain * random_weights(wanted[name], random)
    return weights


def table_rows(slots: Array, features: Array, graph: Array, graphs: int, fixed: int) -> Array:
    """The rows that states sum, in a table of the `fixed` rows of features followed by those of `graphs` graphs."""
    columns = np.arange(SLOTS, dtype=np.int32)
    tokens = np.where(slots < 0, columns, fixed + (slots * graphs + graph[:, None]) * SLOTS + columns)
    return np.concatenate([tokens, features + SLOTS], axis=1, dtype=np.int32)


def encode(weights: Arrays, tokens: Array, drop: Dropout = no_dropout) -> Array:
    """The table of rows for some graphs of one length. `tokens` is by token, graph and attribute."""
    embedded = drop(embed(weights["words"], tokens))
    context = bilstm(embedded, *(weights[name] for name in _LSTM_WEIGHTS))
    by_slot = linear(drop(concatenate([context, embedded])), weights["slots"])
    return concatenate([weights["features"], by_slot.reshape((-1, weights["features"].shape[1]))], axis=0)


def action_scores(weights: Arrays, table: Array, rows: Array, drop: Dropout = no_dropout) -> Array:
    first = drop(relu(embed(table, rows)))
    second = drop(relu(first @ weights["middle"] + weights["middle_bias"])) + first
    return second @ weights["output"] + weights["output_bias"]
