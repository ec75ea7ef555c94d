"""What the other corpora say of one word."""

import re
from pathlib import Path
from typing import NamedTuple

from treeditor.library.lexicon import Entry, entry_of
from treeditor.library.oshb import Oshb, Variant
from treeditor.library.source import Source
from treeditor.model.errors import TreeditorError
from treeditor.model.glosses import with_names
from treeditor.model.reference import Ref, ref_of_id
from treeditor.model.verse import Morpheme, Verse

_ID = re.compile("[0-9]{12}")
_MOST_REFERENTS = 12


class Referent(NamedTuple):
    ref: Ref
    morpheme: Morpheme


class WordFacts(NamedTuple):
    entry: Entry | None
    variant: Variant | None
    referents: list[Referent]  # whom a pronoun or suffix stands for
    subjects: list[Referent]  # a verb's, where its clause does not state one


def facts_of(source: Source, verse: Verse, morpheme: Morpheme, data: Path) -> WordFacts:
    oshb = Oshb(data)
    variants = oshb.variants(*verse.ref[:2]).get(verse.ref, ()) if source.canonical else ()
    return WordFacts(
        entry_of(data, morpheme, oshb.morpheme(verse.ref, morpheme.id) if source.canonical else None),
        next((variant for variant in variants if morpheme.id in variant.morphemes), None),
        _referents(source, morpheme.referent),
        _referents(source, morpheme.subject),
    )


def _referents(source: Source, identifiers: str) -> list[Referent]:
    found = []
    for identifier in list(dict.fromkeys(_ID.findall(identifiers)))[:_MOST_REFERENTS]:
        try:
            verse = source.verse(ref_of_id(identifier))
        except TreeditorError:
            continue  # in a book that is not installed
        found += [Referent(verse.ref, each) for each in with_names(verse.morphemes) if each.id[1:] == identifier]
    return found
