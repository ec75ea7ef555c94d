import numpy as np
import pytest

from support.gradients import check_gradients
from treeditor.learning import layers
from treeditor.learning.gradients import loss_and_gradients
from treeditor.learning.tracing import untraced

ROWS = np.array([[[0, 4], [4, 4]], [[2, -1], [1, 0]]])


def normal(**shapes):
    random = np.random.default_rng(0)
    return {name: random.normal(0, 0.7, shape) for name, shape in shapes.items()}


@pytest.mark.parametrize("sparse", [(), ["table"]])
def test_a_table_that_is_read_twice(sparse):
    def loss(weights):
        return np.tanh(layers.embed(weights["table"], ROWS) * layers.embed(weights["table"], ROWS[:1] // 2)).sum()

    check_gradients(loss, normal(table=(6, 3)), sparse)


def test_a_stack_of_every_layer():
    def loss(weights):
        context = layers.bilstm(weights["inputs"], weights["feed"], weights["loop"], weights["bias"])
        joined = layers.concatenate([context, np.ones((4, 2, 1)), weights["inputs"]])
        scores = layers.linear(layers.relu(joined), weights["output"], weights["output_bias"])
        return layers.cross_entropy(scores, np.array([[0, 1], [-1, 4], [2, 2], [3, -1]]))

    lstm = dict(zip(("feed", "loop", "bias"), layers.bilstm_shapes(3, 2), strict=True))
    check_gradients(loss, normal(inputs=(4, 2, 3), **lstm, output=(8, 5), output_bias=5))


@pytest.mark.parametrize(
    "index",
    [
        1,
        np.s_[::-1, 1:],
        np.s_[..., None, 0],
        ROWS,
        (ROWS, ROWS[0] // 2),
        np.s_[:, [0, 0, 2]],
        np.s_[[1, 1], :, [0, 0]],
        np.arange(5) % 2 == 0,
        np.zeros(0, int),
    ],
)
def test_every_kind_of_index(index):
    check_gradients(lambda w: np.tanh(w["array"][index]).sum() + (w["array"] ** 2).sum(), normal(array=(5, 3, 2)))


def test_cross_entropy_among_unequally_many_candidates():
    weights, starts, answers = normal(scores=7), np.array([0, 1, 4]), np.array([0, -1, 5])
    expected = -layers.log_softmax(weights["scores"][4:])[1]
    assert layers.ragged_cross_entropy(weights["scores"], starts, answers) == pytest.approx(expected)
    check_gradients(lambda w: 3 * layers.ragged_cross_entropy(w["scores"], starts, answers), weights)
    assert layers.cross_entropy(np.ones((2, 3)), np.array([-1, -1])) == 0


def test_no_gradient_flows_through_an_untraced_value():
    weights = normal(used=3, stopped=3)
    _, gradients = loss_and_gradients(lambda w: (w["used"] * untraced(w["stopped"])).sum(), weights)
    assert list(gradients) == ["used"]
    assert gradients["used"].values == pytest.approx(weights["stopped"])


@pytest.mark.parametrize("size", [10_000, 3_000_000])
def test_dropout_keeps_the_mean_and_single_precision(size):
    dropped = layers.dropout(0.25, np.random.default_rng(0))(np.ones(size, np.float32))
    assert dropped.dtype == np.float32
    assert ((dropped == 0).mean(), dropped.mean()) == pytest.approx((0.25, 1), abs=0.02)
