"""The best tree for a table of arc scores, by Eisner's algorithm."""

from collections.abc import Sequence

import numpy as np

from treeditor.plugin.learning import best_projective_tree


def best_heads(scores: np.ndarray, free: Sequence[bool]) -> list[int]:
    """Each word's head, or -1, from scores by dependent and head in which position 0 is the root.

    No arcs cross, but those of the `free` words, which take no dependents: δέ and γάρ stand inside other phrases.
    """
    bound = [index + 1 for index, is_free in enumerate(free) if not is_free] or [1]
    heads = (np.array(bound)[scores[1:, bound].argmax(axis=1)] - 1).tolist()
    for word, head in zip(bound, best_projective_tree(scores[np.ix_(bound, bound)], scores[bound, 0]), strict=True):
        heads[word - 1] = bound[head] - 1 if head >= 0 else -1
    return list(heads)
