"""Brackets that syntax can be held to: the accents' own, with function words raised (Wu and Lowery, section 2.2).

The chant joins a function word to whatever follows it, as in [[over the-face-of] [the waters]] (Gen 1:2), while
syntax makes it the sister of the whole phrase. So a bracket claims only what follows its leading function words.
"""

from collections.abc import Sequence

from treeditor.plugin import Morpheme

_FUNCTION_CLASSES = frozenset({"cj", "prep", "art", "om", "rel", "ptcl"})
_DETERMINERS = ("3605", "3606")  # Strong's numbers of kol, "all", in Hebrew and Aramaic


def content_starts(morphemes: Sequence[Morpheme]) -> list[int]:
    """For each morpheme, the first one from there on that is no function word."""
    starts = list(range(len(morphemes) + 1))
    for index in range(len(morphemes) - 1, -1, -1):
        morpheme = morphemes[index]
        if morpheme.category in _FUNCTION_CLASSES or morpheme.strong[:4] in _DETERMINERS:
            starts[index] = starts[index + 1]
    return starts
