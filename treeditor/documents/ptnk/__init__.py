"""Sentences as the published treebank, UD Ancient Hebrew PTNK, has them: its comments, its MISC and `Case=Loc`."""

from dataclasses import replace
from pathlib import Path
from string import ascii_lowercase

from treeditor.documents.ptnk.fields import Sources, published_word
from treeditor.documents.ptnk.romanisation import romanised
from treeditor.library.folder import corpus_folder
from treeditor.model.books import BY_CODE
from treeditor.model.sentence import Sentence
from treeditor.model.sentence_ids import verses_of_id
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank

_LACKING = {
    "bhsa": "Gloss is MACULA's and not the treebank's, and Ref[BHSA] is left out",
    "oshb": "LId[Strongs] lacks the letters that tell homographs apart",
}


def as_published(treebank: Treebank, analysis: Analysis) -> Sentence:
    """The same tree, whether derived, corrected or approved."""
    sentence, sources = analysis.sentence, Sources(treebank.data, analysis.verses)
    words, ref = [], analysis.ref
    for word, following in zip(sentence.words, [*(each.form for each in sentence.words[1:]), ""], strict=True):
        ref = sources.ref_of(word) or ref  # punctuation is in the verse of the word before it
        words.append(published_word(word, following, ref, sources))
    spelled = [romanised(token.form) for token in sentence.tokens]
    comments = {"translit": " ".join(filter(None, spelled))}
    if parallel := parallel_id(sentence.id):
        comments["parallel_id"] = parallel
    return replace(
        sentence,
        words=tuple(words),
        token_misc=tuple(f"Translit={each}" for each in spelled),
        comments=(*comments.items(), *(each for each in sentence.comments if each[0] not in comments)),
        confidence=None,
    )


def shortcomings(data: Path | None) -> list[str]:
    """What cannot be written as the treebank has it, for want of a corpus."""
    return [
        f"without {name}, {loss}. Get it with `treeditor data download {name}`."
        for name, loss in _LACKING.items()
        if data is None or corpus_folder(data, name) is None
    ]


def parallel_id(identifier: str) -> str:
    """`bible/ruth-1-1`; over several verses `bible/genesis-1-17-18`; for part of a verse `bible/psalms-23-1/part1`."""
    within = verses_of_id(identifier)
    if within is None:
        return ""
    first, last = within.first, within.last
    name = f"bible/{BY_CODE[first.book].name.replace(' ', '').lower()}-{first.chapter}-{first.verse}"
    opening = identifier.rpartition(":")[2].partition("-")[0]
    if last != first:
        return f"{name}-{last.verse}"
    letter = opening.lstrip("0123456789")
    return f"{name}/part{ascii_lowercase.index(letter[0]) + 1}" if letter else name
