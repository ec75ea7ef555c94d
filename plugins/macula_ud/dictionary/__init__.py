"""How the gold treebank cites each word, and what gender it gives it, where that is not what MACULA says.

The treebank takes these from the BHSA. A table learned from both stands in for the BHSA, so that lemmas and features
are the same whether or not it is installed.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin.files import read_text
from treeditor.plugin.hebrew import consonants, nfc

from ..draft import Term

SHIPPED = Path(__file__).with_name("dictionary.tsv")
ANY = "*"
FIELDS = ("lemma", "xpos", "Gender", "Number")

Facts = Mapping[str, str]  # some of FIELDS; a feature that the word lacks has an empty value


class Key(NamedTuple):
    lemma: str  # MACULA's, with its vowels; marked if Aramaic
    morph: str  # the whole code, or its first two letters
    letters: str  # the word's own consonants, or ANY


def keys_of(term: Term) -> Iterator[Key]:
    """From the most general to the most exact."""
    piece = term.pieces[0]
    return iter(_keys(piece.lemma, term.morph, piece.text, term.aramaic))


@lru_cache(2**16)
def _keys(lemma: str, morph: str, text: str, aramaic: bool) -> tuple[Key, ...]:
    name = ("arc:" if aramaic else "") + nfc(lemma)
    exact = (Key(name, morph, ANY), Key(name, morph, consonants(text)))
    return (Key(name, morph[:1] if morph[:1] == "V" else morph[:2], ANY), *exact)


class Dictionary:
    def __init__(self, entries: Mapping[Key, Facts]) -> None:
        self.entries = entries

    def facts(self, term: Term) -> Facts:
        found: Facts = {}
        for key in keys_of(term):
            if key in self.entries:
                found = {**found, **self.entries[key]}
        return found

    def text(self) -> str:
        rows = (
            "\t".join([*key, *(f"{name}={value}" for name, value in facts.items())]) + "\n"
            for key, facts in sorted(self.entries.items())
        )
        return "".join(rows)


@lru_cache(1)
def shipped_dictionary() -> Dictionary:
    entries = {}
    for line in read_text(SHIPPED).splitlines():
        lemma, morph, letters, *facts = line.split("\t")
        entries[Key(lemma, morph, letters)] = dict(fact.split("=", 1) for fact in facts)
    return Dictionary(entries)
