"""Parsing by beam search. Graphs of one length advance together, so that the network scores many states at a time."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import exp
from typing import NamedTuple

import numpy as np

from treeditor.plugin import Progress, no_progress
from treeditor.plugin.learning import Array, Arrays

from ..graph import Terminal
from . import network
from .features import FEATURE_SETS, VIEWS, Index, token_features
from .settings import BEAM
from .transitions import LEFT, OPERATIONS, RIGHT, SUBJECT, Action, State, Step

_MARGIN = 4.0  # in log probability: a parse this far behind the best is given up
_TOGETHER = 128  # graphs

Tokens = tuple[Terminal, ...]


class Parse(NamedTuple):
    """A state, and how it was reached."""

    state: State
    score: float = 0.0  # its log probability
    action: Action | None = None
    before: Parse | None = None

    def steps(self) -> list[Step]:
        steps, parse = [], self
        while parse.before and parse.action:
            steps.append(Step(parse.before.state, parse.action, exp(parse.score - parse.before.score)))
            parse = parse.before
        return steps[::-1]

    def edge_probabilities(self) -> list[float | None]:
        """For each edge, that of the least sure action since the edge before. It ranks doubts, and is no more."""
        found: list[float | None] = []
        least = 1.0
        for step in self.steps():
            least = min(least, step.probability or 0.0)
            if step.action.operation in (LEFT, RIGHT, SUBJECT):
                found.append(least)
                least = 1.0
        return found


@dataclass(frozen=True)
class Parser:
    feature_set: str
    words: Index[str]
    features: Index[str]
    actions: Sequence[Action]
    networks: Sequence[Arrays]
    view: int

    def parse(self, inputs: Sequence[Tokens], beam: int = BEAM, progress: Progress = no_progress) -> list[Parse]:
        parses: dict[int, Parse] = {}
        for group in _groups(inputs):
            parses.update(zip(group, self._search([inputs[index] for index in group], beam), strict=True))
            progress(len(parses), len(inputs))
        return [parses[index] for index in range(len(inputs))]

    def _search(self, inputs: list[Tokens], width: int) -> list[Parse]:
        attributes = len(FEATURE_SETS[self.feature_set])
        words = [[self.words.find(token_features(token)[:attributes]) for token in tokens] for tokens in inputs]
        by_token = np.array(words).swapaxes(0, 1)
        tables = [network.table(weights, network.encode(weights, by_token)) for weights in self.networks]
        operations = np.array([OPERATIONS.index(action.operation) for action in self.actions])
        best: dict[int, Parse] = {}
        live = [(graph, Parse(State(tokens))) for graph, tokens in enumerate(inputs)]
        while live:
            scores = self._scores(tables, live, len(inputs), operations)
            graphs = np.array([graph for graph, _ in live])
            floors = np.full(len(inputs), -np.inf)
            np.maximum.at(floors, graphs, scores.max(axis=1) - _MARGIN)
            parents, choices = np.nonzero(scores >= floors[graphs, None])
            found = scores[parents, choices]
            ranked = sorted(zip(found.tolist(), parents.tolist(), choices.tolist(), strict=True), reverse=True)
            following, taken = [], [0] * len(inputs)
            for score, parent, choice in ranked:
                graph, parse = live[parent]
                # Scores only fall, so what is behind a finished parse stays behind it.
                if taken[graph] < width and (graph not in best or score > best[graph].score):
                    taken[graph] += 1
                    child = Parse(parse.state.after(self.actions[choice]), score, self.actions[choice], parse)
                    if child.state.finished:
                        best[graph] = child
                    else:
                        following.append((graph, child))
            live = following
        return [best[graph] for graph in range(len(inputs))]

    def _scores(self, tables: list[Array], live: list[tuple[int, Parse]], graphs: int, operations: Array) -> Array:
        """The log probability of each live parse after each action."""
        states = [parse.state for _, parse in live]
        slots, features = zip(*map(VIEWS[self.view].describe, states), strict=True)
        rows = network.table_rows(
            np.array(slots),
            np.array([self.features.find(names) for names in features]),
            np.array([graph for graph, _ in live]),
            graphs,
            len(self.networks[0]["features"]),
        )
        each = [
            network.action_scores(weights, table, rows) for weights, table in zip(self.networks, tables, strict=True)
        ]
        scores = np.mean(each, axis=0, dtype=float)
        scores[~np.array([state.allowed() for state in states])[:, operations]] = -np.inf
        scores -= scores.max(axis=1, keepdims=True)
        scores -= np.log(np.exp(scores).sum(axis=1, keepdims=True))
        return scores + np.array([parse.score for _, parse in live])[:, None]


def _groups(inputs: Sequence[Tokens]) -> Iterator[list[int]]:
    by_length = defaultdict(list)
    for index, tokens in enumerate(inputs):
        by_length[len(tokens)].append(index)
    for indexes in by_length.values():
        yield from (indexes[start : start + _TOGETHER] for start in range(0, len(indexes), _TOGETHER))
