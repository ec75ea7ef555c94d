"""How often trees agree with the BHSA, an analysis of the same text that owes nothing to MACULA or to our labels.

The two schemes differ, so even gold trees disagree in places. Their agreement is the ceiling to compare with.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from treeditor.library.alignment import letters_of, overlaps
from treeditor.library.etcbc import Etcbc
from treeditor.model.bhsa import ClauseAtom, Place
from treeditor.model.hebrew import consonants
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.verse import Verse

SUBJECTS, OBJECTS, VOCATIVES, PREDICATES, CLAUSE_LINKS = KINDS = (
    "subjects",
    "objects",
    "vocatives",
    "predicates",
    "clause links",
)

# A phrase's function, with what it is counted as and the labels that agree with it.
_FUNCTIONS = {
    "Su": (SUBJECTS, ("nsubj", "csubj")),
    "Ob": (OBJECTS, ("obj", "iobj", "xcomp")),
    "Vo": (VOCATIVES, ("vocative",)),
}
_VERBAL_PREDICATES = ("Pr", "PO", "Ps", "po")  # the last three with a suffix
_COMPLEMENT = "PC"
_OPENERS = ("Cj", "Re")  # a conjunction, a relative
_FUNCTION_LABELS = ("case", "cc", "mark", "det", "cop", "aux", "fixed")
_SIDE_BY_SIDE = ("conj", "parataxis")


class Check(NamedTuple):
    """One claim of the BHSA's, held against a tree."""

    kind: str
    agrees: bool
    sentence: str
    word: str  # its form
    bhsa: str
    tree: str


def check_sentence(sentence: Sentence, verses: Sequence[Verse], etcbc: Etcbc) -> list[Check]:
    """Any tree over these verses will do, since its words are found by their consonants."""
    words = [word for word in sentence.words if word.upos != "PUNCT"]
    aligned = [etcbc.align(verse) for verse in verses]
    places = [place for each in aligned for place in each.places]
    written = ["" if word.upos == "DET" else consonants(word.form) for word in words]  # an article may be implied
    morphemes = [morpheme for verse in verses for morpheme in verse.morphemes]
    letters = ["" if m.morph == "Td" else text for m, text in zip(morphemes, letters_of(morphemes), strict=True)]
    shared = overlaps(letters, written)
    placed: dict[str, Place] = {}
    for place, indexes in zip(places, shared, strict=True):
        if place:
            placed |= {words[index].id: place for index in indexes if words[index].id not in placed}
    tree = _Tree(sentence, placed)
    return [*tree.functions(), *tree.predicates(), *tree.links(aligned[0].atoms)]


class _Tree:
    """A sentence's words, grouped into the BHSA's phrases and clauses."""

    def __init__(self, sentence: Sentence, places: dict[str, Place]) -> None:
        self._sentence, self._places = sentence, places
        self._clause_of = {name: place.atom.clause for name, place in places.items()}
        self._clauses: defaultdict[int, list[Word]] = defaultdict(list)
        self._phrases: defaultdict[tuple[int, int], list[Word]] = defaultdict(list)
        for name, place in places.items():
            self._clauses[place.atom.clause].append(sentence.by_id[name])
            self._phrases[place.atom.number, place.position].append(sentence.by_id[name])
        self._tops = {number: self._top(words) for number, words in self._clauses.items()}

    def functions(self) -> Iterator[Check]:
        """A subject or object has such a label and a head in its own clause. A vocative is a clause by itself."""
        for words in self._phrases.values():
            top = self._top(words)
            function = self._function(top)
            if function in _FUNCTIONS:
                kind, labels = _FUNCTIONS[function]
                at_home = kind == VOCATIVES or self._clause_of.get(top.head) == self._clause_of[top.id]
                yield self._check(kind, at_home and top.label.partition(":")[0] in labels, top, kind[:-1])

    def predicates(self) -> Iterator[Check]:
        """A clause is headed by its verb; or, if that is a copula or there is none, by its complement."""
        for words in self._clauses.values():
            verbs = [word for word in words if self._function(word) in _VERBAL_PREDICATES]
            complement = [word for word in words if self._function(word) == _COMPLEMENT]
            if verbs or complement:
                # In "as you did", the gold has the clause hang on the preposition, which is part of it in the BHSA.
                top = self._top([word for word in words if self._function(word) not in _OPENERS])
                is_copular = not verbs or any(word.label in ("cop", "aux") for word in verbs)
                predicate = complement if is_copular and complement else verbs
                # Under a copula with no complement, some adverbial is the predicate, and the BHSA does not say which.
                agrees = top in predicate or (is_copular and not complement and self._function(top) != "Su")
                claim = f"its clause's predicate is {self._top(predicate).form}"
                yield self._check(PREDICATES, agrees, top, claim)

    def links(self, atoms: Mapping[int, ClauseAtom]) -> Iterator[Check]:
        """A clause and its mother are joined by an arc, in either direction, or are members of one coordination.

        The BHSA chains each clause to the one before, where UD hangs them all on the first.
        """
        for number, top in self._tops.items():
            mother = atoms.get(atoms[number].mother or 0)
            if top.label in _FUNCTION_LABELS:
                continue  # a conjunction that another clause parts from its own
            if mother is None or mother.clause == number or mother.clause not in self._tops:
                continue
            other = self._tops[mother.clause]
            joined = self._clause_of.get(top.head) == mother.clause or self._clause_of.get(other.head) == number
            side_by_side = top.head == other.head and top.label in _SIDE_BY_SIDE and other.label in _SIDE_BY_SIDE
            yield self._check(CLAUSE_LINKS, joined or side_by_side, top, f"linked to the clause of {other.form}")

    def _function(self, word: Word) -> str:
        return self._places[word.id].phrase.function

    def _top(self, words: Sequence[Word]) -> Word:
        """The content word nearest the root; of several, the first."""
        return min(words, key=lambda word: (word.label in _FUNCTION_LABELS, self._depth(word)))

    def _depth(self, word: Word) -> int:
        depth = 0
        while word.head != ROOT and depth < len(self._sentence.words):  # a file's arcs may form a cycle
            word, depth = self._sentence.by_id[word.head], depth + 1
        return depth

    def _check(self, kind: str, agrees: bool, word: Word, claim: str) -> Check:
        arc = word.label if word.head == ROOT else f"{word.label} of {self._sentence.by_id[word.head].form}"
        return Check(kind, agrees, self._sentence.id, word.form, claim, arc)
