"""One layer of a two-way LSTM over verses of equal length, and its gradient.

Both directions run in the same arrays: axis 1 is the direction, and the second reads the verse backwards.
"""

from typing import NamedTuple

import numpy as np


class Trace(NamedTuple):
    """What the forward pass leaves for the backward pass. Each array is (direction, step, verse, unit)."""

    inputs: np.ndarray
    gates: np.ndarray  # (step, gate, direction, verse, unit): input, forget and output gates, and the candidate
    cells: np.ndarray
    squashed: np.ndarray  # tanh of the cells
    states: np.ndarray


def forward(inputs: np.ndarray, feed: np.ndarray, loop: np.ndarray, bias: np.ndarray) -> tuple[np.ndarray, Trace]:
    """From (step, verse, input) to (step, verse, 2 * unit). The weights' leading axes are gate and direction."""
    steps, verses, _ = inputs.shape
    units = loop.shape[-1]
    both = np.stack([inputs, inputs[::-1]])
    fed = (both.reshape(2, steps * verses, -1) @ feed).reshape(4, 2, steps, verses, units)
    gates = np.empty((steps, 4, 2, verses, units), inputs.dtype)
    cells, states = (np.zeros((2, steps + 1, verses, units), inputs.dtype) for _ in range(2))
    squashed = np.empty((2, steps, verses, units), inputs.dtype)
    for step in range(steps):
        now = np.matmul(states[:, step], loop, out=gates[step])
        now += fed[:, :, step]
        now += bias
        np.tanh(now, out=now)
        now[:3] *= 0.5  # (1 + tanh) / 2 is a sigmoid, and one call serves all four
        now[:3] += 0.5
        cell = np.multiply(now[1], cells[:, step], out=cells[:, step + 1])
        cell += now[0] * now[3]
        np.multiply(now[2], np.tanh(cell, out=squashed[:, step]), out=states[:, step + 1])
    outputs = np.concatenate([states[0, 1:], states[1, :0:-1]], axis=-1)
    return outputs, Trace(both, gates, cells, squashed, states)


def backward(
    gradient: np.ndarray, trace: Trace, feed: np.ndarray, loop: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """The gradients of the inputs, `feed`, `loop` and `bias`, given that of the outputs."""
    steps, _, _, verses, units = trace.gates.shape
    above = np.stack([gradient[..., :units], gradient[::-1, :, units:]])
    d_gates = np.empty((4, 2, steps, verses, units), gradient.dtype)
    d_state, d_cell = (np.zeros((2, verses, units), gradient.dtype) for _ in range(2))
    loop_back = np.ascontiguousarray(loop.swapaxes(-1, -2))
    for step in range(steps - 1, -1, -1):
        now, squashed, d_now = trace.gates[step], trace.squashed[:, step], d_gates[:, :, step]
        d_state += above[:, step]
        d_cell += d_state * now[2] * (1 - squashed * squashed)
        np.multiply(d_cell, now[3], out=d_now[0])
        np.multiply(d_cell, trace.cells[:, step], out=d_now[1])
        np.multiply(d_state, squashed, out=d_now[2])
        d_now[:3] *= 2 * now[:3] * (1 - now[:3])
        np.multiply(d_cell * now[0], 1 - now[3] * now[3], out=d_now[3])
        d_cell *= now[1]
        d_state = (d_now @ loop_back).sum(axis=0)
    flat = d_gates.reshape(4, 2, steps * verses, units)
    d_both = (flat @ feed.swapaxes(-1, -2)).sum(axis=0).reshape(trace.inputs.shape)
    d_feed = trace.inputs.reshape(2, steps * verses, -1).swapaxes(1, 2) @ flat
    d_loop = trace.states[:, :-1].reshape(2, steps * verses, units).swapaxes(1, 2) @ flat
    return d_both[0] + d_both[1, ::-1], d_feed, d_loop, flat.sum(axis=2, keepdims=True)
