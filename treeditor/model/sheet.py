"""What is on show for one verse or sentence: rows of words, and trees over those rows.

A sheet knows nothing of Hebrew, MACULA or UD. Any document that makes one can be drawn, edited and exported.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from treeditor.model.sentence import Alternative


class Row(NamedTuple):
    id: str
    text: str
    gloss: str = ""
    transliteration: str = ""
    after: str = " "  # what follows it in running text; empty inside a written word
    implied: bool = False  # not written: drawn in parentheses
    details: tuple[tuple[str, str], ...] = ()  # names and values for the inspector
    written: str | None = None  # its share of the running text, if that is not `text`: the l of del, for el
    word_gloss: str = ""  # on a written word's first row: the whole word in English order, "my soul"
    number: str = ""  # its ID in CoNLL-U, where that is not its place among the rows
    verse: str = ""  # the number of the verse that it opens, in a sentence of several

    def detail(self, name: str) -> str:
        """The details named UPOS and Features can also be shown in the tree."""
        return next((value for each, value in self.details if each == name), "")


class Arc(NamedTuple):
    dependent: str  # the id of a row or a bar
    head: str  # the same, or ROOT
    label: str
    corrected: bool = False
    rule: str = ""
    probability: float | None = None
    alternatives: tuple[Alternative, ...] = ()
    overlay: bool = False  # a second opinion or an enhanced dependency: drawn dashed, and not part of the tree
    suggested: bool = False  # an overlay that is offered to the annotator in place of the word's arc
    invalid: str = ""  # why the annotation scheme forbids it


class Bar(NamedTuple):
    """A phrase that arcs can start from and end on."""

    id: str
    label: str
    first: int  # row indexes, both inclusive
    last: int


class Branch(NamedTuple):
    """A node of a phrase tree, or with no children the leaf whose `id` is a row's."""

    id: str
    label: str = ""
    role: str = ""  # written on the line to its parent
    children: tuple[Branch, ...] = ()
    head: int | None = None
    corrected: bool = False
    crossing: bool = False  # another tree has a bracket that crosses this one
    strength: int = 1  # 0 faint, 1 plain, 2 strong
    details: tuple[tuple[str, str], ...] = ()
    rhythm: bool = False  # the crossing leaves the sense as it is, and is marked only on request
    rival: str = ""  # otherwise, a sentence on how each tree groups the words

    def walk(self) -> Iterator[Branch]:
        stack = [self]
        while stack:
            node = stack.pop()
            yield node
            stack.extend(reversed(node.children))

    def row_ids(self) -> list[str]:
        return [node.id for node in self.walk() if not node.children]


class ArcTree(NamedTuple):
    name: str  # as `render --tree` takes it
    title: str
    arcs: tuple[Arc, ...]
    bars: tuple[Bar, ...] = ()
    labels: tuple[str, ...] = ()  # offered when a label is typed
    editable: bool = False
    rooted: bool = True  # if not, any number of nodes may lack a head, and attaching to ROOT removes a node's arc
    meanings: tuple[tuple[str, str], ...] = ()  # labels on show, each with what it stands for, for the legend


class PhraseTree(NamedTuple):
    name: str
    title: str
    roots: tuple[Branch, ...]  # one for each verse of the sentence
    editable: bool = False  # whether heads can be moved
    cuts: bool = False  # whether a label names the cut between two children, not the phrase


class NoTree(NamedTuple):
    """A pane that says why it is empty."""

    name: str
    title: str
    message: str


Tree = ArcTree | PhraseTree | NoTree


class Problem(NamedTuple):
    message: str
    row: str | None = None  # the word to go to


@dataclass(frozen=True)
class Sheet:
    key: str
    title: str
    rows: tuple[Row, ...]
    trees: tuple[Tree, ...]
    right_to_left: bool = True
    origin: str = ""  # a caution about where the trees come from, such as "machine-made"
    problems: tuple[Problem, ...] = ()
    headroom: float = 0  # pixels more above each word, for a script that stacks its marks high

    def tree(self, name: str) -> Tree | None:
        return next((tree for tree in self.trees if tree.name == name), None)
