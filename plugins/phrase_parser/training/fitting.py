"""Fitting the network to MACULA's trees."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin import Progress, Prosody, Verse, no_progress

from ..accents import NO_ACCENTS
from ..grammar.labels import phrases
from ..grammar.rules import Grammar
from ..model import Model
from ..network import features, scorer
from ..network.features import UNKNOWN, Encoded
from .gradient import NO_LABEL, loss_and_gradient
from .induction import induce, place_of

EPOCHS = 16
_RARE_FEATURE = 4
_BATCH_MORPHEMES = 520
_RATE, _EMBEDDING_RATE, _WARM_UP, _DECAY = 3e-3, 1.2e-2, 0.02, 0.03
_DROPOUT = 0.15
# Pasted text may lack accents and maqqefs, and its tags are a tagger's guesses: the network must not lean on any.
_VERSES_WITHOUT_ACCENTS, _OF_THOSE_WITHOUT_MAQQEF = 0.15, 0.3
_HIDDEN = ((features.LEMMA, 0.12), (features.FORM, 0.2), (features.MORPH, 0.12), (features.DETAIL, 0.04))


class Example(NamedTuple):
    encoded: Encoded
    gold: np.ndarray  # a row for each phrase: start, end, and the indexes of its rule, wrapping and place


def prepare(verses: Sequence[Verse], prosodies: Sequence[Prosody | None]) -> tuple[Model, list[Example]]:
    """An untrained model with the verses' grammar and vocabulary, and the verses as it sees them."""
    pairs = list(zip(verses, prosodies, strict=True))
    counts = Counter(name for verse, tree in pairs for row in features.describe(verse.morphemes, tree) for name in row)
    common = {name for name, count in counts.items() if count >= _RARE_FEATURE} - set(features.RESERVED)
    vocabulary = {name: index for index, name in enumerate([*features.RESERVED, *sorted(common)])}
    encoded = [features.encode(verse.morphemes, prosody, vocabulary) for verse, prosody in pairs]
    grammar = induce(verses, [each.classes[0] for each in encoded])
    examples = [Example(*pair) for pair in zip(encoded, _gold(verses, grammar), strict=True)]
    return Model(vocabulary, grammar, _initial(len(vocabulary), grammar.columns[-1].stop)), examples


def fit(
    model: Model,
    examples: Sequence[Example],
    epochs: int = EPOCHS,
    progress: Progress = no_progress,
    after_epoch: Callable[[int, float], None] = lambda epoch, loss: None,
) -> None:
    """Train the model's weights in place. The same input gives the same model."""
    random = np.random.default_rng(0)
    optimiser = _Adam(model.weights)

    def mask(shape: tuple[int, ...]) -> np.ndarray:
        return (random.random(shape, np.float32) >= _DROPOUT) * np.float32(1 / (1 - _DROPOUT))

    for epoch in range(epochs):
        batches, total = _batches(examples, random), 0.0
        for number, batch in enumerate(batches, epoch * len(batches) + 1):
            encoded, gold = _stack(batch, random, model.vocabulary)
            loss, gradients, used = loss_and_gradient(model.weights, encoded, gold, model.grammar.columns, mask)
            done = number / (epochs * len(batches))
            optimiser.step(gradients, used, min(done / _WARM_UP, 1, 1.6 * (1 - done) + 0.01))
            total += loss
            progress(number, epochs * len(batches))
        after_epoch(epoch + 1, total / len(examples))


def _gold(verses: Sequence[Verse], grammar: Grammar) -> Iterator[np.ndarray]:
    labels: list[object] = [*grammar.rules, *grammar.wrappings, *grammar.places]
    rules, wrappings, places = ({label: at for at, label in enumerate(labels[part])} for part in grammar.columns)
    for verse in verses:
        rows = [
            (
                *phrase.span,
                rules.get(grammar.rule_of(phrase.core), NO_LABEL) if phrase.core.children else NO_LABEL,
                wrappings.get(phrase.wrapping, NO_LABEL),
                places.get(place_of(phrase, grammar), NO_LABEL),
            )
            for phrase in phrases(verse.tree)
        ]
        yield np.array(rows, dtype=np.int32)


