"""The classifier: a two-way LSTM reads the tokens, and two layers score the actions of a state.

A state's first layer is a sum of rows: one for each slot's token, and one for each graph feature. So the tokens are
multiplied out once for a graph, and a state costs only look-ups and the two small layers.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from treeditor.plugin.learning import lstm

from .features import SLOTS
from .settings import Sizes

Array = NDArray[Any]
Weights = dict[str, Array]


class Batch(NamedTuple):
    """Graphs with equally many tokens, and their states."""

    tokens: Array  # (token, graph, attribute)
    rows: Array  # (state, row): from `table_rows`
    actions: Array  # (state)


def shapes(sizes: Sizes, words: int, features: int, actions: int) -> dict[str, tuple[int, ...]]:
    embedding, memory, hidden = sizes
    return {
        "words": (words, embedding),
        "feed": (4, 2, embedding, memory),
        "loop": (4, 2, memory, memory),
        "gate_bias": (4, 2, 1, memory),
        "slots": (2 * memory + embedding, SLOTS * hidden),
        "features": (SLOTS + features, hidden),  # first a row for each slot, for when it is empty
        "middle": (hidden, hidden),
        "middle_bias": (hidden,),
        "output": (hidden, actions),
        "output_bias": (actions,),
    }


def initial_weights(wanted: dict[str, tuple[int, ...]], random: np.random.Generator) -> Weights:
    """The tables start at zero, so that what training never met stays without effect."""
    weights = {name: np.zeros(shape, np.float32) for name, shape in wanted.items()}
    for name, gain in {"feed": 1.0, "loop": 0.5, "slots": 0.7, "middle": 1.0, "output": 0.5}.items():
        weights[name] += random.normal(0, gain / wanted[name][-2] ** 0.5, wanted[name]).astype(np.float32)
    return weights


def table_rows(slots: Array, features: Array, graph: Array, graphs: int, fixed: int) -> Array:
    """The rows that states sum, in a table of the `fixed` rows of features followed by those of `graphs` graphs."""
    columns = np.arange(SLOTS, dtype=np.int32)
    tokens = np.where(slots < 0, columns, fixed + (slots * graphs + graph[:, None]) * SLOTS + columns)
    return np.concatenate([tokens, features + SLOTS], axis=1, dtype=np.int32)


def read(weights: Weights, tokens: Array) -> Array:
    """The table of rows for some graphs of one length."""
    embedded = weights["words"][tokens].sum(axis=2)
    context, _ = lstm.forward(embedded, weights["feed"], weights["loop"], weights["gate_bias"])
    return _table(weights, np.concatenate([context, embedded], axis=2))


def score(weights: Weights, table: Array, rows: Array) -> Array:
    first = np.maximum(_selector(rows, len(table)) @ table, 0)
    second = np.maximum(first @ weights["middle"] + weights["middle_bias"], 0) + first
    return second @ weights["output"] + weights["output_bias"]


def gradients(weights: Weights, batch: Batch, dropout: Callable[[Array], Array]) -> tuple[float, Weights, Array]:
    """The summed cross-entropy and its gradients. That of `words` is only for the rows returned with it."""
    used, tokens = np.unique(batch.tokens, return_inverse=True)
    words = _selector(tokens.reshape(-1, batch.tokens.shape[2]), len(used))
    embedded = (words @ weights["words"][used]).reshape(*batch.tokens.shape[:2], -1)
    embedded *= (kept_embedded := dropout(embedded))
    context, trace = lstm.forward(embedded, weights["feed"], weights["loop"], weights["gate_bias"])
    vectors = np.concatenate([context, embedded], axis=2)
    vectors *= (kept_vectors := dropout(vectors))
    table = _table(weights, vectors)
    rows = _selector(batch.rows, len(table))
    first = rows @ table
    first *= (kept_first := dropout(first) * (first > 0))
    inner = first @ weights["middle"] + weights["middle_bias"]
    second = inner * (kept_inner := dropout(inner) * (inner > 0)) + first
    scores = second @ weights["output"] + weights["output_bias"]

    d_scores = np.exp(np.maximum(scores - scores.max(axis=1, keepdims=True), -30))  # tinier numbers are slow
    d_scores /= d_scores.sum(axis=1, keepdims=True)
    right = np.arange(len(scores)), batch.actions
    loss = -float(np.log(d_scores[right]).sum())
    d_scores[right] -= 1
    d_second = d_scores @ weights["output"].T
    d_inner = d_second * kept_inner
    d_table = rows.T @ ((d_inner @ weights["middle"].T + d_second) * kept_first)
    fixed, width = len(weights["features"]), context.shape[2]
    d_slots = d_table[fixed:].reshape(-1, weights["slots"].shape[1])
    d_vectors = (d_slots @ weights["slots"].T).reshape(vectors.shape) * kept_vectors
    d_embedded, d_feed, d_loop, d_bias = lstm.backward(d_vectors[..., :width], trace, weights["feed"], weights["loop"])
    d_embedded = (d_embedded + d_vectors[..., width:]) * kept_embedded
    found = {
        "words": words.T @ d_embedded.reshape(-1, embedded.shape[2]),
        "feed": d_feed,
        "loop": d_loop,
        "gate_bias": d_bias,
        "slots": vectors.reshape(-1, vectors.shape[2]).T @ d_slots,
        "features": d_table[:fixed],
        "middle": first.T @ d_inner,
        "middle_bias": d_inner.sum(axis=0),
        "output": second.T @ d_scores,
        "output_bias": d_scores.sum(axis=0),
    }
    return loss, found, used


def _table(weights: Weights, vectors: Array) -> Array:
    by_slot = vectors.reshape(-1, vectors.shape[2]) @ weights["slots"]
    return np.concatenate([weights["features"], by_slot.reshape(-1, weights["features"].shape[1])])


def _selector(rows: Array, size: int) -> csr_array:
    """The matrix that sums, for each line of `rows`, those rows of a table."""
    starts = np.arange(0, rows.size + 1, rows.shape[1], dtype=np.int32)
    return csr_array((np.ones(rows.size, np.float32), rows.ravel(), starts), shape=(len(rows), size))
