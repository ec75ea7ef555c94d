from functools import cache
from itertools import combinations, pairwise, product

import numpy as np
import pytest

from treeditor.library.sample import SampleSource
from treeditor_plugins.cantillation.parser import parse as prosody_of
from treeditor_plugins.phrase_parser.network.features import Encoded
from treeditor_plugins.phrase_parser.network.inside_outside import span_probabilities
from treeditor_plugins.phrase_parser.training.fitting import prepare
from treeditor_plugins.phrase_parser.training.gradient import loss_and_gradient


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
    batch, gold = Encoded(encoded.rows[None], encoded.classes[None]), np.insert(gold, 0, 0, axis=1)

    def run(changed):
        return loss_and_gradient(weights | changed, batch, gold, model.grammar.columns, None)

    _, gradients, used = run({})
    assert gradients.keys() == weights.keys()
    for name, gradient in gradients.items():
        step = 1e-7 * random.standard_normal(weights[name].shape)
        slope = run({name: weights[name] + step})[0] - run({name: weights[name] - step})[0]
        expected = 2 * (gradient * (step[used] if name == "embedding" else step)).sum()
        assert slope == pytest.approx(expected, rel=1e-3), name
