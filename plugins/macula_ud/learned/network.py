"""The network that scores each candidate arc under each label, and each word's part of speech.

A word starts as the sum of its features' embeddings, and each layer passes it messages from its neighbours in the
text, in the rules' tree and in the BHSA's hierarchy. The first stage scores an arc from its two words and its own
features. The second scores the doubtful arcs again, now in view of the likely arcs around them: their siblings,
parents, children and rivals, and the arcs that they cross.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array, Arrays, Dropout, concatenate, embed, no_dropout, relu

from ..tables import LABELS
from .embeddings import FixedPointTable
from .evidence import Evidence
from .features import Features, Vocabulary, table_of
from .judging import Calibration, Scores, penalties

RELATIONS = ("inner_sibling", "outer_sibling", "opposite_sibling", "parent", "child", "rival", "crossing")
LIKELY = 0.004  # the second stage sees arcs from this probability up
CERTAIN = 0.996  # and scores again those that are below this
_SURE_ALONE = 0.85  # of every word's arc; then a second network seldom changes the tree

# The rules' arc starts ahead, so that the network learns only where to differ, and follows them in what is new to it.
# The last row is for any other arc.
_PRIOR = 4 * np.eye(len(LABELS) + 1, len(LABELS), dtype=np.float32)


class Networks(NamedTuple):
    """The first scores every sentence. Where it is unsure, its scores are averaged with the others'."""

    vocabulary: Vocabulary
    weights: Sequence[Arrays]
    calibration: Calibration

    def score(self, sentences: Sequence[Evidence]) -> list[Scores]:
        # Features are whole numbers, and are found for all at once. Products are rounded differently in a larger
        # matrix, so the network takes each sentence alone.
        numbered = self.vocabulary.numbered(table_of(sentences)) if sentences else []
        return [self._score(features) for features in numbered]

    def _score(self, features: Features) -> Scores:
        scores, least_chance = _forward(self.weights[0], features)
        if least_chance >= _SURE_ALONE:
            return scores
        return mean_scores([scores, *[forward(weights, features) for weights in self.weights[1:]]])


def mean_scores(found: Sequence[Scores]) -> Scores:
    means = (np.mean(arrays, axis=0) for arrays in zip(*[scores[2:] for scores in found], strict=True))
    return Scores(found[0].dependents, found[0].heads, *means)


def forward(weights: Arrays, features: Features) -> Scores:
    return _forward(weights, features)[0]


def _forward(weights: Arrays, features: Features) -> tuple[Scores, float]:
    """The scores, and the first stage's probability of its choice for the word that it is least sure of."""
    states = encode(weights, features)
    hidden, scores = first_stage(weights, states, _embedded(weights["pairs"], features.pairs), features)
    chances = probabilities(scores, features.dependents)
    likely = np.flatnonzero(chances.sum(axis=1) >= LIKELY)
    chances, dependents = chances[likely], features.dependents[likely]
    peaks, choices = chances.max(axis=1), np.zeros(len(states), np.float32)
    np.maximum.at(choices, dependents, peaks)
    doubtful = np.flatnonzero(peaks < CERTAIN)
    if len(doubtful):
        change = second_stage(weights, hidden[likely], chances, dependents, features.heads[likely], doubtful)
        # Only the differences among a word's arcs were learned, so their mean stays level with its unlikely arcs.
        means = np.bincount(dependents[doubtful], (change * chances[doubtful]).sum(axis=1))
        scores[likely[doubtful]] += change - means[dependents[doubtful], None]
    tags = states[1:] @ weights["tags"]
    return Scores(features.dependents, features.heads, scores, tags, weights["tags_by_label"]), float(choices[1:].min())


def encode(weights: Arrays, features: Features, drop: Dropout = no_dropout) -> Array:
    states = drop(relu(_embedded(weights["words"], features.words)))
    for layer in range(sum(name.startswith("message.") for name in weights)):
        messages = (states @ weights[f"message.{layer}"])[features.neighbours].reshape((len(states), -1))
        update = concatenate([states, messages]) @ weights[f"update.{layer}"] + weights[f"update_bias.{layer}"]
        states = states + drop(relu(update))
    return states


