"""Sentences that span verses."""

from collections.abc import Sequence

from treeditor.model.verse import Verse


def continuing(chapter: Sequence[Verse]) -> set[int]:
    return set()
