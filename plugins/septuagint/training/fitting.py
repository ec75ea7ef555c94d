"""Fitting the parser's networks: pretraining on GLAUx's trees, and fine-tuning on the treebank's."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin import Progress, no_progress
from treeditor.plugin.learning import (
    Adam,
    Array,
    Arrays,
    batches_by_length,
    cross_entropy,
    dropout,
    fit,
    random_weights,
)

from ..projection import network
from ..projection.features import LEXICAL, WORD_FEATURES

EPOCHS, PRETRAINING_EPOCHS = 12, 3
_SILVER_SHARE = 0.3  # of the treebank's number of verses, so many others are mixed into each epoch
_ITSELF = np.float32(-1e4)


class Example(NamedTuple):
    """A sentence as the network reads it, with its right tree."""

    words: Array
    pairs: Array
    heads: Array  # for each word, counting the root as 0; -1 where it is not known
    labels: Array


class Dropping(NamedTuple):
    """The shares that are dropped."""

    states: float
    features: float
    lexical: float  # of the features that name a word


def initial_weights(shapes: Mapping[str, tuple[int, ...]], random: np.random.Generator) -> dict[str, Array]:
    """Features start near nothing, so that those which pretraining never sees do not disturb what it has learned."""
    spreads = {"embedding": 0.03, "arc_pairs": 0.01, "label_pairs": 0.01, "arc": 0.1}
    return {
        name: random_weights(shape, random, 0 if "bias" in name else spreads.get(name))
        for name, shape in shapes.items()
    }


def pretrain(
    weights: Arrays, examples: Sequence[Example], random: np.random.Generator, progress: Progress = no_progress
) -> Arrays:
    lengths = [len(example.heads) for example in examples]

    def batches() -> list[list[Example]]:
        return [[examples[index] for index in batch] for batch in batches_by_length(lengths, 450, random)]

    adam = Adam(0.003, cool_down=0.6, rate_factors={"embedding": 2}, sparse={"embedding"})
    return fit(weights, loss_under(Dropping(0.15, 0.04, 0.15), random), batches, PRETRAINING_EPOCHS, adam, progress)


def fine_tune(
    weights: Arrays,
    sentences: Sequence[Sequence[Example]],
    silver: Sequence[Example],
    epochs: int,
    random: np.random.Generator,
    progress: Progress = no_progress,
) -> Arrays:
    """A sentence comes in several views, of which each epoch sees one."""

    def batches() -> list[list[Example]]:
        drawn = [views[int(random.integers(len(views)))] for views in sentences]
        drawn += [silver[index] for index in random.permutation(len(silver))[: round(_SILVER_SHARE * len(drawn))]]
        chosen = batches_by_length([len(example.heads) for example in drawn], 200, random)
        return [[drawn[index] for index in batch] for batch in chosen]

    factors = {"embedding": 2, "arc_pairs": 3, "label_pairs": 3}
    adam = Adam(0.002, epsilon=0.05, rate_factors=factors, sparse={"embedding"})
    return fit(weights, loss_under(Dropping(0.3, 0.1, 0.25), random), batches, epochs, adam, progress)


def loss_under(dropping: Dropping, random: np.random.Generator) -> Callable[[Arrays, Sequence[Example]], Array]:
    drop = dropout(dropping.states, random)
    shares = np.array([dropping.lexical if name in LEXICAL else dropping.features for name in WORD_FEATURES])
    shares[WORD_FEATURES.index("corpus")] = 0

    def loss(weights: Arrays, batch: Sequence[Example]) -> Array:
        words, pairs, heads, labels = map(np.stack, zip(*batch, strict=True))
        parts = network.read(weights, words * (random.random(words.shape, np.float32) >= shares), drop)
        scores = network.arc_scores(weights, parts, network.one_hot(pairs))
        scores = scores + _ITSELF * np.eye(pairs.shape[1], dtype=np.float32)
        sentence, word = np.nonzero(heads >= 0)
        arcs = sentence, word + 1, heads[sentence, word]
        named = network.label_scores(weights, parts, arcs, network.one_hot(pairs[arcs]))
        return cross_entropy(scores[:, 1:], heads) + cross_entropy(named, labels[sentence, word])

    return loss