def _embedded(table: Array | FixedPointTable, rows: Array) -> Array:
    return table.summed(rows) if isinstance(table, FixedPointTable) else embed(table, rows)


def first_stage(weights: Arrays, states: Array, arcs: Array, features: Features) -> tuple[Array, Array]:
    """Each arc's hidden state, and its score under each label. `arcs` are the embeddings of their features."""
    arcs = arcs + (states @ weights["dependent"])[features.dependents] + (states @ weights["head"])[features.heads]
    hidden = relu(relu(arcs) @ weights["hidden"] + weights["hidden_bias"])
    prior = penalties(features.constraints) + _PRIOR.take(features.drafted, axis=0)
    return hidden, hidden @ weights["labels"] + prior


def second_stage(
    weights: Arrays,
    hidden: Array,
    chances: Array,
    dependents: Array,
    heads: Array,
    doubtful: Array,
    drop: Dropout = no_dropout,
) -> Array:
    """What to add to the scores of the doubtful arcs. Every other arc counts for as much as it is likely."""
    shares = chances.sum(axis=1)
    labels = chances / shares[:, None]
    messages = relu(concatenate([hidden, labels]) @ weights["arc_message"])
    context = _gathered(messages, shares, dependents, heads, doubtful)
    mixed = relu(concatenate([drop(hidden[doubtful]), drop(context)]) @ weights["context"] + weights["context_bias"])
    return mixed @ weights["revision"]


def probabilities(scores: Array, dependents: Array) -> Array:
    """How each word's probability is shared out among its arcs and their labels, whether or not they make a tree."""
    is_first = np.concatenate([[True], dependents[1:] != dependents[:-1]])
    starts, words = np.flatnonzero(is_first), is_first.cumsum() - 1
    peaks = np.maximum.reduceat(scores.ravel(), starts * scores.shape[1])
    odds = np.exp(np.maximum(scores - peaks[words, None], -30))
    odds /= np.add.reduceat(odds.ravel(), starts * scores.shape[1])[words, None]
    return odds


def _gathered(messages: Array, shares: Array, dependents: Array, heads: Array, doubtful: Array) -> Array:
    """For each doubtful arc, the sum of the messages from the arcs in each relation to it.

    Training joins many sentences, and to relate all their arcs would be slow. A root's row, which is no arc's
    dependent, shows where each begins.
    """
    ends = [0, *(np.flatnonzero(dependents[1:] - dependents[:-1] > 1) + 1).tolist(), len(dependents)]
    sums = []
    for (start, end), (first, last) in zip(pairwise(ends), pairwise(doubtful.searchsorted(ends).tolist()), strict=True):
        if first < last:
            arcs = slice(start, end)
            related = _relations(dependents[arcs], heads[arcs], doubtful[first:last] - start) * shares[arcs]
            sums.append(related.reshape(-1, end - start) @ messages[arcs])
    return concatenate(sums, axis=0).reshape((len(doubtful), -1))


def _relations(dependents: Array, heads: Array, doubtful: Array) -> Array:
    """By doubtful arc, relation and other arc: whether the other is that to it."""
    dependent, head = dependents[doubtful, None], heads[doubtful, None]
    same_head, same_dependent = head == heads, dependent == dependents
    same_side = (dependent < head) == (dependents < heads)
    length, lengths = abs(dependent - head), abs(dependents - heads)
    low, high = np.minimum(dependent, head), np.maximum(dependent, head)
    lows, highs = np.minimum(dependents, heads), np.maximum(dependents, heads)
    sibling = same_head & same_side
    found = {
        "inner_sibling": sibling & (lengths < length),
        "outer_sibling": sibling & (lengths > length),
        "opposite_sibling": same_head & ~same_side,
        "parent": head == dependents,
        "child": dependent == heads,
        "rival": same_dependent & ~same_head,
        "crossing": ((low < lows) & (lows < high) & (high < highs)) | ((lows < low) & (low < highs) & (highs < high)),
    }
    return np.stack([found[name] for name in RELATIONS], axis=1)
