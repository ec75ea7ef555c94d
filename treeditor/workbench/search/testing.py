"""Running a query's tests over the columns of the index."""

import operator
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from difflib import get_close_matches
from functools import cache
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from treeditor.model.hebrew import nfc
from treeditor.workbench.search.columns import Columns, Mask, Numbers
from treeditor.workbench.search.features import FEATURES, OWN, TEXT, Feature
from treeditor.workbench.search.query import Test, Value
from treeditor.workbench.search.values import Matcher, folded, is_hebrew, letter_sets, matcher

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    **{"=": operator.eq, "<>": operator.ne},
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
}
_MAY_BE_ABSENT = ("status", "correction", "subtype", "deep", "enhanced")  # their values are spoken of instead
_SUGGESTED_FROM = 20_000  # distinct values
_letter_sets: WeakKeyDictionary[Columns, dict[str, Numbers]] = WeakKeyDictionary()


class Tester:
    """Lasts for one query. It notes which values it never met, since those are likely to be mistyped."""

    def __init__(self) -> None:
        self._matcher = cache(_matcher)
        self._unmet: dict[tuple[str, Value], tuple[Feature, list[Columns]]] = {}
        self._met: set[tuple[str, Value]] = set()
        self._present: dict[str, bool] = {}  # whether each feature that was asked about occurs at all
        self._several: dict[tuple[str, str], str] = {}  # a list that a value was found in

    def passing(self, table: Columns, feature: Feature, test: Test) -> Mask:
        equal = np.zeros(len(table), bool)
        for value in test.values if test.operator in ("=", "<>") else ():
            equal |= self._equal(table, feature, test.feature, value)
        if test.operator == "=" and test.values:
            self.saw(test.feature, bool(equal.any()) or self._present.get(test.feature) or _there(table, feature).any())
            return equal
        there = _there(table, feature)
        self.saw(test.feature, there.any())
        if test.operator in ("=", "<>", "!"):
            return ~there if test.operator == "!" else there & ~equal
        compare, limit = COMPARISONS[test.operator], float(test.values[0].text)
        fits = _reading(feature, lambda text: compare(number(text), limit))
        return _in_any(table, feature, [_rows(table, column, fits) for column in feature.columns])

    def saw(self, feature: str, present: object) -> None:
        self._present[feature] = self._present.get(feature, False) or bool(present)

    def notes(self) -> Iterator[str]:
        absent = [name for name, present in self._present.items() if not present and name not in _MAY_BE_ABSENT]
        yield from (f"Nothing here has the feature {name.removeprefix(OWN)}." for name in absent)
        for (name, value), (feature, tables) in self._unmet.items():
            if (name, value) not in self._met and name not in absent:
                near = _near(value.text, feature, tables) if value.kind == "exact" else []
                advice = f" Did you mean {' or '.join(near)}?" if near else ""
                if name == "deprel" and any(_has_subtypes(table, value.text) for table in tables):
                    advice = f" With its subtypes it is -[1={value.text}]->."
                yield f"Nothing here has the {name.removeprefix(OWN)} “{value.text}”.{advice}"

    def lists(self) -> Iterator[str]:
        for (name, text), several in self._several.items():
            yield f'{name}={several} counts as {text} too. {name}=re"{text}" takes it alone, as Grew does.'

    def _equal(self, table: Columns, feature: Feature, name: str, value: Value) -> Mask:
        masks = []
        for column in feature.columns:
            reading = FEATURES["word"]["gloss"] if column == "gloss" and name == TEXT else feature
            if column == "gloss" and name == TEXT and is_hebrew(value.text):
                continue
            fits = self._matcher(reading, value, name == TEXT and column == "word", name == TEXT)
            masks.append(_rows(table, column, fits, _candidates(table, column, value)))
            if feature.fallback and feature.read and value.kind == "exact" and (name, value.text) not in self._several:
                lists = (feature.read(text) for text in table.vocabulary(column) if "," in text and value.text in text)
                if several := next((values[0] for values in lists if value.text in values[1:]), None):
                    self._several[name, value.text] = several
        equal = _in_any(table, feature, masks)
        if equal.any():
            self._met.add((name, value))
        self._unmet.setdefault((name, value), (feature, []))[1].append(table)
        return equal


def _has_subtypes(table: Columns, relation: str) -> bool:
    return any(label.startswith((f"{relation}:", f"{relation}@")) for label in table.vocabulary("deprel"))


def _there(table: Columns, feature: Feature) -> Mask:
    return np.logical_or.reduce([_rows(table, column, _reading(feature, bool)) for column in feature.columns])


def _in_any(table: Columns, feature: Feature, masks: Sequence[Mask]) -> Mask:
    """`masks` has a test's result in each of the feature's columns."""
    if not feature.fallback or not masks[1].any():
        return np.logical_or.reduce(masks)
    return np.where(_rows(table, feature.columns[0], _reading(feature, bool)), masks[0], masks[1])


def number(text: str) -> float:
    """What is no number compares with nothing."""
    try:
        return float(text)
    except ValueError:
        return float("nan")


def _matcher(feature: Feature, value: Value, affixes_free: bool, plain: bool) -> Matcher:
    if value.kind == "expression" and feature.fallback and (read := feature.read):  # it sees Fem,Masc only whole
        feature = feature._replace(read=lambda text: read(text)[:1])
    fits = _reading(feature, matcher(value, feature.lenient, affixes_free, plain))
    return cache(fits) if feature.read or feature.lenient else fits  # most values come again in every book


def _reading(feature: Feature, fits: Matcher) -> Matcher:
    read = feature.read
    return (lambda text: text and any(map(fits, read(text)))) if read else fits


def _candidates(table: Columns, column: str, value: Value) -> list[int] | None:
    """A quick sieve of the large vocabularies, which lets through every value that may match."""
    vocabulary = table.vocabulary(column)
    if value.kind == "expression" or not vocabulary:
        return None
    if is_hebrew(value.text):
        sets, [wanted] = _letter_sets.setdefault(table, {}), letter_sets([nfc(value.text)])
        if column not in sets:
            sets[column] = letter_sets(vocabulary)
        return np.flatnonzero(sets[column] & wanted == wanted).tolist()
    if column == "gloss" and value.text.isascii() and (letters := re.search("[a-z]+", value.text.casefold())):
        part = letters[0]
        return [index for index, text in enumerate(vocabulary) if part in text.casefold()]
    return None


def _rows(table: Columns, column: str, fits: Matcher, candidates: list[int] | None = None) -> Mask:
    vocabulary = table.vocabulary(column)
    if candidates is None:
        fitting = np.fromiter(map(bool, map(fits, vocabulary)), bool, len(vocabulary))
        if "" in vocabulary:
            fitting[vocabulary.index("")] = False
    else:
        fitting = np.zeros(len(vocabulary), bool)
        fitting[[index for index in candidates if fits(vocabulary[index])]] = True
    return fitting[table.numbers[column]]


def _near(text: str, feature: Feature, tables: Sequence[Columns]) -> list[str]:
    found: set[str] = set()
    column = feature.columns[-1 if "gloss" in feature.columns else 0]
    for table in tables:
        if len(found) < _SUGGESTED_FROM and not is_hebrew(text):
            found.update(table.vocabulary(column))
    values: Iterable[str] = found - {""}
    if feature.read:
        values = {value for each in values for value in feature.read(each)}
    known = {folded(value): value for value in sorted(values) if len(value) < 40}
    return [f"“{known[name]}”" for name in get_close_matches(folded(text)[:40], known, n=2, cutoff=0.7)]
