"""An ensemble of graph networks, whose scores are averaged."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array, Arrays, embed, relu

from ...tables import LABELS
from ..evidence import Evidence
from ..judging import UPOS, Calibration, Scores
from .evidence import with_accents
from .features import Features, Vocabulary, features_of
from .pairs import PAIR_SOURCES
from .words import NEIGHBOUR_SOURCES, WORD_SOURCES

MAX_NETWORKS = 32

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


def ensemble_of(stacked: Arrays, known_words: Array, known_pairs: Array, calibration: Calibration) -> Ensemble:
    """Each array has a slice for each network. They are tried on a sentence of one word, so that damage shows now."""
    count = len(stacked["words"])
    if not 0 < count <= MAX_NETWORKS or {len(array) for array in stacked.values()} != {count}:
        raise ValueError(f"it has {count} networks")
    networks = [{name: array[index] for name, array in stacked.items()} for index in range(count)]
    ensemble = Ensemble(Vocabulary(known_words, known_pairs), networks, calibration)
    own, neighbours = (np.zeros((2, len(columns)), int) for columns in (WORD_SOURCES, NEIGHBOUR_SOURCES))
    pairs = np.zeros((1, len(PAIR_SOURCES)), int)
    scores = ensemble._score(Features(own, neighbours, np.array([1]), np.array([0]), pairs))
    sizes = [stacked[name].shape[1] for name in ("words", "pairs", "rule")]
    shapes = [scores.arcs.shape, scores.tags.shape, scores.tags_by_label.shape]
    if sizes != [len(known_words), len(known_pairs), len(known_pairs)] or shapes != [
        (1, len(LABELS)),
        (1, len(UPOS)),
        (len(LABELS), len(UPOS)),
    ]:
        raise ValueError("its tables do not fit one another")
    return ensemble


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
