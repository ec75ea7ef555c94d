"""A chapter as a reader sees it: each verse in lines, with its English and its ketiv."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from treeditor.documents.verse.sheets import spaced
from treeditor.library.etcbc import Etcbc
from treeditor.library.oshb import Oshb, Variant
from treeditor.library.translation import Piece, Translation
from treeditor.model.errors import TreeditorError
from treeditor.model.hebrew import without_accents, without_vowels
from treeditor.model.progress import Progress, no_progress
from treeditor.model.verse import Morpheme, Verse
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.reading.lines import Line, by_accents, by_clauses, is_poetry, whole

AS_PRINTED, LINES, CLAUSES = SETTINGS = "As printed", "In lines", "By clause"
SPELLINGS: dict[str, Callable[[str], str]] = {
    "With accents": str,
    "With vowels": without_accents,
    "Consonants": lambda text: without_vowels(without_accents(text)),
}


class SetVerse(NamedTuple):
    verse: Verse
    lines: Sequence[Line]
    english: Sequence[Piece]
    variants: Sequence[Variant]


def set_chapter(
    treebank: Treebank, book: str, chapter: int, setting: str, data: Path | None, progress: Progress = no_progress
) -> list[SetVerse]:
    """`data` is where the other corpora are, or None for a text that is not keyed to them."""
    verses = treebank.source.chapter(book, chapter)
    english = Translation(data).of(verses) if data else {}
    variants = Oshb(data).variants(book, chapter) if data else {}
    etcbc = Etcbc(data) if data and setting == CLAUSES else None
    made = []
    for done, verse in enumerate(verses):
        progress(done, len(verses))
        lines = whole(verse)
        with suppress(TreeditorError):  # the trees' own panes say what failed
            if setting == CLAUSES:
                lines = by_clauses(verse, treebank.analyse(verse.ref).sentence, _quotations(verse, etcbc))
            elif is_poetry(verse.ref, prosody := treebank.prosody(verse)) or setting == LINES:
                lines = by_accents(verse, prosody)
        made.append(SetVerse(verse, lines, english.get(verse.ref, ()), variants.get(verse.ref, ())))
    return made


def _quotations(verse: Verse, etcbc: Etcbc | None) -> list[int | None]:
    if etcbc is None or not etcbc.has_clauses:
        return []
    return [place.atom.text_type.count("Q") if place else None for place in etcbc.align(verse).places]


def copied(morphemes: Iterable[Morpheme], spelling: str, reference: str = "") -> str:
    text = SPELLINGS[spelling]("".join(each.text + spaced(each.after) for each in morphemes)).strip()
    return f"{text} ({reference})" if reference else text
