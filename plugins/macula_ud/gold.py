"""Gold sentences, and their arcs laid over the words of a draft."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import ROOT, InputError, Sentence, Verse, Word
from treeditor.plugin.bible import verses_of_id
from treeditor.plugin.editing import Source
from treeditor.plugin.hebrew import consonants

from .draft import Draft
from .output import IMPLIED_ARTICLE

NO_HEAD = -1  # the head of the root


class Annotated(NamedTuple):
    """Verses, and the tree that they should have."""

    verses: tuple[Verse, ...]
    sentence: Sentence


class Answer(NamedTuple):
    """What the gold says of a word. Its head is None if that is a word which the draft lacks."""

    head: int | None
    label: str
    upos: str


def with_verses(sentences: Iterable[Sentence], path: Path, source: Source) -> Iterator[Annotated]:
    """Those of a file's sentences whose chapters the source has."""
    chapters = set(source.chapters())
    for sentence in sentences:
        within = verses_of_id(sentence.id)
        if within is None:
            raise InputError(path, f"“{sentence.id}” is not a sentence id such as Masoretic-Genesis-1:1-hbo")
        chapter = source.chapter(*within.first[:2]) if within.first[:2] in chapters else ()
        if verses := tuple(verse for verse in chapter if within.covers(verse.ref)):
            yield Annotated(verses, sentence)


def answers(draft: Draft, sentence: Sentence) -> list[Answer | None]:
    """One for each of the draft's words; None where the gold divides the text otherwise."""
    words = [word for word in sentence.words if word.upos != "PUNCT"]
    index = {ROOT: NO_HEAD} | (_by_letters(draft, words) if any(word.form for word in words) else _by_id(draft))
    found: list[Answer | None] = [None] * len(draft.terms)
    for word in words:
        if word.id in index:
            found[index[word.id]] = Answer(index.get(word.head), word.label, word.upos)
    return found


def _by_id(draft: Draft) -> dict[str, int]:
    """Model-labelled words have no text, but MACULA's ids."""
    return {term.pieces[0].id: term.index for term in draft.terms}


def _by_letters(draft: Draft, words: list[Word]) -> dict[str, int]:
    theirs = [consonants(word.form) or IMPLIED_ARTICLE for word in words]
    ours = [consonants("".join(piece.text for piece in term.pieces)) or IMPLIED_ARTICLE for term in draft.terms]
    index: dict[str, int] = {}
    for _, first, end, our_first, our_end in SequenceMatcher(None, theirs, ours, autojunk=False).get_opcodes():
        if end - first == our_end - our_first:
            index |= {word.id: at for at, word in enumerate(words[first:end], our_first)}
    return index


def as_single_trees(annotated: Annotated) -> Iterator[Annotated]:
    """A model-labelled sentence has several roots where its verses should not have been joined. Part them."""
    verse_of = {piece.id: number for number, verse in enumerate(annotated.verses) for piece in verse.morphemes}
    words = [word for word in annotated.sentence.words if word.id in verse_of]
    spans = [sorted((verse_of[word.id], verse_of[word.head])) for word in words if word.head in verse_of]
    cuts = [cut for cut in range(len(annotated.verses) + 1) if not any(low < cut <= high for low, high in spans)]
    for start, end in pairwise(cuts):
        own = tuple(word for word in words if start <= verse_of[word.id] < end)
        yield Annotated(annotated.verses[start:end], replace(annotated.sentence, words=own))
