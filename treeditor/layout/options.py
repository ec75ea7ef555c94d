"""What the reader chooses to see, in the window and in figures alike."""

import re
import textwrap
import unicodedata
from typing import NamedTuple

from treeditor.model.glossary import plain_name
from treeditor.model.hebrew import without_accents, without_vowels
from treeditor.model.sheet import Arc, Branch, PhraseTree, Row

DOUBTFUL = 0.8  # an arc less probable than this stands out
CROSSING_MARK = "×"
_ARABIC_MARK = re.compile("[\u064b-\u0652\u06d6-\u06ed]")


class Options(NamedTuple):
    stacked: bool = False
    vowels: bool = True
    accents: bool = True
    glosses: bool = True
    transliteration: bool = False
    crossings: bool = True
    doubts: bool = True
    rhythm: bool = False  # mark the crossings that are mere rhythm too
    by_word: bool = False  # a row for each written word, not for each of its parts
    wrap: bool = True  # set a long sentence in several lines, in a layout that can
    tags: bool = False
    features: bool = False
    numbers: bool = False
    plain: bool = False  # "subject" for nsubj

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

    def grammar(self, row: Row, letters: int) -> list[str]:
        """A word's number, UPOS and features, in lines of about so many letters."""
        lines = [row.number] * self.numbers + [self._term("upos", row.detail("UPOS"))] * self.tags
        if self.features:
            pairs = [feature.partition("=") for feature in row.detail("Features").split(", ")]
            values = " ".join(name if value in ("Yes", "") else value for name, _, value in pairs)
            lines += textwrap.wrap(values, letters, break_long_words=False, break_on_hyphens=False)
        return lines

    def doubtful(self, arc: Arc) -> bool:
        return self.doubts and not arc.corrected and arc.probability is not None and arc.probability < DOUBTFUL

    def label(self, arc: Arc) -> str:
        return self._term("label", arc.label) + ("!" if arc.invalid else "?" if self.doubtful(arc) else "")

    def stands_out(self, node: Branch) -> bool:
        """Whether it is marked as a crossing that implies another reading."""
        return self.crossings and node.crossing and not node.rhythm

    def marks(self, node: Branch) -> bool:
        return self.stands_out(node) or (self.rhythm and node.crossing and node.rhythm)

    def name(self, node: Branch, tree: PhraseTree) -> str:
        name = node.label if tree.cuts else self._term("class", node.label)
        return f"{CROSSING_MARK} {name}".strip() if self.marks(node) else name

    def role(self, node: Branch) -> str:
        return self._term("role", node.role.upper())

    def _term(self, kind: str, term: str) -> str:
        if not self.plain:
            return term
        name, space, mark = term.partition(" ")  # a folded phrase has its mark after its name
        return plain_name(kind, name) + space + mark
