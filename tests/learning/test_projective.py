from itertools import product

import networkx as nx
import numpy as np
import pytest

from treeditor.learning.decoders import best_projective_tree


def is_projective_tree(heads):
    arcs = [sorted(arc) for arc in enumerate(heads)]
    crossing = any(a < c < b < d for a, b in arcs for c, d in arcs)
    graph = nx.DiGraph((head, word) for word, head in enumerate(heads))
    return heads.count(-1) == 1 and not crossing and nx.is_arborescence(graph)


@pytest.mark.parametrize("size", [1, 2, 4])
def test_the_best_projective_tree_is_the_best_of_them_all(size):
    trees = list(filter(is_projective_tree, product(range(-1, size), repeat=size)))
    for scores in np.random.default_rng(size).normal(size=(20, size, size + 1)):  # the root's column is last
        best = trees[np.argmax([scores[range(size), heads].sum() for heads in trees])]
        assert best_projective_tree(scores[:, :-1], scores[:, -1]) == list(best)
