"""A query's matches. They are counted at once, and each is put in words only when it is asked for."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import VerseRange
from treeditor.workbench.search.columns import Columns, Numbers
from treeditor.workbench.search.features import EMPTY_NODE, UNMARKED
from treeditor.workbench.search.grouping import grouping
from treeditor.workbench.search.index import Index, Scope, TreebankIndex
from treeditor.workbench.search.matching import Matcher
from treeditor.workbench.search.parser import parse_query
from treeditor.workbench.search.plain import readings
from treeditor.workbench.search.query import SENTENCE, Query
from treeditor.workbench.search.volume import PhraseRow, Rows, SentenceRow, Volume, WordRow


class Stretch(NamedTuple):
    text: str
    matched: bool


class BookCount(NamedTuple):
    book: str  # its code
    matches: int
    words: int


class Hit(NamedTuple):
    sentence: SentenceRow
    words: Sequence[WordRow]  # all the sentence's
    nodes: dict[str, WordRow | PhraseRow]  # by their names in the query
    labels: tuple[str, ...] = ()  # of each of the pattern's arcs; an enhanced one's starts with E:

    @property
    def ids(self) -> list[str]:
        """What to select in the window."""
        return [node.id for node in self.nodes.values()]

    def words_of(self, node: WordRow | PhraseRow) -> Sequence[WordRow]:
        return [node] if isinstance(node, WordRow) else self.words[node.first : node.last + 1]

    def text_of(self, node: WordRow | PhraseRow) -> str:
        if isinstance(node, WordRow):
            return node.form
        written = range(self.words[node.first].written, self.words[node.last].written + 1)
        return "".join([w.word + w.after for w in self.words if w.written in written]).translate(UNMARKED).strip()

    def gloss_of(self, node: WordRow | PhraseRow) -> str:
        return " ".join(word.gloss for word in self.words_of(node) if word.gloss)

    def context(self) -> list[Stretch]:
        """The sentence's text, with the written words that hold the match set apart."""
        matched = {word.written for node in self.nodes.values() for word in self.words_of(node)}
        stretches = []
        for word in self.words:
            if word.word:
                stretches += [
                    Stretch(word.word.translate(UNMARKED), word.written in matched),
                    Stretch(word.after, False),
                ]
        return stretches


