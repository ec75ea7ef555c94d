"""The model's verdict on a sentence: the best tree that UD allows, its tags, and how sure it is of each arc."""

import math
from typing import NamedTuple

import numpy as np

from ..tables import LABELS
from ..wellformed import RIGHTWARD, fits
from .evidence import Array
from .features import Features
from .model import Model
from .network import UPOS, forward, tag_scores
from .trees import best_tree, marginals

_FORBIDDEN = np.float32(-1e4)  # a sure network can put two labels more than 50 apart
_FROM_ROOT, _FORWARD, _BACKWARD = range(3)
_BY_DIRECTION = _FORBIDDEN * np.array(
    [
        [label != "root" for label in LABELS],
        [label in ("root", "punct") for label in LABELS],
        [label in ("root", "punct") or label.partition(":")[0] in RIGHTWARD for label in LABELS],
    ]
)
_BY_LABEL = _FORBIDDEN * np.array([[not fits(label, upos) for upos in UPOS] for label in LABELS])


class Verdict(NamedTuple):
    arcs: Array  # for each word, an index into the candidates
    labels: Array
    tags: Array
    chances: Array  # by candidate arc and label
    odds: float  # the log-odds of this tree among all trees
    confidence: float


def judge(model: Model, features: Features) -> Verdict:
    """`features` are numbered by the model's vocabulary."""
    dependents, heads, (temperature, slope, intercept) = features.dependents, features.heads, model.calibration
    passes = [forward(weights, features) for weights in model.networks]
    scores = np.sum([each.scores for each in passes], axis=0) / (temperature * len(passes))
    scores += _BY_DIRECTION[np.where(heads == 0, _FROM_ROOT, np.where(heads < dependents, _FORWARD, _BACKWARD))]
    arcs = best_tree(scores.max(axis=1), dependents, heads)
    labels = scores[arcs].argmax(axis=1)
    tags = _BY_LABEL[labels] * len(passes)
    for weights, each in zip(model.networks, passes, strict=True):
        tags += tag_scores(weights, each.states[1:], labels)
    chances, total = marginals(scores, dependents, heads)
    # No tree is likelier than its least likely arc, whatever rounding did to the total.
    likelihood = min(
        float(scores[arcs, labels].sum(dtype=float)) - total, math.log(chances[arcs, labels].min() + 1e-30)
    )
    likelihood = min(max(likelihood, -50), -1e-4)
    odds = likelihood - math.log(-math.expm1(likelihood))
    return Verdict(
        arcs, labels, tags.argmax(axis=1), chances, odds, (1 + math.tanh((slope * odds + intercept) / 2)) / 2
    )
