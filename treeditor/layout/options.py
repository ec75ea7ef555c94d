"""What the reader chooses to see, in the window and in figures alike."""

import re
import unicodedata
from typing import NamedTuple

from treeditor.model.hebrew import without_accents, without_vowels
from treeditor.model.sheet import Arc, Row

DOUBTFUL = 0.8  # an arc less probable than this stands out
_ARABIC_MARK = re.compile("[\u064b-\u0652\u06d6-\u06ed]")


class Options(NamedTuple):
    stacked: bool = False
    vowels: bool = True
    accents: bool = True
    glosses: bool = True
    transliteration: bool = False
    crossings: bool = True
    doubts: bool = True

    def spelled(self, text: str) -> str:
        text = text if self.accents else without_accents(text)
        return text if self.vowels else _ARABIC_MARK.sub("", without_vowels(text))

    def word(self, row: Row) -> str:
        """A row's text, standing alone."""
        text = self.spelled(row.text)
        # An accent cut off from the letter before belongs there; a vowel is the suffix's own, and needs a base.
        if text and unicodedata.combining(text[0]):
            marks = len(text) - len(text.lstrip("".join(filter(unicodedata.combining, text))))
            vowels = without_accents(text[:marks])
            text = ("\u25cc" + vowels if vowels else "") + text[marks:]
        return f"({text})" if row.implied else text + row.after.rstrip()

    def notes(self, row: Row) -> list[str]:
        """The lines that go with a word."""
        return [row.transliteration] * self.transliteration + [row.gloss] * self.glosses

    def doubtful(self, arc: Arc) -> bool:
        return self.doubts and not arc.corrected and arc.probability is not None and arc.probability < DOUBTFUL

    def label(self, arc: Arc) -> str:
        return f"{arc.label}?" if self.doubtful(arc) else arc.label
