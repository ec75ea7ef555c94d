"""Making the probabilities true, from sentences that a network was not shown."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize, minimize_scalar

from treeditor.plugin.learning import Array, marginals

from ..learned.judging import Calibration, Scores, judge
from .examples import Example

_ENOUGH = 50  # sentences


class Trial(NamedTuple):
    scores: Scores
    example: Example
    beyond_gold: bool


class Check(NamedTuple):
    """How networks did on sentences that they were not shown, in percent."""

    sentences: int
    las: float
    exact: float


def calibrated(trials: Sequence[Trial]) -> Calibration:
    if len(trials) < _ENOUGH:
        return Calibration()
    temperature = _temperature(trials)
    outcomes = [_outcome(trial, Calibration(temperature)) for trial in trials]
    odds, exact = np.array([odds for odds, _ in outcomes]), np.array([wrong == 0 for _, wrong in outcomes])

    inputs = np.column_stack([odds, np.ones(len(trials)), [trial.beyond_gold for trial in trials]])
    unchanged = np.array(Calibration()[1:])

    def loss(line: Array) -> float:
        logits = inputs @ line
        return float(np.logaddexp(0, np.where(exact, -logits, logits)).sum() + np.square(line - unchanged).sum())

    return Calibration(temperature, *map(float, minimize(loss, unchanged).x))


def checked(trials: Sequence[Trial]) -> Check:
    wrong = np.array([_outcome(trial, Calibration())[1] for trial in trials])
    words = sum(len(trial.example.tags) for trial in trials)
    return Check(len(trials), 100 - 100 * wrong.sum() / max(words, 1), 100 * (wrong == 0).sum() / max(len(wrong), 1))


def _outcome(trial: Trial, calibration: Calibration) -> tuple[float, int]:
    """The log-odds of the best tree, and its number of wrong arcs. An answer that is no candidate counts as one."""
    scores, example, _ = trial
    verdict, words = judge(scores, calibration), scores.dependents[example.arcs] - 1
    wrong = (verdict.heads[words] != scores.heads[example.arcs]) | (verdict.labels[words] != example.labels)
    return verdict.odds, int(wrong.sum()) + len(example.tags) - len(words)


def _temperature(trials: Sequence[Trial]) -> float:
    def loss(temperature: float) -> float:
        total = 0.0
        for scores, example, _ in trials:
            chances, _ = marginals(scores.arcs / np.float32(temperature), scores.dependents, scores.heads)
            total -= float(np.log(chances[example.arcs, example.labels] + 1e-6).sum())
        return total

    return float(minimize_scalar(loss, bounds=(0.5, 4), options={"xatol": 0.03}).x)
