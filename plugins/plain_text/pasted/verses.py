"""Cutting pasted text into verses, and setting aside all that is not their words."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import InputError
from treeditor.plugin.files import read_hebrew_file
from treeditor.plugin.hebrew import MAQQEF, SOF_PASUQ, consonants

from .cleaning import HEBREW, MAX_LETTERS, clean
from .numbers import Number, is_heading, numeral_value, read_digits, with_digits
from .readings import choose_reading
from .tokens import Token, add_sign, scan

MAX_WORDS = 400  # in a sentence; words joined by maqqef count separately
MAX_LINE = 4 * 2**20  # characters

_PARAGRAPH_SIGNS = ("ס", "פ")
_OTHER_SIGNS = ("נ", "ר", "ש")  # an inverted nun, and Mechon Mamre's breaks in a song
_REFERENCE_WORDS = 4  # as many words in other scripts may name the verse and its edition
_QUOTED = 40


class PastedWord(NamedTuple):
    text: str
    after: str  # as `Morpheme.after`


class PastedVerse(NamedTuple):
    words: tuple[PastedWord, ...]
    line: int = 1  # where it starts
    chapter: int | None = None  # as far as the text gives them
    number: int | None = None
    notes: tuple[str, ...] = ()  # what was left out, for the user to see

    @property
    def text(self) -> str:
        """The clean text, which reads back as the same words."""
        return "".join(text + _spaced(after) for text, after in self.words).rstrip()


def read_pasted(
    text: str, name: str | Path = "the text", by_line: bool = False, ketiv: bool = False
) -> list[PastedVerse]:
    """The verses of a text, with the qere where it has both readings unless `ketiv` is asked for.

    A verse ends at sof pasuq or a new verse number, and where the text has neither, at the end of a line.
    With `by_line`, each line is one sentence whatever it holds, and one that is not Hebrew is refused.
    """
    text = clean(text, name)
    if not HEBREW.search(text):
        raise _not_hebrew(name, text, None)
    reader = _Reader(name, by_line, ketiv)
    lines = list(_scan_lines(text, name, by_line, reader.notes))
    # Poetry and wrapped text break lines inside a verse.
    punctuated = any(SOF_PASUQ in token.after for tokens in lines for token in tokens)
    numbered = sum(bool(tokens) and tokens[0].is_number for tokens in lines) > 1
    for tokens in lines:
        reader.read(tokens)
        if by_line or not tokens or not (punctuated or numbered) or tokens[-1].has_silluq:
            reader.close()
    reader.close()
    if not reader.verses:
        raise InputError(name, "it has no Hebrew words, only numbers, headings or signs")
    return reader.finished()


def read_pasted_file(path: Path, by_line: bool = False, ketiv: bool = False) -> list[PastedVerse]:
    return read_pasted(read_hebrew_file(path), path, by_line, ketiv)


def _spaced(after: str) -> str:
    if after in (" ", MAQQEF):
        return after
    return (f"{after[:-1]} {after[-1]}" if after.endswith(_PARAGRAPH_SIGNS) else after) + " "


def _not_hebrew(name: str | Path, text: str, line: int | None) -> InputError:
    start = " ".join(text[: 10 * _QUOTED].split())
    start = "".join(character if character.isprintable() else "?" for character in start)
    if not text.strip():
        return InputError(name, "it is empty, where Hebrew text was expected")
    return InputError(name, f"this is not Hebrew: “{start[:_QUOTED]}{'…' * (len(start) > _QUOTED)}”", line)


def _scan_lines(text: str, name: str | Path, by_line: bool, notes: list[tuple[int, str]]) -> Iterator[list[Token]]:
    hebrew = other = 0
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) > MAX_LINE or (by_line and len(line.split(maxsplit=3 * MAX_WORDS)) > 3 * MAX_WORDS):
            raise _too_long(name, number)
        if is_heading(line):
            yield []
            continue
        tokens, foreign = scan(with_digits(line), number)
        words = sum(not token.is_number for token in tokens)
        hebrew, other = hebrew + words, other + len(foreign)
        if by_line and len(foreign) > (max(words, _REFERENCE_WORDS) if words > 1 else words):
            raise _not_hebrew(name, line, number)
        if len(foreign) > _REFERENCE_WORDS or (foreign and not words):
            notes.append((number, f"Words that are not Hebrew were left out of line {number}."))
        if words or not foreign:  # the numbers of a translation are not the Hebrew's
            yield tokens
    if other > _REFERENCE_WORDS * hebrew:  # a translation beside the Hebrew has about twice its words
        raise _not_hebrew(name, text, None)


def _too_long(name: str | Path, line: int) -> InputError:
    cause = f"the sentence has more than {MAX_WORDS} words, the limit; put each verse on a line of its own"
    return InputError(name, cause, line)


class _Reader:
    def __init__(self, name: str | Path, by_line: bool, ketiv: bool) -> None:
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
            elif token.pointed or not self._set_aside(token, tokens[index + 1 : index + 2], starts_line=index == 0):
                self._add(token)

    def close(self) -> None:
        if self._open:
            self.verses.append((self._open, self._number))
            self._open, self._number = [], None

    def finished(self) -> list[PastedVerse]:
        verses: list[PastedVerse] = []
        notes = self.notes[::-1]
        for index, (tokens, number) in enumerate(self.verses, 1):
            chosen, remarks = choose_reading(tokens, self._ketiv)
            if len(chosen) > MAX_WORDS:
                raise _too_long(self._name, tokens[0].line)
            while notes and (index == len(self.verses) or notes[-1][0] < self.verses[index][0][0].line):
                remarks.append(notes.pop()[1])
            words = [PastedWord(token.text, token.after or " ") for token in chosen or tokens]
            chapter, verse = number or (None, None)
            verses.append(PastedVerse(tuple(words), tokens[0].line, chapter, verse, tuple(remarks)))
        return verses

    def _add(self, token: Token) -> None:
        if len(token.text) > MAX_LETTERS and len(consonants(token.text)) > MAX_LETTERS:
            raise InputError(self._name, f"a word has more than {MAX_LETTERS} letters, the limit", token.line)
        self._open.append(token)
        if len(self._open) > 2 * MAX_WORDS:  # even if every word has two readings
            raise _too_long(self._name, self._open[0].line)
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
        if token.text in _PARAGRAPH_SIGNS and not (counts_on and following and token.bracket != "{"):
            if last := self._open or (self.verses[-1][0] if self.verses else []):
                add_sign(last[-1], token.text)
                if SOF_PASUQ in token.after:
                    add_sign(last[-1], SOF_PASUQ)
            return True
        if token.text in _OTHER_SIGNS and not counts_on and (token.bracket == "{" or between_verses):
            return True
        if value is None or token.after == MAQQEF or token.accented:
            return False
        if between_verses or starts_line:
            # לא is 31 and "not", but no word is a single letter, nor bare of vowels among pointed words.
            before_pointed = bool(following) and following[0].pointed and not following[0].bracket
            alone_in_brackets = token.bracket and not any(each.bracket for each in following)
            plain = len(token.text) == 1 or "״" in token.text or (token.text[-1] == "׳" and token.text != "ה׳")
            if not (plain or before_pointed or alone_in_brackets or (counts_on and self._number is None)):
                return False
        elif not (counts_on and (len(token.text) == 1 or token.bracket)):
            return False
        self._numbered(Number(None, value), starts_line)
        return True
