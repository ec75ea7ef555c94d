"""What a large lexicon says of a string, whether or not training met it.

Text of another domain is full of words that training lacks, and there the lexicon is most of the evidence.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array, Table

from .text import Text, key

TAGS = "lexicon.tags"
_OPENINGS = (2, 3, 4, 5)  # letters


class WordList(NamedTuple):
    """What is known of words beyond the examples."""

    tags: Mapping[str, int]  # a bit for each possible part of speech
    frequencies: Mapping[str, int]
    lemmas: Sequence[tuple[str, str]] = ()  # words, each with a lemma that it may have
    proper_noun: int = 0  # its bit in `tags`


def lexicon_tables(words: WordList) -> dict[str, Table]:
    by_lemma: Counter[str] = Counter()
    for word, lemma in words.lemmas:
        by_lemma[lemma] += words.frequencies.get(word, 0)
    by_word: dict[str, int] = {}
    for word, lemma in words.lemmas:
        if by_lemma[lemma] > by_word.get(word, 0):
            by_word[word] = by_lemma[lemma]
    openings = Counter(lemma[:size] for lemma in by_lemma for size in _OPENINGS if len(lemma) >= size)
    return {
        TAGS: listed(words.tags, np.bitwise_or),
        "lexicon.lemma_frequency": listed(by_word, np.maximum),
        "lexicon.openings": listed(openings, np.add),
    }


def tag_bits(tables: Mapping[str, Table], substrings: Array) -> Iterator[Array]:
    """Whether each substring may have each part of speech. Some of them stand for an article or suffix included."""
    tags = tables[TAGS].get(substrings)
    return (tags >> bit & 1 for bit in range(int(tables[TAGS].values.max(initial=0)).bit_length()))


def lemmas_opening_alike(tables: Mapping[str, Table], text: Text, start: Array, end: Array) -> Iterator[Array]:
    """How many lemmas begin as each substring does. An unknown name may still begin as names do, or as none does."""
    for size in _OPENINGS:
        yield tables["lexicon.openings"].get(key(text.views["letters"](start, np.minimum(end, start + size))))


def listed(values: Mapping[str, int], operation: np.ufunc) -> Table:
    words = Text(list(values))
    keys = key(words.views["letters"](words.start, words.end))[1:-1]
    return reduced(keys, np.array(list(values.values()), np.int64), operation)


def reduced(keys: Array, values: Array, operation: np.ufunc) -> Table:
    distinct, groups = np.unique(keys, return_inverse=True)
    totals = np.zeros(len(distinct), values.dtype)
    operation.at(totals, groups, values)
    return Table(distinct, totals)
