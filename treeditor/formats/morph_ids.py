"""MACULA's semantic roles and referents name words by `morphId`, an older numbering that lowfat does not show.

It differs from `xml:id` in two ways: an implied article is a morpheme with a number of its own, and a compound name is
one word. In Ruth 1:1, after Bethlehem, "his wife" is o080010010172 and the roles call her 080010010162.
"""

import re
from collections.abc import Iterator, Sequence

from treeditor.formats.macula import COMPOUND_RULE
from treeditor.model.verse import Morpheme, Verse

_MORPH_ID = re.compile(r"\b[0-9]{12}\b")


def with_own_ids(verses: Sequence[Verse]) -> tuple[Verse, ...]:
    """The verses, with `frame`, `subject` and `referent` naming morphemes by their ids, less the o.

    A word outside these verses keeps its `morphId`.
    """
    renamed = {old: new for verse in verses for old, new in _renumbered(verse)}

    def rename(found: re.Match[str]) -> str:
        return renamed.get(found[0], found[0])

    def corrected(morpheme: Morpheme) -> Morpheme:
        frame, subject, referent = morpheme.frame, morpheme.subject, morpheme.referent
        if renamed.keys().isdisjoint(_MORPH_ID.findall(f"{frame} {subject} {referent}")):
            return morpheme
        frame, subject, referent = (_MORPH_ID.sub(rename, ids) for ids in (frame, subject, referent))
        return morpheme._replace(frame=frame, subject=subject, referent=referent)

    return tuple(
        Verse(
            verse.ref,
            tuple([corrected(m) if m.frame or m.subject or m.referent else m for m in verse.morphemes]),
            verse.tree,
        )
        for verse in verses
    )


def _renumbered(verse: Verse) -> Iterator[tuple[str, str]]:
    """The `morphId` and the id of each morpheme whose two differ."""
    names = [node for node in verse.tree.walk() if node.rule == COMPOUND_RULE]
    if not names and all(morpheme.text for morpheme in verse.morphemes):
        return
    later_members = {index for name in names for index in name.leaves()[1:]}
    word = piece = words_lost = 0
    for index, morpheme in enumerate(verse.morphemes):
        if morpheme.word != word:
            word = morpheme.word
            if index in later_members:
                words_lost += 1
            else:
                piece = 0
        if index not in later_members:
            piece += 1
            old = f"{morpheme.id[1:9]}{word - words_lost:03}{piece}"
            if old != morpheme.id[1:]:
                yield old, morpheme.id[1:]