class Results(Sequence[Hit]):
    def __init__(self, text: str, query: Query, scope: Scope, progress: Progress = no_progress) -> None:
        self.text, self.query, self.kinds, self._scope = text, query, query.kinds, scope
        self._volumes = [volume for volume, _ in scope.parts]
        self._matches: list[Numbers] = []
        matcher = Matcher(query, lambda: progress(0, 0))
        for volume, sentences in scope.parts:
            self._matches.append(matcher.matches(volume, sentences))
        self._bound, self._tester, self.problems = [SENTENCE, *matcher.names], matcher.tester, scope.problems
        self.names = [name for name in matcher.names if self.kinds[name] != "arc"]  # of words and phrases
        self.sentences = sum(len(np.unique(matches[:, 0])) for matches in self._matches)
        self._ends = list(accumulate(map(len, self._matches), initial=0))
        self._rows = lru_cache(4)(_rows)

    def __len__(self) -> int:
        return self._ends[-1]

    def __getitem__(self, index: int) -> Hit:  # type: ignore[override]
        index = range(len(self))[index]
        part = bisect_right(self._ends, index) - 1
        volume, match = self._volumes[part], self._matches[part][index - self._ends[part]].tolist()
        nodes, rows, found = dict(zip(self._bound, match, strict=True)), self._rows(volume, match[0]), {}
        for name in self.names:
            kind = self.kinds[name]
            found[name] = (rows.words if kind == "word" else rows.phrases)[
                nodes[name] - volume.span(kind, match[0]).start
            ]
        tables = [(volume.table(self.kinds[arc.holder]), nodes[arc.holder]) for arc in self.query.arcs]
        labels = tuple(table.vocabulary("deprel")[table.numbers["deprel"][row]] for table, row in tables)
        return Hit(rows.sentence, rows.words, found, labels)

    def summary(self) -> str:
        if not self:
            return "No matches."
        matches = f"{len(self):,} match{'es' * (len(self) != 1)}"
        return f"{matches} in {self.sentences:,} sentence{'s' * (self.sentences != 1)}."

    def notes(self) -> list[str]:
        """What may make the count another than was meant: unknown values, differences from Grew, unread sentences."""
        return [*self.problems, *self.query.remarks, *self._tester.notes(), *self._tester.lists(), *self._about_nodes()]

    def _about_nodes(self) -> Iterator[str]:
        words = [name for name in self.names if self.kinds[name] == "word"]
        asked = any(arc.enhanced for arc in self.query.arcs) or EMPTY_NODE in self.text
        empty = 0
        for volume, nodes in self._parts():
            if words and EMPTY_NODE in (forms := volume.words.vocabulary("wordform")):
                is_empty = volume.words.numbers["wordform"] == forms.index(EMPTY_NODE)
                empty += int(np.logical_or.reduce([is_empty[nodes[name]] for name in words]).sum())
        if empty and not asked:
            yield f"An empty node is in {empty:,} of the matches; wordform<>{EMPTY_NODE} leaves those out."
        if self._scope.own and self.query.anchorable:
            yield f"Grew would count more: its {self.query.anchorable[0]} can also be the node above each root."
        open_ended = [
            arc for arc in self.query.arcs if all(t.feature != "deprel" or t.operator != "=" for t in arc.tests)
        ]
        if any(not arc.enhanced for arc in open_ended) and any(any(v.words.vocabulary("deps")) for v in self._volumes):
            yield "These are basic arcs. For enhanced ones, write -[E:nsubj]-> or -[enhanced=yes]->."

    def _parts(self) -> Iterator[tuple[Volume, dict[str, Numbers]]]:
        for volume, matches in zip(self._volumes, self._matches, strict=True):
            yield volume, dict(zip(self._bound, matches.T, strict=True))

    def tally(self, key: str) -> list[tuple[str, int]]:
        """How many matches have each value of a key, such as `X.lemma`, `e.label` or `book`."""
        return [(value, count) for (value,), count in self.cross_tally([key])]

    def cross_tally(self, keys: Sequence[str]) -> list[tuple[tuple[str, ...], int]]:
        """How many matches have each combination of the keys' values, the commonest first."""
        groupings = [grouping(key, self.query, self._scope.own) for key in keys]
        counts: Counter[tuple[str, ...]] = Counter()
        for volume, nodes in self._parts():
            counts.update(zip(*(values(volume, nodes) for values in groupings), strict=True))
        return counts.most_common()

    def by_book(self) -> list[BookCount]:
        """Every book that was searched, in order, with or without matches."""
        matches: Counter[str] = Counter()
        words: Counter[str] = Counter()
        for (volume, sentences), found in zip(self._scope.parts, self._matches, strict=True):
            table = volume.sentences
            matches.update(table.values("book", found[:, 0]))
            for book, count in zip(table.values("book", sentences), table.values("words", sentences), strict=True):
                words[book] += count
        return [BookCount(book, matches[book], count) for book, count in words.items() if book]

    def has_graph(self) -> bool:
        """Whether a sentence with a match has enhanced arcs."""
        for volume, nodes in self._parts():
            if any(deps := volume.words.vocabulary("deps")):
                enhanced = np.array(list(map(bool, deps)))[volume.words.numbers["deps"]]
                if np.isin(nodes[SENTENCE], volume.owners("word")[enhanced]).any():
                    return True
        return False

    def sentence_keys(self) -> list[str]:
        """Of the sentences that have a match, in order."""
        return [
            key for volume, nodes in self._parts() for key in volume.sentences.values("key", np.unique(nodes[SENTENCE]))
        ]


def search(index: Index, text: str, within: VerseRange | None = None, progress: Progress = no_progress) -> Results:
    """The matches of a query, or of plain words in the first reading that finds any.

    `progress` counts the steps of indexing, and has a total of 0 while the query runs.
    """
    first, *others = readings(text, coded=isinstance(index, TreebankIndex))
    if isinstance(index, TreebankIndex):
        parse_query(first)  # a fault is told at once, and not after a long indexing
    scope = index.scope(within, progress)
    results = Results(first, parse_query(first, scope.own), scope, progress)
    if not results:
        attempts = (Results(other, parse_query(other, scope.own), scope, progress) for other in others)
        return next(filter(None, attempts), results)
    return results


def _rows(volume: Volume, sentence: int) -> Rows:
    def listed(table: Columns, span: slice) -> Iterator[tuple[object, ...]]:
        return zip(*(table.values(name, span) for name in table.numbers), strict=True)

    return Rows(
        SentenceRow._make(next(listed(volume.sentences, slice(sentence, sentence + 1)))),
        list(map(WordRow._make, listed(volume.words, volume.span("word", sentence)))),
        list(map(PhraseRow._make, listed(volume.phrases, volume.span("phrase", sentence)))),
    )
