"""An ensemble of graph networks, whose scores are averaged."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array, Arrays, embed, relu

from ..evidence import Evidence
from ..judging import Calibration, Scores
from .evidence import with_accents
from .features import Features, Vocabulary, features_of

_RULE_COLUMN = 2  # the arc's feature that names the rules' label; it also scores labels directly


class Ensemble(NamedTuple):
    vocabulary: Vocabulary
    networks: Sequence[Arrays]
    calibration: Calibration

    def score(self, sentences: Sequence[Evidence]) -> list[Scores]:
        return [self._score(features_of(with_accents(evidence))) for evidence in sentences]

    def _score(self, features: Features) -> Scores:
        numbered = self.vocabulary.numbered(features)
        arcs, tags = zip(*[_forward(weights, numbered) for weights in self.networks], strict=True)
        by_label = np.mean([weights["tags_by_label"] for weights in self.networks], axis=0)
        return Scores(features.dependents, features.heads, np.mean(arcs, axis=0), np.mean(tags, axis=0), by_label)


def ensemble_of(networks: Sequence[Arrays], words: Array, pairs: Array, calibration: Calibration) -> Ensemble:
    """`words` and `pairs` are the features that the networks know."""
    if len(networks[0]["rule"]) != len(pairs):
        raise ValueError("its table of the rules' labels is damaged")
    return Ensemble(Vocabulary(words, pairs), networks, calibration)


def _forward(weights: Arrays, features: Features) -> tuple[Array, Array]:
    """Scores by candidate arc and label, and by word and part of speech."""
    states = relu(embed(weights["words"], features.words))
    for say, hear, bias in zip(weights["say"], weights["hear"], weights["hear_bias"], strict=True):
        messages = np.zeros((len(states) + 1, say.shape[1]), states.dtype)  # the last row is for no neighbour
        messages[:-1] = states @ say
        heard = np.hstack([states, messages[features.neighbours].reshape(len(states), -1)])
        states = states + relu(heard @ hear + bias)
    arcs = embed(weights["pairs"], features.pairs)
    arcs += (states @ weights["dependent"])[features.dependents] + (states @ weights["head"])[features.heads]
    hidden = relu(relu(arcs) @ weights["hidden"] + weights["hidden_bias"])
    scores = hidden @ weights["labels"] + weights["rule"][features.pairs[:, _RULE_COLUMN]]
    return scores, states[1:] @ weights["tags"]
