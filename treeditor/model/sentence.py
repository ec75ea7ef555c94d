"""A sentence with its dependency tree. Words name their heads by id, so numbering is left to export."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

ROOT = "root"  # the head of a sentence's root word


class Alternative(NamedTuple):
    """A runner-up for a word's arc."""

    head: str
    label: str
    probability: float


class Word(NamedTuple):
    id: str  # unique in its sentence; for a MACULA word, its first morpheme's id
    form: str
    lemma: str = "_"
    upos: str = "X"
    xpos: str = "_"
    feats: str = "_"  # as in CoNLL-U
    head: str = ROOT
    label: str = "dep"
    misc: str = "_"  # as in CoNLL-U, but without the gloss and SpaceAfter
    gloss: str = ""
    morphemes: tuple[str, ...] = ()  # ids of the morphemes it is made of
    rule: str = ""  # what made the arc, in words for the annotator
    probability: float | None = None
    alternatives: tuple[Alternative, ...] = ()
    corrected: bool = False


class Token(NamedTuple):
    """A stretch of the text, which is the next `size` words."""

    form: str
    size: int = 1
    space_after: bool = True


@dataclass(frozen=True)
class Sentence:
    id: str
    words: tuple[Word, ...]
    tokens: tuple[Token, ...]
    confidence: float | None = None  # the probability that every arc is right
    comments: tuple[tuple[str, str], ...] = ()  # beyond sent_id, text and confidence
    token_misc: tuple[str, ...] = ()  # empty, or for each token the MISC of its multiword line, without SpaceAfter

    @cached_property
    def by_id(self) -> dict[str, Word]:
        return {word.id: word for word in self.words}

    @property
    def text(self) -> str:
        return "".join([token.form + " " * token.space_after for token in self.tokens]).rstrip(" ")

    def with_words(self, changed: Iterable[Word]) -> Sentence:
        """A copy in which these words replace those with the same ids."""
        new = {word.id: word for word in changed}
        return replace(self, words=tuple([new.get(word.id, word) for word in self.words])) if new else self
