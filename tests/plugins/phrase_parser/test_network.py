from functools import cache
from itertools import combinations, pairwise, product

import numpy as np
import pytest

from support.gradients import check_gradients
from treeditor.library.sample import SampleSource
from treeditor_plugins.cantillation.parser import parse as prosody_of
from treeditor_plugins.phrase_parser.network.features import Encoded
from treeditor_plugins.phrase_parser.network.inside_outside import span_probabilities
from treeditor_plugins.phrase_parser.training.fitting import prepare
from treeditor_plugins.phrase_parser.training.loss import Gold, loss


@cache
def bracketings(start, end):
    if end - start == 1:
        return [()]
    return [
        ((start, end), *(span for child in children for span in child))
        for count in range(1, end - start)
        for cuts in combinations(range(start + 1, end), count)
        for children in product(*(bracketings(*part) for part in pairwise((start, *cuts, end))))
    ]


@pytest.mark.parametrize("size", [2, 3, 6])
def test_span_probabilities_are_those_of_listing_every_bracketing(size):
    scores = np.random.default_rng(size).normal(0, 2, (size + 1, size + 1))
    weights = {tree: np.exp(sum(scores[span] for span in tree)) for tree in bracketings(0, size)}
    [probabilities], [partition] = span_probabilities(scores[None])
    assert partition == pytest.approx(np.log(sum(weights.values())))
    for start, end in combinations(range(size + 1), 2):
        share = sum(weight for tree, weight in weights.items() if (start, end) in tree or end - start == 1)
        assert probabilities[start, end] == pytest.approx(share / sum(weights.values()), abs=1e-9)


def test_the_gradient_is_the_slope_of_the_loss():
    verses = list(SampleSource().chapter("GEN", 1)) * 8
    model, examples = prepare(verses, [prosody_of(verse) for verse in verses])
    random = np.random.default_rng(0)
    weights = {name: array + random.normal(0, 0.03, array.shape) for name, array in model.weights.items()}
    encoded, gold = examples[2]
    starts, ends, *labels = gold.T
    batch = Encoded(encoded.rows[None], encoded.classes[None])
    answers = Gold(np.column_stack([0 * starts, starts, ends]), *labels)
    check_gradients(lambda traced: loss(traced, batch, answers, model.grammar.columns), weights, sparse=["embedding"])
