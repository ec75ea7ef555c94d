"""Training on the oracle's actions. Features are extracted once, and serve every fold and feature set."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin import Progress, no_progress

from ..graph import Graph
from . import network
from .features import (
    FEATURE_SETS,
    LEXICAL,
    Index,
    graph_features,
    slots,
    token_features,
)
from .network import Array, Batch, Weights
from .oracle import oracle, replay
from .parser import Parser
from .settings import Settings
from .transitions import Action

_STEPS = 1000  # of a progress bar


class _Example(NamedTuple):
    tokens: Array
    slots: Array
    features: Array
    actions: Array


class Examples:
    """Graphs as arrays of numbers. The numbering covers them all, but a parser learns only from those it is given."""

    def __init__(self, graphs: Sequence[Graph], progress: Progress = no_progress) -> None:
        self.words, self.features, self.actions = Index[str](), Index[str](), Index[Action]()
        self.graphs = []
        for done, graph in enumerate(graphs, 1):
            actions = oracle(graph)
            states = replay(graph, actions)[:-1]
            columns = (
                [self.words.add(token_features(token)) for token in graph.tokens],
                [slots(state) for state in states],
                [self.features.add(graph_features(state)) for state in states],
                [number - 1 for number in self.actions.add(actions)],
            )
            self.graphs.append(_Example(*(np.array(column, np.int32) for column in columns)))
            if done % 50 == 0:
                progress(done, len(graphs))


def train(
    examples: Examples, chosen: Iterable[int], feature_set: str, settings: Settings, progress: Progress = no_progress
) -> Parser:
    """The same examples and settings give the same parser."""
    graphs = [examples.graphs[index] for index in chosen]
    # Actions that only other graphs need are not the parser's to know.
    known = np.unique(np.concatenate([graph.actions for graph in graphs]))
    graphs = [graph._replace(actions=known.searchsorted(graph.actions)) for graph in graphs]
    shapes = network.shapes(settings.sizes, len(examples.words), len(examples.features), len(known))
    networks = []
    for seed in range(settings.networks):
        random, part = np.random.default_rng(seed), part_of(progress, seed, seed + 1, settings.networks)
        networks.append(network.initial_weights(shapes, random))
        _fit(networks[-1], graphs, FEATURE_SETS[feature_set], settings, random, part)
    names = list(examples.actions.numbers)
    return Parser(feature_set, examples.words, examples.features, [names[number] for number in known], networks)


def part_of(progress: Progress, start: float, end: float, whole: float = 1) -> Progress:
    """Reports a part of the work as the stretch from `start` to `end` of the whole."""
    return lambda done, total: progress(round(_STEPS * (start + (end - start) * done / total) / whole), _STEPS)


def _fit(
    weights: Weights,
    graphs: list[_Example],
    attributes: Sequence[str],
    settings: Settings,
    random: np.random.Generator,
    progress: Progress,
) -> None:
    _separate_common_words(weights, graphs, len(attributes), random)
    forgetting = np.array([settings.word_dropout if name in LEXICAL else 0 for name in attributes])
    dropout, optimiser = _Dropout(settings.dropout, random), _Adam(weights)
    groups = [group for _ in range(settings.epochs) for group in _shuffled(graphs, settings.batch, random)]
    for done, group in enumerate(groups, 1):
        batch = _batch(group, len(weights["features"]))
        kept = random.random((*batch.tokens.shape[:2], len(attributes))) >= forgetting
        batch = batch._replace(tokens=batch.tokens[..., : len(attributes)] * kept)
        _, gradients, used = network.gradients(weights, batch, dropout)
        part = done / len(groups)
        optimiser.step(gradients, used, settings.rate * min(part * 25, 1.02 - part))  # a short rise, a long fall
        progress(done, len(groups))


def _separate_common_words(weights: Weights, graphs: list[_Example], width: int, random: np.random.Generator) -> None:
    """Random starts tell the common tags and words apart from the first step."""
    words = weights["words"]
    counts = np.bincount(np.concatenate([graph.tokens[:, :width].ravel() for graph in graphs]), minlength=len(words))
    common = counts >= min(30, len(graphs))
    words[common] = random.normal(0, 0.15, words[common].shape)


def _shuffled(graphs: list[_Example], size: int, random: np.random.Generator) -> list[list[_Example]]:
    by_length = defaultdict(list)
    for index in random.permutation(len(graphs)):
        by_length[len(graphs[index].tokens)].append(graphs[index])
    groups = []
    for length, same in by_length.items():
        count = min(max(1, round(len(same) * length / size)), len(same))
        groups += [same[start::count] for start in range(count)]
    return [groups[index] for index in random.permutation(len(groups))]


def _batch(group: list[_Example], fixed: int) -> Batch:
    tokens, slots, features, actions = zip(*group, strict=True)
    graph = np.repeat(np.arange(len(group)), [len(each) for each in actions])
    rows = network.table_rows(np.concatenate(slots), np.concatenate(features), graph, len(group), fixed)
    return Batch(np.stack(tokens, axis=1), rows, np.concatenate(actions))


class _Dropout:
    """Masks are slices of one long random array: drawing each afresh would take as long as the network."""

    def __init__(self, share: float, random: np.random.Generator) -> None:
        self._random, self._pool = random, (random.random(2**20) >= share).astype(np.float32) / np.float32(1 - share)

    def __call__(self, like: Array) -> Array:
        if like.size >= len(self._pool):
            return np.resize(self._pool, like.shape)
        start = self._random.integers(len(self._pool) - like.size)
        return self._pool[start : start + like.size].reshape(like.shape)


class _Adam:
    def __init__(self, weights: Weights) -> None:
        self._weights, self._steps = weights, 0
        self._means, self._squares = ({name: np.zeros_like(each) for name, each in weights.items()} for _ in range(2))

    def step(self, gradients: Weights, used: Array, rate: float) -> None:
        self._steps += 1
        rate *= (1 - 0.99**self._steps) ** 0.5 / (1 - 0.9**self._steps)
        for name, gradient in gradients.items():
            rows = used if name == "words" else slice(None)
            mean, square = self._means[name][rows], self._squares[name][rows]
            gradient += 1e-12  # or the averages of unused rows decay into subnormal numbers, which are slow
            mean *= 0.9
            mean += 0.1 * gradient
            square *= 0.99
            square += 0.01 * gradient * gradient
            if name == "words":
                self._means[name][rows], self._squares[name][rows] = mean, square
            self._weights[name][rows] -= rate * mean / (np.sqrt(square) + 1e-3)
        self._weights["words"][0] = 0  # what stands for an unknown word
