"""The loss of a batch and its gradient: the network's forward pass, run backwards."""

from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import lstm

from ..projection import network
from ..projection.network import ARC_DOWN, ARC_UP, HIDDEN, LABEL_DOWN, LABEL_UP, MATCH_DOWN, MATCH_UP, Weights

Gradients = dict[str, np.ndarray]


class Batch(NamedTuple):
    """Sentences padded to one length with their end marks."""

    words: np.ndarray  # (sentence, word, trait)
    pairs: np.ndarray  # (sentence, dependent, head, trait)
    heads: np.ndarray  # (sentence, word); -1 for the root and the padding
    labels: np.ndarray


def loss_and_gradient(weights: Weights, batch: Batch, dropout: network.Dropout | None) -> tuple[float, Gradients]:
    reading = network.read(weights, batch.words, dropout)
    gradients: Gradients = {}
    d_parts = np.zeros_like(reading.parts)
    sentence, dependent = np.nonzero(batch.heads >= 0)
    arcs = sentence, dependent, batch.heads[sentence, dependent]
    loss = _arcs(weights, reading.parts, batch, arcs, gradients, d_parts)
    loss += _labels(weights, reading.parts, batch, arcs, gradients, d_parts)
    _encoder(weights, reading, batch.words, gradients, d_parts)
    return loss, gradients


def _errors(scores: np.ndarray, right: np.ndarray) -> tuple[float, np.ndarray]:
    logs, cells = network.log_softmax(scores), (np.arange(len(right)), right)
    errors = np.exp(logs)
    errors[errors < 1e-7] = 0  # subnormal numbers are slow
    errors[cells] -= 1
    return -float(logs[cells].sum()), errors


def _arcs(
    weights: Weights,
    parts: np.ndarray,
    batch: Batch,
    arcs: tuple[np.ndarray, ...],
    gradients: Gradients,
    d_parts: np.ndarray,
) -> float:
    spread = network.one_hot(batch.pairs)
    scores, hidden = network.arc_scores(weights, parts, spread)
    padding = batch.heads < 0
    padding[:, 0] = False
    loss, errors = _errors(np.where(padding[arcs[0]], -np.inf, scores[arcs[:2]]), arcs[2])
    d_scores = np.zeros_like(scores)
    d_scores[arcs[:2]] = errors
    d_parts[..., MATCH_DOWN] = d_scores @ parts[..., MATCH_UP] / HIDDEN**0.5
    d_parts[..., MATCH_UP] = d_scores.swapaxes(1, 2) @ parts[..., MATCH_DOWN] / HIDDEN**0.5
    gradients["arc"] = d_scores.ravel() @ hidden.reshape(-1, HIDDEN)
    active = (hidden > 0) * d_scores[..., None]
    d_parts[..., ARC_DOWN] = active.sum(axis=2) * weights["arc"]
    d_parts[..., ARC_UP] = active.sum(axis=1) * weights["arc"]
    gradients["arc_pairs"] = spread.T @ active.reshape(-1, HIDDEN) * weights["arc"]
    return loss


def _labels(
    weights: Weights,
    parts: np.ndarray,
    batch: Batch,
    arcs: tuple[np.ndarray, ...],
    gradients: Gradients,
    d_parts: np.ndarray,
) -> float:
    spread = network.one_hot(batch.pairs[arcs])
    scores, hidden = network.label_scores(weights, parts, arcs, spread)
    loss, errors = _errors(scores, batch.labels[arcs[:2]])
    gradients["label"], gradients["label_bias"] = hidden.T @ errors, errors.sum(axis=0)
    d_hidden = errors @ weights["label"].T * (hidden > 0)
    gradients["label_pairs"] = spread.T @ d_hidden
    sentences, words, _ = parts.shape
    d_parts[arcs[0], arcs[1], LABEL_DOWN] = d_hidden
    summed = _sums((arcs[0] * words + arcs[2])[:, None], d_hidden, sentences * words)
    d_parts[..., LABEL_UP] = summed.reshape(sentences, words, -1)
    return loss


def _encoder(
    weights: Weights, reading: network.Reading, words: np.ndarray, gradients: Gradients, d_parts: np.ndarray
) -> None:
    flat = d_parts.reshape(-1, d_parts.shape[-1])
    gradients["parts"] = reading.states.reshape(len(flat), -1).T @ flat
    gradients["parts_bias"] = flat.sum(axis=0)
    d_states = (flat @ weights["parts"].T).reshape(reading.states.shape).swapaxes(0, 1)
    d_states = np.concatenate([d_states, np.zeros_like(d_states[:1])])
    d_states, d_embedded = np.split(d_states, [2 * network.UNITS], axis=-1)
    for layer in range(network.LAYERS - 1, -1, -1):
        if reading.dropped:
            d_states = d_states * reading.dropped[layer + 1]
        names = [f"{name}{layer}" for name in ("feed", "loop", "bias")]
        d_states, *found = lstm.backward(d_states, reading.traces[layer], weights[names[0]], weights[names[1]])
        gradients.update(zip(names, found, strict=True))
    d_embedded = (d_embedded + d_states) * (reading.dropped[0] if reading.dropped else 1)
    rows = words.swapaxes(0, 1).reshape(-1, words.shape[-1])
    gradients["embedding"] = _sums(rows, d_embedded.reshape(len(rows), -1), len(weights["embedding"]))


def _sums(targets: np.ndarray, values: np.ndarray, count: int) -> np.ndarray:
    """`count` rows, with each row of `values` added to all of its row of `targets`."""
    from scipy.sparse import csc_array

    starts = np.arange(0, targets.size + 1, targets.shape[1])
    summed: np.ndarray = (
        csc_array((np.ones(targets.size, values.dtype), targets.ravel(), starts), (count, len(values))) @ values
    )
    return summed
