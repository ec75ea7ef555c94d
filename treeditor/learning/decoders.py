"""From the scores of arcs to the best tree with one root, and to each arc's probability among all such trees.

Position 0 is the root, and the words count from 1. Candidate arcs are listed by `dependents` and `heads`, sorted by
dependent, and every word has at least one.
"""

import numpy as np

from treeditor.learning.arrays import Array

_FLOOR = 1e-7  # of an arc's weight beside its word's best, so that the determinant keeps its precision
_ROOT_COST = 1e6  # so high that the best tree pays it only once


def marginals(scores: Array, dependents: Array, heads: Array) -> tuple[Array, float]:
    """The probability of each arc under each label, and the logarithm of the sum over all trees.

    It is the matrix-tree theorem, in the form that allows one root only.
    """
    size = dependents[-1] + 1
    starts = dependents.searchsorted(np.arange(1, size))
    peaks = np.maximum.reduceat(scores.max(axis=1), starts)
    labelled = np.exp(np.maximum(scores - peaks[dependents - 1, None], -60))
    sums = labelled.sum(axis=1)
    weights = np.zeros((size, size))
    weights[dependents, heads] = sums.astype(float) + _FLOOR
    laplacian = np.diag(weights[1:, 1:].sum(axis=1)) - weights[1:, 1:]
    laplacian[:, 0] = weights[1:, 0]
    try:
        inverse = np.linalg.inv(laplacian).T
    except np.linalg.LinAlgError:
        inverse = np.zeros_like(laplacian)
    weights[1:, 0] *= inverse[:, 0]
    inverse[:, 0] = 0
    weights[1:, 1:] *= inverse.diagonal()[:, None] - inverse
    arcs = np.clip(weights[dependents, heads], 1e-12, 1)
    arcs /= np.add.reduceat(arcs, starts)[dependents - 1]
    total = float(np.linalg.slogdet(laplacian)[1] + peaks.sum(dtype=float))
    return labelled * (arcs / sums).astype(scores.dtype)[:, None], total


def best_tree(scores: Array, dependents: Array, heads: Array) -> Array:
    """The index of each word's arc, given one score for each arc."""
    size = dependents[-1] + 1
    matrix, arcs = np.full((size, size), -np.inf), np.zeros((size, size), int)
    matrix[dependents, heads], arcs[dependents, heads] = scores, np.arange(len(scores))
    chosen = matrix.argmax(axis=1)
    if np.count_nonzero(chosen[1:] == 0) != 1 or _cycle(chosen):
        matrix[:, 0] -= _ROOT_COST
        chosen = _spanning(matrix)
    found: Array = arcs[np.arange(1, size), chosen[1:]]
    return found


def _cycle(heads: Array) -> list[int]:
    above, seen = heads.tolist(), {0: 0}
    for start in range(1, len(above)):
        word = start
        while word not in seen:
            seen[word], word = start, above[word]
        if seen[word] == start:
            cycle = [word]
            while above[cycle[-1]] != word:
                cycle.append(above[cycle[-1]])
            return cycle
    return []


def _spanning(matrix: Array) -> Array:
    """Chu, Liu and Edmonds's algorithm: shrink each cycle to one word, and then open them again in turn."""
    shrunk = []
    while cycle := _cycle(heads := matrix.argmax(axis=1)):
        inner = np.array(cycle)
        outer = np.delete(np.arange(len(matrix)), inner)
        leaving = matrix[inner][:, outer] - matrix[inner, heads[inner]][:, None]
        entering = matrix[outer][:, inner]
        smaller = np.full((len(outer) + 1,) * 2, -np.inf)
        smaller[:-1, :-1] = matrix[outer][:, outer]
        smaller[-1, :-1], smaller[:-1, -1] = leaving.max(axis=0), entering.max(axis=1)
        shrunk.append((heads, outer, inner[leaving.argmax(axis=0)], inner[entering.argmax(axis=1)]))
        matrix = smaller
    for former, outer, exits, entries in reversed(shrunk):
        former[outer] = np.where(heads[:-1] == len(outer), entries, outer[np.minimum(heads[:-1], len(outer) - 1)])
        former[exits[heads[-1]]] = outer[heads[-1]]
        heads = former
    return heads


def best_projective_tree(scores: Array, as_root: Array) -> list[int]:
    """Eisner's algorithm: the best tree without crossing arcs, from a full table of scores by dependent and head.

    Here the words count from 0, and the head of the root is -1.
    """
    size = len(scores)
    # Spans by their head and width: a half subtree, and an arc with the inner halves of its two words.
    rightward, leftward, arc_right, arc_left = np.zeros((4, size, size))
    # The halves again, by their far end.
    rightward_to, leftward_from = np.zeros((2, size, size))
    for width in range(1, size):
        firsts, lasts = slice(0, size - width), slice(width, size)
        inner = (rightward[firsts, :width] + leftward[lasts, width - 1 :: -1]).max(axis=1)
        arc_right[firsts, width] = inner + scores.diagonal(-width)
        arc_left[lasts, width] = inner + scores.diagonal(width)
        best = (arc_right[firsts, 1 : width + 1] + rightward_to[lasts, width - 1 :: -1]).max(axis=1)
        rightward[firsts, width] = rightward_to[lasts, width] = best
        best = (arc_left[lasts, 1 : width + 1] + leftward_from[firsts, width - 1 :: -1]).max(axis=1)
        leftward[lasts, width] = leftward_from[firsts, width] = best

    root = int((as_root + leftward_from[0] + rightward_to[-1, ::-1]).argmax())
    heads, halves = [-1] * size, [(root, 0), (root, size - 1)]
    while halves:
        head, end = halves.pop()
        if width := abs(end - head):
            arcs, rest, way = (arc_right, rightward_to, 1) if end > head else (arc_left, leftward_from, -1)
            word = head + way * (1 + int((arcs[head, 1 : width + 1] + rest[end, width - 1 :: -1]).argmax()))
            heads[word] = head
            first, last = sorted((head, word))
            cut = first + int((rightward[first, : last - first] + leftward[last, last - first - 1 :: -1]).argmax())
            halves += [(word, end), (first, cut), (last, cut + 1)]
    return heads
