"""The relations between words and phrases, each tested on many rows at once."""

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from treeditor.workbench.search.columns import Mask, Numbers
from treeditor.workbench.search.features import CUT_FEATURES, FEATURES, find_feature, shown
from treeditor.workbench.search.query import Relation, Test
from treeditor.workbench.search.testing import COMPARISONS, Tester, number
from treeditor.workbench.search.volume import NONE, Kind, Volume


class Check(NamedTuple):
    holds: Callable[..., Mask]  # takes an array of nodes for each of the relation's names
    keys: tuple[Numbers, Numbers] | None = None  # where it holds, the two nodes have equal keys: a way to find them


def _same(one: Numbers, other: Numbers) -> Check:
    return Check(lambda x, y: one[x] == other[y], (one, other))


class Relations:
    """Each public method but `check` is a kind of `Relation`, and takes the kinds of its nodes."""

    def __init__(self, volume: Volume, kinds: Mapping[str, Kind], tester: Tester) -> None:
        self._volume, self._kinds, self._tester = volume, kinds, tester

    def check(self, relation: Relation) -> Check:
        made: Check = getattr(self, relation.kind)(*(self._kinds[name] for name in relation.names), *relation.tests)
        return made

    # Dependencies

    def governs(self, head: Kind, dependent: Kind) -> Check:
        return _same(self._all("word"), self._heads)

    def attached(self, word: Kind) -> Check:
        return Check(lambda x: self._heads[x] != NONE)

    def governs_some(self, head: Kind, *tests: Test) -> Check:
        passing = self._heads != NONE
        for test in tests:
            passing &= self._tester.passing(self._volume.words, FEATURES["word"][test.feature], test)
        governing = np.bincount(self._heads[passing], minlength=len(passing)) > 0
        return Check(lambda x: governing[x])

    def starts(self, head: Kind, arc: Kind) -> Check:
        return _same(self._all("word"), self._volume.arcs.numbers["head"])

    def ends(self, dependent: Kind, arc: Kind) -> Check:
        return _same(self._all("word"), self._volume.arcs.numbers["dependent"])

    def starts_some(self, head: Kind, *tests: Test) -> Check:
        return self._at_some_arc("head", tests)

    def ends_some(self, dependent: Kind, *tests: Test) -> Check:
        return self._at_some_arc("dependent", tests)

    def _at_some_arc(self, end: str, tests: Sequence[Test]) -> Check:
        arcs = self._volume.arcs
        passing = arcs.numbers[end] != NONE
        for test in tests:
            passing &= self._tester.passing(arcs, FEATURES["arc"][test.feature], test)
        there = np.bincount(arcs.numbers[end][passing], minlength=len(self._volume.words)) > 0
        return Check(lambda x: there[x])

    def dominates(self, ancestor: Kind, descendant: Kind) -> Check:
        def holds(x: Numbers, y: Numbers) -> Mask:
            found, rows = np.zeros(len(x), bool), np.arange(len(x))
            for _ in range(self._volume.sentences.numbers["words"].max(initial=0)):  # a file may have a cycle
                y = self._heads[y]
                found[rows[y == x]] = True
                going = (y != x) & (y != NONE)
                x, y, rows = x[going], y[going], rows[going]
                if not len(rows):
                    break
            return found

        return Check(holds)

    def arcs_cross(self, *ends: Kind) -> Check:
        return _of_arcs(lambda a, b, c, d: ((a < c) & (c < b) & (b < d)) | ((c < a) & (a < d) & (d < b)))

    def arc_covered(self, *ends: Kind) -> Check:
        return _of_arcs(lambda a, b, c, d: (c <= a) & (b <= d) & ((c < a) | (b < d)))

    def arcs_apart(self, *ends: Kind) -> Check:
        return _of_arcs(lambda a, b, c, d: (b <= c) | (d <= a))

    def under_arc(self, word: Kind, *ends: Kind) -> Check:
        return Check(lambda x, a, b: (np.minimum(a, b) < x) & (x < np.maximum(a, b)))

    # Order

    def precedes(self, one: Kind, other: Kind) -> Check:
        last, first = self._edge(one, "last"), self._edge(other, "first")
        return Check(lambda x, y: last[x] < first[y])

    def adjoins(self, one: Kind, other: Kind) -> Check:
        # Adding the sentence's number leaves a gap after each sentence.
        owners = self._volume.owners
        return _same(self._edge(one, "last") + owners(one) + 1, self._edge(other, "first") + owners(other))

    def listed_before(self, one: Kind, other: Kind) -> Check:
        return Check(lambda x, y: x < y)

    def follows(self, later: Kind, earlier: Kind) -> Check:
        """The next word, or any word of the next written word."""
        written = self._volume.words.numbers["written"].astype(np.intp)
        return Check(lambda y, x: (y == x + 1) | (written[y] == written[x] + 1))

    def distance(self, one: Kind, other: Kind, test: Test) -> Check:
        measure = np.abs if test.feature == "length" else np.positive
        limits = [float(value.text) for value in test.values]
        if test.operator in ("=", "<>"):
            return Check(lambda x, y: np.isin(measure(y - x), limits, invert=test.operator == "<>"))
        return Check(lambda x, y: COMPARISONS[test.operator](measure(y - x), limits[0]))

    # Accents

    def cut(self, one: Kind, other: Kind, test: Test) -> Check:
        """Tests the division of the cantillation tree that parts the two: the highest of those between them."""
        words = self._volume.words
        passing = self._tester.passing(words, CUT_FEATURES[test.feature], test)
        ranked = np.append(words.numbers["cut_depth"].astype(np.intp) * 2 + passing, 0)
        firsts, lasts = ([self._edge(kind, side) for kind in (one, other)] for side in ("first", "last"))

        def holds(x: Numbers, y: Numbers) -> Mask:
            start, end = np.minimum(lasts[0][x], lasts[1][y]), np.maximum(firsts[0][x], firsts[1][y])
            highest = np.minimum.reduceat(ranked, np.stack([start, end], axis=1).ravel())[::2]
            return (start < end) & (highest % 2 == 1)

        return Check(holds)

    # Constituents

    def heads(self, word: Kind, phrase: Kind) -> Check:
        return _same(self._all("word"), self._volume.links("phrase", "head", "word"))

    def child_of(self, child: Kind, phrase: Kind) -> Check:
        """A word also stands for the child that it heads."""
        if child == "phrase":
            return _same(self._volume.links("phrase", "parent", "phrase"), self._all("phrase"))
        upper, heads = self._volume.links("word", "upper", "phrase"), self._volume.links("phrase", "head", "word")
        return Check(lambda x, p: (upper[x] == p) | (heads[p] == x))

    def contains(self, phrase: Kind, part: Kind) -> Check:
        parents, under = self._volume.links(part, "parent", "phrase"), self._volume.phrases.numbers["under"]
        return Check(lambda p, x: (p <= parents[x]) & (parents[x] <= p + under[p]))

    # Features of two nodes

    def compare(self, one: Kind, other: Kind, left: Test, right: Test) -> Check:
        codes: dict[str, int] = {"": 0}
        ours, theirs = self._coded(one, left.feature, codes), self._coded(other, right.feature, codes)
        if left.operator == "=":
            owners = self._volume.owners
            return _same(np.where(ours, owners(one) * len(codes) + ours, NONE), owners(other) * len(codes) + theirs)
        if left.operator == "<>":
            return Check(lambda x, y: (ours[x] != theirs[y]) & (ours[x] > 0) & (theirs[y] > 0))
        numbers = np.array([number(text) for text in codes])
        return Check(lambda x, y: COMPARISONS[left.operator](numbers[ours[x]], numbers[theirs[y]]))

    def _coded(self, kind: Kind, name: str, codes: dict[str, int]) -> Numbers:
        table, feature = self._volume.table(kind), find_feature(kind, name)
        assert feature is not None
        coded = np.zeros(len(table), np.intp)
        for column in feature.columns:
            renamed = [codes.setdefault(shown(feature, text), len(codes)) for text in table.vocabulary(column)]
            coded = np.where(coded > 0, coded, np.array(renamed, np.intp)[table.numbers[column]])
        self._tester.saw(name, bool(coded.any()))
        return coded

    @cached_property
    def _heads(self) -> Numbers:
        return self._volume.links("word", "head", "word")

    def _all(self, kind: Kind) -> Numbers:
        return np.arange(len(self._volume.table(kind)))

    def _edge(self, kind: Kind, side: str) -> Numbers:
        return self._all(kind) if kind == "word" else self._volume.links(kind, side, "word")


def _of_arcs(holds: Callable[..., Mask]) -> Check:
    """`holds` takes the earlier and the later end of one arc, then of the other."""
    return Check(lambda a, b, c, d: holds(np.minimum(a, b), np.maximum(a, b), np.minimum(c, d), np.maximum(c, d)))
