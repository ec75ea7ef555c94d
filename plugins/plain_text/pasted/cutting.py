"""Cutting a row of tokens into verses, and telling numbers and signs from words."""

from math import inf
from pathlib import Path

from treeditor.plugin import InputError
from treeditor.plugin.hebrew import MAQQEF, SOF_PASUQ, consonants

from .cleaning import MAX_LETTERS
from .numbers import Number, numeral_value, read_digits
from .readings import choose_reading
from .tokens import Token, add_sign
from .words import PARAGRAPH_SIGNS, PastedVerse, PastedWord

MAX_WORDS = 400  # in a sentence; words joined by maqqef count separately

_OTHER_SIGNS = ("נ", "ר", "ש")  # an inverted nun, and Mechon Mamre's breaks in a song


def too_long(name: str | Path, line: int) -> InputError:
    cause = f"the sentence has more than {MAX_WORDS} words, the limit; put each verse on a line of its own"
    return InputError(name, cause, line)


class VerseCutter:
    def __init__(
        self, name: str | Path, by_line: bool, ketiv: bool, letters_are_words: bool = False, is_numbered: bool = False
    ) -> None:
        """In a scroll, lone letters are what is left of words. In a text that `is_numbered`, they may be signs."""
        self._letters_are_words, self._is_numbered = letters_are_words, is_numbered
        self._last_lettered: int | None = None  # the last verse number that was written in letters
        self.verses: list[tuple[list[Token], Number | None]] = []
        self.notes: list[tuple[int, str]] = []  # each with its line
        self._name, self._by_line, self._ketiv = name, by_line, ketiv
        self._open: list[Token] = []
        self._number: Number | None = None  # of the open verse
        self._previous = 0  # the last verse number seen

    def read(self, tokens: list[Token]) -> None:
        for index, token in enumerate(tokens):
            if token.is_number:
                self._numbered(read_digits(token.text), starts_line=index == 0)
            elif (
                token.pointed
                or self._letters_are_words
                or not self._set_aside(token, tokens[index + 1 : index + 2], starts_line=index == 0)
            ):
                self._add(token)

    def close(self) -> None:
        if self._open:
            self.verses.append((self._open, self._number))
            self._open, self._number = [], None

    def finished(self) -> list[PastedVerse]:
        verses: list[PastedVerse] = []
        notes = sorted(self.notes, key=lambda note: note[0])[::-1]
        for index, (tokens, number) in enumerate(self.verses, 1):
            chosen, remarks = choose_reading(tokens, self._ketiv)
            if len(chosen) > MAX_WORDS:
                raise too_long(self._name, tokens[0].line)
            next_line = self.verses[index][0][0].line if index < len(self.verses) else inf
            while notes and (notes[-1][0] <= tokens[-1].line or notes[-1][0] < next_line):
                remarks.append(notes.pop()[1])
            words = [PastedWord(token.text, token.after or " ") for token in chosen or tokens]
            chapter, verse = number or (None, None)
            strokes = tuple((at, token.stroke) for at, token in enumerate(chosen or tokens) if token.stroke)
            verses.append(PastedVerse(tuple(words), tokens[0].line, chapter, verse, tuple(remarks), strokes))
        return verses

    def _add(self, token: Token) -> None:
        if len(token.text) > MAX_LETTERS and len(consonants(token.text)) > MAX_LETTERS:
            raise InputError(self._name, f"a word has more than {MAX_LETTERS} letters, the limit", token.line)
        self._open.append(token)
        if len(self._open) > 2 * MAX_WORDS:  # even if every word has two readings
            raise too_long(self._name, self._open[0].line)
        if SOF_PASUQ in token.after and not self._by_line:
            self.close()

    def _numbered(self, number: Number | None, starts_line: bool) -> None:
        """Inside a verse a number is a footnote's, unless it counts on: some verses lack their sof pasuq."""
        if number is None:
            return
        if not self._by_line and (starts_line or (self._number and number.verse == self._previous + 1)):
            self.close()
        if not self._open:
            self._number = number
        if not self._open or number.verse == self._previous + 1:
            self._previous = number.verse

    def _set_aside(self, token: Token, following: list[Token], starts_line: bool) -> bool:
        """Take letters without vowels as a verse number or a paragraph sign, if that is what they are."""
        value = numeral_value(token.text)
        counts_on = value is not None and self._previous > 0 and value == self._previous + 1
        between_verses = not self._open or SOF_PASUQ in self._open[-1].after
        if token.text in PARAGRAPH_SIGNS and not (counts_on and following and token.bracket != "{"):
            last = self._open or (self.verses[-1][0] if self.verses else [])
            had = last[-1].after if last else ""
            if last:
                add_sign(last[-1], token.text)
            if not last or last[-1].after == had:
                self.notes.append((token.line, f"The paragraph sign {token.text} was left out."))
            if last and SOF_PASUQ in token.after:
                add_sign(last[-1], SOF_PASUQ)
            return True
        if token.text in _OTHER_SIGNS and not counts_on and (token.bracket == "{" or between_verses):
            self.notes.append((token.line, f"The lone letter {token.text} was taken for a sign, and left out."))
            return True
        if token.text == "ה׳" and not (counts_on and self._last_lettered and (between_verses or starts_line)):
            return False  # the divine name, unless the verse before was ד׳
        if value is None or self._is_numbered or token.after == MAQQEF or token.accented:
            return False
        if between_verses or starts_line:
            # לא is 31 and "not", but no word is a single letter, nor bare of vowels among pointed words.
            before_pointed = bool(following) and following[0].pointed and not following[0].bracket
            alone_in_brackets = token.bracket and not any(each.bracket for each in following)
            plain = len(token.text) == 1 or "״" in token.text or token.text[-1] == "׳"
            if not (plain or before_pointed or alone_in_brackets or (counts_on and self._number is None)):
                return False
        elif not (counts_on and (len(token.text) == 1 or token.bracket)):
            return False
        if self._last_lettered != value - 1 or not counts_on:
            note = f"{token.text} was taken for a verse number, as are letters that count on from it."
            self.notes.append((token.line, note))
        self._last_lettered = value
        self._numbered(Number(None, value), starts_line)
        return True
