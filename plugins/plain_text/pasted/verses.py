"""Cutting pasted text into verses, and setting aside all that is not their words."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import inf
from pathlib import Path
from typing import NamedTuple, NoReturn

from treeditor.plugin import InputError
from treeditor.plugin.files import read_hebrew_file, repaired_hebrew
from treeditor.plugin.hebrew import MAQQEF, SOF_PASUQ, consonants

from . import scrolls
from .cleaning import HEBREW, MAX_LETTERS, check_spelling, clean, footnote_lines
from .editions import Entry, TaggedWord, read_edition
from .numbers import Number, is_heading, numeral_value, read_digits, with_digits, without_citations
from .readings import choose_reading
from .tokens import Token, add_sign, scan

MAX_WORDS = 400  # in a sentence; words joined by maqqef count separately
MAX_LINE = 4 * 2**20  # characters

_PARAGRAPH_SIGNS = ("ס", "פ")
_OTHER_SIGNS = ("נ", "ר", "ש")  # an inverted nun, and Mechon Mamre's breaks in a song
_REFERENCE_WORDS = 4  # as many words in other scripts may name the verse and its edition
_QUOTED = 40
_FOOTNOTE_NOTE = "A footnote was left out."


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


def read_pasted(
    text: str, name: str | Path = "the text", by_line: bool = False, ketiv: bool = False
) -> list[PastedVerse]:
    """The verses of a text, with the qere where it has both readings unless `ketiv` is asked for.

    A verse ends at sof pasuq or a new verse number, and where the text has neither, at the end of a line.
    With `by_line`, each line is one sentence whatever it holds, and one that is not Hebrew is refused.
    In the files of the `editions`, the verses are those that they mark.
    """
    text = repaired_hebrew(text, name)
    if (entries := read_edition(text, name)) is not None:
        return _read_entries(entries, name, ketiv) or _refuse_wordless(text, name)
    footnotes = [(number, _FOOTNOTE_NOTE) for number in footnote_lines(text)]
    text = clean(text, name)
    if not HEBREW.search(text):
        raise _not_hebrew(name, text)
    is_scroll = scrolls.is_scroll(text)
    if not is_scroll:
        check_spelling(text, name)
    reader = _Reader(name, by_line, ketiv, letters_are_words=is_scroll)
    reader.notes += footnotes
    lines = list(_scan_lines(text, name, by_line, is_scroll, reader.notes))
    # Poetry and wrapped text break lines inside a verse.
    punctuated = any(SOF_PASUQ in token.after for tokens in lines for token in tokens)
    numbered = sum(bool(tokens) and tokens[0].is_number for tokens in lines) > 1
    for tokens in lines:
        reader.read(tokens)
        if by_line or not tokens or not (punctuated or numbered) or tokens[-1].has_silluq:
            reader.close()
    reader.close()
    return reader.finished() or _refuse_wordless(text, name)


def read_pasted_file(path: Path, by_line: bool = False, ketiv: bool = False) -> list[PastedVerse]:
    return read_pasted(read_hebrew_file(path), path, by_line, ketiv)


def _read_entries(entries: Sequence[Entry], name: str | Path, ketiv: bool) -> list[PastedVerse]:
    verses: list[PastedVerse] = []
    waiting: list[str] = []  # the notes of entries that have no words
    for entry in _joined(entries):
        text = " ".join(entry.text.split())
        if len(text) > MAX_LINE:
            raise _too_long(name, entry.line)
        waiting += [*entry.notes, *[_FOOTNOTE_NOTE] * len(footnote_lines(text))]
        reader = _Reader(name, True, ketiv, is_numbered=True)
        reader.read(_scan(clean(text, name, entry.line), entry.line, False, reader.notes)[0])
        reader.close()
        for verse in reader.finished():
            place = {"book": entry.book, "chapter": entry.chapter, "number": entry.verse}
            notes, waiting = (*waiting, *verse.notes), []
            verses.append(verse._replace(**place, notes=notes, is_marked=True, tagged=entry.tagged))
        waiting += [] if reader.verses else [note for _, note in reader.notes]
    if verses and waiting:
        verses[-1] = verses[-1]._replace(notes=(*verses[-1].notes, *waiting))
    return verses


def _joined(entries: Sequence[Entry]) -> Iterator[Entry]:
    """A verse that is marked twice in a row, as 3a and 3b are, is one."""
    for place, run in groupby(entries, lambda entry: entry[:3]):
        parts = list(run)
        if place[2] is None:
            yield from parts
        else:
            notes, tagged = (n for part in parts for n in part.notes), (w for part in parts for w in part.tagged)
            yield parts[0]._replace(text=" ".join(part.text for part in parts), notes=(*notes,), tagged=(*tagged,))


def _refuse_wordless(text: str, name: str | Path) -> NoReturn:
    if HEBREW.search(text):
        raise InputError(name, "it has no Hebrew words, only numbers, headings or signs")
    raise _not_hebrew(name, text)


def _spaced(after: str) -> str:
    if after in (" ", MAQQEF):
        return after
    return (f"{after[:-1]} {after[-1]}" if after.endswith(_PARAGRAPH_SIGNS) else after) + " "


def _quoted(text: str) -> str:
    start = " ".join(text[: 10 * _QUOTED].split())
    start = "".join(character if character.isprintable() else "?" for character in start)
    return f"“{start[:_QUOTED]}{'…' * (len(start) > _QUOTED)}”"


def _not_hebrew(name: str | Path, text: str) -> InputError:
    """For a text with no Hebrew letter."""
    if not text.strip():
        return InputError(name, "it is empty, where Hebrew text was expected")
    return InputError(name, f"this is not Hebrew: {_quoted(text)}")


def _scan(line: str, number: int, is_scroll: bool, notes: list[tuple[int, str]]) -> tuple[list[Token], list[str]]:
    line, citations = without_citations(line)
    notes += [(number, f"The citation {citation} was left out.") for citation in citations]
    if is_scroll:
        line, written = scrolls.without_signs(line), line
        if line != written and (number, scrolls.NOTE) not in notes[-1:]:
            notes.append((number, scrolls.NOTE))
    return scan(line, number)


def _scan_lines(
    text: str, name: str | Path, by_line: bool, is_scroll: bool, notes: list[tuple[int, str]]
) -> Iterator[list[Token]]:
    hebrew = other = 0
    has_lettered_numbers = False
    for number, written in enumerate(text.split("\n"), 1):
        if len(written) > MAX_LINE or (by_line and len(written.split(maxsplit=3 * MAX_WORDS)) > 3 * MAX_WORDS):
            raise _too_long(name, number)
        if is_heading(written) and not (is_scroll and HEBREW.search(written)):
            notes += [(number, f"The heading {written.strip()} was left out.")] if HEBREW.search(written) else []
            yield []
            continue
        line = written if is_scroll else with_digits(written)
        if line != written and not has_lettered_numbers:
            has_lettered_numbers = True
            notes.append((number, "Pairs of letters such as א,ב were taken for chapter and verse."))
        tokens, foreign = _scan(line, number, is_scroll, notes)
        words = sum(not token.is_number for token in tokens)
        is_foreign = len(foreign) > (max(words, _REFERENCE_WORDS) if words > 1 else words) and not is_scroll
        # What stands above the text, or behind a #, tells of the edition.
        is_about = not words and (not hebrew or line.lstrip().startswith("#"))
        if by_line and is_foreign and not is_about:
            raise InputError(name, f"the line is {'mostly ' * bool(words)}not Hebrew: {_quoted(line)}", number)
        hebrew, other = hebrew + words, other + len(foreign) * (not is_about)
        if len(foreign) > (0 if is_scroll else _REFERENCE_WORDS) or (foreign and not words):
            notes.append((number, f"Words that are not Hebrew were left out of line {number}."))
        if words or not foreign:  # the numbers of a translation are not the Hebrew's
            yield tokens
    if other > _REFERENCE_WORDS * hebrew > 0:  # a translation beside the Hebrew has about twice its words
        raise InputError(name, "its Hebrew is outnumbered by other words or markup; copy the Hebrew out of it")


def _too_long(name: str | Path, line: int) -> InputError:
    cause = f"the sentence has more than {MAX_WORDS} words, the limit; put each verse on a line of its own"
    return InputError(name, cause, line)


class _Reader:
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
                raise _too_long(self._name, tokens[0].line)
            last_line = (
                max(tokens[-1].line, self.verses[index][0][0].line - 1) if self.verses[index : index + 1] else inf
            )
            while notes and notes[-1][0] <= last_line:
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
