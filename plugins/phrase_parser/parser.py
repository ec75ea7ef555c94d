"""From a verse's morphemes and accents to its best few constituency trees.

The network scores every span, and a first chart over all bracketings turns the scores into probabilities. The likely
spans then go to the grammar's chart, which names the rules and roles. The accents' brackets act as in Wu and Lowery
(2006, section 3): they force phrases, block rules, and, as features of the network, rank the trees.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple, TypeVar

import numpy as np

from treeditor.plugin import EditError, Morpheme, Parse, Prosody, TreeditorError
from treeditor.plugin import Span as Bracket
from treeditor.plugin.hebrew import MAX_MORPHEMES
from treeditor.plugin.learning import log_softmax

from . import model as models
from .accents import crossings_of
from .chart import Beam, Candidate, Chart
from .grammar.conditions import Span, bracket_kinds, crosses
from .network import scorer
from .network.features import Encoded, encode
from .network.inside_outside import span_probabilities

_Label = TypeVar("_Label")

_CERTAIN = 80.0  # added to a required span's score, to clear the first chart of its rivals
_BLOCKED = -20.0  # a blocked rule is used only where nothing else builds a required span
_MOST_DOUBTFUL_SPANS = 60
_MOST_LABELS = 3


class _Effort(NamedTuple):
    least_probability: float  # of a span that goes on to the grammar's chart
    beam: Beam


_FOR_THE_BEST = _Effort(0.02, Beam(4, 5.0))
_FOR_THE_RUNNERS_UP = _Effort(0.0005, Beam(12, 12.0))


def parse(
    morphemes: Sequence[Morpheme],
    prosody: Prosody | None = None,
    pins: Collection[Bracket] = (),
    count: int = 1,
    model: models.Model | None = None,
    conditions: bool = True,
) -> list[Parse]:
    """Up to `count` different trees, best first, and always at least one.

    Each of `pins`, a first and a last morpheme, is a phrase of every tree. Without `conditions` the accents only rank.
    """
    size = len(morphemes)
    if not 0 < size <= MAX_MORPHEMES:
        raise TreeditorError(f"A sentence must have 1 to {MAX_MORPHEMES} morphemes, and this one has {size}.")
    model = model or models.PARSER.load()
    encoded = encode(morphemes, prosody, model.vocabulary)
    required = _pinned(pins, size)
    if prosody and conditions:
        for span, kind in bracket_kinds(morphemes, encoded.classes[0]):
            if kind in model.grammar.forcing and not any(crosses(span, other) for other in required):
                required.add(span)
    classes = encoded.classes[None]
    posts = scorer.forward(model.weights, Encoded(encoded.rows[None], classes))
    scores = scorer.bracket_scores(model.weights, posts, classes)[0]
    probabilities = _probabilities(scores, required)
    found: dict[object, Parse] = {}
    # The best tree is always sought the same way, so that asking for more never changes it.
    for effort in (_FOR_THE_BEST, _FOR_THE_RUNNERS_UP)[: 1 if count == 1 else 2]:
        spans = _likely_spans(probabilities, required, effort.least_probability)
        candidates = _candidates(model, posts, classes, spans, scores, effort.beam.margin, conditions)
        trees = Chart(model.grammar, morphemes, candidates, required, effort.beam).trees()
        for score, tree in trees if found else trees[:1]:
            found.setdefault(frozenset(node.look for node in tree.walk()), Parse(tree, score))
    return list(found.values())[:count]


def _pinned(pins: Collection[Bracket], size: int) -> set[Span]:
    spans = {(first, last + 1) for first, last in pins}
    if not all(0 <= start < end <= size for start, end in spans):
        raise EditError("A pinned bracket lies outside its sentence.")
    if any(crosses(one, other) for one in spans for other in spans):
        raise EditError("Two pinned brackets cross, so no tree has both.")
    return spans | {(0, size)}


def _probabilities(scores: np.ndarray, required: Collection[Span]) -> np.ndarray:
    favoured = scores.astype(np.float64)
    for span in required:
        favoured[span] += _CERTAIN
    probabilities = span_probabilities(favoured[None])[0][0]
    for start, end in required:
        probabilities[:start, start + 1 : end] = 0
        probabilities[start + 1 : end, end + 1 :] = 0
    return probabilities


def _likely_spans(probabilities: np.ndarray, required: Collection[Span], least: float) -> list[Span]:
    spans = np.argwhere(np.triu(probabilities, 2) >= least)
    chances = probabilities[spans[:, 0], spans[:, 1]]
    likeliest = spans[np.argsort(-chances, kind="stable")[: (chances > 0.5).sum() + _MOST_DOUBTFUL_SPANS]]
    morphemes = [(start, start + 1) for start in range(len(probabilities) - 1)]
    return sorted({*morphemes, *required, *[(start, end) for start, end in likeliest.tolist()]})


def _candidates(
    model: models.Model,
    posts: scorer.Posts,
    classes: np.ndarray,
    spans: list[Span],
    scores: np.ndarray,
    margin: float,
    block: bool,
) -> list[Candidate]:
    grammar = model.grammar
    outputs = scorer.label_scores(model.weights, posts, classes, np.array([(0, *span) for span in spans]))
    rules, wrappings, places = (log_softmax(outputs[:, part]) for part in grammar.columns)
    if block:
        crossings = np.array([crossings_of(int(classes[0, 0][span])) for span in spans])
        rules += _BLOCKED * (crossings[:, None] > [grammar.most_crossings[rule] for rule in grammar.rules])
    by_rule, by_wrapping = _likeliest(rules, grammar.rules, margin), _likeliest(wrappings, [*grammar.wrappings], margin)
    return [
        Candidate(span, float(scores[span]), its_rules if span[1] - span[0] > 1 else (), its_wrappings, its_places)
        for span, its_rules, its_wrappings, its_places in zip(spans, by_rule, by_wrapping, places.tolist(), strict=True)
    ]


def _likeliest(scores: np.ndarray, labels: Sequence[_Label], margin: float) -> list[list[tuple[float, _Label]]]:
    order = np.argsort(-scores, axis=1, kind="stable")[:, :_MOST_LABELS]
    return [
        [(score, labels[index]) for score, index in zip(best, indexes, strict=True) if score >= best[0] - margin]
        for best, indexes in zip(np.take_along_axis(scores, order, 1).tolist(), order.tolist(), strict=True)
    ]
