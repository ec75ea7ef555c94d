"""What the BHSA says of a verse: its words, its clause hierarchy, and their links to MACULA's morphemes.

Values are the ETCBC's own codes, which https://etcbc.github.io/bhsa explains.
"""

from collections.abc import Mapping
from typing import Literal, NamedTuple


class BhsaWord(NamedTuple):
    """A word with its suffix and ending. After `letters`, each field is the Text-Fabric feature of that name."""

    number: int  # counted through the Bible, as in Ref[BHSA]
    letters: str  # consonants as read (the qere); empty for an implied article and a word written but not read
    lex: str = ""  # transliterated, with homographs told apart: >T==
    lex_utf8: str = ""
    voc_lex_utf8: str = ""
    gloss: str = ""
    sp: str = ""  # the lexeme's part of speech
    pdp: str = ""  # its part of speech in this phrase
    ls: str = ""  # lexical set, such as card, quot or vbcp
    nametype: str = ""
    gn: str = ""
    nu: str = ""
    ps: str = ""
    st: str = ""
    vs: str = ""
    vt: str = ""
    prs: str = ""  # the pronominal suffix, transliterated
    prs_gn: str = ""
    prs_nu: str = ""
    prs_ps: str = ""
    uvf: str = ""  # an ending such as the directional he


class Link(NamedTuple):
    """A morpheme's place among the BHSA's words."""

    word: BhsaWord
    part: Literal["word", "rest", "suffix", "ending"]  # `word` opens it; `rest` is, say, a name's second member
    others: tuple[BhsaWord, ...] = ()  # further words, where the BHSA splits what MACULA does not


class PhrasePart(NamedTuple):
    """A phrase atom."""

    relation: str  # to an earlier part: ap, cj, pa, sp or ss; empty for the one that opens a phrase
    words: tuple[str, ...]  # consonants as written (the ketiv)


class Phrase(NamedTuple):
    function: str  # such as Su, Pr or Ob; empty where it continues a phrase of an earlier clause atom
    parts: tuple[PhrasePart, ...]


class ClauseAtom(NamedTuple):
    """An unbroken stretch of a clause."""

    number: int  # counted through the chapter
    verse: int  # where it starts
    type: str  # such as WayX, NmCl or Defc
    png: str  # the predicate's person, number and gender, as 3sgM
    text_type: str  # outermost first: NQ is a quotation in a narrative
    paragraph: str
    depth: int
    kind: str  # why it has no predicate: c, d, l, m, r, v or x; else empty
    status: str  # such as q (opens direct speech), e (embedded) or # (opens a paragraph); else empty
    relation: str  # to its mother: Q (quotation), R (it has none), or attrib, adjunct, object, ...; else empty
    mother: int | None
    clause: int  # the number of its clause's first atom
    phrases: tuple[Phrase, ...]


class Place(NamedTuple):
    """A morpheme's place in the clause hierarchy."""

    atom: ClauseAtom
    phrase: Phrase
    part: int  # an index into the phrase's parts
    position: int  # the phrase's index in the atom, which tells equal phrases apart


class Aligned(NamedTuple):
    links: tuple[Link | None, ...]  # one for each morpheme
    places: tuple[Place | None, ...]  # one for each morpheme
    words: tuple[BhsaWord, ...]  # all the verse's, linked or not
    atoms: Mapping[int, ClauseAtom]  # the whole chapter's, since a mother may be in another verse
    problems: tuple[str, ...]  # what no rule explains; empty if the verse aligns
