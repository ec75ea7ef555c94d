"""A small convolutional network: each morpheme's features are summed, then mixed with its neighbours' in layers."""

from collections.abc import Callable

import numpy as np

from treeditor.plugin.learning import Array, Arrays, Dropout, concatenate, custom_gradient, no_dropout, relu

from .seen import Seen

DILATIONS = (1, 1, 2, 4)  # how far to either side each layer looks


def forward(weights: Arrays, embedded: Array, verse: Array, seen: Seen, drop: Dropout = no_dropout) -> Array:
    """A score by morpheme and tag. `verse` numbers the verse of each morpheme.

    A tag that the lexicon has for a morpheme gains by how strong the evidence is.
    """
    states, padding = embedded, np.zeros((1, embedded.shape[1]), embedded.dtype)
    for layer, dilation in enumerate(DILATIONS):
        window = concatenate([states, padding], axis=0)[_window(verse, dilation)].reshape((len(verse), -1))
        hidden = drop(relu(window @ weights[f"in{layer}"] + weights[f"bias{layer}"]))
        states = states + hidden @ weights[f"out{layer}"]
    scores = states @ weights["tags"].T + weights["tag_bias"]
    return _add_to_tags(scores, weights["evidence"][seen.evidence()], seen.tags.reshape(len(verse), -1))


def _window(verse: Array, dilation: int) -> Array:
    """Each morpheme, and those so far before and after it. Beyond its verse stands the padding, after them all."""
    size = len(verse)
    places = np.arange(size)[:, None] + np.array([0, -dilation, dilation])
    inside = (places >= 0) & (places < size) & (verse[places % size] == verse[:, None])
    return np.where(inside, places, size)


@custom_gradient
def _add_to_tags(scores: Array, gains: Array, tags: Array) -> tuple[Array, Callable[[Array], list[Array]]]:
    cells, raised = (np.arange(len(scores))[:, None], tags), scores.copy()
    np.add.at(raised, cells, gains)
    return raised, lambda gradient: [gradient, gradient[cells]]
