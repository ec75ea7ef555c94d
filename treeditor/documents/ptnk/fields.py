"""A word's MISC and features, as the published treebank has them."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from treeditor.documents.ptnk.romanisation import romanised_word
from treeditor.library.etcbc import Etcbc
from treeditor.library.oshb import Oshb
from treeditor.model.bhsa import Link
from treeditor.model.books import BY_CODE
from treeditor.model.hebrew import consonants
from treeditor.model.reference import Ref
from treeditor.model.sentence import Word
from treeditor.model.verse import Morpheme, Verse

_ABBREVIATIONS = {"EXO": "EXO"}  # every other book has its OSIS name in capitals: DEUT, RUTH
_PREFIX_LETTERS = {"ב": "b", "ו": "c", "כ": "k", "ל": "l", "מ": "m", "ש": "s"}  # the OSHB's, in place of a number
_PREFIXED_HE = {"Td": "d", "Ti": "i"}
_ACCENTS = {
    chr(point): unicodedata.name(chr(point)).removeprefix("HEBREW ACCENT ").title().replace(" ", "")
    for point in range(0x591, 0x5AF)
}
_DIRECTIONAL_HE = "Sd"

_etcbc = lru_cache(1)(Etcbc)


class Sources:
    """What the installed corpora say of the morphemes of a sentence."""

    def __init__(self, data: Path | None, verses: Sequence[Verse]) -> None:
        self._oshb = Oshb(data) if data else None
        self.morphemes = {morpheme.id: morpheme for verse in verses for morpheme in verse.morphemes}
        self._refs = {morpheme.id: verse.ref for verse in verses for morpheme in verse.morphemes}
        self.links: dict[str, Link | None] = {}
        self.has_bhsa = data is not None and _etcbc(data).has_words
        if data and self.has_bhsa:
            for verse in verses:
                self.links |= zip((each.id for each in verse.morphemes), _etcbc(data).align(verse).links, strict=True)

    def ref_of(self, word: Word) -> Ref | None:
        return self._refs.get(word.morphemes[0]) if word.morphemes else None

    def strong(self, morpheme: Morpheme) -> str:
        """The OSHB's lemma: a letter for a prefix, and else Strong's number, with a letter for a homograph."""
        letters = consonants(morpheme.text)
        if not morpheme.after and len(letters) < 2 and morpheme.morph[:1] in "CRT":
            prefix = _PREFIXED_HE.get(morpheme.morph) or _PREFIX_LETTERS.get(letters, "")
            if prefix:
                return prefix
        theirs = self._oshb.morpheme(self._refs[morpheme.id], morpheme.id) if self._oshb else None
        if theirs and consonants(theirs.text) == letters and theirs.strong:
            return theirs.strong.lstrip("0")
        return morpheme.strong[:4].lstrip("0")


def published_word(word: Word, following: str, ref: Ref, sources: Sources) -> Word:
    """`following` is the next word's form. Other items of MISC, such as an annotator's own, are kept."""
    items = dict(item.partition("=")[::2] for item in word.misc.split("|") if item != "_")
    if ref.book in BY_CODE:
        book = _ABBREVIATIONS.get(ref.book) or BY_CODE[ref.book].osis.upper()
        items["Ref"] = f"{book}_{ref.chapter}.{ref.verse}"
    pieces = [sources.morphemes[name] for name in word.morphemes if name in sources.morphemes]
    if word.upos != "PUNCT":
        is_written = not pieces or any(piece.text for piece in pieces)
        items["Translit"] = romanised_word(word.form, following) if is_written else ""
        items |= {name: value for name, value in _described(word, pieces, sources).items() if value}
    misc = "|".join(f"{name}={items[name]}" for name in sorted(items, key=str.lower))
    return word._replace(misc=misc or "_", gloss="", feats=_with_case(word, pieces))


def _described(word: Word, pieces: Sequence[Morpheme], sources: Sources) -> dict[str, str]:
    found = {"Cantillation": _cantillation(word.form)}
    if not pieces:
        return found | {"Gloss": word.gloss.replace("|", "/").strip()}
    first, link = pieces[0], sources.links.get(pieces[0].id)
    found |= {"LexDomain[SDBH]": first.domain.replace(" ", ","), "LId[SDBH]": first.sense.replace(" ", ",")}
    if first.morph.startswith("Sp"):  # a suffix is no word to the BHSA or to Strong
        return found
    found["LId[Strongs]"] = sources.strong(first)
    if link and link.part in ("word", "rest"):
        found |= {"Gloss": link.word.gloss, "Ref[BHSA]": str(link.word.number)}
    else:
        found["Gloss"] = word.gloss
    return found | {"Gloss": found["Gloss"].replace("|", "/").strip()}


def _cantillation(form: str) -> str:
    """The accent signs by their Unicode names. The first sign of a doubled pashta counts as a qadma."""
    names = [_ACCENTS[sign] for sign in form if sign in _ACCENTS]
    if names[-2:] == ["Pashta", "Pashta"]:
        names[-2] = "Qadma"
    return ",".join(names)


def _with_case(word: Word, pieces: Sequence[Morpheme]) -> str:
    """A noun with the directional ending is locative: אַרְצָה "to the ground" (Ruth 2:10)."""
    if word.upos not in ("NOUN", "PROPN") or not any(piece.morph == _DIRECTIONAL_HE for piece in pieces):
        return word.feats
    others = [item for item in word.feats.split("|") if item != "_"]
    if any(item.startswith("Case=") for item in others):
        return word.feats
    return "|".join(sorted([*others, "Case=Loc"], key=str.lower))
