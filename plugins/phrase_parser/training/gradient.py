"""The loss of a batch and its gradient: the scorer's forward pass, run backwards."""

from collections.abc import Sequence

import numpy as np

from treeditor.plugin.learning import lstm

from ..network import scorer
from ..network.features import SPAN_CLASSES, Encoded
from ..network.inside_outside import span_probabilities
from ..network.scorer import CLOSES, CLOSES_LABEL, OPENS, OPENS_LABEL, UNITS, Mask, Reading, Weights

NO_LABEL = -1
_PLACE_WEIGHT = 0.5  # a place repeats much of what the parent's rule says
_NEGLIGIBLE = 1e-6


def loss_and_gradient(
    weights: Weights, batch: Encoded, gold: np.ndarray, columns: Sequence[slice], mask: Mask | None
) -> tuple[float, dict[str, np.ndarray], np.ndarray]:
    """`gold` has a row for each phrase: verse, start, end, and the indexes of its rule, wrapping and place.

    The embedding's gradient is given only for the rows in use, which are returned last.
    """
    reading = scorer.read(weights, batch, mask)
    gradients: dict[str, np.ndarray] = {}
    d_projected = np.zeros_like(reading.projected)
    loss = _brackets(weights, reading, gold, gradients, d_projected)
    loss += _labels(weights, reading, gold, columns, gradients, d_projected)
    d_embedded = _encoder(weights, reading, gradients, d_projected)
    used, inverse = np.unique(batch.rows.swapaxes(0, 1), return_inverse=True)
    gradients["embedding"] = _sums(inverse.reshape(len(d_embedded), -1), d_embedded, len(used))
    return loss, gradients, used


def _brackets(
    weights: Weights, reading: Reading, gold: np.ndarray, gradients: dict[str, np.ndarray], d_projected: np.ndarray
) -> float:
    scores = scorer.bracket_scores(weights, reading)
    d_scores, partitions = span_probabilities(scores)
    verse, start, end = gold[:, :3].T
    d_scores[verse, start, end] -= 1
    d_scores[np.abs(d_scores) < _NEGLIGIBLE] = 0
    cells = np.concatenate([cell.ravel() for pair in scorer.class_cells(reading) for cell in pair])
    shares = np.tile(d_scores.ravel(), len(cells) // d_scores.size)
    d_projected += np.bincount(cells, shares, d_projected.size).reshape(d_projected.shape)
    opens, closes = reading.projected[..., OPENS], reading.projected[..., CLOSES]
    d_matched = d_scores @ closes
    gradients["matching"] = np.tensordot(opens, d_matched, axes=([0, 1], [0, 1]))
    d_projected[..., OPENS] = d_matched @ weights["matching"].T * (opens > 0)
    d_projected[..., CLOSES] = d_scores.swapaxes(1, 2) @ opens @ weights["matching"] * (closes > 0)
    return float(partitions.sum() - scores[verse, start, end][end - start > 1].sum())


def _labels(
    weights: Weights,
    reading: Reading,
    gold: np.ndarray,
    columns: Sequence[slice],
    gradients: dict[str, np.ndarray],
    d_projected: np.ndarray,
) -> float:
    scores, hidden = scorer.label_scores(weights, reading, gold[:, :3])
    d_scores, loss = np.zeros_like(scores), 0.0
    for part, labels, weight in zip(columns, gold[:, 3:].T, (1, 1, _PLACE_WEIGHT), strict=True):
        known = np.flatnonzero(labels != NO_LABEL)
        if len(known):
            logs = scorer.log_softmax(scores[known, part])
            right = np.arange(len(known)), labels[known]
            loss -= weight * float(logs[right].sum())
            errors = np.exp(logs)
            errors[right] -= 1
            d_scores[known, part] = weight * errors
    gradients["labels"], gradients["labels_bias"] = hidden.T @ d_scores, d_scores.sum(axis=0)
    d_hidden = d_scores @ weights["labels"].T * (hidden > 0)
    verse, start, end = gold[:, :3].T
    gradients["class_embedding"] = _sums(reading.classes[verse, :, start, end], d_hidden, SPAN_CLASSES)
    verses, posts, _ = d_projected.shape
    for part, post in ((OPENS_LABEL, start), (CLOSES_LABEL, end)):
        d_projected[..., part] = _sums((verse * posts + post)[:, None], d_hidden, verses * posts).reshape(
            verses, posts, -1
        )
    return loss


def _encoder(
    weights: Weights, reading: Reading, gradients: dict[str, np.ndarray], d_projected: np.ndarray
) -> np.ndarray:
    """Returns the gradient of each morpheme's summed embedding, by position and then by verse."""
    verses, posts, _ = d_projected.shape
    flat = d_projected.reshape(verses * posts, -1)
    gradients["projection"], gradients["projection_bias"] = reading.posts.T @ flat, flat.sum(axis=0)
    d_posts = (flat @ weights["projection"].T).reshape(verses, posts, -1).swapaxes(0, 1)
    d_states = np.zeros((posts + 1, verses, 2 * UNITS), flat.dtype)
    d_states[:-1, :, :UNITS], d_states[1:, :, UNITS:] = d_posts[..., :UNITS], d_posts[..., UNITS:]
    for layer in range(scorer.LAYERS, -1, -1):
        if layer < scorer.LAYERS:
            feed, loop, bias = (f"{name}{layer}" for name in ("feed", "loop", "bias"))
            d_states, gradients[feed], gradients[loop], gradients[bias] = lstm.backward(
                d_states, reading.traces[layer], weights[feed], weights[loop]
            )
        if reading.masks:
            d_states *= reading.masks[layer]
    return d_states.reshape((posts + 1) * verses, -1)


def _sums(targets: np.ndarray, values: np.ndarray, size: int) -> np.ndarray:
    """Add each row of `values` to every row that its row of `targets` names."""
    from scipy.sparse import csc_array

    count, each = targets.shape
    ones = np.ones(targets.size, values.dtype)
    return csc_array((ones, targets.ravel().astype(np.int32), each * np.arange(count + 1)), (size, count)) @ values