def _initial(features: int, labels: int) -> dict[str, np.ndarray]:
    random, weights = np.random.default_rng(0), {}
    for name, shape in scorer.shapes(features, labels).items():
        if "bias" in name or name == "matching":
            spread = 0.0
        else:
            spread = (
                0.12 if "embedding" in name else (1 if name in ("projection", "labels") else 0.5) / shape[-2] ** 0.5
            )
        weights[name] = (spread * random.standard_normal(shape)).astype(np.float32)
        if name.startswith("bias"):
            weights[name][1] = 0.5  # the forget gate starts open
    return weights


def _batches(examples: Sequence[Example], random: np.random.Generator) -> list[list[Example]]:
    """Verses of one length go together, so nothing is padded."""
    by_length = defaultdict(list)
    for index in random.permutation(len(examples)):
        by_length[len(examples[index].encoded.rows)].append(examples[index])
    batches = []
    for length, alike in sorted(by_length.items()):
        count = min(len(alike), max(1, round(len(alike) * length / _BATCH_MORPHEMES)))
        batches += [alike[start::count] for start in range(count)]
    return [batches[index] for index in random.permutation(len(batches))]


def _stack(
    batch: Sequence[Example], random: np.random.Generator, vocabulary: Mapping[str, int]
) -> tuple[Encoded, np.ndarray]:
    rows = np.stack([example.encoded.rows for example in batch])
    classes = np.stack([example.encoded.classes for example in batch])
    words = rows[:, 1:-1]
    for columns, share in _HIDDEN:
        words[random.random(words.shape[:2]) < share, columns] = UNKNOWN
    for verse in np.flatnonzero(random.random(len(batch)) < _VERSES_WITHOUT_ACCENTS):
        words[verse, :, features.ACCENTS], classes[verse, 0] = UNKNOWN, NO_ACCENTS
        if random.random() < _OF_THOSE_WITHOUT_MAQQEF:
            joints = words[verse, :, features.JOINT]
            joints[joints == vocabulary.get("joint maqqef")] = vocabulary.get("joint space", UNKNOWN)
    verses = np.repeat(np.arange(len(batch)), [len(example.gold) for example in batch])
    return Encoded(rows, classes), np.column_stack([verses, np.concatenate([example.gold for example in batch])])


class _Adam:
    """Adam with weight decay. Of the embedding, it touches only the rows that a batch used."""

    _MEAN, _SQUARE, _FLOOR = 0.9, 0.98, 1e-4

    def __init__(self, weights: Mapping[str, np.ndarray]) -> None:
        self._weights = weights
        self._means = {name: np.zeros_like(array) for name, array in weights.items()}
        self._squares = {name: np.zeros_like(array) for name, array in weights.items()}
        self._steps = 0

    def step(self, gradients: Mapping[str, np.ndarray], used: np.ndarray, pace: float) -> None:
        self._steps += 1
        correction = (1 - self._SQUARE**self._steps) ** 0.5 / (1 - self._MEAN**self._steps)
        for name, gradient in gradients.items():
            arrays = self._weights[name], self._means[name], self._squares[name]
            if name == "embedding":
                rows = [array[used] for array in arrays]
                self._update(rows, gradient, pace * _EMBEDDING_RATE, correction)
                for array, changed in zip(arrays, rows, strict=True):
                    array[used] = changed
            else:
                self._update(arrays, gradient, pace * _RATE, correction)

    def _update(self, arrays: Sequence[np.ndarray], gradient: np.ndarray, rate: float, correction: float) -> None:
        weight, mean, square = arrays
        gradient += 1e-12  # keeps an idle unit's moments above the slow bottom of the floating-point range
        mean *= self._MEAN
        mean += gradient
        gradient *= gradient
        square *= self._SQUARE
        square += gradient
        step = np.sqrt(square, out=gradient)
        step += self._FLOOR
        np.divide(mean, step, out=step)
        step *= rate * correction * (1 - self._MEAN) / (1 - self._SQUARE) ** 0.5
        weight *= 1 - rate * _DECAY
        weight -= step
