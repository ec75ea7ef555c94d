"""Brackets as conditions on rules (Wu and Lowery, section 3.1).

The paper's conditions were written by hand. These are read off MACULA: a kind of bracket that was all but always a
phrase *forces* one, and a rule that all but never crossed the accents' brackets is *blocked* where it would.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from treeditor.plugin import Morpheme

from ..accents import is_bracket

Span = tuple[int, int]

_LONGEST_KIND = 5


def bracket_kinds(morphemes: Sequence[Morpheme], accent_classes: np.ndarray) -> Iterator[tuple[Span, str]]:
    """The accents' short brackets, each with its kind: its word classes and those of its neighbours."""
    classes = ["start", *[morpheme.category for morpheme in morphemes]]
    for start, end in np.argwhere(is_bracket(accent_classes)).tolist():
        if 1 < end - start <= _LONGEST_KIND:
            closes = "word" if morphemes[end - 1].after else "morpheme"
            following = classes[end + 1] if end < len(morphemes) else "end"
            yield (start, end), f"{classes[start]} [{' '.join(classes[start + 1 : end + 1])}] {closes} {following}"


def crosses(one: Span, other: Span) -> bool:
    return one[0] < other[0] < one[1] < other[1] or other[0] < one[0] < other[1] < one[1]
