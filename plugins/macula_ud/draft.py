"""A sentence while it is being converted: its syntactic words, whose arcs and tags may still change."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from treeditor.plugin import Constituent, Morpheme, Verse
from treeditor.plugin.hebrew import consonants

from .aramaic.words import aramaic_code, aramaic_entry, hebrew_counterpart
from .conjugations import PARTICIPLE, PASSIVE_PARTICIPLE
from .lexicon import Entry, entry_of, keys

_ENDINGS = ("Sd", "Sh", "Sn")  # directional he, paragogic he and nun
_ETNAHTA, _OLE = "\u0591", "\u05ab"  # the accents that divide a verse into its lines
# The books that are mostly written in parallel lines: the Prophets' oracles, and the poetry of the Writings.
BOOKS_IN_LINES = keys("ISA JER EZK HOS JOL AMO OBA MIC NAM HAB ZEP HAG ZEC MAL PSA JOB PRO SNG LAM ECC")
# The books with no gold trees. Where the gold follows MACULA's brackets against the sense, only its own books do so.
_BEYOND_GOLD = BOOKS_IN_LINES | keys("JOS JDG 1SA 2SA 1KI 2KI 1CH 2CH EZR NEH EST DAN JON")


class Term:
    """A syntactic word: a morpheme, with any ending that the treebank does not split off."""

    __slots__ = (
        *("index", "verse", "position", "pieces", "morph", "lemma", "key", "upos", "xpos"),
        *("head", "label", "rule", "marker", "joiner", "kind", "phrase", "group"),
        *("aramaic", "hebrew", "sure_arc", "sure_tag", "names", "marker_names", "form"),
    )  # fmt: skip

    def __init__(self, index: int, verse: int, position: int, morpheme: Morpheme) -> None:
        self.index = index
        self.verse, self.position = verse, position  # which verse of the sentence, and which of its morphemes
        self.pieces: tuple[Morpheme, ...] = (morpheme,)
        self.aramaic = morpheme.language == "A"
        self.morph = morph = aramaic_code(morpheme) if self.aramaic else morpheme.morph
        entry = (aramaic_entry if self.aramaic else entry_of)(morph, morpheme.lemma, morpheme.text)
        self.lemma, self.key, self.upos, self.xpos = entry
        self.form = morph[2:3] if morph[:1] == "V" else ""  # a verb's conjugation, as the morphology codes it
        self.hebrew = self.names = self.key  # the key of the Hebrew word that it behaves like; what tables call it
        if self.aramaic and (counterpart := hebrew_counterpart(entry)):
            self.hebrew, self.names = counterpart, f"{self.key} {counterpart}"
        self.sure_arc = self.sure_tag = False  # whether a rule has settled these, so that no model may revise them
        self.head: Term | None = None
        self.label, self.rule = "root", "the first main clause is the root"
        self.marker = self.marker_names = ""  # the lemma of the outermost preposition or subordinator before it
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

    @property
    def is_participle(self) -> bool:
        return self.form in (PARTICIPLE, PASSIVE_PARTICIPLE)

    @property
    def is_construct(self) -> bool:
        return self.morph[-1:] == "c" and len(self.morph) > 4

    @property
    def person(self) -> str:
        """Of a finite verb or a personal pronoun: 1, 2 or 3. Empty for any other word."""
        code = self.morph[3:4] if self.form else self.morph[2:3]
        return code if code.isdigit() else ""

    @property
    def role(self) -> str:
        """In MACULA's clause, of the largest phrase that it heads."""
        return self.phrase.role if self.phrase else ""

    @property
    def group_rule(self) -> str:
        return self.group.rule.lower() if self.group else ""

    @property
    def phrase_rule(self) -> str:
        return self.phrase.rule.lower() if self.phrase else ""

    def agrees_with(self, other: Term) -> bool:
        """In gender and number, as far as both show them."""
        (gender, number), (its_gender, its_number) = _agreement(self), _agreement(other)
        return number == its_number and {gender, its_gender} != {"m", "f"}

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
        self.poetic = verses[0].ref.book in BOOKS_IN_LINES
        self.beyond_gold = verses[0].ref.book in _BEYOND_GOLD
        self._line_ends: dict[int, list[int]] = {}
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

    def children(self, head: Term, *labels: str) -> list[Term]:
        """A word's dependents, or those of them that have one of the labels."""
        return [term for term in self.terms if term.head is head and (not labels or term.label in labels)]

    def child(self, head: Term, *labels: str) -> Term | None:
        """The first of a word's dependents that has one of the labels."""
        for term in self.terms:
            if term.head is head and term.label in labels:
                return term
        return None

    def subtree(self, head: Term) -> list[Term]:
        return [term for term in self.terms if term is head or head in term.ancestors()]

    def preposition(self, term: Term) -> str:
        case = self.child(term, "case")
        return case.hebrew if case else ""

    def promote(self, new: Term, old: Term, label: str, reason: str) -> None:
        """A dependent takes its head's place, and the dependents that the head had from outside its own phrase."""
        inside = {"det", "case", "amod", "nummod", "nmod", "nmod:poss", "compound:smixut", "flat", "flat:name", "appos"}
        for term in self.children(old):
            in_phrase = term.label in (*inside, "acl", "acl:relcl") or (term.label == "conj" and term.kind == "phrase")
            if term is not new and not in_phrase:
                term.head = new
        new.attach(old.head, old.label, old.rule)
        new.kind, new.joiner, new.marker, old.kind = old.kind, old.joiner, old.marker, "phrase"
        old.attach(new, label, reason)

    def line(self, verse: int, position: int) -> tuple[int, int]:
        """The line of its verse that a morpheme is in, by the accents."""
        if verse not in self._line_ends:
            morphemes = self.verses[verse].morphemes
            self._line_ends[verse] = [each.word for each in morphemes if _ETNAHTA in each.text or _OLE in each.text]
        word = self.verses[verse].morphemes[position].word
        return verse, sum(end < word for end in self._line_ends[verse])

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


def _agreement(term: Term) -> tuple[str, str]:
    code = term.morph[3:] if term.form else term.morph[2:]
    code = code.lstrip("123x").ljust(2, "s")
    return code[0], code[1].replace("d", "p")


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
        word.hebrew = word.names = word.key
        return True
    return word.key == "אדני" and following.morph == "Sp1cs"
