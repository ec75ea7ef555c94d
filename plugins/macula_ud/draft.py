"""A sentence while it is being converted: its syntactic words, whose arcs and tags may still change."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from treeditor.plugin import Constituent, Morpheme, Verse
from treeditor.plugin.hebrew import consonants

from .lexicon import Entry, entry_of

_ENDINGS = ("Sd", "Sh", "Sn")  # directional he, paragogic he and nun


class Term:
    """A syntactic word: a morpheme, with any ending that the treebank does not split off."""

    __slots__ = (
        *("index", "verse", "position", "pieces", "morph", "lemma", "key", "upos", "xpos"),
        *("head", "label", "rule", "marker", "joiner", "kind", "phrase", "group"),
        *("aramaic", "hebrew", "sure_arc", "sure_tag"),
    )  # fmt: skip

    def __init__(self, index: int, verse: int, position: int, morpheme: Morpheme) -> None:
        self.index = index
        self.verse, self.position = verse, position  # which verse of the sentence, and which of its morphemes
        self.pieces: tuple[Morpheme, ...] = (morpheme,)
        self.morph = morpheme.morph
        self.lemma, self.key, self.upos, self.xpos = entry_of(morpheme.morph, morpheme.lemma, morpheme.text)
        self.aramaic = morpheme.language == "A"
        self.hebrew = self.key  # the key of the Hebrew word that it behaves like: היה for the Aramaic הוה
        self.sure_arc = self.sure_tag = False  # whether a rule has settled these, so that no model may revise them
        self.head: Term | None = None
        self.label, self.rule = "root", "the first main clause is the root"
        self.marker = ""  # the lemma of the outermost preposition or subordinator that introduces its phrase
        self.joiner = ""  # and of the coordinating conjunction before it
        self.kind = "phrase"  # or the kind of clause that it heads: verbal, verbless or elliptical
        self.phrase: Constituent | None = None  # the largest constituent that it heads
        self.group: Constituent | None = None  # the group that holds that one

    def attach(self, head: Term | None, label: str, rule: str) -> None:
        self.head, self.label, self.rule = head, label, rule

    def settle(self, head: Term | None, label: str, rule: str) -> None:
        """Attach it for good."""
        self.attach(head, label, rule)
        self.sure_arc = True

    def ancestors(self) -> Iterator[Term]:
        head = self.head
        while head is not None:
            yield head
            head = head.head


class Group(NamedTuple):
    """A constituent of several children, with the word that heads each; None for a bare ending."""

    verse: int
    node: Constituent
    tops: list[Term | None]


class Draft:
    def __init__(self, verses: Sequence[Verse]) -> None:
        self.verses = verses
        self.terms: list[Term] = []
        self.starts: list[list[Term | None]] = []  # for each verse and morpheme, the word that starts there
        self.groups: list[Group] = []  # children before parents
        for number, verse in enumerate(verses):
            self.starts.append([self._add(number, *each) for each in enumerate(verse.morphemes)])

    def _add(self, verse: int, position: int, morpheme: Morpheme) -> Term | None:
        term = Term(len(self.terms), verse, position, morpheme)
        if position and not self.terms[-1].pieces[-1].after and _absorbs(self.terms[-1], term):
            self.terms[-1].pieces += (morpheme,)
            return None
        if position and morpheme.morph == "Sp3fs" and not self.terms[-1].pieces[-1].after:
            _give_back_nun(self.terms[-1], term)
        self.terms.append(term)
        return term

    def dependents(self) -> list[list[Term]]:
        """Each word's dependents, in order."""
        found: list[list[Term]] = [[] for _ in self.terms]
        for term in self.terms:
            if term.head is not None:
                found[term.head.index].append(term)
        return found

    def depths(self) -> list[int]:
        depths = []
        for term in self.terms:
            depth, head = 0, term.head
            while head is not None:
                depth, head = depth + 1, head.head
            depths.append(depth)
        return depths


def _give_back_nun(word: Term, suffix: Term) -> None:
    """The treebank leaves the nun of ־ֶנָּה "her" with the stem: מִמֶּנָּ|ה "from her" (Gen 16:2)."""
    host, piece = word.pieces[-1], suffix.pieces[0]
    if consonants(piece.text) == "נה":
        cut = piece.text.index("ה")
        word.pieces = (*word.pieces[:-1], host._replace(text=host.text + piece.text[:cut]))
        suffix.pieces = (piece._replace(text=piece.text[cut:]),)


def _absorbs(word: Term, following: Term) -> bool:
    """Whether the two are one word in the treebank: אַרְצָה "to the ground", אֲדֹנָי "the Lord", לָמָּה "why"."""
    if following.morph.startswith(_ENDINGS):
        return True
    if word.key == "ל" and following.key == "מה":
        word.morph = following.morph
        word.lemma, word.key, word.upos, word.xpos = Entry("למה", "למה", "ADV", "inrg")
        return True
    return word.key == "אדני" and following.morph == "Sp1cs"
