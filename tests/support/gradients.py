"""Checking a loss's gradients against finite differences."""

import numpy as np
import pytest

from treeditor.learning.gradients import loss_and_gradients


def check_gradients(loss, weights, sparse=()):
    """The weights are in double precision. The loss must be the same whether they are traced or plain."""
    random = np.random.default_rng(0)
    value, gradients = loss_and_gradients(loss, weights, sparse)
    assert value == pytest.approx(loss(weights))
    assert gradients.keys() == weights.keys()
    for name, (gradient, rows) in gradients.items():
        step = 1e-7 * random.standard_normal(weights[name].shape)
        slope = loss(weights | {name: weights[name] + step}) - loss(weights | {name: weights[name] - step})
        expected = 2 * (gradient * (step if rows is None else step[rows])).sum()
        assert slope == pytest.approx(expected, rel=1e-3, abs=1e-12), name
