"""The model-labelled sentences from outside the gold treebank's books. docs/evaluation.md says how they were made.

A file has a block for each sentence: `# 76 Job-4:10`, its place in the draw and its verses, then a line for each word
with its first morpheme's MACULA id, its UPOS, its head's id or `root`, and its label.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Literal

from treeditor.model.genres import ARAMAIC, NARRATIVE, POETRY, PROPHECY
from treeditor.model.sentence import Sentence, Word
from treeditor_resources import FOLDER

Half = Literal["scoring", "training"]


def labelled_sentences(part: Half | Literal["doubtful"]) -> list[Sentence]:
    """Their words have ids, UPOS, heads and labels, but no text, and there is no punctuation.

    A word runs up to the next one's id. A sentence has several roots where its verses should not have been joined.
    Nothing may be trained or tuned on the scoring half. The doubtful sentences are for training alone: they were chosen
    because the converter was unsure of them, and so are no fair sample.
    """
    genres = (NARRATIVE, PROPHECY, POETRY, ARAMAIC)
    return [sentence for genre in genres for sentence in _read(FOLDER / "labelled" / part / f"{genre}.tsv")]


def _read(path: Path) -> Iterator[Sentence]:
    for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
        heading, *lines = block.splitlines()
        rows = (line.split("\t") for line in lines)
        words = tuple(Word(name, "", upos=upos, head=head, label=label) for name, upos, head, label in rows)
        yield Sentence(f"Masoretic-{heading.split()[-1]}-hbo", words, ())
