"""A verse as its source gives it: morphemes in text order, and a constituency tree over them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from treeditor.model.reference import Ref

MAX_PIECES = 9  # an id counts a word's morphemes in one digit


class Morpheme(NamedTuple):
    id: str
    text: str  # empty for an implied article
    after: str  # empty inside a word; else a space, maqqef, paseq, sof pasuq or paragraph sign
    word: int  # the same for all morphemes of one written word, and rising
    morph: str = ""  # the Open Scriptures code without its language letter, such as Vqp3ms
    lemma: str = ""
    category: str = ""  # MACULA's class: noun, verb, prep, cj, pron, art, adv, om, adj, num, rel, ij, ptcl, x
    gloss: str = ""
    language: str = "H"  # or A, for Aramaic
    strong: str = ""
    transliteration: str = ""
    greek: str = ""
    greek_strong: str = ""
    domain: str = ""  # lexical domains in the Semantic Dictionary of Biblical Hebrew
    frame: str = ""  # a verb's semantic arguments, as `A0:id; A1:id;`; these ids and the next lack their o
    subject: str = ""  # ids of what a verb's subject refers to
    referent: str = ""  # ids of what a pronoun refers to
    sense: str = ""  # ids of its senses in the Semantic Dictionary of Biblical Hebrew
    accent: str = ""  # on a written word's last morpheme: how its edition or an annotator reads its accent


class Constituent(NamedTuple):
    """A group, or with no children the leaf over morpheme `first`. A group may have gaps."""

    id: str  # a group's node id, a leaf's morpheme id
    category: str
    rule: str
    role: str  # in its clause: s, v, o, o2, p, pp, adv, or empty
    children: tuple[Constituent, ...]  # in the source's order, which head indexes count in
    first: int  # indexes into the verse's morphemes, both inclusive
    last: int
    head: int | None = None  # only where a parser marks it

    def walk(self) -> Iterator[Constituent]:
        """This constituent and all under it, parents first."""
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(reversed(node.children))

    @property
    def look(self) -> tuple[int, int, str, str]:
        """What a drawing shows of it: its extent, category and role, but not its rule."""
        return self.first, self.last, self.category, self.role

    def leaves(self) -> list[int]:
        return sorted(node.first for node in self.walk() if not node.children)


class WrittenWord(NamedTuple):
    """What stands between spaces or maqqefs."""

    text: str
    after: str
    first: int
    last: int


@dataclass(frozen=True)
class Verse:
    ref: Ref
    morphemes: tuple[Morpheme, ...]
    tree: Constituent
    accentuation: str = ""  # lower or upper, where it has two and the annotator chose

    @cached_property
    def words(self) -> tuple[WrittenWord, ...]:
        words, first = [], 0
        for _, run in groupby(self.morphemes, key=lambda morpheme: morpheme.word):
            pieces = list(run)
            last = first + len(pieces) - 1
            words.append(WrittenWord("".join([piece.text for piece in pieces]), pieces[-1].after, first, last))
            first = last + 1
        return tuple(words)


def leaf(morpheme: Morpheme, index: int, role: str = "") -> Constituent:
    return Constituent(morpheme.id, morpheme.category, "", role, (), index, index)


def written_words(morphemes: Sequence[Morpheme]) -> list[list[Morpheme]]:
    """The morphemes that have text, word by word."""
    return [list(word) for _, word in groupby((each for each in morphemes if each.text), lambda each: each.word)]
