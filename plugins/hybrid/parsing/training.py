"""Training on the oracle's actions. Features are extracted once, and serve every fold and feature set."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin import Progress, no_progress
from treeditor.plugin.learning import Adam, Array, Arrays, batches_by_length, cross_entropy, dropout, fit, linear

from ..graph import Graph
from . import network
from .features import FEATURE_SETS, LEXICAL, VIEWS, Index, token_features
from .oracle import oracle, replay
from .parser import Parser
from .settings import WHOLE_STACK, Settings
from .transitions import Action, State

_STEPS = 1000  # of a progress bar


class _Example(NamedTuple):
    tokens: Array
    slots: Array
    features: Array
    actions: Array
    supertags: Array


class Batch(NamedTuple):
    """Graphs with equally many tokens, and their states."""

    tokens: Array  # by token, graph and attribute
    rows: Array  # for each state, from `table_rows`
    actions: Array
    supertags: Array


class Examples:
    """Graphs as arrays of numbers. The numbering covers them all, but a parser learns only from those it is given."""

    def __init__(self, graphs: Sequence[Graph], view: int = WHOLE_STACK, progress: Progress = no_progress) -> None:
        self.words, self.features, self.actions = Index[str](), Index[str](), Index[Action]()
        self.view, self.supertags, self.graphs = view, Index[str](), []
        for done, graph in enumerate(graphs, 1):
            actions = oracle(graph)
            *states, last = replay(graph, actions)
            slots, features = zip(*map(VIEWS[view].describe, states), strict=True)
            columns = (
                [self.words.add(token_features(token)) for token in graph.tokens],
                slots,
                [self.features.add(names) for names in features],
                [number - 1 for number in self.actions.add(actions)],
                self.supertags.add(_supertags(last)),
            )
            self.graphs.append(_Example(*(np.array(column, np.int32) for column in columns)))
            if done % 50 == 0:
                progress(done, len(graphs))


def _supertags(state: State) -> list[str]:
    """For each token, how it is attached, and any phrase that it heads. Guessing these teaches the LSTM syntax."""
    graph = state.graph()
    attached = {}
    for dependent, head, label in graph.edges:
        attached[dependent] = f"{label} {'after' if graph.span(dependent) > graph.span(head) else 'before'}"
    heading = {
        root: f"{phrase.tag} {attached.get(state.number(~index), '')}"
        for index, (phrase, root) in enumerate(state.phrases)
    }
    written = [node for node, terminal in enumerate(graph.terminals) if not terminal.elided]
    return [f"{attached.get(node, '')}, {heading.get(node, '')}" for node in written]


def train(
    examples: Examples, chosen: Iterable[int], feature_set: str, settings: Settings, progress: Progress = no_progress
) -> Parser:
    """The same examples and settings give the same parser."""
    graphs = [examples.graphs[index] for index in chosen]
    # Actions that only other graphs need are not the parser's to know.
    known = np.unique(np.concatenate([graph.actions for graph in graphs]))
    graphs = [graph._replace(actions=known.searchsorted(graph.actions)) for graph in graphs]
    shapes = network.shapes(
        settings.sizes, VIEWS[examples.view].slots, len(examples.words), len(examples.features), len(known)
    )
    # This layer serves training alone.
    shapes["supertags"] = (shapes["slots"][0], len(examples.supertags))
    networks = []
    for seed in range(settings.networks):
        random, part = np.random.default_rng(seed), part_of(progress, seed, seed + 1, settings.networks)
        initial = network.initial_weights(shapes, random)
        weights = _fit(initial, graphs, FEATURE_SETS[feature_set], settings, random, part)
        networks.append({name: array for name, array in weights.items() if name != "supertags"})
    names = list(examples.actions.numbers)
    return Parser(
        feature_set, examples.words, examples.features, [names[number] for number in known], networks, examples.view
    )


def part_of(progress: Progress, start: float, end: float, whole: float = 1) -> Progress:
    """Reports a part of the work as the stretch from `start` to `end` of the whole."""
    return lambda done, total: progress(round(_STEPS * (start + (end - start) * done / total) / whole), _STEPS)


def _fit(
    initial: Arrays,
    graphs: list[_Example],
    attributes: Sequence[str],
    settings: Settings,
    random: np.random.Generator,
    progress: Progress,
) -> Arrays:
    _separate_common_words(initial, graphs, len(attributes), random)
    word_dropout = np.array([settings.word_dropout if name in LEXICAL else 0 for name in attributes])
    drop, lengths = dropout(settings.dropout, random), [len(graph.tokens) for graph in graphs]

    def loss(weights: Arrays, chosen: list[int]) -> Array:
        batch = batch_of([graphs[index] for index in chosen], len(initial["features"]))
        kept = random.random((*batch.tokens.shape[:2], len(attributes))) >= word_dropout
        vectors = network.encode(weights, np.where(kept, batch.tokens[..., : len(attributes)], 0), drop)
        actions = network.action_scores(weights, network.table(weights, vectors), batch.rows, drop)
        of_actions = cross_entropy(actions, batch.actions)
        if not settings.supertags:
            return of_actions
        supertags = linear(vectors, weights["supertags"])
        return of_actions + cross_entropy(supertags, batch.supertags) * settings.supertags

    # Row 0 of the words stands for an unknown one.
    adam = Adam(settings.rate, warm_up=0.04, weight_decay=settings.weight_decay, sparse={"words"}, padded={"words"})
    return fit(
        initial, loss, lambda: batches_by_length(lengths, settings.batch, random), settings.epochs, adam, progress
    )


def _separate_common_words(weights: Arrays, graphs: list[_Example], width: int, random: np.random.Generator) -> None:
    """Random starts tell the common tags and words apart from the first step."""
    words = weights["words"]
    counts = np.bincount(np.concatenate([graph.tokens[:, :width].ravel() for graph in graphs]), minlength=len(words))
    common = counts >= min(30, len(graphs))
    words[common] = random.normal(0, 0.15, words[common].shape)


def batch_of(group: list[_Example], fixed: int) -> Batch:
    tokens, slots, features, actions, supertags = zip(*group, strict=True)
    graph = np.repeat(np.arange(len(group)), [len(each) for each in actions])
    rows = network.table_rows(np.concatenate(slots), np.concatenate(features), graph, len(group), fixed)
    return Batch(np.stack(tokens, axis=1), rows, np.concatenate(actions), np.stack(supertags, axis=1))
