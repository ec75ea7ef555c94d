"""A verse's cantillation tree."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

System = Literal["prose", "poetic"]
Span = tuple[int, int]  # first and last morpheme, both inclusive


class AccentedWord(NamedTuple):
    text: str
    accent: str  # the ruling accent's name; "maqqef" or empty where the word has none
    disjunctive: bool


class Division(NamedTuple):
    """A cut in two, named for the accent that ends the first half. A leaf is a morpheme's index."""

    kind: Literal["disjunctive", "conjunctive", "maqqef", "morpheme"]
    accent: str
    rank: int | None  # of a disjunctive; 0 is the strongest
    before: Division | int
    after: Division | int
    span: Span
    bracket: Span | None = None  # the span once function words are raised; None if that leaves nothing to claim

    def walk(self) -> Iterator[Division]:
        """This division and all under it, parents first."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(half for half in (node.after, node.before) if isinstance(half, Division))


class Prosody(NamedTuple):
    system: System
    words: tuple[AccentedWord, ...]  # one for each of `Verse.words`
    tree: Division | int
    notes: tuple[str, ...] = ()  # what is irregular about the accents
    content: tuple[int, ...] = ()  # for each morpheme, the first from there on that is no function word
    accent_names: tuple[str, ...] = ()  # those that a word can be read with, the strongest first
    accentuations: tuple[str, ...] = ()  # lower and upper, if the verse has two
    accentuation: str = ""  # the one that this tree follows

    def divisions(self) -> list[Division]:
        return list(self.tree.walk()) if isinstance(self.tree, Division) else []

    def raised(self, first: int, last: int) -> Span:
        """A constituent's span less its opening function words, so that it compares with a `Division.bracket`."""
        return self.content[first] if self.content else first, last


def cross(one: Span, other: Span) -> bool:
    """Whether two brackets overlap without either holding the other."""
    return one[0] < other[0] <= one[1] < other[1] or other[0] < one[0] <= other[1] < one[1]
