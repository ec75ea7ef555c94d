"""A small convolutional network: each morpheme's features are summed, then mixed with its neighbours' in layers."""

from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array, Arrays

REACH = (1, 1, 2, 4)  # how far to either side each layer looks


class Layer(NamedTuple):
    """What a layer computed, which training needs again."""

    window: Array
    hidden: Array


def mix(weights: Arrays, state: Array, verse: Array, kept: Array | None = None) -> tuple[Array, list[Layer]]:
    """The morphemes' vectors in context. `verse` numbers the verse of each; `kept` is training's dropout."""
    layers = []
    for index, reach in enumerate(REACH):
        width, together = state.shape[1], same_verse(verse, reach)
        window = np.zeros((len(state), 3 * width), np.float32)
        window[:, :width] = state
        window[reach:, width : 2 * width] = state[:-reach] * together
        window[:-reach, 2 * width :] = state[reach:] * together
        hidden = np.maximum(window @ weights[f"in{index}"] + weights[f"bias{index}"], 0)
        if kept is not None:
            hidden *= kept[index]
        state = state + hidden @ weights[f"out{index}"]
        layers.append(Layer(window, hidden))
    return state, layers


def unmix(
    weights: Arrays, layers: list[Layer], verse: Array, error: Array, scale: float
) -> tuple[Array, dict[str, Array]]:
    """Back-propagation through `mix`: the error of its input, and the gradients of its weights."""
    gradients: dict[str, Array] = {}
    for index, reach in reversed(list(enumerate(REACH))):
        (window, hidden), width, together = layers[index], error.shape[1], same_verse(verse, reach)
        inner = error @ (weights[f"out{index}"].T * scale)
        inner *= hidden > 0
        gradients |= {f"out{index}": hidden.T @ error, f"in{index}": window.T @ inner, f"bias{index}": inner.sum(0)}
        outer = inner @ weights[f"in{index}"].T
        error = error + outer[:, :width]
        error[:-reach] += outer[reach:, width : 2 * width] * together
        error[reach:] += outer[:-reach, 2 * width :] * together
    return error, gradients


def same_verse(verse: Array, reach: int) -> Array:
    return (verse[reach:] == verse[:-reach])[:, None]


def probabilities(weights: Arrays, state: Array, seen_tags: Array, evidence: Array) -> Array:
    """Of every tag for every morpheme. A tag that the lexicon has for it gains by how strong the evidence is."""
    scores = state @ weights["tags"].T
    scores += weights["tag_bias"]
    np.add.at(scores, (np.arange(len(state))[:, None], seen_tags), weights["evidence"][evidence])
    scores -= scores.max(axis=1, keepdims=True)
    np.exp(scores.clip(min=-40, out=scores), out=scores)
    scores /= scores.sum(axis=1, keepdims=True)
    return scores
