"""Parsing with several networks at once. They were trained from different starts, and err in different places."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array, Arrays, log_softmax

from ..greek import Tree
from . import network, wellformed
from .decoding import best_heads
from .features import FIRST_FEATURES, WORD_FEATURES, Evidence, pair_features, word_features

_RUNNERS_UP, _WORTH_OFFERING = 3, 0.01
_FORWARD = ("appos", "conj", "fixed", "flat")  # UD lets these point only forward in the text
_BARRED = -1e4
_ATTEMPTS = 4  # at a tree in which no function word has dependents


class Choice(NamedTuple):
    head: int
    label: str
    probability: float


class Ensemble(NamedTuple):
    rows: Mapping[str, int]  # each known feature's row in the embedding; row 0 is for the unknown
    labels: tuple[str, ...]
    networks: Sequence[Arrays]
    features: Sequence[str] = WORD_FEATURES  # the names of those that it reads

    @property
    def first_format(self) -> bool:
        """Such a model goes on giving the trees that it gave."""
        return self.features == FIRST_FEATURES

    def encode(self, evidence: Evidence) -> np.ndarray:
        words = word_features(evidence, self.features)
        return np.array([[self.rows.get(feature, 0) for feature in word] for word in words], np.int32)

    def parse(self, evidence: Evidence) -> tuple[Tree, list[list[Choice]]]:
        """The best tree, and for each word its arc followed by the runners-up."""
        evidence = _without_shared_articles(evidence)
        words, pairs = self.encode(evidence)[None], pair_features(evidence)
        spread = network.one_hot(pairs)
        readings = [(weights, network.read(weights, words)) for weights in self.networks]
        scores = np.mean([network.arc_scores(weights, parts, spread)[0] for weights, parts in readings], axis=0)
        np.fill_diagonal(scores, _BARRED)
        scores = log_softmax(scores)
        free, allowed = [token.postpositive for token in evidence.tokens], scores.copy()
        for _ in range(_ATTEMPTS):
            heads = best_heads(allowed, free)
            # A row for each word: its head, and the few likeliest.
            offered = np.column_stack([np.array(heads) + 1, np.argsort(-scores[1:])[:, :_RUNNERS_UP]])
            labels = self._label_scores(readings, pairs, offered)
            if self.first_format:
                chosen = labels[:, 0].argmax(axis=1).tolist()
                break
            chosen = wellformed.best_labels(evidence.tokens, heads, self.labels, labels[:, 0])
            if not (leaves := wellformed.false_heads(Tree(heads, [self.labels[index] for index in chosen]))):
                break
            allowed[:, np.array(leaves) + 1] = _BARRED
        joint = np.exp(log_softmax(labels) + np.take_along_axis(scores[1:], offered, axis=1)[..., None])
        choices = [self._choices(*word) for word in zip(offered.tolist(), chosen, joint, strict=True)]
        return Tree(heads, [each[0].label for each in choices]), choices

    def _label_scores(self, readings: Sequence[tuple[Arrays, Array]], pairs: Array, offered: Array) -> Array:
        """By word, offered head and label."""
        dependent, head = np.arange(1, len(pairs)).repeat(offered.shape[1]), offered.ravel()
        arcs, spread = (0 * head, dependent, head), network.one_hot(pairs[dependent, head])
        labels = np.mean([network.label_scores(weights, parts, arcs, spread) for weights, parts in readings], axis=0)
        labels[(head == 0)[:, None] != np.array([label == "root" for label in self.labels])] = _BARRED
        forward = np.array([label.partition(":")[0] in _FORWARD for label in self.labels])
        labels[(head > dependent)[:, None] & forward] = _BARRED
        return labels.reshape(*offered.shape, -1)

    def _choices(self, heads: list[int], label: int, joint: np.ndarray) -> list[Choice]:
        places = [(0, label), *sorted(np.argwhere(joint >= _WORTH_OFFERING).tolist(), key=lambda at: -joint[*at])]
        found = {(heads[row] - 1, self.labels[column]): float(joint[row, column]) for row, column in places}
        return [Choice(*arc, probability) for arc, probability in found.items()][: _RUNNERS_UP + 1]


def _without_shared_articles(evidence: Evidence) -> Evidence:
    """An article that an annotator has linked to its noun's Hebrew must not take on that noun's arc."""
    links = evidence.links
    shared = [token.article and links.count(link) > 1 for token, link in zip(evidence.tokens, links, strict=True)]
    return evidence._replace(links=[-1 if drop else link for link, drop in zip(links, shared, strict=True)])
