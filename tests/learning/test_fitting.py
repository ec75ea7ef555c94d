import numpy as np
import pytest
from autograd.misc.optimizers import adam as reference_adam
from hypothesis import given
from hypothesis import strategies as st

from treeditor.learning.gradients import Gradient
from treeditor.learning.layers import embed
from treeditor.learning.scores import f_score
from treeditor.learning.training import Adam, Optimiser, batches_by_length, fit


def test_the_optimiser_takes_the_steps_of_autograds_adam():
    start = np.random.default_rng(0).normal(size=(300, 200))
    optimiser = Optimiser({"weight": start}, Adam())
    for _ in range(5):
        optimiser.step({"weight": Gradient(np.sin(optimiser.weights["weight"]))}, 0.01)
    expected = reference_adam(lambda x, _: np.sin(x), start, num_iters=5, step_size=0.01, b2=0.99, eps=1e-3)
    np.testing.assert_allclose(optimiser.result["weight"], expected, atol=1e-8)


@pytest.mark.parametrize("options", [{}, {"averaging": 0.9}, {"max_norm": 0.5}, {"sparse": {"table"}}])
def test_fitting_finds_the_minimum_and_leaves_the_padding_and_unused_rows(options):
    initial, reported = {"table": np.ones((4, 1), np.float32)}, []

    def loss(weights, row):
        return ((embed(weights["table"], np.array([[0, row]])) + row) ** 2).sum()

    adam = Adam(0.2, padded={"table"}, **options)
    fitted = fit(initial, loss, lambda: [1, 2], 100, adam, lambda *step: reported.append(step))
    assert fitted["table"].ravel() == pytest.approx([0, -1, -2, 1], abs=0.02)
    assert (initial["table"] == 1).all()
    assert reported == [(step, 200) for step in range(1, 201)]


def test_weight_decay_spares_the_undecayed():
    optimiser = Optimiser({"one": np.ones(1), "other": np.ones(1)}, Adam(weight_decay=0.5, undecayed={"other"}))
    optimiser.step(dict.fromkeys(("one", "other"), Gradient(np.zeros(1))), 0.1)
    assert [each[0] for each in optimiser.result.values()] == pytest.approx([0.95, 1])


def test_a_loss_that_is_no_number_stops_training():
    with pytest.raises(FloatingPointError, match="epoch 1"):
        fit({"weight": np.ones(1)}, lambda weights, _: weights["weight"].sum() * np.nan, lambda: [0], 1, Adam())


@given(st.lists(st.integers(1, 9)), st.integers(1, 30))
def test_batches_hold_each_example_once_among_others_of_its_length(lengths, size):
    batches = batches_by_length(lengths, size, np.random.default_rng(0))
    assert sorted(index for batch in batches for index in batch) == list(range(len(lengths)))
    assert all(len({lengths[index] for index in batch}) == 1 for batch in batches)


def test_the_f_score():
    assert f_score(3, 4, 6) == 60
