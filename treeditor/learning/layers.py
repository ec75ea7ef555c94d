"""What forward passes are made of. Each layer takes plain or traced arrays alike.

So do arithmetic, `@`, indexing, `np.tanh` and the like, and the methods `reshape`, `swapaxes`, `sum`, `mean` and `max`.
A traced array cannot be assigned into, and `np.concatenate` and `np.where` do not know it.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from treeditor.learning import lstm
from treeditor.learning.arrays import Array
from treeditor.learning.tracing import Backward, custom_gradient, is_traced, selection

Dropout = Callable[[Array], Array]

_LOWEST_LOG = -30  # numbers near the bottom of the floating-point range slow the processor down a hundredfold
_DROPOUT_POOL = 2**21


def embed(table: Array, rows: Array) -> Array:
    """Sums the table's rows along the last axis of `rows`: from (..., feature) to (..., width)."""
    if hasattr(table, "narrowed"):
        table, rows = table.narrowed(rows)
    if is_traced(table):
        return _sparse_sum(table, rows)
    return table.take(np.moveaxis(rows, -1, 0), axis=0).sum(axis=0)


@custom_gradient
def _sparse_sum(table: Array, rows: Array) -> tuple[Array, Backward]:
    chosen, width = selection(rows, len(table), table.dtype), table.shape[1]
    summed = (chosen @ table).reshape(*rows.shape[:-1], width)
    return summed, lambda gradient: [chosen.T @ gradient.reshape(-1, width)]


def linear(inputs: Array, weight: Array, bias: Array | None = None) -> Array:
    """`inputs @ weight + bias` as one product, however many leading axes there are."""
    outputs = inputs.reshape((-1, inputs.shape[-1])) @ weight
    return (outputs if bias is None else outputs + bias).reshape((*inputs.shape[:-1], *weight.shape[1:]))


@custom_gradient
def relu(inputs: Array) -> tuple[Array, Backward]:
    return np.maximum(inputs, 0), lambda gradient: [gradient * (inputs > 0)]


def concatenate(arrays: Sequence[Array], axis: int = -1) -> Array:
    return _concatenate(*arrays, axis=axis)


@custom_gradient
def _concatenate(*arrays: Array, axis: int) -> tuple[Array, Backward]:
    def backward(gradient: Array) -> list[Array]:
        return np.split(gradient, np.cumsum([array.shape[axis] for array in arrays[:-1]], dtype=int), axis)

    return np.concatenate(arrays, axis), backward


@custom_gradient
def bilstm(inputs: Array, feed: Array, loop: Array, bias: Array) -> tuple[Array, Backward]:
    """A two-way LSTM, from (step, sentence, input) to (step, sentence, 2 * units). See `bilstm_shapes`."""
    outputs, trace = lstm.forward(inputs, feed, loop, bias)
    return outputs, lambda gradient: lstm.backward(gradient, trace, feed, loop)


def bilstm_shapes(inputs: int, units: int) -> tuple[tuple[int, ...], ...]:
    """Of `feed`, `loop` and `bias`. The leading axes are the gate (input, forget, output, candidate) and direction."""
    return (4, 2, inputs, units), (4, 2, units, units), (4, 2, 1, units)


def no_dropout(inputs: Array) -> Array:
    return inputs


def dropout(share: float, random: np.random.Generator) -> Dropout:
    """Masks are slices of one long random array: drawing each afresh would take as long as the network."""
    pool = (random.random(_DROPOUT_POOL, np.float32) >= share) / np.float32(1 - share)

    def drop(inputs: Array) -> Array:
        start = int(random.integers(len(pool) // 2))
        mask = pool[start : start + inputs.size]
        return inputs * (mask.reshape(inputs.shape) if len(mask) == inputs.size else np.resize(mask, inputs.shape))

    return drop


def log_softmax(scores: Array) -> Array:
    """Along the last axis, of plain arrays. To train, use `cross_entropy`."""
    shifted = np.maximum(scores - scores.max(axis=-1, keepdims=True), _LOWEST_LOG)
    return shifted - np.log(np.exp(shifted).sum(axis=-1, keepdims=True))


def cross_entropy(scores: Array, answers: Array) -> Array:
    """Summed over the choices. `scores` has one more axis than `answers`, in which -1 is a choice left out."""
    starts = np.arange(answers.size) * scores.shape[-1]
    return ragged_cross_entropy(scores, starts, np.where(answers.ravel() < 0, -1, starts + answers.ravel()))


@custom_gradient
def ragged_cross_entropy(scores: Array, starts: Array, answers: Array) -> tuple[Any, Backward]:
    """For choices among unequally many candidates. `starts` and `answers` index the flattened scores."""
    flat, known = scores.ravel(), answers >= 0
    if not known.any():
        return scores.dtype.type(0), lambda gradient: [np.zeros_like(scores)]
    counts = np.diff(starts, append=len(flat))
    peaks = np.maximum.reduceat(flat, starts)
    odds = flat - peaks.repeat(counts)
    np.exp(np.maximum(odds, _LOWEST_LOG, out=odds), out=odds)
    totals = np.add.reduceat(odds, starts)

    def backward(gradient: Array) -> list[Array]:
        errors = odds * (known * gradient / totals).astype(odds.dtype).repeat(counts)
        errors[answers[known]] -= gradient
        return [errors.reshape(scores.shape)]

    return (np.log(totals[known]) + peaks[known] - flat[answers[known]]).sum(), backward
