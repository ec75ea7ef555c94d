"""Gradients by autograd. Only training imports this module."""

from collections.abc import Callable, Collection
from typing import Any, NamedTuple

import numpy as np
from autograd import value_and_grad
from autograd.extend import SparseObject, defvjp, defvjp_argnums, primitive, vspace
from autograd.numpy.numpy_boxes import ArrayBox

from treeditor.learning.arrays import Array, Arrays
from treeditor.learning.tracing import Backward, selection


class Gradient(NamedTuple):
    values: Array
    rows: Array | None = None  # of a sparse table: the rows that `values` are for


def loss_and_gradients(
    loss: Callable[[Arrays], Array], weights: Arrays, sparse: Collection[str] = ()
) -> tuple[float, dict[str, Gradient]]:
    """A weight that the loss does not use has no gradient. The `sparse` tables may be read only by `embed`."""
    found: dict[str, list[Gradient]] = {}

    def traced_loss(origin: Array) -> Array:
        # Asked for the gradient of a dictionary, autograd would copy all of it for each weight. So each weight is
        # traced from one number, and its gradient is collected on the way back there.
        def watch(name: str, rows: Array | None = None) -> Array:
            def collect(gradient: Array) -> list[Array]:
                found.setdefault(name, []).append(Gradient(gradient, rows))
                return [np.zeros(())]

            return record(origin, result=weights[name] if rows is None else weights[name][rows], backward=collect)

        traced: dict[str, Any] = {
            name: SparseTable(name, weights[name].shape, watch) if name in sparse else watch(name) for name in weights
        }
        return loss(traced)

    value, _ = value_and_grad(traced_loss)(0.0)
    return float(value), {name: _merged(parts) for name, parts in found.items()}


class SparseTable:
    """Stands for a large embedding table, of which only the rows that a batch reads are traced."""

    def __init__(self, name: str, shape: tuple[int, ...], watch: Callable[[str, Array], Array]) -> None:
        self._name, self.shape, self._watch = name, shape, watch

    def __len__(self) -> int:
        return self.shape[0]

    def narrowed(self, rows: Array) -> tuple[Array, Array]:
        """A table of just the rows in use, and `rows` renumbered for it."""
        used = np.zeros(len(self), bool)
        used[rows] = True
        return self._watch(self._name, np.flatnonzero(used)), (used.cumsum(dtype=np.int32) - 1)[rows]


def _merged(parts: list[Gradient]) -> Gradient:
    if len(parts) == 1:
        return parts[0]
    values, rows = map(np.concatenate, zip(*parts, strict=True))
    distinct, places = np.unique(rows, return_inverse=True)
    return Gradient(selection(places[:, None], len(distinct), values.dtype).T @ values, distinct)


@primitive
def record(*arguments: Any, result: Array, backward: Backward) -> Array:
    """Tells autograd that `result` came of the arguments, and how to go back."""
    return result


def _record_backward(traced: tuple[int, ...], result: Array, arguments: Any, options: dict[str, Any]) -> Backward:
    def backward(gradient: Array) -> list[Array]:
        gradients = options["backward"](gradient)
        return [gradients[position] for position in traced]

    return backward


def _indexing_backward(result: Array, array: Array, index: Any) -> Callable[[Array], Any]:
    """The same gradient as autograd's own, which takes every kind of index through the slow `np.add.at`."""
    parts = index if isinstance(index, tuple) else (index,)
    is_array = [isinstance(part, np.ndarray | list | tuple) for part in parts]

    def backward(gradient: Array) -> Any:
        def add_to(total: Array) -> Array:
            if any(is_array):
                np.add.at(total, index, gradient)
            else:
                total[index] += gradient
            return total

        if gradient.size and all(is_array) and all(np.asarray(part).dtype.kind in "iu" for part in parts):
            leading = array.shape[: len(parts)]
            rows = np.ravel_multi_index(parts, leading, mode="wrap").reshape(-1, 1)
            chosen = selection(rows, int(np.prod(leading)), gradient.dtype)
            return (chosen.T @ gradient.reshape(len(rows), -1)).reshape(array.shape)
        return SparseObject(vspace(array), add_to)

    return backward


defvjp_argnums(record, _record_backward)
defvjp(ArrayBox.__getitem__, _indexing_backward)
