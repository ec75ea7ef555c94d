"""The training text again, varied in the ways in which other text differs from one newspaper's."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from .counting import Example
from .lexicon import WordList

_NUMBER = re.compile(r"\d[\d.,]*")
_WORD = re.compile("[א-ת']{3,}")
_FEWEST_ALIKE = 1000  # words of an open class
_UNLISTED_NAMES, _UNLISTED_OTHERS = 0.5, 0.15  # the shares of new words that the lexicon is to lack


class Variation:
    """A name or a rare stem gives way to another word of its class, so that the class is learned and not the word.

    And the newspaper writes ב1948, where most text has ב-1948: three words, of which the first is only prefixes.
    """

    def __init__(self, examples: Sequence[Example], words: WordList, random: np.random.Generator) -> None:
        classes = defaultdict(list)
        for word, tags in words.tags.items():
            if _WORD.fullmatch(word):
                classes[tags].append(word)
        self._classes = {tags: alike for tags, alike in classes.items() if len(alike) >= _FEWEST_ALIKE}
        self._seen = Counter(piece for example in examples for piece in example.pieces)
        self._words, self._random = words, random

    def of(self, examples: Sequence[Example]) -> Iterator[tuple[Example, bool]]:
        """Each example, and whether it was changed."""
        for example in examples:
            *prefixes, stem = example.pieces or ("",)
            tags = self._words.tags.get(stem, 0)
            is_name = tags == self._words.proper_noun
            if tags in self._classes and _WORD.fullmatch(stem) and (is_name or self._seen[stem] <= 2):
                other = self._another(self._classes[tags], _UNLISTED_NAMES if is_name else _UNLISTED_OTHERS)
                yield Example((*prefixes, other)), True
            elif prefixes and _NUMBER.fullmatch(stem):
                yield from ((Example(tuple(prefixes)), True), (Example(("-",)), False), (Example((stem,)), False))
            else:
                yield example, False

    def _another(self, alike: Sequence[str], unlisted: float) -> str:
        """A word that the lexicon lacks is spliced from two that it has."""
        one, other = (alike[index] for index in self._random.integers(len(alike), size=2))
        return one[: self._random.integers(2, 4)] + other[2:] if self._random.random() < unlisted else one
