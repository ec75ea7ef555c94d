"""The treebanks' chapters for development and testing, which no shipped model may learn from."""

from typing import Literal

Split = Literal["train", "dev", "test"]

_DEV = {"GEN": range(1, 19), "DEU": range(1, 7)}
_TEST = {"GEN": range(19, 31), "DEU": range(7, 13)}


def split_of(book: str, chapter: int) -> Split:
    if chapter in _TEST.get(book, ()):
        return "test"
    return "dev" if chapter in _DEV.get(book, ()) else "train"
