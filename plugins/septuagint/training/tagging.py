"""Training the tagger: first on the large corpora, then on the treebank, whose conventions it is to write."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from treeditor.plugin import Morpheme, Progress, no_progress
from treeditor.plugin.learning import Adam, Array, Arrays, batches_by_length, dropout, fit, ragged_cross_entropy

from ..tagging import network
from ..tagging.features import Features, context_features, spelling_features, treebank_features, wide_features
from ..tagging.lemmas import Lemmatiser
from ..tagging.lexicon import Counts, Lexicon, Reading, Tagged, features_of
from ..tagging.tagger import TREEBANK, UPOS, WIDTH, Tagger
from ..text.spelling import is_word, standard
from .fitting import initial_weights
from .silver import MORPHGNT

EPOCHS, PRETRAINING_EPOCHS = 16, 2
_RAREST_FEATURE = 6  # in words; one of the treebank's counts for three
_SILVER_SHARE = 0.3  # of the treebank's number of verses, so many others are mixed into each epoch


class Verse(NamedTuple):
    words: Sequence[Tagged]
    corpus: str
    chapter: object = None
    hebrew: Sequence[Morpheme] = ()


class Example(NamedTuple):
    words: Array  # (word, feature)
    answers: Array  # (word, tag), each the index of a value, or -1 where the corpus does not say


def train_tagger(
    gold: Sequence[Verse], silver: Sequence[Verse], epochs: int = EPOCHS, progress: Progress = no_progress
) -> Tagger:
    tagger, examples = prepared(gold, silver)
    random = np.random.default_rng(0)
    weights: Arrays = initial_weights(network.shapes(len(tagger.rows), sum(map(len, tagger.values.values()))), random)
    if silver:
        weights = pretrain(tagger, weights, examples, random, progress)
    tuned = fine_tune(tagger, weights, examples[: len(gold)], examples[len(gold) :], epochs, random, progress)
    return replace(tagger, networks=[tuned])


def prepared(gold: Sequence[Verse], silver: Sequence[Verse]) -> tuple[Tagger, list[Example]]:
    """A tagger that lacks only its weights, and the verses as it reads them."""
    treebank, wide = (Lexicon.counted(word for verse in verses for word in verse.words) for verses in (gold, silver))
    values: defaultdict[str, set[str]] = defaultdict(set, {UPOS: set(), "Case": {"Nom"}})
    patterns = set()
    for tag in (*treebank.tags, *wide.tags):
        upos, feats = tag.split(" ", 1)
        for name, value in {UPOS: upos, **features_of(feats)}.items():
            values[name].add(value)
        if tag in treebank.tags or upos in ("VERB", "ADJ", "NOUN"):
            patterns.add((upos, *features_of(feats)))
    ordered = {name: ["", *sorted(each)] for name, each in values.items()}
    koine = Lexicon.counted(word for verse in silver if verse.corpus == MORPHGNT for word in verse.words)
    tagger = Tagger(treebank, wide, Lemmatiser.learned(treebank, wide, koine), {}, ordered, sorted(patterns), [])

    numbers = {"": 0}
    examples = list(_examples(tagger, [*gold, *silver], numbers))
    counts = np.bincount(np.concatenate([each.words.ravel() for each in (*examples[: len(gold)] * 2, *examples)]))
    kept = counts >= _RAREST_FEATURE
    kept[0] = True
    rows = ((kept.cumsum() - 1) * kept).astype(np.int32)
    tagger.rows = {name: int(rows[number]) for name, number in numbers.items() if kept[number]}
    return tagger, [example._replace(words=rows[example.words]) for example in examples]


def _examples(tagger: Tagger, verses: Sequence[Verse], numbers: dict[str, int]) -> Iterator[Example]:
    """A word is not told what its own chapter of the treebank, or its own place in another corpus, says of it."""
    by_chapter: defaultdict[tuple[object, str], Counts] = defaultdict(Counter)
    for verse in verses:
        for form, reading in verse.words if verse.corpus == TREEBANK else ():
            by_chapter[verse.chapter, standard(form)][reading] += 1
    remembered: dict[object, list[int]] = {}
    answers: dict[tuple[Reading, bool], list[int]] = {}

    def numbered(features: Features) -> list[int]:
        return [numbers.setdefault(f"{name}={value}", len(numbers)) for name, value in features.items()]

    for verse in verses:
        gold, words = verse.corpus == TREEBANK, [word for word in verse.words if is_word(word.form)]
        rows = np.zeros((len(words), WIDTH), np.int32)
        contexts = context_features([word.form for word in verse.words], verse.hebrew)
        for row, (written, reading), context in zip(rows, words, contexts, strict=True):
            form = standard(written)
            if (key := (form, verse.chapter if gold else reading)) not in remembered:
                wide = tagger.wide.readings(form, None if gold else Counts([reading]))
                own = tagger.treebank.readings(form, by_chapter[verse.chapter, form] if gold else None)
                features = spelling_features(form) | wide_features(form, wide, tagger.wide) | treebank_features(own)
                remembered[key] = numbered(features)
            found = remembered[key] + numbered(context | {"corpus": verse.corpus})
            row[: len(found)] = found
            if (reading, gold) not in answers:
                answers[reading, gold] = _answers(reading, gold, tagger.values)
        yield Example(rows, np.array([answers[word.reading, gold] for word in words], np.int8))


def _answers(reading: Reading, gold: bool, values: Mapping[str, Sequence[str]]) -> list[int]:
    """Only the treebank says which pronouns are personal and which numbers ordinal."""
    tags = {UPOS: reading.upos if reading.upos != "PUNCT" else "", **features_of(reading.feats)}
    unsaid = () if gold else ("PronType", "Definite", "Poss", "Reflex", "NumType", "Polarity", "ExtPos")
    return [-1 if name in unsaid else each.index(tags.get(name, "")) for name, each in values.items()]


def pretrain(
    tagger: Tagger, weights: Arrays, examples: Sequence[Example], random: np.random.Generator, progress: Progress
) -> Arrays:
    lengths = [len(example.words) for example in examples]
    adam = Adam(0.004, cool_down=0.7, rate_factors={"embedding": 2}, sparse={"embedding"}, padded={"embedding"})
    loss = _Loss(tagger, examples, 0.15, 0.15, random)
    return fit(weights, loss, lambda: batches_by_length(lengths, 700, random), PRETRAINING_EPOCHS, adam, progress)


def fine_tune(
    tagger: Tagger,
    weights: Arrays,
    gold: Sequence[Example],
    silver: Sequence[Example],
    epochs: int,
    random: np.random.Generator,
    progress: Progress,
) -> Arrays:
    examples = [*gold, *silver]

    def batches() -> list[list[int]]:
        others = random.permutation(len(silver))[: round(_SILVER_SHARE * len(gold))] + len(gold)
        drawn = [*range(len(gold)), *others.tolist()]
        chosen = batches_by_length([len(examples[index].words) for index in drawn], 250, random)
        return [[drawn[place] for place in batch] for batch in chosen]

    adam = Adam(0.002, epsilon=0.05, rate_factors={"embedding": 2}, sparse={"embedding"}, padded={"embedding"})
    return fit(weights, _Loss(tagger, examples, 0.25, 0.2, random), batches, epochs, adam, progress)


class _Loss:
    def __init__(
        self, tagger: Tagger, examples: Sequence[Example], states: float, features: float, random: np.random.Generator
    ) -> None:
        """`states` and `features` are the shares of each that are dropped."""
        self._starts = np.array([span.start for span in tagger.spans.values()])
        self._corpus = [row for name, row in tagger.rows.items() if name.startswith("corpus=")]
        self._examples, self._drop, self._share, self._random = examples, dropout(states, random), features, random

    def __call__(self, weights: Arrays, batch: list[int]) -> Array:
        words, answers = (np.stack(each, axis=1) for each in zip(*(self._examples[i] for i in batch), strict=True))
        words = words * ((self._random.random(words.shape, np.float32) >= self._share) | np.isin(words, self._corpus))
        scores = network.forward(weights, words, self._drop)
        starts = (np.arange(words.shape[0] * words.shape[1])[:, None] * scores.shape[-1] + self._starts).ravel()
        return ragged_cross_entropy(scores, starts, np.where(answers.ravel() < 0, -1, starts + answers.ravel()))
