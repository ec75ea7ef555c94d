"""Fitting one network: Adam, dropout, and a running average of the weights."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..projection import network
from .gradient import Batch, loss_and_gradient

EPOCHS = 18
_WORDS_IN_BATCH = 200
_RATE, _CLIP, _AVERAGING = 0.003, 5.0, 0.995
_DROP_STATE, _DROP_TRAIT, _DROP_LEXICAL = 0.35, 0.12, 0.35
_LEXICAL = [0, 1, 22]  # the traits that name a word: its form, its lemma and its Hebrew


class Example(NamedTuple):
    """A sentence as the network reads it, with its right tree."""

    words: np.ndarray
    pairs: np.ndarray
    heads: np.ndarray  # for each word, counting the root as 0
    labels: np.ndarray


def fit(
    sentences: Sequence[Sequence[Example]], traits: int, labels: int, seed: int, epochs: int = EPOCHS
) -> Iterator[network.Weights]:
    """The weights after each epoch. A sentence comes in several views, of which each epoch sees one."""
    random = np.random.default_rng(seed)
    weights = {name: _initial(name, shape, random) for name, shape in network.shapes(traits, labels).items()}
    average = {name: array.copy() for name, array in weights.items()}
    means, squares = ({name: np.zeros_like(array) for name, array in weights.items()} for _ in range(2))

    def dropout(shape: tuple[int, ...]) -> np.ndarray:
        return (random.random(shape, np.float32) >= _DROP_STATE) * np.float32(1 / (1 - _DROP_STATE))

    step = 0
    for epoch in range(epochs):
        for batch in _batches([views[int(random.integers(len(views)))] for views in sentences], random):
            step += 1
            _, gradients = loss_and_gradient(weights, batch, dropout)
            norm = sum(float(np.vdot(gradient, gradient)) for gradient in gradients.values()) ** 0.5
            scale = min(1 / _WORDS_IN_BATCH, _CLIP / (norm + 1e-9))
            rate = _RATE * min(1, step / 40, 0.2 + 1.6 * (1 - epoch / epochs))
            for name, gradient in gradients.items():
                gradient *= scale
                means[name] += 0.1 * (gradient - means[name]) + 1e-20  # which keeps it from going subnormal
                squares[name] += max(0.02, 1 / step) * (gradient * gradient + 1e-12 - squares[name])
                weights[name] -= rate * means[name] / np.sqrt(squares[name])
                if step % 4 == 0:
                    average[name] += max(4 * (1 - _AVERAGING), 36 / (step + 32)) * (weights[name] - average[name])
        yield average


def _initial(name: str, shape: tuple[int, ...], random: np.random.Generator) -> np.ndarray:
    if "bias" in name:
        return np.zeros(shape, np.float32)
    spread = 0.1 if name in ("embedding", "arc_pairs", "label_pairs", "arc") else 0.8 * shape[-2] ** -0.5
    return random.standard_normal(shape, np.float32) * np.float32(spread)


def _batches(examples: Sequence[Example], random: np.random.Generator) -> Iterator[Batch]:
    groups: list[list[Example]] = [[]]
    for example in sorted(examples, key=lambda example: len(example.heads) * random.uniform(1, 1.15)):
        if len(example.heads) * len(groups[-1]) >= _WORDS_IN_BATCH:
            groups.append([])
        groups[-1].append(example)
    for index in random.permutation(len(groups)):
        batch = padded(groups[index])
        shares = np.full(batch.words.shape[-1], _DROP_TRAIT)
        shares[_LEXICAL] = _DROP_LEXICAL
        batch.words[random.random(batch.words.shape) < shares] = 0
        yield batch


def padded(examples: Sequence[Example]) -> Batch:
    count, size = len(examples), max(len(example.pairs) for example in examples)
    words = np.tile(examples[0].words[-1], (count, size + 1, 1))
    pairs = np.zeros((count, size, size, examples[0].pairs.shape[-1]), np.uint8)
    heads, labels = np.full((2, count, size), -1)
    for index, example in enumerate(examples):
        end = len(example.pairs)
        words[index, : end + 1], pairs[index, :end, :end] = example.words, example.pairs
        heads[index, 1:end], labels[index, 1:end] = example.heads, example.labels
    return Batch(words, pairs, heads, labels)
