"""Rows kept as columns of numbers, so that a test is made once for each distinct value and then looked up."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, get_type_hints

import numpy as np
from numpy.typing import NDArray

Numbers = NDArray[Any]
Mask = NDArray[np.bool_]

_WIDTHS = {1: "<i1", 2: "<i2", 4: "<i4"}


class Columns:
    """A column of text holds indexes into its vocabulary, which stays packed until it is asked for."""

    def __init__(self, numbers: Mapping[str, Numbers], vocabularies: Mapping[str, list[str] | memoryview]) -> None:
        self.numbers, self._vocabularies = numbers, dict(vocabularies)

    def __len__(self) -> int:
        return len(next(iter(self.numbers.values())))

    @classmethod
    def of(cls, row_type: type, rows: Sequence[tuple[Any, ...]]) -> Columns:
        """`row_type` is a named tuple of strings and integers."""
        numbers, vocabularies = {}, {}
        types = get_type_hints(row_type)
        for name, values in zip(types, zip(*rows, strict=True) if rows else [()] * len(types), strict=True):
            if types[name] is str:
                vocabularies[name] = list(dict.fromkeys(values))
                codes = {value: code for code, value in enumerate(vocabularies[name])}
                values = tuple(map(codes.__getitem__, values))
            numbers[name] = _narrow(np.array(values, np.int32))
        return cls(numbers, vocabularies)

    @classmethod
    def joined(cls, parts: Sequence[Columns]) -> Columns:
        numbers, vocabularies = {}, {}
        for name in parts[0].numbers:
            pieces = [part.numbers[name] for part in parts]
            if name in parts[0]._vocabularies:
                codes: dict[str, int] = {}
                for index, part in enumerate(parts):
                    renamed = [codes.setdefault(value, len(codes)) for value in part.vocabulary(name)]
                    pieces[index] = np.array(renamed, np.int32)[pieces[index]]
                vocabularies[name] = list(codes)
            numbers[name] = np.concatenate(pieces)
        return cls(numbers, vocabularies)

    def taken(self, indexes: Numbers) -> Columns:
        """These rows, with only the values that they use."""
        numbers, vocabularies = {}, {}
        for name, column in self.numbers.items():
            column = column[indexes]
            if name in self._vocabularies:
                used = np.bincount(column, minlength=1) > 0
                vocabularies[name] = list(map(self.vocabulary(name).__getitem__, np.flatnonzero(used).tolist()))
                column = (np.cumsum(used) - 1)[column]
            numbers[name] = _narrow(column)
        return Columns(numbers, vocabularies)

    def vocabulary(self, name: str) -> list[str]:
        values = self._vocabularies[name]
        if isinstance(values, memoryview):
            values = self._vocabularies[name] = list(json.loads(str(values, "utf-8", "surrogatepass")))
        return values

    def values(self, name: str, rows: slice | Numbers = slice(None)) -> list[Any]:
        numbers: list[int] = self.numbers[name][rows].tolist()
        return list(map(self.vocabulary(name).__getitem__, numbers)) if name in self._vocabularies else numbers

    def packed(self) -> tuple[list[tuple[str, int, bool]], list[bytes]]:
        """Each column's name, width and whether it is text, and the blocks of bytes that `unpacked` takes."""
        layout, blocks = [], []
        for name, column in self.numbers.items():
            layout.append((name, column.itemsize, name in self._vocabularies))
            blocks.append(column.astype(_WIDTHS[column.itemsize]).tobytes())
            if name in self._vocabularies:
                text = json.dumps(self.vocabulary(name), ensure_ascii=False, separators=(",", ":"))
                blocks.append(text.encode("utf-8", "surrogatepass"))
        return layout, blocks

    @classmethod
    def unpacked(cls, layout: Sequence[tuple[str, int, bool]], blocks: Iterator[memoryview]) -> Columns:
        numbers, vocabularies = {}, {}
        for name, width, is_text in layout:
            numbers[name] = np.frombuffer(next(blocks), _WIDTHS[width])
            if is_text:
                vocabularies[name] = next(blocks)
        return cls(numbers, vocabularies)


def runs(starts: Numbers, sizes: Numbers) -> Numbers:
    """The indexes of several runs, one run after another."""
    ends = np.cumsum(sizes)
    return np.arange(ends[-1] if len(ends) else 0) + np.repeat(starts - (ends - sizes), sizes)


def _narrow(column: Numbers) -> Numbers:
    largest = column.max(initial=0)
    return column.astype(np.int8 if largest < 2**7 else np.int16 if largest < 2**15 else np.int32)
