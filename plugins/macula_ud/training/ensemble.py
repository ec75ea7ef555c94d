"""Training several networks, and calibrating them on the chapters that each was not shown."""

import zlib
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize, minimize_scalar

from treeditor.plugin import Progress
from treeditor.plugin.editing import Chapter

from ..learned.judging import judge
from ..learned.model import Calibration, Model
from ..learned.network import forward
from ..learned.trees import marginals
from .fitting import Lesson, Recipe, fit
from .lessons import vocabulary_of

FOLDS = 10

_ENOUGH_TO_CALIBRATE = 50  # sentences

Trial = tuple[Model, Lesson]  # one network, and a sentence that it has not seen


class Check(NamedTuple):
    """How single networks did on the chapters that they were not shown, in percent."""

    sentences: int
    las: float
    exact: float


def train(
    lessons: Sequence[tuple[Chapter, Lesson]], networks: int, recipe: Recipe, progress: Progress
) -> tuple[Model, Check]:
    vocabulary = vocabulary_of([lesson for _, lesson in lessons])
    numbered = [
        (
            zlib.crc32(f"{book} {chapter}".encode()) % FOLDS,
            lesson._replace(features=vocabulary.numbered(lesson.features)),
        )
        for (book, chapter), lesson in lessons
    ]
    epochs, fitted, trials = count(1), [], []
    for fold in range(networks):
        shown = [lesson for its, lesson in numbered if its != fold]
        hidden = [lesson for its, lesson in numbered if its == fold]
        if len(hidden) > len(shown):  # too few chapters to spare any
            shown, hidden = shown + hidden, []
        fitted.append(fit(shown, vocabulary, recipe, fold, lambda: progress(next(epochs), networks * recipe.epochs)))
        trials += [(Model(vocabulary, fitted[-1:], Calibration()), lesson) for lesson in hidden]
    calibration, check = _calibrate(trials)
    return Model(vocabulary, fitted, calibration), check


def _calibrate(trials: Sequence[Trial]) -> tuple[Calibration, Check]:
    enough = len(trials) >= _ENOUGH_TO_CALIBRATE
    calibration = Calibration(_temperature(trials) if enough else 1.0)
    odds, right = [], []
    for model, lesson in trials:
        verdict = judge(model._replace(calibration=calibration), lesson.features)
        odds.append(verdict.odds)
        right.append((verdict.arcs == lesson.arcs) & (verdict.labels == lesson.labels))
    exact = np.array([each.all() for each in right])

    def surprise(line: Sequence[float]) -> float:
        logits = line[0] * np.array(odds) + line[1]
        return float(np.logaddexp(0, np.where(exact, -logits, logits)).sum() + (line[0] - 1) ** 2 + line[1] ** 2)

    if enough:
        calibration = Calibration(calibration.temperature, *map(float, minimize(surprise, np.array([1.0, 0.0])).x))
    las = float(np.concatenate(right).mean()) if trials else 0.0
    return calibration, Check(len(trials), 100 * las, 100 * float(exact.mean()) if trials else 0.0)


def _temperature(trials: Sequence[Trial]) -> float:
    scored = [(forward(model.networks[0], lesson.features).scores, lesson) for model, lesson in trials]

    def surprise(temperature: float) -> float:
        total = 0.0
        for scores, (features, arcs, labels, _) in scored:
            chances, _ = marginals(scores / float(temperature), features.dependents, features.heads)
            total -= float(np.log(chances[arcs, labels][arcs >= 0] + 1e-6).sum())
        return total

    return float(minimize_scalar(surprise, bounds=(0.5, 4), options={"xatol": 0.03}).x)
