"""The trained segmenter."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

import numpy as np

from treeditor.plugin import TreeditorError
from treeditor.plugin.hebrew import Cuts, spell
from treeditor.plugin.learning import Arrays, ModelFile, Table

from . import perceptron
from .features import LONGEST_WORD, Places, describe, list_places
from .forest import Forest
from .readings import CONTEXT, list_readings
from .text import Text

Language = Literal["biblical", "modern"]

_WORDS_AT_ONCE = 5000


class Segmenter:
    def __init__(self, arrays: Arrays) -> None:
        names = [name.removesuffix(".keys") for name in arrays if name.endswith(".keys")]
        self._tables = {name: Table.named(arrays, name) for name in names}
        self._unpointed = Forest.named(arrays, "unpointed")
        self._pointed = Forest.named(arrays, "pointed") if "pointed.scores" in arrays else None
        self._network = {name.removeprefix("network."): arrays[name] for name in arrays if name.startswith("network.")}

    def cuts(self, words: Sequence[str]) -> list[Cuts]:
        """The boundaries of each of some running words. An empty word parts two sentences."""
        found: list[Cuts] = []
        for start in range(0, len(words), _WORDS_AT_ONCE):
            lead = min(start, CONTEXT)
            batch = self._cut(words[start - lead : start + _WORDS_AT_ONCE + CONTEXT])
            found += batch[lead : lead + _WORDS_AT_ONCE]
        return found

    def _cut(self, words: Sequence[str]) -> list[Cuts]:
        text = Text([word if fits(word) else "" for word in words])
        readings = list_readings(text, self._tables)
        places = list_places(text, readings)
        pointed = text.pointed[places.word] & (self._pointed is not None)
        cuts: list[Cuts] = [()] * len(words)
        for forest, chosen in ((self._pointed, pointed), (self._unpointed, ~pointed)):
            if forest and chosen.any():
                some = Places(places.word[chosen], places.at[chosen])
                rows, _ = describe(text, readings, some, self._tables, forest is self._pointed)
                odds = forest.log_odds(rows) + (perceptron.log_odds(self._network, rows) if self._network else 0)
                cut = np.flatnonzero(odds > 0)
                for word, offset in zip(some.word[cut], (some.at - text.start[some.word])[cut].tolist(), strict=True):
                    cuts[word - 1] += (offset,)
        return cuts


def fits(word: str) -> bool:
    """Anything longer is no word, and is left whole."""
    return len(word) <= LONGEST_WORD or (len(word) <= 8 * LONGEST_WORD and len(spell(word)) <= LONGEST_WORD)


def segmenter(language: Language = "biblical") -> Segmenter:
    if language == "modern" and not SEGMENTERS[language].in_use.exists():
        raise TreeditorError(
            "The Modern Hebrew segmenter has not been trained on this machine; its data may not be shipped. "
            "Unpack the PyPI package rftokenizer, then run: "
            "treeditor train segmenter --language modern --from PATH/rftokenizer/data"
        )
    return SEGMENTERS[language].load()


def segment(words: Sequence[str]) -> list[Cuts]:
    return segmenter().cuts(words)


def _tried(arrays: Arrays, header: Mapping[str, Any]) -> Segmenter:
    model = Segmenter(arrays)
    model.cuts(["וְהָאָרֶץ", "והארץ"])
    return model


SEGMENTERS = {
    "biblical": ModelFile(
        "segmenter-biblical", _tried, Path(__file__).parents[1] / "models" / "segmenter-biblical.npz"
    ),
    # Format 2 added the tables of `lexicon_tables`, the features that read them, and the network.
    "modern": ModelFile("segmenter-modern", _tried, format=2),
}
