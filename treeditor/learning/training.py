"""The training loop and its optimiser."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from treeditor.learning.arrays import Array, Arrays
from treeditor.model.progress import Progress, no_progress

if TYPE_CHECKING:
    from treeditor.learning.gradients import Gradient

Batch = TypeVar("Batch")

_TINY = 1e-12  # added to gradients, or an idle weight's moments decay into subnormal numbers, which are slow
_CHUNK = 2**15  # so many weights are updated at a time, to stay in the processor's cache


@dataclass(frozen=True)
class Adam:
    """Adam with decoupled weight decay. The rate rises from nothing, holds, and falls to nothing in straight lines."""

    rate: float = 0.003
    warm_up: float = 0.02  # the share of training over which the rate rises
    cool_down: float = 1.0  # and the share over which it falls
    weight_decay: float = 0.0
    betas: tuple[float, float] = (0.9, 0.99)
    epsilon: float = 1e-3  # suits a loss that is summed over a batch
    max_norm: float | None = None  # a longer gradient is shortened to this
    averaging: float | None = None  # the decay, by step, of a running average of the weights, which is then the result
    rate_factors: Mapping[str, float] = field(default_factory=dict)  # by weight
    undecayed: Collection[str] = ()
    sparse: Collection[str] = ()  # large tables, read only by `embed`: a step touches just the rows that it used
    padded: Collection[str] = ()  # tables whose row 0 stands for nothing, and stays zero

    def rate_at(self, done: float) -> float:
        return self.rate * min(done / max(self.warm_up, _TINY), 1, (1 - done) / max(self.cool_down, _TINY) + 0.01)


def fit(
    weights: Arrays,
    loss: Callable[[Arrays, Batch], Array],
    batches: Callable[[], Sequence[Batch]],
    epochs: int,
    adam: Adam,
    progress: Progress = no_progress,
    after_epoch: Callable[[int, float, Arrays], None] = lambda epoch, loss, weights: None,
) -> dict[str, Array]:
    """The weights that minimise `loss`, starting from `weights`, which are left as they are.

    `batches` is called for each epoch. `after_epoch` is told its number, from 1, its summed loss and the result so far.
    """
    from treeditor.learning.gradients import loss_and_gradients

    optimiser = Optimiser(weights, adam)
    for epoch in range(epochs):
        drawn, total = batches(), 0.0
        for step, batch in enumerate(drawn, epoch * len(drawn) + 1):
            value, gradients = loss_and_gradients(
                lambda traced: loss(traced, batch),  # noqa: B023 (it is called at once)
                optimiser.weights,
                adam.sparse,
            )
            if not np.isfinite(value):
                raise FloatingPointError(f"the loss is {value} in epoch {epoch + 1}")
            optimiser.step(gradients, adam.rate_at(step / (epochs * len(drawn))))
            total += value
            progress(step, epochs * len(drawn))
        after_epoch(epoch + 1, total, optimiser.result)
    return optimiser.result


class Optimiser:
    """The state of Adam. autograd's own has no schedule, and copies every weight in double precision at each step."""

    _AVERAGE_EVERY = 4  # steps

    def __init__(self, weights: Arrays, adam: Adam) -> None:
        self.weights = {name: np.array(array, order="C") for name, array in weights.items()}
        for name in adam.padded:
            self.weights[name][0] = 0
        self.result = {name: array.copy() for name, array in self.weights.items()} if adam.averaging else self.weights
        self._means = {name: np.zeros_like(array) for name, array in self.weights.items()}
        self._squares = {name: np.zeros_like(array) for name, array in self.weights.items()}
        self._adam, self._steps = adam, 0

    def step(self, gradients: Mapping[str, "Gradient"], rate: float) -> None:
        self._steps += 1
        scale = self._clipping(gradients)
        for name, (gradient, rows) in gradients.items():
            state = self.weights[name], self._means[name], self._squares[name]
            own_rate = rate * self._adam.rate_factors.get(name, 1)
            decay = 0 if name in self._adam.undecayed else self._adam.weight_decay
            chunk = max(1, _CHUNK * len(gradient) // max(gradient.size, 1))
            for start in range(0, len(gradient), chunk):
                part = slice(start, start + chunk)
                where = part if rows is None else rows[part]
                pieces = [array[where] for array in state]
                self._update(pieces, gradient[part] if scale == 1 else gradient[part] * scale, own_rate, decay)
                if rows is not None:
                    for array, piece in zip(state, pieces, strict=True):
                        array[where] = piece
        for name in self._adam.padded:
            self.weights[name][0] = 0
        if self._adam.averaging and self._steps % self._AVERAGE_EVERY == 0:
            # Early on the average forgets faster, so that the random start leaves no trace.
            share = max(1 - self._adam.averaging**self._AVERAGE_EVERY, 36 / (self._steps + 32))
            for name, average in self.result.items():
                average += share * (self.weights[name] - average)

    def _clipping(self, gradients: Mapping[str, "Gradient"]) -> float:
        if self._adam.max_norm is None:
            return 1
        norm = sum(float(np.vdot(each.values, each.values)) for each in gradients.values()) ** 0.5
        return min(1, self._adam.max_norm / (norm + _TINY))

    def _update(self, state: Sequence[Array], gradient: Array, rate: float, decay: float) -> None:
        """The moments are kept as plain decaying sums, and scaled only in the step, which saves two passes."""
        (weight, mean, square), (first, second) = state, self._adam.betas
        to_mean = (1 - first) / (1 - first**self._steps)
        to_deviation = ((1 - second) / (1 - second**self._steps)) ** 0.5
        work = np.add(gradient, _TINY, dtype=weight.dtype)
        mean *= first
        mean += work
        square *= second
        square += np.square(work, out=work)
        np.sqrt(square, out=work)
        work += self._adam.epsilon / to_deviation
        np.divide(mean, work, out=work)
        work *= rate * to_mean / to_deviation
        if decay:
            weight *= 1 - rate * decay
        weight -= work


def batches_by_length(lengths: Sequence[int], size: int, random: np.random.Generator) -> list[list[int]]:
    """Shuffled batches of indexes, of about `size` words each. A batch is of one length, so nothing is padded."""
    by_length: dict[int, list[int]] = {}
    for index in random.permutation(len(lengths)).tolist():
        by_length.setdefault(lengths[index], []).append(index)
    batches = []
    for length, alike in sorted(by_length.items()):
        count = min(len(alike), max(1, round(len(alike) * length / size)))
        batches += [alike[start::count] for start in range(count)]
    return [batches[index] for index in random.permutation(len(batches))]


def random_weights(shape: Sequence[int], random: np.random.Generator, spread: float | None = None) -> Array:
    """Normally distributed. By default a layer's outputs then vary about as much as its inputs."""
    return random.standard_normal(shape, np.float32) * np.float32(shape[-2] ** -0.5 if spread is None else spread)
