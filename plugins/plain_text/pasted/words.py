"""What reading a text gives: verses of written words."""

from typing import NamedTuple

from treeditor.plugin.hebrew import MAQQEF

from .editions import TaggedWord

PARAGRAPH_SIGNS = ("ס", "פ")


class PastedWord(NamedTuple):
    text: str
    after: str  # as `Morpheme.after`


class PastedVerse(NamedTuple):
    words: tuple[PastedWord, ...]
    line: int = 1  # where it starts
    chapter: int | None = None  # as far as the text gives them
    number: int | None = None
    notes: tuple[str, ...] = ()  # what was left out, for the user to see
    strokes: tuple[tuple[int, str], ...] = ()  # a word's index, and whether the edition has legarmeh or paseq after it
    book: str | None = None
    is_marked: bool = False  # whether the file marks it as a verse, so that its line does not matter
    tagged: tuple[TaggedWord, ...] = ()  # the edition's analysis of the words of either reading

    @property
    def text(self) -> str:
        """The clean text, which reads back as the same words."""
        return "".join(text + _spaced(after) for text, after in self.words).rstrip()


def _spaced(after: str) -> str:
    if after in (" ", MAQQEF):
        return after
    return (f"{after[:-1]} {after[-1]}" if after.endswith(PARAGRAPH_SIGNS) else after) + " "
