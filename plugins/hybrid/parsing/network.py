"""The classifier: a two-way LSTM reads the tokens, and two layers score the actions of a state.

A state's first layer is a sum of rows: one for each slot's token, and one for each graph feature. So the tokens are
multiplied out once for a graph, and a state costs only look-ups and the two small layers.
"""

from string import digits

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

from .settings import Sizes

_GAINS = {"feed": 1.0, "loop": 0.5, "slots": 0.7, "middle": 1.0, "output": 0.5}  # of the random start


def shapes(sizes: Sizes, slots: int, words: int, features: int, actions: int) -> dict[str, tuple[int, ...]]:
    embedding, memory, hidden, layers = sizes
    lstm: dict[str, tuple[int, ...]] = {}
    for layer in range(layers):
        lstm.update(zip(_lstm_weights(layer), bilstm_shapes(2 * memory if layer else embedding, memory), strict=True))
    return {
        "words": (words, embedding),
        **lstm,
        "slots": (2 * memory + embedding, slots * hidden),
        "features": (slots + features, hidden),  # first a row for each slot, for when it is empty
        "middle": (hidden, hidden),
        "middle_bias": (hidden,),
        "output": (hidden, actions),
        "output_bias": (actions,),
    }


def sizes_of(weights: Arrays) -> Sizes:
    layers = sum(name.startswith("loop") for name in weights)
    return Sizes(weights["words"].shape[1], weights["loop"].shape[-1], weights["middle"].shape[0], layers)


def _lstm_weights(layer: int) -> list[str]:
    return [f"{name}{layer or ''}" for name in ("feed", "loop", "gate_bias")]


def initial_weights(wanted: dict[str, tuple[int, ...]], random: np.random.Generator) -> dict[str, Array]:
    """The tables start at zero, so that what training never met stays without effect."""
    weights: dict[str, Array] = {name: np.zeros(shape, np.float32) for name, shape in wanted.items()}
    for name, shape in wanted.items():
        if gain := _GAINS.get(name.rstrip(digits)):
            weights[name] = gain * random_weights(shape, random)
    return weights


def table_rows(slots: Array, features: Array, graph: Array, graphs: int, fixed: int) -> Array:
    """The rows that states sum, in a table of the `fixed` rows of features followed by those of `graphs` graphs."""
    count = slots.shape[1]
    columns = np.arange(count, dtype=np.int32)
    tokens = np.where(slots < 0, columns, fixed + (slots * graphs + graph[:, None]) * count + columns)
    return np.concatenate([tokens, features + count], axis=1, dtype=np.int32)


def encode(weights: Arrays, tokens: Array, drop: Dropout = no_dropout) -> Array:
    """Each token's vector in context, for some graphs of one length. `tokens` is by token, graph and attribute."""
    embedded = drop(embed(weights["words"], tokens))
    context = bilstm(embedded, *(weights[name] for name in _lstm_weights(0)))
    for layer in range(1, sizes_of(weights).layers):
        context = context + bilstm(drop(context), *(weights[name] for name in _lstm_weights(layer)))
    return drop(concatenate([context, embedded]))


def table(weights: Arrays, vectors: Array) -> Array:
    """The rows that states sum: see `table_rows`."""
    by_slot = linear(vectors, weights["slots"])
    return concatenate([weights["features"], by_slot.reshape((-1, weights["features"].shape[1]))], axis=0)


def action_scores(weights: Arrays, table: Array, rows: Array, drop: Dropout = no_dropout) -> Array:
    first = drop(relu(embed(table, rows)))
    second = drop(relu(first @ weights["middle"] + weights["middle_bias"])) + first
    return second @ weights["output"] + weights["output_bias"]
