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
from treeditor.workbench.search.features import FEATURES, TEXT, Feature
from treeditor.workbench.search.query import Test, Value
from treeditor.workbench.search.values import Matcher, folded, is_hebrew, letter_sets, matcher

COMPARISONS: dict[str, Callable[[Any, Any], Any]] = {
    **{"=": operator.eq, "<>": operator.ne},
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
}
_SUGGESTED_FROM = 20_000  # distinct values
_letter_sets: WeakKeyDictionary[Columns, dict[str, Numbers]] = WeakKeyDictionary()


class Tester:
    """Lasts for one query. It notes which values it never met, since those are likely to be mistyped."""

    def __init__(self) -> None:
        self._matcher = cache(_matcher)
        self._unmet: dict[tuple[str, Value], tuple[Feature, list[Columns]]] = {}
        self._met: set[tuple[str, Value]] = set()

    def passing(self, table: Columns, feature: Feature, test: Test) -> Mask:
        if test.operator not in ("=", "<>", "!"):
            compare, limit = COMPARISONS[test.operator], float(test.values[0].text)
            return _rows(table, feature.columns[0], _reading(feature, lambda text: compare(number(text), limit)))
        equal = np.zeros(len(table), bool)
        for value in test.values:
            equal |= self._equal(table, feature, test.feature, value)
        if test.operator == "=" and test.values:
            return equal
        there = np.any([_rows(table, column, _reading(feature, bool)) for column in feature.columns], axis=0)
        return ~there if test.operator == "!" else there & ~equal

    def notes(self) -> Iterator[str]:
        for (name, value), (feature, tables) in self._unmet.items():
            if (name, value) not in self._met:
                near = _near(value.text, feature, tables) if value.kind == "exact" else []
                advice = f" Did you mean {' or '.join(near)}?" if near else ""
                yield f"Nothing here has the {name} “{value.text}”.{advice}"

    def _equal(self, table: Columns, feature: Feature, name: str, value: Value) -> Mask:
        equal = np.zeros(len(table), bool)
        for column in feature.columns:
            reading = FEATURES["word"]["gloss"] if column == "gloss" else feature
            if column != "gloss" or name != TEXT or not is_hebrew(value.text):
                fits = self._matcher(reading, value, name == TEXT and column == "word")
                equal |= _rows(table, column, fits, _candidates(table, column, value))
        if equal.any():
            self._met.add((name, value))
        self._unmet.setdefault((name, value), (feature, []))[1].append(table)
        return equal


def number(text: str) -> float:
    """What is no number compares with nothing."""
    try:
        return float(text)
    except ValueError:
        return float("nan")


def _matcher(feature: Feature, value: Value, affixes_free: bool) -> Matcher:
    fits = _reading(feature, matcher(value, feature.lenient, affixes_free))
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
    if column == "gloss" and (letters := re.search("[a-z]+", value.text.casefold())):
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
