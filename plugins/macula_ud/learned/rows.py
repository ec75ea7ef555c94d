"""Several drafts as one table. Each sentence has a row for its root, and then one for each word.

The root's row also stands for a word that is not there, such as the subject of a clause that has none.
"""

from collections.abc import Sequence
from functools import lru_cache
from operator import attrgetter

import numpy as np

from treeditor.plugin import Morpheme
from treeditor.plugin.bible import Link, Place
from treeditor.plugin.learning import Array

from ..draft import Term
from .accents import VERSE_END, pauses
from .columns import Forest, among, code, codes
from .evidence import Evidence

_ROOT = Term(-1, -1, 0, Morpheme("", "", "", 0))
_ROOT.label = _ROOT.kind = _ROOT.rule = ""
_PERSONS, _GENDERS, _NUMBERS = " 123", " mf", " sp"


class Rows:
    """Each array has an item for each row."""

    def __init__(self, sentences: Sequence[Evidence]) -> None:
        self.sentences = sentences
        self.terms: list[Term] = []
        self.links: list[Link | None] = []
        self.places: list[Place | None] = []
        for draft, links, places, _ in sentences:
            self.terms += [_ROOT, *draft.terms]
            self.links += [None, *links]
            self.places += [None, *places]
        self.pieces = [term.pieces[0] for term in self.terms]
        self.sizes = np.array([len(each.draft.terms) + 1 for each in sentences])
        self.starts = self.sizes.cumsum() - self.sizes
        self.numbers = np.arange(len(self.terms))
        self.root = self.starts.repeat(self.sizes)
        self.end = (self.starts + self.sizes).repeat(self.sizes)  # the row after the sentence's last
        self.is_root = self.numbers == self.root
        self.verse = np.array([term.verse for term in self.terms])
        self.label, self.lemma, self.upos = map(self.column, ("label", "hebrew", "upos"))
        self.kind, self.marker, self.joiner = map(self.column, ("kind", "marker", "joiner"))
        self.pause = self._pauses()
        self._read_tree()
        self._read_clauses()

    def column(self, attribute: str) -> Array:
        return codes(map(attrgetter(attribute), self.terms))

    def dependent(self, fits: Array, last: bool = False) -> Array:
        """The row of each word's first or last dependent that fits."""
        rows = np.flatnonzero(fits & (self.head != self.root))
        found = self.root.copy() if last else self.end.copy()
        (np.maximum if last else np.minimum).at(found, self.head[rows], rows)
        return self.within(found)

    def within(self, rows: Array) -> Array:
        """With the root in place of each row that is outside its sentence."""
        return np.where((rows > self.root) & (rows < self.end), rows, self.root)

    def previous(self, fits: Array) -> Array:
        """The nearest earlier row that fits."""
        latest = np.maximum.accumulate(np.where(fits, self.numbers, 0))
        return self.within(np.append(0, latest[:-1]))

    def following(self, fits: Array) -> Array:
        earliest = np.minimum.accumulate(np.where(fits, self.numbers, len(fits))[::-1])[::-1]
        return self.within(np.append(earliest[1:], 0))

    def _pauses(self) -> Array:
        found = []
        for draft, *_ in self.sentences:
            after = [pauses(verse) for verse in draft.verses]
            found += [VERSE_END, *[after[term.verse][term.position + len(term.pieces) - 1] for term in draft.terms]]
        return np.array(found)

    def _read_tree(self) -> None:
        self.head = self.root + np.array([term.head.index + 1 if term.head else 0 for term in self.terms])
        self.tree = Forest(self.head)
        self.first, self.last = self.numbers.copy(), self.numbers.copy()  # of the word's subtree
        descendants = self.numbers.repeat(self.tree.paths.shape[1])
        np.minimum.at(self.first, self.tree.paths.ravel(), descendants)
        np.maximum.at(self.last, self.tree.paths.ravel(), descendants)

    def _read_clauses(self) -> None:
        self.clausal = (self.kind != code("phrase")) | (self.verse[self.head] != self.verse)  # it heads a clause
        deepest = (self.clausal[self.tree.paths] * np.arange(self.tree.paths.shape[1])).argmax(axis=1)
        self.clause = self.tree.paths[self.numbers, deepest]
        self.subject = self.dependent(among(self.label, "nsubj", "csubj"))
        copula = self.dependent(self.label == code("cop"))
        verb = np.where(copula == self.root, self.numbers, copula)
        parsed = np.array([_parsed(term.morph) for term in self.terms])
        self.own_person, self.gender, self.number = parsed[:, 1:].T
        self.conjugation = parsed[verb, 0]  # its copula's, or else its own
        # Whom a clause is about: a finite verb says so, and otherwise the subject does.
        finite = (self.conjugation != 0) & (self.own_person[verb] != 0)
        about = np.where(finite, verb, np.where(self.subject == self.root, self.numbers, self.subject))
        self.person = self.own_person[about]
        self.agreement = (self.person * 3 + self.gender[about]) * 3 + self.number[about]


@lru_cache(4096)
def _parsed(morph: str) -> tuple[int, int, int, int]:
    """The conjugation, person, gender and number in a morphology code, each 0 if it has none."""
    is_verb = morph.startswith("V")
    rest = morph[3:] if is_verb else morph[2:]
    if not rest[:1].isdigit():
        rest = ("3" if morph.startswith("N") else " ") + rest
    person, gender, number = rest[:1], rest[1:2], rest[2:3].replace("d", "p")
    found = (_PERSONS.find(person), _GENDERS.find(gender), _NUMBERS.find(number))
    return code(morph[2:3]) if is_verb else 0, max(found[0], 0), max(found[1], 0), max(found[2], 0)
