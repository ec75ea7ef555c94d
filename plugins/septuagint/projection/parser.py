"""Parsing with several networks at once. They were trained from different starts, and err in different places."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..greek import Tree
from . import network
from .decoding import best_heads
from .features import Evidence, pair_traits, word_traits

_RUNNERS_UP, _WORTH_OFFERING = 3, 0.01
_FORWARD = ("appos", "conj", "fixed", "flat")  # UD lets these point only forward in the text
_BARRED = -1e4


class Choice(NamedTuple):
    head: int
    label: str
    probability: float


class Ensemble(NamedTuple):
    traits: Mapping[str, int]  # each known trait's row in the embedding; row 0 is for the unknown
    labels: tuple[str, ...]
    networks: Sequence[network.Weights]

    def encode(self, evidence: Evidence) -> np.ndarray:
        return np.array([[self.traits.get(trait, 0) for trait in word] for word in word_traits(evidence)])

    def parse(self, evidence: Evidence) -> tuple[Tree, list[list[Choice]]]:
        """The best tree, and for each word its arc followed by the runners-up."""
        evidence = _without_shared_articles(evidence)
        words, pairs = self.encode(evidence)[None], pair_traits(evidence)
        spread = network.one_hot(pairs)
        readings = [(weights, network.read(weights, words).parts) for weights in self.networks]
        scores = np.mean([network.arc_scores(weights, parts, spread)[0][0] for weights, parts in readings], axis=0)
        np.fill_diagonal(scores, _BARRED)
        scores = network.log_softmax(scores)
        heads = best_heads(scores, [token.postpositive for token in evidence.tokens])

        # A row for each word: its head, and the few likeliest.
        offered = np.column_stack([np.array(heads) + 1, np.argsort(-scores[1:])[:, :_RUNNERS_UP]])
        dependent, head = np.arange(1, len(scores)).repeat(offered.shape[1]), offered.ravel()
        arcs, spread = (0 * head, dependent, head), network.one_hot(pairs[dependent, head])
        labels = np.mean([network.label_scores(weights, parts, arcs, spread)[0] for weights, parts in readings], axis=0)
        labels[(head == 0)[:, None] != np.array([label == "root" for label in self.labels])] = _BARRED
        forward = np.array([label.partition(":")[0] in _FORWARD for label in self.labels])
        labels[(head > dependent)[:, None] & forward] = _BARRED
        joint = np.exp(network.log_softmax(labels) + scores[dependent, head, None]).reshape(*offered.shape, -1)
        chosen = labels.reshape(joint.shape)[:, 0].argmax(axis=1)
        choices = [self._choices(*word) for word in zip(offered.tolist(), chosen.tolist(), joint, strict=True)]
        return Tree(heads, [each[0].label for each in choices]), choices

    def _choices(self, heads: list[int], label: int, joint: np.ndarray) -> list[Choice]:
        places = [(0, label), *sorted(np.argwhere(joint >= _WORTH_OFFERING).tolist(), key=lambda at: -joint[*at])]
        found = {(heads[row] - 1, self.labels[column]): float(joint[row, column]) for row, column in places}
        return [Choice(*arc, probability) for arc, probability in found.items()][: _RUNNERS_UP + 1]


def _without_shared_articles(evidence: Evidence) -> Evidence:
    """An article that an annotator has linked to its noun's Hebrew must not take on that noun's arc."""
    links = evidence.links
    shared = [token.article and links.count(link) > 1 for token, link in zip(evidence.tokens, links, strict=True)]
    return evidence._replace(links=[-1 if drop else link for link, drop in zip(links, shared, strict=True)])
