"""Fitting one network, by maximising the probability of the right arcs and tags."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin import Progress, no_progress
from treeditor.plugin.learning import (
    Adam,
    Array,
    Arrays,
    Dropout,
    cross_entropy,
    custom_gradient,
    dropout,
    embed,
    fit,
    random_weights,
    untraced,
)

from ..learned.features import ACCENTS, CLAUSES, LEXEMES, SENSES, Features, Names, Vocabulary
from ..learned.judging import UPOS
from ..learned.network import CERTAIN, LIKELY, RELATIONS, encode, first_stage, probabilities, second_stage
from ..tables import LABELS
from .examples import UNKNOWN, Example


class Recipe(NamedTuple):
    epochs: int = 10
    sentences: int = 24  # to a step
    rate: float = 0.005
    decay: float = 0.05
    dropout: float = 0.1
    feature_dropout: float = 0.35
    without_bhsa: float = 0.3  # the share of sentences that are shown without it
    width: int = 128
    message: int = 24
    layers: int = 3
    arc_width: int = 96
    hidden: int = 96
    arc_message: int = 32


# How often a sentence is shown without some source, so that the network works with any that are installed.
_WITHHELD = {LEXEMES: 0.05, CLAUSES: 0.05, ACCENTS: 0.1, SENSES: 0.15}
_TAG_WEIGHT = 0.5
_FIRST_STAGE_WEIGHT = 0.7
_MOST_LIKELY = 2  # arcs a word, on average; at the start of training all are likely, and the second stage is slow


def initial_weights(vocabulary: Vocabulary, recipe: Recipe, random: np.random.Generator) -> dict[str, Array]:
    width, hidden, labels = recipe.width, recipe.hidden, len(LABELS)
    shapes = {
        "dependent": (width, recipe.arc_width),
        "head": (width, recipe.arc_width),
        "hidden": (recipe.arc_width, hidden),
        "labels": (hidden, labels),
        "arc_message": (hidden + labels, recipe.arc_message),
        "context": (hidden + len(RELATIONS) * recipe.arc_message, hidden),
        "tags": (width, len(UPOS)),
    }
    zeros: dict[str, tuple[int, ...]] = {
        "hidden_bias": (hidden,),
        "context_bias": (hidden,),
        "revision": (hidden, labels),
        "tags_by_label": (labels, len(UPOS)),
    }
    for layer in range(recipe.layers):
        shapes[f"message.{layer}"] = (width, recipe.message)
        shapes[f"update.{layer}"] = (width + len(vocabulary.names.neighbours) * recipe.message, width)
        zeros[f"update_bias.{layer}"] = (width,)
    return {
        "words": random_weights((len(vocabulary.words), width), random, 0.02),
        "pairs": random_weights((len(vocabulary.pairs), recipe.arc_width), random, 0.02),
        **{name: random_weights(shape, random) for name, shape in shapes.items()},
        **{name: np.zeros(shape, np.float32) for name, shape in zeros.items()},
    }


def fitted(
    weights: Arrays,
    draw: Callable[[], Sequence[Example]],
    names: Names,
    recipe: Recipe,
    random: np.random.Generator,
    progress: Progress = no_progress,
) -> dict[str, Array]:
    """`draw` gives the examples for an epoch."""
    drop = dropout(recipe.dropout, random)

    def batches() -> list[list[Example]]:
        examples = draw()
        order = random.permutation(len(examples))
        starts = range(0, len(order), recipe.sentences)
        return [[examples[index] for index in order[start : start + recipe.sentences]] for start in starts]

    def batch_loss(traced: Arrays, batch: list[Example]) -> Array:
        example = joined([_withheld(each, names, recipe, random) for each in batch])
        return loss(traced, _thinned(example, recipe.feature_dropout, random), drop)

    tables = ("words", "pairs")
    adam = Adam(recipe.rate, weight_decay=recipe.decay, epsilon=1e-3, sparse=tables, padded=tables)
    # Training sees only some of a word's features, so their embeddings are the larger while it lasts.
    seen = np.float32(1 - recipe.feature_dropout)
    result = fit(
        {**weights, **{name: weights[name] / seen for name in tables}},
        batch_loss,
        batches,
        recipe.epochs,
        adam,
        progress,
    )
    return result | {name: result[name] * seen for name in tables}


def loss(weights: Arrays, example: Example, drop: Dropout) -> Array:
    features = example.features
    states = encode(weights, features, drop)
    targets = np.zeros((len(features.heads), len(LABELS)), np.float32)
    targets[example.arcs, example.labels] = example.shares

    # Most arcs are soon ruled out beyond doubt, and have nothing more to teach. Only the others are traced.
    plain = {name: untraced(array) for name, array in weights.items()}
    _, scores = first_stage(plain, untraced(states), untraced(embed(weights["pairs"], features.pairs)), features)
    chances = probabilities(scores, features.dependents)
    shares = chances.sum(axis=1)
    least = max(LIKELY / 2, float(np.sort(shares)[-_MOST_LIKELY * len(states) :][0]))
    kept = np.flatnonzero((shares >= least) | targets.any(axis=1))
    features, chances, targets = features.of_arcs(kept), chances[kept], targets[kept]
    hidden, scores = first_stage(weights, states, embed(weights["pairs"], features.pairs), features)
    total = _FIRST_STAGE_WEIGHT * _soft_cross_entropy(scores, features.dependents, targets)

    is_certain = np.zeros(len(states), bool)
    is_certain[features.dependents[chances.max(axis=1) >= CERTAIN]] = True
    if len(doubtful := np.flatnonzero(~is_certain[features.dependents])):
        change = second_stage(weights, hidden, chances, features.dependents, features.heads, doubtful, drop)
        total = total + _soft_cross_entropy(scores[doubtful] + change, features.dependents[doubtful], targets[doubtful])

    labels = np.full(len(states), UNKNOWN)
    order = example.shares.argsort()  # so that each word is left with its likeliest
    labels[example.features.dependents[example.arcs[order]]] = example.labels[order]
    tags = states @ weights["tags"] + weights["tags_by_label"][labels]
    return total + _TAG_WEIGHT * cross_entropy(tags, np.where(labels == UNKNOWN, UNKNOWN, example.tags))


@custom_gradient
def _soft_cross_entropy(
    scores: Array, dependents: Array, targets: Array
) -> tuple[float, Callable[[Array], list[Array]]]:
    """Each word chooses among its arcs and their labels, and `targets` says how it should share out."""
    chances = probabilities(scores, dependents)
    totals = np.bincount(dependents, targets.sum(axis=1)).astype(np.float32)
    errors = chances * totals[dependents, None] - targets
    return -(targets * np.log(chances)).sum(), lambda gradient: [errors * np.float32(gradient)]


def joined(batch: Sequence[Example]) -> Example:
    """Several sentences as one, with a tag for each root's row too."""
    parts, answers, rows, arcs = [], [], 0, 0
    for (words, neighbours, dependents, heads, *rest), its_arcs, labels, shares, tags in batch:
        parts.append((words, neighbours + rows, dependents + rows, heads + rows, *rest))
        answers.append((its_arcs + arcs, labels, shares, np.append(UNKNOWN, tags)))
        rows, arcs = rows + len(words), arcs + len(heads)
    features = Features(*map(np.concatenate, zip(*parts, strict=True)))
    return Example(features, *map(np.concatenate, zip(*answers, strict=True)))


def _withheld(example: Example, names: Names, recipe: Recipe, random: np.random.Generator) -> Example:
    sources = {source for source, chance in _WITHHELD.items() if random.random() < chance}
    if random.random() < recipe.without_bhsa:
        sources |= {LEXEMES, CLAUSES}
    return example._replace(features=example.features.without(frozenset(sources), names))


def _thinned(example: Example, share: float, random: np.random.Generator) -> Example:
    def thinned(numbers: Array) -> Array:
        draws = np.frombuffer(random.bytes(numbers.size), np.uint8).reshape(numbers.shape)
        kept: Array = numbers * (draws >= int(share * 256))
        return kept

    features = example.features
    return example._replace(features=features._replace(words=thinned(features.words), pairs=thinned(features.pairs)))
