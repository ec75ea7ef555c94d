"""From a model's scores to its verdict: the best tree that UD allows, its tags, and how sure it is of each arc."""

import math
from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array, best_tree, marginals

from ..draft import Draft
from ..tables import LABELS
from ..wellformed import RIGHTWARD, fits

UPOS = ("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN", "NUM", "PART", "PRON", "PROPN", "SCONJ", "VERB")
LABEL_NUMBERS = {label: number for number, label in enumerate(LABELS)}
FREE = -1  # in place of a settled label
FORBIDDEN = np.float32(-1e4)  # a sure network can put two labels more than 50 apart

_FROM_ROOT, _FORWARD, _BACKWARD = range(3)
_BY_DIRECTION = FORBIDDEN * np.array(
    [
        [label != "root" for label in LABELS],
        [label in ("root", "punct") for label in LABELS],
        [label in ("root", "punct") or label.partition(":")[0] in RIGHTWARD for label in LABELS],
    ]
)
_BY_SETTLED_LABEL = FORBIDDEN * (1 - np.eye(len(LABELS), dtype=np.float32))
_PENALTIES = np.concatenate([_BY_DIRECTION, _BY_SETTLED_LABEL])
_BY_LABEL = FORBIDDEN * np.array([[not fits(label, upos) for upos in UPOS] for label in LABELS])


class Calibration(NamedTuple):
    """What makes the probabilities true of sentences that the network did not learn from."""

    temperature: float = 1.0  # divides the scores
    slope: float = 1.0  # these two map the log-odds of a tree to those of its being wholly right
    intercept: float = 0.0
    beyond_gold: float = 0.0  # added to the intercept outside the gold's books, where trees are less often right


class Scores(NamedTuple):
    """A model's opinion of a sentence. Row 0 stands for the root, and the words follow."""

    dependents: Array  # the rows of each candidate arc, sorted by dependent
    heads: Array
    arcs: Array  # by candidate arc and label
    tags: Array  # by word and part of speech
    tags_by_label: Array  # added to those, once the word's label is chosen


class Verdict(NamedTuple):
    heads: Array  # for each word, a row
    labels: Array
    tags: Array
    chances: Array  # by candidate arc and label
    odds: float  # the log-odds of this tree among all trees
    confidence: float


def label_number(label: str) -> int:
    """A subtype or a relation of a project's own counts as the nearest that the model knows."""
    return LABEL_NUMBERS.get(label, LABEL_NUMBERS.get(label.partition(":")[0], LABEL_NUMBERS["dep"]))


def constraints(dependents: Array, heads: Array, settled: Array) -> Array:
    """For each arc, a number that says which labels it may have. `settled` is a label or `FREE` for each arc."""
    direction = np.where(heads == 0, _FROM_ROOT, np.where(heads < dependents, _FORWARD, _BACKWARD))
    return np.where(settled == FREE, direction, len(_BY_DIRECTION) + settled)


def penalties(constrained: Array) -> Array:
    """By arc and label, what to add to the scores so that the constraints hold."""
    return _PENALTIES.take(constrained, axis=0)


def within_rules(scores: Scores, draft: Draft, margin: float = math.inf) -> Scores:
    """With the labels ruled out that UD does not allow, and without a settled word's other arcs.

    An arc that is further than `margin` below its word's best goes too. The draft's arcs all stay, and make a tree.
    """
    dependents, heads, terms = scores.dependents, scores.heads, draft.terms
    is_drafted = np.array([0, *[term.head.index + 1 if term.head else 0 for term in terms]])[dependents] == heads
    settled = np.array([FREE, *[label_number(term.label) if term.sure_arc else FREE for term in terms]])[dependents]
    arcs = scores.arcs + penalties(constraints(dependents, heads, settled))
    best = np.maximum.reduceat(arcs.ravel(), np.arange(0, arcs.size, len(LABELS)))
    peaks = np.maximum.reduceat(best, dependents.searchsorted(np.arange(1, len(terms) + 1)))
    kept = np.flatnonzero(is_drafted | ((settled == FREE) & (best >= peaks[dependents - 1] - margin)))
    return scores._replace(dependents=dependents[kept], heads=heads[kept], arcs=arcs[kept])


def judge(scores: Scores, calibration: Calibration, is_beyond_gold: bool = False) -> Verdict:
    dependents, heads, (temperature, slope, intercept, beyond_gold) = scores.dependents, scores.heads, calibration
    cooled = scores.arcs / np.float32(temperature)
    arcs = best_tree(cooled.max(axis=1), dependents, heads)
    labels = cooled[arcs].argmax(axis=1)
    tags = scores.tags + scores.tags_by_label[labels] + _BY_LABEL[labels]
    chances, total = marginals(cooled, dependents, heads)
    # No tree is likelier than its least likely arc, whatever rounding did to the total.
    likelihood = min(
        float(cooled[arcs, labels].sum(dtype=float)) - total, math.log(chances[arcs, labels].min() + 1e-30)
    )
    likelihood = min(max(likelihood, -50), -1e-4)
    odds = likelihood - math.log(-math.expm1(likelihood))
    confidence = (1 + math.tanh((slope * odds + intercept + beyond_gold * is_beyond_gold) / 2)) / 2
    return Verdict(heads[arcs], labels, tags.argmax(axis=1), chances, odds, confidence)
