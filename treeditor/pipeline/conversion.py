"""The interface of a converter from constituents to dependencies."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, Protocol, runtime_checkable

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


class Candidate(NamedTuple):
    """A head that a converter weighed for a word."""

    head: str
    scores: Mapping[str, float]  # for each label that the arc may have, the logarithm of its probability
    features: Mapping[str, str]  # what the two words are like, by name, for a learner on top of the converter


@runtime_checkable
class Revisable(Protocol):
    """What a converter that scores arcs may offer as well. `fixed` gives words their heads and labels."""

    def reconvert(
        self,
        passage: Passage,
        fixed: Mapping[str, tuple[str, str]],
        bias: Mapping[tuple[str, str, str], float] | None = None,
    ) -> Conversion:
        """The best tree that has the fixed arcs. `bias` is added to the scores of (word, head, label) first.

        A fixed arc is passed over if it names a word that the converter did not make, or contradicts an earlier one.
        """

    def candidates(
        self, passage: Passage, fixed: Mapping[str, tuple[str, str]] | None = None
    ) -> Mapping[str, Sequence[Candidate]]:
        """Each word's candidates, scored as `reconvert` scores them. Punctuation has none."""
