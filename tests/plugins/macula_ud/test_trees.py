"""Decoding, against a list of all trees."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from treeditor.learning.decoders import best_tree, marginals
from treeditor.model.attachment import is_tree
from treeditor.model.sentence import ROOT


@given(size=st.integers(1, 5), seed=st.integers(0, 2**32))
def test_the_best_tree_and_the_probabilities_are_those_of_all_trees_with_one_root(size, seed):
    random = np.random.default_rng(seed)
    words = range(1, size + 1)
    ends = [(d, h) for d in words for h in range(size + 1) if d != h and (h == d - 1 or random.random() < 0.7)]
    dependents, heads = np.array(ends).T
    scores = random.normal(0, 2, (len(ends), 2))
    choices = product(*[np.flatnonzero(dependents == word) for word in words])
    trees = [list(arcs) for arcs in choices if is_tree({dependents[a]: (heads[a] or ROOT, "") for a in arcs})]

    best = scores.max(axis=1)
    assert best_tree(best, dependents, heads).tolist() == max(trees, key=lambda arcs: best[arcs].sum())

    weights = [np.exp(scores).sum(axis=1)[arcs].prod() for arcs in trees]
    expected = [sum(w for w, arcs in zip(weights, trees, strict=True) if arc in arcs) for arc in range(len(ends))]
    chances, total = marginals(scores, dependents, heads)
    assert total == pytest.approx(np.log(sum(weights)), abs=0.01)
    assert chances.sum(axis=1) == pytest.approx(np.array(expected) / sum(weights), abs=0.01)
