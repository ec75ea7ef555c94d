"""How one plugin reaches another: by what it offers, never by its name. The first offer by plugin name is used."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple, Protocol

from treeditor.model.letters import Cuts
from treeditor.model.prosody import Prosody, Span, System
from treeditor.model.verse import Constituent, Morpheme, Verse
from treeditor.pipeline.plugins import Hook, PluginError, installed


class Tag(NamedTuple):
    """What an annotator says of a morpheme. What is left empty, the tagger fills in."""

    morph: str
    category: str = ""
    lemma: str = ""


class Parse(NamedTuple):
    tree: Constituent
    score: float  # on a log scale; comparable among the parses of one call


class Tagger(Protocol):
    def morphemes_of(
        self,
        words: Sequence[tuple[str, str]],
        stem: str,
        cuts: Mapping[int, Sequence[int]],
        tags: Mapping[tuple[int, int], Tag],
    ) -> tuple[Morpheme, ...]:
        """From each written word's text and what follows it, obeying the given boundaries and tags."""

    def completed(self, morphemes: Sequence[Morpheme]) -> tuple[Morpheme, ...]:
        """The same morphemes, with whatever they lack filled in."""

    def likely_tags(self, morphemes: Sequence[Morpheme], index: int, n: int) -> list[tuple[Tag, float]]:
        """The `n` likeliest tags of one morpheme, with their probabilities."""

    def known_morphs(self) -> list[str]:
        """The morphology codes that it can give, commonest first."""


def prosody(verse: Verse, system: System | None = None) -> Prosody | None:
    """The verse's cantillation tree; None if it has no accents."""
    found: Prosody | None = _first("prosody", "cantillation")(verse, system)
    return found


def segment(words: Sequence[str]) -> list[Cuts]:
    """Where each written word of a sentence is cut into morphemes."""
    cuts: list[Cuts] = _first("segmenters", "segmenter")(words)
    return cuts


def tagger() -> Tagger:
    found: Tagger = _first("taggers", "tagger")
    return found


def parse(
    morphemes: Sequence[Morpheme], accents: Prosody | None = None, pins: Collection[Span] = (), count: int = 1
) -> list[Parse]:
    """Up to `count` constituency trees, best first. Each of `pins` is a phrase of every one."""
    parses: list[Parse] = _first("parsers", "phrase parser")(morphemes, accents, pins, count)
    return parses


def _first(hook: Hook, name: str) -> Any:
    for offer in installed().offers(hook).values():
        return offer.load()
    raise PluginError(" ".join((f"No {name} plugin is installed.", *installed().failures)))
