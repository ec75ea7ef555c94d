"""Gold sentences, and their arcs laid over the words of a draft."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import ROOT, InputError, Sentence, Verse
from treeditor.plugin.bible import verses_of_id
from treeditor.plugin.editing import Source
from treeditor.plugin.files import read_sentences
from treeditor.plugin.hebrew import consonants

from .draft import Draft
from .output import IMPLIED_ARTICLE

NO_HEAD = -1  # the head of the root


class Example(NamedTuple):
    verses: tuple[Verse, ...]
    sentence: Sentence


class Answer(NamedTuple):
    """What the gold says of a word. Its head is None if that is a word which the draft lacks."""

    head: int | None
    label: str
    upos: str
    xpos: str


def read_examples(path: Path, source: Source) -> Iterator[Example]:
    """The sentences whose chapters the source has."""
    chapters = set(source.chapters())
    for sentence in read_sentences(path):
        within = verses_of_id(sentence.id)
        if within is None:
            raise InputError(path, f"“{sentence.id}” is not a sentence id such as Masoretic-Genesis-1:1-hbo")
        chapter = source.chapter(*within.first[:2]) if within.first[:2] in chapters else ()
        if verses := tuple(verse for verse in chapter if within.covers(verse.ref)):
            yield Example(verses, sentence)


def answers(draft: Draft, sentence: Sentence) -> list[Answer | None]:
    """One for each of the draft's words; None where the gold divides the text otherwise."""
    words = [word for word in sentence.words if word.upos != "PUNCT"]
    theirs = [consonants(word.form) or IMPLIED_ARTICLE for word in words]
    ours = [consonants("".join(piece.text for piece in term.pieces)) or IMPLIED_ARTICLE for term in draft.terms]
    index = {ROOT: NO_HEAD}
    for _, first, end, our_first, our_end in SequenceMatcher(None, theirs, ours, autojunk=False).get_opcodes():
        if end - first == our_end - our_first:
            index |= {word.id: at for at, word in enumerate(words[first:end], our_first)}
    found: list[Answer | None] = [None] * len(ours)
    for word in words:
        if word.id in index:
            found[index[word.id]] = Answer(index.get(word.head), word.label, word.upos, word.xpos)
    return found
