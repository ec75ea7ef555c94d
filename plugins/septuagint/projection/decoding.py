"""The best tree for a table of arc scores, by Eisner's algorithm."""

from collections.abc import Sequence

import numpy as np


def best_heads(scores: np.ndarray, free: Sequence[bool]) -> list[int]:
    """Each word's head, or -1, from scores by dependent and head in which position 0 is the root.

    No arcs cross, but those of the `free` words, which take no dependents: δέ and γάρ stand inside other phrases.
    """
    bound = [index + 1 for index, is_free in enumerate(free) if not is_free] or [1]
    heads = (np.array(bound)[scores[1:, bound].argmax(axis=1)] - 1).tolist()
    for word, head in zip(bound, _projective(scores[np.ix_(bound, bound)], scores[bound, 0]), strict=True):
        heads[word - 1] = bound[head] - 1 if head >= 0 else -1
    return list(heads)


def _projective(scores: np.ndarray, as_root: np.ndarray) -> list[int]:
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
