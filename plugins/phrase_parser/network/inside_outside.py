"""The chart over all bracketings of a verse, which turns span scores into probabilities.

A bracketing scores the sum of its phrases. A phrase is a first child and a run of further children, so that each
bracketing has exactly one derivation however many children its phrases have. Cells are indexed by width first, and
all cells of a width are filled at once, for all verses of a batch.
"""

import numpy as np


def span_probabilities(scores: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For scores by (verse, start, end): how probable it is that each span is a phrase, and the log partitions.

    The whole verse and each morpheme always are phrases; the morphemes' scores are not used.
    """
    verses, size = scores.shape[0], scores.shape[1] - 1
    shape = (size + 1, size + 1, verses)
    phrase = np.zeros(shape, scores.dtype)  # by width and start
    run = np.zeros(shape, scores.dtype)  # one child or more, by width and end
    several = np.zeros(shape, scores.dtype)  # two children or more, by width and start
    for width in range(2, size + 1):
        count = size - width + 1
        splits = phrase[1:width, :count] + run[width - 1 : 0 : -1, width:]
        peak = splits.max(axis=0)
        splits -= peak
        several[width, :count] = total = peak + np.log(_exp(splits).sum(axis=0))
        own = np.diagonal(scores, width, 1, 2).T
        phrase[width, :count] = total + own
        run[width, width:] = total + np.logaddexp(own, 0)

    probabilities = np.zeros_like(scores)
    in_phrase, in_run = np.zeros(shape, scores.dtype), np.zeros(shape, scores.dtype)
    in_phrase[size, 0] = 1
    for width in range(size, 0, -1):
        count = size - width + 1
        starts = np.arange(count)
        alone = in_run[width, width:] * np.exp(np.minimum(phrase[width, :count] - run[width, width:], 0))
        probabilities[:, starts, starts + width] = (in_phrase[width, :count] + alone).T
        splits = phrase[1:width, :count] + run[width - 1 : 0 : -1, width:]
        splits -= several[width, :count]
        shares = _exp(splits)
        shares *= in_phrase[width, :count] + in_run[width, width:]
        shares[shares < _NEGLIGIBLE] = 0
        in_phrase[1:width, :count] += shares
        in_run[width - 1 : 0 : -1, width:] += shares
    return probabilities, phrase[size, 0]


# Numbers near the bottom of the floating-point range slow the processor down a hundredfold.
_NEGLIGIBLE = 1e-12
_LOWEST_EXPONENT = -30


def _exp(values: np.ndarray) -> np.ndarray:
    return np.exp(np.maximum(values, _LOWEST_EXPONENT, out=values), out=values)
