"""The loss of a batch: how improbable the network finds MACULA's bracketing, and each phrase's labels."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from treeditor.plugin.learning import Array, Arrays, Dropout, cross_entropy, custom_gradient, no_dropout

from ..network import scorer
from ..network.features import Encoded
from ..network.inside_outside import span_probabilities

NO_LABEL = -1
_PLACE_WEIGHT = 0.5  # a place repeats much of what the parent's rule says


class Gold(NamedTuple):
    """Each array has an item for each phrase."""

    spans: Array  # verse, start and end
    rules: Array
    wrappings: Array
    places: Array


def loss(weights: Arrays, batch: Encoded, gold: Gold, columns: Sequence[slice], drop: Dropout = no_dropout) -> Array:
    posts = scorer.forward(weights, batch, drop)
    labels = scorer.label_scores(weights, posts, batch.classes, gold.spans)
    rules, wrappings, places = (labels[:, part] for part in columns)
    return (
        _bracketing_loss(scorer.bracket_scores(weights, posts, batch.classes), gold.spans)
        + cross_entropy(rules, gold.rules)
        + cross_entropy(wrappings, gold.wrappings)
        + cross_entropy(places, gold.places) * _PLACE_WEIGHT
    )


@custom_gradient
def _bracketing_loss(scores: Array, spans: Array) -> tuple[Array, Callable[[Array], list[Array]]]:
    """The gradient of the log partition is each span's probability, which the chart gives anyway."""
    errors, log_partitions = span_probabilities(scores)
    verse, start, end = spans.T
    errors[verse, start, end] -= 1
    gold_score = scores[verse, start, end][end - start > 1].sum()
    return log_partitions.sum() - gold_score, lambda gradient: [errors * gradient]
