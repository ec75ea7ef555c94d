"""Training in two steps. Several teachers learn from the annotated sentences, and one student from them all.

The teachers read the BHSA, and give their joint opinion of every sentence that has no tree. The student learns those
opinions, often without the BHSA. So it gains some of the accuracy of all the teachers at the cost of running one, and
it has learned from the whole Bible what MACULA's words imply about the BHSA's analysis.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin import Progress, no_progress
from treeditor.plugin.learning import Arrays

from ..learned.features import Features, Vocabulary
from ..learned.judging import Calibration, judge
from ..learned.network import forward, mean_scores
from .examples import Example
from .fitting import Recipe, fitted, initial_weights

FOLDS = 10
NO_FOLD = -1

_WORTH_LEARNING = 0.01  # of a word's probability
_EASY, _EASY_SHARE = 0.9, 0.3  # only this share of the sentences that are so probable is drawn for an epoch
_STUDENT_EPOCHS = 0.6  # for each of a teacher's


class Known(NamedTuple):
    """An annotated sentence."""

    example: Example
    fold: int  # the teacher that is not shown it
    repeats: int  # in an epoch
    beyond_gold: bool = False  # whether it is from another book than the gold's


class Opinion(NamedTuple):
    example: Example
    confidence: float


def shown_to(teacher: int, known: Sequence[Known]) -> list[Known]:
    shown = [each for each in known if each.fold != teacher]
    return shown if 2 * len(shown) >= len(known) else list(known)  # with too few chapters, none can be spared


def train_teacher(
    number: int, known: Sequence[Known], vocabulary: Vocabulary, recipe: Recipe, progress: Progress = no_progress
) -> Arrays:
    random, examples = np.random.default_rng(number), _repeated(known)
    weights = initial_weights(vocabulary, recipe, random)
    return fitted(weights, lambda: examples, vocabulary.names, recipe, random, progress)


def opinion_of(teachers: Sequence[Arrays], features: Features) -> Opinion:
    verdict = judge(mean_scores([forward(weights, features) for weights in teachers]), Calibration())
    arcs, labels = np.nonzero(verdict.chances >= _WORTH_LEARNING)
    return Opinion(Example(features, arcs, labels, verdict.chances[arcs, labels], verdict.tags), verdict.confidence)


def train_student(
    start: Arrays,
    known: Sequence[Known],
    opinions: Sequence[Opinion],
    vocabulary: Vocabulary,
    recipe: Recipe,
    progress: Progress = no_progress,
) -> Arrays:
    random, examples = np.random.default_rng(FOLDS), _repeated(known)
    hard = [each.example for each in opinions if each.confidence < _EASY]
    easy = [each.example for each in opinions if each.confidence >= _EASY]

    def draw() -> list[Example]:
        drawn = random.permutation(len(easy))[: int(len(easy) * _EASY_SHARE)]
        return [*examples, *hard, *[easy[index] for index in drawn]]

    # With so many more sentences it needs less dropout, and can more often be kept from the BHSA.
    recipe = recipe._replace(
        epochs=max(1, round(recipe.epochs * _STUDENT_EPOCHS)),
        sentences=2 * recipe.sentences,
        rate=0.004,
        feature_dropout=0.15,
        without_bhsa=0.45,
    )
    return fitted(start, draw, vocabulary.names, recipe, random, progress)


def _repeated(known: Sequence[Known]) -> list[Example]:
    return [each.example for each in known for _ in range(each.repeats)]
