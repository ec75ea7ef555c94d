"""Reading a text into verses, and setting aside all that is not their words."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NoReturn

from treeditor.plugin import InputError
from treeditor.plugin.files import read_hebrew_file, repaired_hebrew
from treeditor.plugin.hebrew import SOF_PASUQ

from . import scrolls
from .cleaning import HEBREW, check_spelling, clean, footnote_lines
from .cutting import MAX_WORDS, VerseCutter, too_long
from .editions import Entry, read_edition
from .numbers import is_heading, with_digits, without_citations
from .tokens import Token, scan
from .words import PastedVerse

MAX_LINE = 4 * 2**20  # characters

_REFERENCE_WORDS = 4  # as many words in other scripts may name the verse and its edition
_QUOTED = 40
_FOOTNOTE_NOTE = "A footnote was left out."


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
    written, text = text, clean(text, name)
    if not HEBREW.search(text) and not footnotes:
        raise _not_hebrew(name, text)
    is_scroll = scrolls.is_scroll(text)
    if not is_scroll:
        check_spelling(text, name)
    reader = VerseCutter(name, by_line, ketiv, letters_are_words=is_scroll)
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
    return reader.finished() or _refuse_wordless(written, name)


def read_pasted_file(path: Path, by_line: bool = False, ketiv: bool = False) -> list[PastedVerse]:
    return read_pasted(read_hebrew_file(path), path, by_line, ketiv)


def _read_entries(entries: Sequence[Entry], name: str | Path, ketiv: bool) -> list[PastedVerse]:
    verses: list[PastedVerse] = []
    waiting: list[str] = []  # the notes of entries that have no words
    for entry in _joined(entries):
        text = " ".join(entry.text.split())
        if len(text) > MAX_LINE:
            raise too_long(name, entry.line)
        waiting += [*entry.notes, *[_FOOTNOTE_NOTE] * len(footnote_lines(text))]
        reader = VerseCutter(name, True, ketiv, is_numbered=True)
        reader.read(_scan(clean(text, name, entry.line), entry.line, False, reader.notes)[0])
        reader.close()
        for verse in reader.finished():
            placed = verse._replace(book=entry.book, chapter=entry.chapter, number=entry.verse)
            notes, waiting = (*waiting, *verse.notes), []
            verses.append(placed._replace(notes=notes, is_marked=True, tagged=entry.tagged))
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
            raise too_long(name, number)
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
