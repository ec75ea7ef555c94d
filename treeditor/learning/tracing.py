"""Lets one forward pass serve both to run a model and to train it.

A model runs on plain NumPy arrays. In training the same code is given autograd's traced arrays, which record what is
done to them. Only a traced array leads to an import of autograd.
"""

from collections.abc import Callable, Sequence
from functools import wraps
from typing import TYPE_CHECKING, Any, ParamSpec

import numpy as np

from treeditor.learning.arrays import Array

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Parameters = ParamSpec("Parameters")
# From the gradient of a result to those of the leading arguments. It must not change the gradient that it is given.
Backward = Callable[[Array], Sequence[Array]]


def is_traced(value: object) -> bool:
    return type(value).__name__ == "ArrayBox"


def untraced(array: Array) -> Array:
    """The plain value, through which no gradient flows."""
    if not is_traced(array):
        return array
    from autograd.tracer import getval

    return getval(array)


def custom_gradient(function: Callable[Parameters, tuple[Any, Backward]]) -> Callable[Parameters, Array]:
    """Makes a single step for autograd of a function that takes plain arrays, and returns its result and a `Backward`.

    It is for loops and look-ups, which autograd would follow slowly. Arrays that need gradients are passed by position.
    """

    @wraps(function)
    def operation(*arguments: Any, **options: Any) -> Array:
        if not any(map(is_traced, arguments)):
            return function(*arguments, **options)[0]
        from treeditor.learning.gradients import record

        result, backward = function(*map(untraced, arguments), **options)  # type: ignore[arg-type]
        return record(*arguments, result=result, backward=backward)

    return operation


def selection(rows: Array, size: int, dtype: Any) -> "csr_array":
    """The matrix that adds up, for each line along the last axis of `rows`, those rows of a table of `size` rows."""
    from scipy.sparse import csr_array

    columns = np.where(rows < 0, rows + size, rows) if rows.size and rows.min() < 0 else rows
    starts = np.arange(0, rows.size + 1, rows.shape[-1], dtype=np.int32)
    return csr_array((np.ones(rows.size, dtype), columns.ravel().astype(np.int32), starts), (len(starts) - 1, size))
