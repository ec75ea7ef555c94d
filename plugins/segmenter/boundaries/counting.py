"""The lexicon and the other tables of counts that features are looked up in."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin.hebrew import cuts_of, without_accents, without_vowels
from treeditor.plugin.learning import Array, Table

from .features import WHOLE_WORD, list_places, place_keys
from .forest import VALUES
from .lexicon import TAGS, WordList, lexicon_tables, listed, reduced
from .readings import LONGEST_AFFIX, Readings, list_readings, shape_keys, stem_keys
from .text import Text, key

SETTLED = 16  # log odds, as the tables store them, of about fifty to one

_PREFIXES = frozenset([*'ובכלמהשד"-', "כש"])


class Example(NamedTuple):
    pieces: tuple[str, ...]  # none between sentences
    tags: tuple[int, ...] = ()  # a bit for each piece's part of speech, where the corpus has them
    aramaic: bool = False
    # A later word of a name is left whole (בֵּית הַגָּן, 2 Kgs 9:27), which says nothing of that word elsewhere.
    in_name: bool = False


class Corpus:
    def __init__(self, examples: Sequence[Example], outside: WordList | None) -> None:
        self.text = text = Text(["".join(example.pieces) for example in examples])
        text.stress[np.arange(len(text.stress)) % 3 == 0] = 0  # pointed text may come without its accents
        self.kinds = (False, True) if outside is None and text.points.any() and text.pointed.mean() > 0.5 else (False,)
        self.views = ("letters", "vowels")[: len(self.kinds)]
        stems = np.array([(0, 0, 0, 0), *map(_stem, examples), (0, 0, 0, 0)])
        self.cuts = stems[:, 2]
        word = np.flatnonzero(text.length)
        self._gold = Readings(
            word, text.start[word] + stems[word, 0], text.start[word] + stems[word, 1], self.cuts[word]
        )
        self._gold_tags = stems[word, 3]
        self._aramaic = np.array([False, *(example.aramaic for example in examples), False])
        self._in_name = np.array([False, *(example.in_name for example in examples), False])
        self._fixed = self._affixes() | {"common": _ranks(key(text.views["letters"](text.start, text.end)))}
        self._fixed["frequency"] = listed(outside.frequencies if outside else {}, np.add)
        self._fixed |= lexicon_tables(outside) if outside else {}
        self._listed_tags = self._fixed.get(TAGS)
        # Classes are numbered once, commonest first, so that they mean the same in every fold.
        stem = key(text.views["letters"](self._gold.start, self._gold.end))
        sets = (self._listed_tags or reduced(stem, self._gold_tags, np.bitwise_or)).get(np.unique(stem))
        self._classes = _ranks(sets[sets > 0].astype(np.uint32))
        self.readings = list_readings(text, self._fixed | {"aramaic": self._dialects(word)})
        self.places = list_places(text, self.readings)
        self.answers = self.cuts[self.places.word] >> (self.places.at - text.start[self.places.word]) & 1
        self.place_keys = {view: place_keys(text, self.places, view) for view in self.views}

    def count(self, words: Array) -> dict[str, Table]:
        """All the tables, from some of the words."""
        gold = Readings(*(column[(words & ~self._in_name)[self._gold.word]] for column in self._gold))
        tags = self._gold_tags[(words & ~self._in_name)[self._gold.word]]
        tables = self._fixed | {"aramaic": self._dialects(gold.word)}
        for view in self.views:
            counted = self._count_stems(gold, tags, view) | self._count_places(words, view)
            tables |= {f"{view}.{name}": table for name, table in counted.items()}
        return tables

    def _count_stems(self, gold: Readings, tags: Array, view: str) -> dict[str, Table]:
        stem = key(self.text.views[view](gold.start, gold.end))
        sets = self._listed_tags or reduced(stem, tags, np.bitwise_or)
        numbers = self._classes.get(sets.values.astype(np.uint32))
        classes = Table(sets.keys, np.where(numbers, numbers, VALUES - 1).astype(np.uint8))
        firsts = np.unique(key(stem, self.text.end[gold.word] - gold.end), return_index=True)[1]
        distinct = Readings(*(column[firsts] for column in gold))
        keys = stem_keys(self.text, gold, view, classes) | shape_keys(self.text, distinct, view)
        counts = {name: reduced(each, np.ones(len(each), np.uint32), np.add) for name, each in keys.items()}
        return counts | {"tags": classes}

    def _count_places(self, words: Array, view: str) -> dict[str, Table]:
        every, in_name = words[self.places.word], self._in_name[self.places.word]
        free = np.flatnonzero(every & ~in_name)
        # What a rare word does is better told by how many words do likewise than by how common they are.
        once = free[np.unique(self.place_keys[view][WHOLE_WORD][free] + self.answers[free], return_index=True)[1]]
        chosen = {WHOLE_WORD: free, "previous+left": free}
        if view == "letters":
            chosen["previous+word"] = chosen["word+next"] = every & (self._ambiguous(every) | in_name)
        return {
            name: _log_odds(keys[chosen.get(name, once)], self.answers[chosen.get(name, once)])
            for name, keys in self.place_keys[view].items()
        }

    def _dialects(self, words: Array) -> Table:
        words = words if self._aramaic.any() else words[:0]
        spelled = key(self.text.views["letters"](self.text.start[words], self.text.end[words]))
        return _log_odds(spelled, self._aramaic[words])

    def _ambiguous(self, chosen: Array) -> Array:
        """Places that are cut in some occurrences of their word only: no others need their neighbours counted."""
        keys = self.place_keys["letters"][WHOLE_WORD]
        return reduced(keys[chosen], 1 << self.answers[chosen], np.bitwise_or).get(keys) == 3

    def _affixes(self) -> dict[str, Table]:
        """The attested strings of prefixes, and of suffixes, each with the boundaries that it may have."""
        spans, gold = self.text.views["letters"], self._gold
        first, last = self.text.start[gold.word], self.text.end[gold.word]
        prefixed = (first < gold.start) & (gold.start - first <= LONGEST_AFFIX)
        suffixed = (gold.end < last) & (last - gold.end <= LONGEST_AFFIX)
        before, after = gold.cuts & (2 << (gold.start - first)) - 1, gold.cuts >> (gold.end - first)
        suffixes, hebrew = spans(gold.end, last)[suffixed], ~self._aramaic[gold.word][suffixed]
        hebrew &= _log_odds(key(suffixes), hebrew).get(key(suffixes)) > -SETTLED  # not a stray Aramaic spelling
        # Each suffix is entered for text in any language, and a Hebrew one again for text that is surely Hebrew.
        keys = np.concatenate([key(suffixes, np.zeros_like(hebrew)), key(suffixes, hebrew)])
        return {
            "prefix_cuts": reduced(key(spans(first, gold.start))[prefixed], before[prefixed], np.bitwise_or),
            "suffix_cuts": reduced(keys, np.tile(after[suffixed], 2), np.bitwise_or),
        }


def _stem(example: Example) -> tuple[int, int, int, int]:
    """Where the first piece that is no prefix starts and ends, the word's boundaries as bits, and that piece's tag."""
    if not example.pieces:
        return 0, 0, 0, 0
    cuts = cuts_of([*example.pieces, "."])
    bare = [without_vowels(without_accents(piece)) for piece in example.pieces[:-1]]
    index = next((index for index, piece in enumerate(bare) if piece not in _PREFIXES), len(bare))
    tag = example.tags[index] if example.tags else 0
    return (0, *cuts)[index], cuts[index], sum(1 << cut for cut in cuts[:-1]), tag


def _ranks(keys: Array) -> Table:
    """The commonest keys, numbered from 1."""
    distinct, counts = np.unique(keys, return_counts=True)
    common = np.argsort(-counts, kind="stable")[: VALUES - 2]
    return reduced(distinct[common], np.arange(1, len(common) + 1, dtype=np.uint8), np.add)


def _log_odds(keys: Array, answers: Array) -> Table:
    distinct, groups = np.unique(keys, return_inverse=True)
    cut, seen = np.bincount(groups, answers), np.bincount(groups)
    odds = 4 * np.log((cut + 0.2) / (seen - cut + 0.2))
    return Table(distinct, odds.round().clip(-VALUES // 2, VALUES // 2 - 1).astype(np.int8))
