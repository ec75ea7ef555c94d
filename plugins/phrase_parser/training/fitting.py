"""Fitting the network to MACULA's trees."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin import Progress, Prosody, Verse, no_progress
from treeditor.plugin.learning import Adam, Array, Arrays, batches_by_length, dropout, fit

from ..accents import NO_ACCENTS
from ..grammar.labels import phrases
from ..grammar.rules import Grammar
from ..model import Model
from ..network import features, scorer
from ..network.features import UNKNOWN, Encoded
from .induction import induce, place_of
from .loss import NO_LABEL, Gold, loss

EPOCHS = 16
_RARE_FEATURE = 4
_BATCH_MORPHEMES = 520
_ADAM = Adam(
    rate=0.003,
    cool_down=0.625,
    weight_decay=0.03,
    betas=(0.9, 0.98),
    epsilon=1.4e-5,
    rate_factors={"embedding": 4},
    sparse={"embedding"},
)
_DROPOUT = 0.15
# Pasted text may lack accents and maqqefs, and its tags are a tagger's guesses: the network must not lean on any.
_VERSES_WITHOUT_ACCENTS, _OF_THOSE_WITHOUT_MAQQEF = 0.15, 0.3
_FEATURE_DROPOUT = {("lemma",): 0.12, ("form",): 0.2, ("morph",): 0.12, ("agreement", "state"): 0.04}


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


def train(model: Model, examples: Sequence[Example], epochs: int = EPOCHS, progress: Progress = no_progress) -> Model:
    """The same input gives the same model."""
    random, lengths = np.random.default_rng(0), [len(example.encoded.rows) for example in examples]
    drop = dropout(_DROPOUT, random)

    def batches() -> list[list[int]]:
        return batches_by_length(lengths, _BATCH_MORPHEMES, random)

    def batch_loss(weights: Arrays, chosen: list[int]) -> Array:
        batch = [examples[index] for index in chosen]
        return loss(weights, _inputs(batch, random, model.vocabulary), _answers(batch), model.grammar.columns, drop)

    return model._replace(weights=fit(model.weights, batch_loss, batches, epochs, _ADAM, progress))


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


def _inputs(batch: Sequence[Example], random: np.random.Generator, vocabulary: Mapping[str, int]) -> Encoded:
    rows = np.stack([example.encoded.rows for example in batch])
    classes = np.stack([example.encoded.classes for example in batch])
    morphemes = rows[:, 1:-1]
    for names, share in _FEATURE_DROPOUT.items():
        hidden = random.random(morphemes.shape[:2]) < share
        for column in features.columns(names):
            morphemes[hidden, column] = UNKNOWN
    for verse in np.flatnonzero(random.random(len(batch)) < _VERSES_WITHOUT_ACCENTS):
        morphemes[verse][:, features.columns(features.OF_ACCENTS)], classes[verse, 0] = UNKNOWN, NO_ACCENTS
        if random.random() < _OF_THOSE_WITHOUT_MAQQEF:
            joints = morphemes[verse, :, features.FEATURES.index("joint")]
            joints[joints == vocabulary.get("joint maqqef")] = vocabulary.get("joint space", UNKNOWN)
    return Encoded(rows, classes)


def _answers(batch: Sequence[Example]) -> Gold:
    verses = np.repeat(np.arange(len(batch)), [len(example.gold) for example in batch])
    starts, ends, rules, wrappings, places = np.concatenate([example.gold for example in batch]).T
    return Gold(np.column_stack([verses, starts, ends]), rules, wrappings, places)
