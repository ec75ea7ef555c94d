"""What a gradient costs beside the forward pass, on real batches, with the shared layers and with autograd alone."""

import statistics
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from unittest.mock import patch

import autograd
import autograd.numpy as anp
import numpy as np
from autograd.misc.optimizers import adam as autograds_adam

from treeditor.learning.gradients import loss_and_gradients
from treeditor.learning.layers import cross_entropy
from treeditor.learning.training import Adam, Optimiser, random_weights
from treeditor_plugins.hybrid.formats.quran import Quran
from treeditor_plugins.hybrid.parsing import network
from treeditor_plugins.hybrid.parsing.features import VIEWS
from treeditor_plugins.hybrid.parsing.settings import FULL
from treeditor_plugins.hybrid.parsing.training import Examples, batch_of

_LENGTH = 10  # tokens in each graph of the batch


def measure(data: Path) -> Iterator[tuple[str, str]]:
    graphs = [graph for _, graph in Quran.installed(data).graphs(print) if len(graph.tokens) == _LENGTH]
    examples, random = Examples(graphs, FULL.view), np.random.default_rng(0)
    sizes = map(len, (examples.words, examples.features, examples.actions))
    shapes = network.shapes(FULL.sizes, VIEWS[FULL.view].slots, *sizes)
    weights = {name: random_weights(shape, random, 0.05) for name, shape in shapes.items()}
    batch = batch_of(examples.graphs[: FULL.batch // _LENGTH], len(weights["features"]))

    def loss(weights):
        table = network.table(weights, network.encode(weights, batch.tokens))
        return cross_entropy(network.action_scores(weights, table, batch.rows), batch.actions)

    forward = _milliseconds(lambda: loss(weights))
    yield f"the hybrid parser's forward pass, {len(batch.actions)} states", f"{forward:.1f} ms CPU"
    shared = _milliseconds(lambda: loss_and_gradients(loss, weights, ["words"]))
    yield "with its gradient, by the shared layers", f"{shared:.1f} ms: {shared / forward:.1f} times"
    with patch.multiple(network, **_PLAIN):
        plain = _milliseconds(lambda: autograd.grad(loss)(weights))
    yield "with look-ups and the LSTM left to autograd", f"{plain:.1f} ms: {plain / forward:.1f} times"

    _, gradients = loss_and_gradients(loss, weights)
    optimiser, values = Optimiser(weights, Adam()), {name: each.values for name, each in gradients.items()}
    ours = _milliseconds(lambda: optimiser.step(gradients, 0.001))
    theirs = _milliseconds(lambda: autograds_adam(lambda *_: values, weights, num_iters=10)) / 10
    yield "a step of Adam, ours and autograd's", f"{ours:.1f} and {theirs:.1f} ms: {theirs / ours:.1f} times"


def _plain_bilstm(inputs, feed, loop, bias):
    state = cell = np.zeros((2, inputs.shape[1], loop.shape[-1]), np.float32)
    states = []
    for step in range(len(inputs)):
        gates = anp.tanh(anp.stack([inputs[step], inputs[-1 - step]]) @ feed + state @ loop + bias)
        sigmoids = (gates[:3] + 1) / 2
        cell = sigmoids[1] * cell + sigmoids[0] * gates[3]
        state = sigmoids[2] * anp.tanh(cell)
        states.append(state)
    stacked = anp.stack(states)
    return anp.concatenate([stacked[:, 0], stacked[::-1, 1]], axis=-1)


_PLAIN = {"bilstm": _plain_bilstm, "embed": lambda table, rows: table[rows].sum(axis=-2)}


def _milliseconds(work: Callable[[], object]) -> float:
    """The median of five times, each of as many runs as a coarse clock needs."""
    times = []
    for _ in range(5):
        start, runs = time.process_time(), 0
        while (spent := time.process_time() - start) < 0.1:
            work()
            runs += 1
        times.append(1000 * spent / runs)
    return statistics.median(times)
