"""A file's checked trees, by the verses that they are of."""

import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.conllu import read_sentences
from treeditor.formats.conllu.block import Line
from treeditor.formats.conllu.file import ConlluFile
from treeditor.model.errors import InputError, TreeditorError
from treeditor.model.reference import VerseRange, ref_of_id
from treeditor.model.sentence import ROOT, Sentence
from treeditor.model.sentence_ids import verses_of_id

_MACULA_ID = re.compile(r"Ref\[MACULA\]=(o[0-9]{12})")
_PART_OF_VERSE = re.compile(r":[0-9]+[b-z](-[0-9]+[a-z]?)?-hbo")  # 23:1b


class Checked(NamedTuple):
    """Whole verses: one sentence, or several where a verse was split."""

    verses: VerseRange
    parts: tuple[Sentence, ...]

    @property
    def name(self) -> str:
        return ", ".join(part.id for part in self.parts)

    @property
    def sentence(self) -> Sentence:
        """The parts side by side, under ids that tell them apart."""
        words = (
            word._replace(id=f"{number}:{word.id}", head=ROOT if word.head == ROOT else f"{number}:{word.head}")
            for number, part in enumerate(self.parts)
            for word in part.words
        )
        return Sentence(self.name, tuple(words), tuple(token for part in self.parts for token in part.tokens))


def read_checked(path: Path, refuse: Callable[[str], object]) -> list[Checked]:
    """`refuse` is told of each sentence that is malformed, or does not say which verses it is."""
    found: list[Checked] = []
    for sentence in read_sentences(path, lambda error: refuse(str(error))):
        verses = verses_of_id(sentence.id) or _verses_of_words(sentence)
        if verses is None:
            refuse(f"{sentence.id}: it has neither an id such as Masoretic-Genesis-1:1-hbo nor Ref[MACULA] ids")
        elif found and found[-1].verses.last == verses.first and _goes_on(found[-1].parts[-1], sentence):
            found[-1] = Checked(VerseRange(found[-1].verses.first, verses.last), (*found[-1].parts, sentence))
        else:
            found.append(Checked(verses, (sentence,)))
    return found


def enhanced_graphs(path: Path) -> Iterator[tuple[str, Sequence[Line]]]:
    """The id and lines of each sentence whose DEPS or empty nodes say more than its tree."""
    file = ConlluFile(path)
    for index, raw in enumerate(file.raws()):
        try:
            block = file.parse(index, raw)
        except InputError:
            continue  # `read_checked` names it
        if any(deps not in ("_", f"{head}:{label}") for *_, head, label, deps, _ in block.lines):
            yield block.comment("sent_id") or str(index + 1), block.lines


def _goes_on(earlier: Sentence, sentence: Sentence) -> bool:
    """In the same verse. Otherwise the verse is there twice."""
    if verses_of_id(sentence.id):
        return bool(_PART_OF_VERSE.search(sentence.id)) and sentence.id != earlier.id
    return min(_macula_ids(sentence)) > max(_macula_ids(earlier), default="")


def _macula_ids(sentence: Sentence) -> Sequence[str]:
    return [name for word in sentence.words for name in _MACULA_ID.findall(word.misc)]


def _verses_of_words(sentence: Sentence) -> VerseRange | None:
    names = _macula_ids(sentence)
    try:
        return VerseRange(ref_of_id(names[0]), ref_of_id(names[-1])) if names else None
    except TreeditorError:
        return None
