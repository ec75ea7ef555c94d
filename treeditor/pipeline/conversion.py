"""The interface of a converter from constituents to dependencies."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, Protocol

from treeditor.model.prosody import Prosody
from treeditor.model.sentence import Sentence
from treeditor.model.verse import Verse


class Setting(NamedTuple):
    """What a converter is made with."""

    data: Path | None  # where to look for further corpora; None when the verses are not the Bible's own
    project: Path | None  # where to look for the project's rules and model
    prosody: Callable[[Verse], Prosody | None]  # computed on demand, and remembered


class Passage(NamedTuple):
    """The verses of one sentence."""

    id: str
    verses: tuple[Verse, ...]
    heads: Mapping[str, int]  # head overrides: node id to child index


class Conversion(NamedTuple):
    sentence: Sentence  # a single-rooted tree; the pipeline attaches the PUNCT words afterwards
    heads: Mapping[str, int]  # the head child of every group that has several


class Converter(Protocol):
    labels: tuple[str, ...]  # the relations of its annotation scheme

    def continuing(self, chapter: Sequence[Verse]) -> set[int]:
        """Indexes of the verses that go on with the sentence of the verse before."""

    def convert(self, passages: Sequence[Passage]) -> list[Conversion]:
        """A pure function of each passage. They come in batches, of one chapter at most, for speed alone."""
