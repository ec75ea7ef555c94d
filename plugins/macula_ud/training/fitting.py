"""Fitting one network, by maximising the probability of the gold arcs."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from ..learned.evidence import ACCENTS, BHSA_CLAUSES, BHSA_WORDS, EVERY_SOURCE, MEANINGS, Array
from ..learned.features import Features, Vocabulary
from ..learned.network import RULE_COLUMN, UPOS, Pass, Weights, forward, tag_scores
from ..learned.words import NEIGHBOUR_SOURCES
from ..tables import LABELS


class Lesson(NamedTuple):
    """A sentence with its answers. Each array has an item for each word, which is -1 where the answer is unknown."""

    features: Features
    arcs: Array  # indexes of the candidates
    labels: Array
    tags: Array


class Recipe(NamedTuple):
    epochs: int = 16
    sentences: int = 16  # to a step
    rate: float = 0.003
    decay: float = 0.05
    dropout: float = 0.2
    feature_dropout: float = 0.2
    width: int = 128
    message: int = 32
    layers: int = 2
    arc_width: int = 96
    hidden: int = 64


# How often a sentence is shown without some sources, so that the network works with any that are installed.
_WITHHELD = {BHSA_WORDS | BHSA_CLAUSES: 0.3, BHSA_WORDS: 0.08, BHSA_CLAUSES: 0.08, ACCENTS: 0.15, MEANINGS: 0.25}
_TAG_WEIGHT = 0.5


def fit(
    lessons: Sequence[Lesson], vocabulary: Vocabulary, recipe: Recipe, seed: int, on_epoch: Callable[[], None]
) -> dict[str, Array]:
    """The lessons' features are numbered by the vocabulary."""
    random = np.random.default_rng(seed)
    weights = _initial(vocabulary, recipe, random)
    means, squares = ({name: np.zeros_like(array) for name, array in weights.items()} for _ in range(2))
    steps, step = recipe.epochs * -(-len(lessons) // recipe.sentences), 0
    for _ in range(recipe.epochs):
        for batch in _batches(lessons, recipe, random):
            step += 1
            rate = recipe.rate * min(step / 100, 1) * (1.01 - step / steps)
            for name, gradient in gradients(weights, batch, recipe, random).items():
                _adam(weights[name], gradient, means[name], squares[name], step, rate, recipe.decay)
        on_epoch()
    return weights


def _initial(vocabulary: Vocabulary, recipe: Recipe, random: np.random.Generator) -> dict[str, Array]:
    def normal(*shape: int, scale: float = 0.0) -> Array:
        return random.standard_normal(shape, np.float32) * np.float32(scale or shape[-2] ** -0.5)

    width, layers, arcs = recipe.width, recipe.layers, recipe.arc_width
    weights = {
        "words": normal(len(vocabulary.words), width, scale=0.04),
        "say": normal(layers, width, recipe.message),
        "hear": normal(layers, width + len(NEIGHBOUR_SOURCES) * recipe.message, width),
        "hear_bias": np.zeros((layers, width), np.float32),
        "pairs": normal(len(vocabulary.pairs), arcs, scale=0.04),
        "dependent": normal(width, arcs),
        "head": normal(width, arcs),
        "hidden": normal(arcs, recipe.hidden),
        "hidden_bias": np.zeros(recipe.hidden, np.float32),
        "labels": normal(recipe.hidden, len(LABELS)),
        "rule": np.zeros((len(vocabulary.pairs), len(LABELS)), np.float32),
        "tags": normal(width, len(UPOS)),
        "tags_by_label": np.zeros((len(LABELS), len(UPOS)), np.float32),
    }
    weights["words"][0] = weights["pairs"][0] = 0
    return weights


def _adam(weight: Array, gradient: Array, mean: Array, square: Array, step: int, rate: float, decay: float) -> None:
    mean *= 0.9
    mean += gradient
    square *= 0.99
    square += np.square(gradient, out=gradient)
    if step % 64 == 0:  # the means of rare features would fade into subnormal numbers, which are slow
        mean[np.abs(mean) < 1e-15] = 0
        square[square < 1e-30] = 0
    change = np.sqrt(square, out=gradient)
    change += 1e-2
    np.divide(mean, change, out=change)
    change *= rate * (1 - 0.99**step) ** 0.5 / (1 - 0.9**step)
    weight *= 1 - rate * decay
    weight -= change


def _batches(lessons: Sequence[Lesson], recipe: Recipe, random: np.random.Generator) -> Iterator[list[Lesson]]:
    order = random.permutation(len(lessons))
    for start in range(0, len(order), recipe.sentences):
        batch = []
        for index in order[start : start + recipe.sentences]:
            sources = EVERY_SOURCE
            for withheld, chance in _WITHHELD.items():
                sources &= ~withheld if random.random() < chance else EVERY_SOURCE
            batch.append(lessons[index]._replace(features=lessons[index].features.only(sources)))
        yield batch


def _joined(batch: Sequence[Lesson]) -> Features:
    parts, start = [], 0
    for words, neighbours, dependents, heads, pairs in (lesson.features for lesson in batch):
        parts.append(
            (words, np.where(neighbours < 0, -1, neighbours + start), dependents + start, heads + start, pairs)
        )
        start += len(words)
    return Features(*map(np.concatenate, zip(*parts, strict=True)))


def _selection(rows: Array, size: int) -> csr_array:
    """The matrix that adds up, for each line of `rows`, those rows of a table."""
    starts = np.arange(0, rows.size + 1, rows.size // len(rows))
    return csr_array((np.ones(rows.size, np.float32), rows.ravel(), starts), (len(rows), size))


def _scattered(gradient: Array, rows: Array, size: int) -> Array:
    total: Array = _selection(rows, size).T @ gradient
    return total


def gradients(weights: Weights, batch: Sequence[Lesson], recipe: Recipe, random: np.random.Generator) -> Weights:
    def kept(array: Array, chance: float) -> Array:
        return np.frombuffer(random.bytes(array.size), np.uint8).reshape(array.shape) >= int(chance * 256)

    def summed(table: Array, rows: Array) -> Array:
        total: Array = _selection(rows, len(table)) @ table
        return total * scale

    def dropout(gate: Array) -> Array:
        thinned: Array = (gate & kept(gate, recipe.dropout)) * np.float32(1 / (1 - recipe.dropout))
        return thinned

    scale, features = 1 / (1 - recipe.feature_dropout), _joined(batch)
    features = features._replace(
        words=features.words * kept(features.words, recipe.feature_dropout),
        pairs=features.pairs * kept(features.pairs, recipe.feature_dropout),
    )
    found = _backward(weights, features, forward(weights, features, summed, dropout), batch)
    for name in ("words", "pairs", "rule"):
        found[name][0] = 0
    return found


def _arc_gradient(scores: Array, batch: Sequence[Lesson]) -> Array:
    """Each word chooses among its candidate arcs and their labels."""
    counts = np.concatenate([np.bincount(lesson.features.dependents)[1:] for lesson in batch])
    offsets = np.cumsum([0, *[len(lesson.features.heads) for lesson in batch]])
    arcs = np.concatenate([lesson.arcs + offset for lesson, offset in zip(batch, offsets, strict=False)])
    labels = np.concatenate([lesson.labels for lesson in batch])
    known = np.concatenate([lesson.arcs >= 0 for lesson in batch])
    starts = (np.cumsum(counts) - counts) * len(LABELS)
    flat, counts = scores.ravel(), counts * len(LABELS)
    chances = np.exp(np.maximum(flat - np.maximum.reduceat(flat, starts).repeat(counts), -25))
    chances *= (known / np.add.reduceat(chances, starts)).repeat(counts)
    gradient: Array = chances.reshape(scores.shape)
    gradient[arcs[known], labels[known]] -= 1
    return gradient


def _backward(weights: Weights, features: Features, done: Pass, batch: Sequence[Lesson]) -> dict[str, Array]:
    rows, found = len(done.states), {}
    d_scores = _arc_gradient(done.scores, batch)
    # Most arcs are soon judged rightly beyond doubt, and have nothing more to teach.
    open_ = np.flatnonzero(np.abs(d_scores).sum(axis=1) > 1e-3)
    open_ = open_ if len(open_) else np.arange(1)
    d_scores, hidden, arcs, pairs = d_scores[open_], done.hidden[open_], done.arcs[open_], features.pairs[open_]
    found["rule"] = _scattered(d_scores, pairs[:, RULE_COLUMN], len(weights["rule"]))
    found["labels"] = hidden.T @ d_scores
    d_hidden = (d_scores @ weights["labels"].T) * (hidden > 0)
    found["hidden"], found["hidden_bias"] = arcs.T @ d_hidden, d_hidden.sum(axis=0)
    d_arcs = (d_hidden @ weights["hidden"].T) * (arcs > 0)
    found["pairs"] = _scattered(d_arcs, pairs, len(weights["pairs"]))

    labels = np.concatenate([np.append(-1, lesson.labels) for lesson in batch])
    tags = np.concatenate([np.append(-1, lesson.tags) for lesson in batch])
    d_tags = tag_scores(weights, done.states, labels)
    d_tags = np.exp(np.maximum(d_tags - d_tags.max(axis=1, keepdims=True), -25))
    d_tags /= d_tags.sum(axis=1, keepdims=True)
    d_tags[np.arange(rows), tags] -= 1
    d_tags *= np.float32(_TAG_WEIGHT) * ((tags >= 0) & (labels >= 0))[:, None]
    found["tags"], found["tags_by_label"] = (
        done.states.T @ d_tags,
        _scattered(d_tags, labels % len(LABELS), len(LABELS)),
    )
    d_states = d_tags @ weights["tags"].T

    for name, ends in (("dependent", features.dependents), ("head", features.heads)):
        d_end = _scattered(d_arcs, ends[open_], rows)
        found[name] = done.states.T @ d_end
        d_states += d_end @ weights[name].T
    found |= {name: np.empty_like(weights[name]) for name in ("say", "hear", "hear_bias")}
    speakers, width = (features.neighbours % (rows + 1)).ravel(), d_states.shape[1]
    for index, layer in reversed(list(enumerate(done.layers))):
        d_change = d_states * layer.gate
        found["hear"][index], found["hear_bias"][index] = layer.heard.T @ d_change, d_change.sum(axis=0)
        d_heard = d_change @ weights["hear"][index].T
        d_messages = _scattered(d_heard[:, width:].reshape(len(speakers), -1), speakers, rows + 1)[:-1]
        found["say"][index] = layer.inputs.T @ d_messages
        d_states += d_heard[:, :width] + d_messages @ weights["say"][index].T
    found["words"] = _scattered(d_states * done.first_gate, features.words, len(weights["words"]))
    return found
