"""Training the tagger on MACULA's verses."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from treeditor.plugin import Morpheme, Progress, no_progress
from treeditor.plugin.hebrew import cuts_of, written_words
from treeditor.plugin.learning import Array, Arrays, Table, dropout, fit, pack_lines

from .features import LOOKED_UP, OF_ACCENTS, OF_VOWELS, CutWord, columns, describe, forms
from .fitting import ADAM, DROPOUT, FEATURE_DROPOUT, Batch, initial_weights, loss, with_tag_vectors
from .lemmas import Tagged, learn_lemmas
from .model import Label
from .seen import Seen, count_tags, input_rows, look_up

EPOCHS = 14

_FOLDS = 10
_BLOCK = 30  # verses that go into one fold together
_RAREST_FEATURE = 5
_VERSES_AT_ONCE = 32
# The shares of verses that are shown without their accents, without vowels too, and without even maqqef.
_UNACCENTED, _UNPOINTED, _BARE = 0.36, 0.24, 0.08
_UNPOINTED_WORDS = 0.01  # as a ketiv is, in a pointed verse


def train(
    verses: Sequence[Sequence[Morpheme]], epochs: int = EPOCHS, progress: Progress = no_progress
) -> dict[str, Array]:
    """The arrays of a `Tagger`."""
    written = [[each for each in verse if each.text] for verse in verses]
    cut = [cut_words(verse) for verse in verses]
    gold = [Label(each.morph, each.category, each.language) for verse in written for each in verse]
    numbers = {label: number for number, (label, _) in enumerate(Counter(gold).most_common())}
    examples = _Examples(cut, np.array([numbers[label] for label in gold]), len(numbers))
    random, parts = np.random.default_rng(1), _parts(list(numbers))
    drop = dropout(DROPOUT, random)

    def batches() -> list[Array]:
        return np.array_split(random.permutation(len(verses)), max(1, len(verses) // _VERSES_AT_ONCE))

    def batch_loss(weights: Arrays, chosen: Array) -> Array:
        return loss(with_tag_vectors(weights, parts), examples.batch(chosen, random), drop)

    weights = fit(initial_weights(examples.input_rows, parts, random), batch_loss, batches, epochs, ADAM, progress)
    tagged = [(_tagged(words, verse), verse) for words, verse in zip(cut, written, strict=True)]
    return {
        "labels": pack_lines(["\t".join(label) for label in numbers]),
        **count_tags(examples.features, examples.answers).arrays("seen"),
        **examples.vocabulary.arrays("vocabulary"),
        **_compact(with_tag_vectors(weights, parts), examples.used_rows()),
        **learn_lemmas(tagged),
    }


def cut_words(verse: Sequence[Morpheme]) -> list[CutWord]:
    return [
        CutWord("".join(each.text for each in word), word[-1].after, cuts_of(each.text for each in word))
        for word in written_words(verse)
    ]


def _tagged(words: Sequence[CutWord], verse: Sequence[Morpheme]) -> list[Tagged]:
    spelled = [form for word in words for form in forms(word.text, word.cuts)]
    return [Tagged(form, each.morph, each.language) for form, each in zip(spelled, verse, strict=True)]


class _Examples:
    def __init__(self, verses: Sequence[Sequence[CutWord]], answers: Array, tags: int) -> None:
        described = [describe(verse) for verse in verses]
        self.features, self.answers, self._tags = np.concatenate(described), answers, tags
        self._sizes = np.array([len(verse) for verse in described])
        self._starts = self._sizes.cumsum() - self._sizes
        keys, counts = np.unique(self.features, return_counts=True)
        keys = keys[(counts >= _RAREST_FEATURE) & (keys > 0)]
        self.vocabulary = Table(keys, (input_rows(tags) + np.arange(len(keys))).astype(np.int32))
        self.input_rows = input_rows(tags) + len(keys)
        self._inputs = self.vocabulary.get(self.features)
        # Each verse is looked up in a lexicon made without it, or the network would learn that no word is new.
        fold = (np.arange(len(verses)) // _BLOCK % _FOLDS).repeat(self._sizes)
        self._seen = look_up(count_tags(self.features[:0], answers[:0]), self.features)
        for each in range(_FOLDS):
            table = count_tags(self.features[fold != each], answers[fold != each])
            self._seen.tags[fold == each], self._seen.strengths[fold == each] = look_up(
                table, self.features[fold == each]
            )

    def used_rows(self) -> Array:
        used = np.arange(self.input_rows) >= input_rows(self._tags)
        for part in np.array_split(np.arange(len(self.answers)), 20):
            used[Seen(self._seen.tags[part], self._seen.strengths[part]).inputs(self._tags)] = True
        return used

    def batch(self, verses: Array, random: np.random.Generator) -> Batch:
        rows = np.concatenate([self._starts[verse] + np.arange(self._sizes[verse]) for verse in verses])
        verse = np.arange(len(verses)).repeat(self._sizes[verses])
        lot = random.random(len(verses))[verse]
        unpointed = (lot < _UNPOINTED) | (random.random(len(rows)) < _UNPOINTED_WORDS)
        inputs, seen = self._inputs[rows], Seen(self._seen.tags[rows], self._seen.strengths[rows])
        for hidden, names in ((lot < _UNACCENTED, OF_ACCENTS), (unpointed, OF_VOWELS), (lot < _BARE, ["maqqef"])):
            inputs[np.flatnonzero(hidden)[:, None], columns(names)] = 0
        seen.strengths[unpointed[:, None] & np.isin(LOOKED_UP, OF_VOWELS)] = 0
        inputs = np.hstack([inputs, seen.inputs(self._tags)])
        inputs[random.random(inputs.shape, np.float32) < FEATURE_DROPOUT] = 0
        return Batch(inputs, seen, verse, self.answers[rows])


def _parts(labels: Sequence[Label]) -> Array:
    """For each label, the numbers of its parts, from 1, padded with 0."""
    parts = []
    for morph, category, language in labels:
        own: set[tuple[object, ...]] = {
            ("label", morph, category, language),
            ("morph", morph),
            ("class", category),
            ("language", language),
        }
        own |= {("start", morph[:size]) for size in (1, 2, 3)}
        # The rest counts from the end, so that a participle's state is a noun's.
        own |= {("end", place, letter) for place, letter in enumerate(reversed(morph[2:]))}
        own |= {("ending", morph[2:][-3:]), ("conjugation", morph[2:3] if morph[:1] == "V" else "")}
        parts.append(own)
    numbers = {part: number for number, part in enumerate(sorted(set().union(*parts), key=str), 1)}
    most = max(map(len, parts))
    return np.array([sorted(numbers[part] for part in own) + [0] * (most - len(own)) for own in parts])


def _compact(weights: dict[str, Array], used: Array) -> dict[str, Array]:
    """The large input table in a byte a weight, and the rest in two."""
    inputs = weights.pop("inputs") * used[:, None]
    scale = abs(inputs).max(axis=1, keepdims=True) / 15 + 1e-9
    network = {f"network.{name}": each.astype(np.float16) for name, each in weights.items()}
    return network | {"inputs": (inputs / scale).round().astype(np.int8), "input_scale": scale.astype(np.float32)}
