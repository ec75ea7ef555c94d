"""All that the network sees of a sentence, and the vocabulary that numbers it."""

from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array

from .accents import UNACCENTED
from .bhsa import Hierarchy, lexeme_features
from .columns import VALUE_BITS, Columns
from .evidence import Evidence
from .judging import FREE, constraints, label_number
from .pairs import candidate_arcs, pair_features
from .rows import Rows
from .words import neighbours, word_features

# What a sentence may lack, and what the names of the features from it start with. The last two are the BHSA's.
SENSES, ACCENTS, LEXEMES, CLAUSES = SOURCES = ("senses", "accents", "lexemes", "clauses")


class Names(NamedTuple):
    """Of the features in each column."""

    words: tuple[str, ...]
    neighbours: tuple[str, ...]
    pairs: tuple[str, ...]


class Table(NamedTuple):
    """The features of several sentences by name, in the rows of `Rows`."""

    words: Columns
    neighbours: Columns
    pairs: Columns
    dependents: Array
    heads: Array
    constraints: Array
    drafted: Array
    starts: Array  # of each sentence
    lacking: list[frozenset[str]]  # the sources that each sentence does not have

    @property
    def names(self) -> Names:
        return Names(tuple(self.words), tuple(self.neighbours), tuple(self.pairs))


class Features(NamedTuple):
    """One sentence, as numbers in a vocabulary. 0 is no feature."""

    words: Array  # a row for the root, then one for each word
    neighbours: Array  # for each row, other rows
    dependents: Array  # the rows of each candidate arc
    heads: Array
    pairs: Array  # its features
    constraints: Array  # which labels it may have
    drafted: Array  # and the label that the rules give it, or FREE if they give another arc

    def without(self, sources: frozenset[str], names: Names) -> "Features":
        if not sources:
            return self
        words, neighbours, pairs = _remaining(sources, names)
        return self._replace(
            words=self.words * words, neighbours=self.neighbours * neighbours, pairs=self.pairs * pairs
        )

    def of_arcs(self, chosen: Array) -> "Features":
        return Features(self.words, self.neighbours, *[array[chosen] for array in self[2:]])


class Vocabulary(NamedTuple):
    """The features that a model knows, as sorted keys. The first, 0, stands for all others."""

    names: Names
    words: Array
    pairs: Array

    def numbered(self, table: Table) -> list[Features]:
        words = numbers_of(keys_of(table.words, self.names.words), self.words)
        pairs = numbers_of(keys_of(table.pairs, self.names.pairs), self.pairs)
        sentences = split(table, words, pairs, self.names)
        return [each.without(lacking, self.names) for each, lacking in zip(sentences, table.lacking, strict=True)]


def table_of(sentences: Sequence[Evidence]) -> Table:
    rows = Rows(sentences)
    arcs, hierarchy = candidate_arcs(rows), Hierarchy(rows)
    labels = np.array([label_number(term.label) for term in rows.terms], np.int8)
    settled = np.where([term.sure_arc for term in rows.terms], labels, FREE)
    root = rows.root[arcs.dependent]
    return Table(
        word_features(rows) | lexeme_features(rows) | hierarchy.word_features(),
        neighbours(rows) | hierarchy.neighbours(),
        pair_features(rows, arcs) | hierarchy.pair_features(arcs),
        arcs.dependent,
        arcs.head,
        constraints(arcs.dependent - root, arcs.head - root, settled[arcs.dependent]),
        np.where(rows.head[arcs.dependent] == arcs.head, labels[arcs.dependent], FREE),
        rows.starts,
        [_lacking(each, rows.pause[start + 1]) for each, start in zip(sentences, rows.starts, strict=True)],
    )


def keys_of(columns: Columns, names: Collection[str]) -> Array:
    """By feature and row. A key tells the same value of different features apart."""
    values = np.array([columns[name] for name in names], np.int64)
    values &= (1 << VALUE_BITS) - 1
    values += np.arange(1, len(names) + 1, dtype=np.int64)[:, None] << VALUE_BITS
    return values


def numbers_of(keys: Array, known: Array) -> Array:
    """By row and feature."""
    # A feature's keys lie together, and searching only among them is twice as fast.
    ends = known.searchsorted(np.arange(1, len(keys) + 2) << VALUE_BITS).tolist()
    places = np.empty_like(keys)
    for feature, (start, end) in enumerate(pairwise(ends)):
        places[feature] = known[start:end].searchsorted(keys[feature], side="right") + (start - 1)
    places *= known.take(places) == keys
    return places.T.astype(np.int32, order="C")


def split(table: Table, words: Array, pairs: Array, names: Names) -> list[Features]:
    """Each sentence on its own, with its rows counted from 0."""
    related = np.array([table.neighbours[name] for name in names.neighbours], np.int32).T
    rows = [*table.starts.tolist(), len(words)]
    arcs = table.dependents.searchsorted(rows).tolist()
    sentences = []
    for start, end, first_arc, end_arc in zip(rows, rows[1:], arcs, arcs[1:], strict=False):
        own = slice(first_arc, end_arc)
        ends = table.dependents[own] - start, table.heads[own] - start
        sentences.append(
            Features(
                words[start:end],
                related[start:end] - start,
                *ends,
                pairs[own],
                table.constraints[own],
                table.drafted[own],
            )
        )
    return sentences


def _lacking(sentence: Evidence, first_pause: int) -> frozenset[str]:
    has = {
        SENSES: any(term.pieces[0].domain or term.pieces[0].frame for term in sentence.draft.terms),
        ACCENTS: first_pause != UNACCENTED,
        LEXEMES: any(sentence.links),
        CLAUSES: any(sentence.places),
    }
    return frozenset(source for source in SOURCES if not has[source])


@lru_cache(64)
def _remaining(sources: frozenset[str], names: Names) -> list[Array]:
    return [np.array([name.partition(".")[0] not in sources for name in columns]) for columns in names]
