"""How each span of a verse stands to the brackets of its cantillation tree (Wu and Lowery, section 3)."""

from collections.abc import Sequence

import numpy as np

from treeditor.plugin import Morpheme, Prosody

NO_ACCENTS = 0
MOST_CROSSINGS = 3
_UNMATCHED, _RAISED, _CHANTED = range(3)
ACCENT_CLASSES = 1 + 3 * (MOST_CROSSINGS + 1)


def accent_classes(morphemes: Sequence[Morpheme], prosody: Prosody | None) -> np.ndarray:
    """By start and end: whether the span is a bracket of the accents, and how many of them it crosses.

    A span matches a bracket as it is chanted, or once function words are raised: of [[over the-face-of] [the waters]]
    (Gen 1:2), "the-face-of the waters" matches too.
    """
    posts = len(morphemes) + 1
    if prosody is None:
        return np.full((posts, posts), NO_ACCENTS)
    matches = np.full((posts, posts), _UNMATCHED)
    crossings = np.zeros((posts, posts), dtype=np.int16)
    divisions = prosody.divisions()
    for division in divisions:
        if division.bracket:
            matches[division.span[0] : division.bracket[0] + 1, division.bracket[1] + 1] = _RAISED
    for division in divisions:
        matches[division.span[0], division.span[1] + 1] = _CHANTED
    for first, last in {division.bracket for division in divisions if division.bracket}:
        crossings[:first, first + 1 : last + 1] += 1
        crossings[first + 1 : last + 1, last + 2 :] += 1
    crossings = crossings[list(prosody.content or range(posts))]  # the span's own function words are raised too
    return 1 + matches * (MOST_CROSSINGS + 1) + np.minimum(crossings, MOST_CROSSINGS)


def crossings_of(accent_class: int) -> int:
    return 0 if accent_class == NO_ACCENTS else (accent_class - 1) % (MOST_CROSSINGS + 1)


def is_bracket(classes: np.ndarray) -> np.ndarray:
    return classes > MOST_CROSSINGS + 1
