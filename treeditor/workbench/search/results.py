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
from treeditor.workbench.search.features import UNMARKED, find_feature, shown
from treeditor.workbench.search.index import Index, Scope
from treeditor.workbench.search.matching import Matcher
from treeditor.workbench.search.parser import parse_query
from treeditor.workbench.search.plain import readings
from treeditor.workbench.search.query import SENTENCE, Query, QueryError
from treeditor.workbench.search.volume import PhraseRow, Rows, SentenceRow, Volume, WordRow


class Stretch(NamedTuple):
    text: str
    matched: bool


class Hit(NamedTuple):
    sentence: SentenceRow
    words: Sequence[WordRow]  # all the sentence's
    nodes: dict[str, WordRow | PhraseRow]  # by their names in the query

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
        self.text, self.kinds = text, query.kinds
        self._volumes = [volume for volume, _ in scope.parts]
        self._matches: list[Numbers] = []
        matcher = Matcher(query, lambda: progress(0, 0))
        for volume, sentences in scope.parts:
            self._matches.append(matcher.matches(volume, sentences))
        self.names, self._tester, self.problems = matcher.names, matcher.tester, scope.problems
        self.sentences = sum(len(np.unique(matches[:, 0])) for matches in self._matches)
        self._ends = list(accumulate(map(len, self._matches), initial=0))
        self._rows = lru_cache(4)(_rows)

    def __len__(self) -> int:
        return self._ends[-1]

    def __getitem__(self, index: int) -> Hit:  # type: ignore[override]
        index = range(len(self))[index]
        part = bisect_right(self._ends, index) - 1
        volume, (sentence, *nodes) = self._volumes[part], self._matches[part][index - self._ends[part]].tolist()
        rows, found = self._rows(volume, sentence), {}
        for name, node in zip(self.names, nodes, strict=True):
            kind = self.kinds[name]
            found[name] = (rows.words if kind == "word" else rows.phrases)[node - volume.span(kind, sentence).start]
        return Hit(rows.sentence, rows.words, found)

    def summary(self) -> str:
        if not self:
            return "No matches."
        matches = f"{len(self):,} match{'es' * (len(self) != 1)}"
        return f"{matches} in {self.sentences:,} sentence{'s' * (self.sentences != 1)}."

    def notes(self) -> list[str]:
        """Values that occur nowhere, and sentences that could not be searched."""
        return [*self._tester.notes(), *self.problems]

    def tally(self, key: str) -> list[tuple[str, int]]:
        """How many matches have each value of `X.lemma`, or of a sentence's feature such as `book`."""
        name, _, feature_name = key.strip().rpartition(".")
        if name not in (SENTENCE, *self.names):
            raise QueryError(f"The query has no {name}. Its names are {', '.join(self.names) or 'none'}.")
        feature = find_feature(self.kinds[name], feature_name)
        if feature is None:
            example = f"{self.names[0]}.lemma or book" if self.names else "book"
            raise QueryError(f"A {self.kinds[name]} has no feature “{feature_name}”. Count by one such as {example}.")
        counts: Counter[str] = Counter()
        for volume, matches in zip(self._volumes, self._matches, strict=True):
            table, nodes = volume.tables[self.kinds[name]], matches[:, [SENTENCE, *self.names].index(name)]
            for texts, count in Counter(zip(*(table.values(c, nodes) for c in feature.columns), strict=True)).items():
                counts[next(filter(None, (shown(feature, text) for text in texts)), "")] += count
        return counts.most_common()


def search(index: Index, text: str, within: VerseRange | None = None, progress: Progress = no_progress) -> Results:
    """The matches of a query, or of a plain word in the first layer that has it.

    `progress` counts the steps of indexing, and has a total of 0 while the query runs.
    """
    first, *others = readings(text)
    query = parse_query(first)
    scope = index.scope(within, progress)
    results = Results(first, query, scope, progress)
    if not results:
        attempts = (Results(other, parse_query(other), scope, progress) for other in others)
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
