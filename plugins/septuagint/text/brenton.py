"""Brenton's Septuagint, from the TeX files of its reprint: one file a book."""

import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import InputError, Ref
from treeditor.plugin.files import read_text

from .spelling import SMOOTH

_PLACE = re.compile(r"\\(?:(?:Psalm)?Chap|ChapOne)\{([0-9]{1,3})\}|\\(?:VS|VerseOne)\{([0-9]{1,3})([a-z]?)\}|\{\\IP\b")
_MARKUP = re.compile(r"\{\\(?:SH|IS|MT)\b[^}]*|\\[A-Za-z]+|[{}]")  # with the headings that stand between verses
_LOOSE_BREATHING = re.compile(r"(?<!\w)ʼ([ΑΕΗΙΟΩ])")


class TextVerse(NamedTuple):
    ref: Ref  # in the Greek's own numbering; verse 0 is the preface of Lamentations
    letter: str  # of a verse that the Hebrew's numbers leave no room for, such as 1 Kings 2:35a
    line: int
    raw: str  # Brenton's is still to be `cleaned`


def cleaned(raw: str) -> str:
    """With two slips of the transcription mended: a breathing beside its capital, and Γ for Υ in υἱός."""
    text = _LOOSE_BREATHING.sub(rf"\1{SMOOTH}", " ".join(_MARKUP.sub(" ", raw).split()))
    return re.sub("Γ(?=ἱ[οὸόὲέῷῶ])", "Υ", unicodedata.normalize("NFC", text))


def brenton_file(folder: Path, book: str) -> Path:
    return folder / f"{book}_src.tex"


def read_brenton(path: Path, book: str) -> Iterator[TextVerse]:
    text = read_text(path)
    places, chapter, line, passed = list(_PLACE.finditer(text)), 1, 1, 0
    if not places:
        raise InputError(path, "it has no verses as Brenton's TeX marks them, \\VS{1}")
    if text.count("{") > text.count("}") and not text.rstrip().endswith("}"):
        advice = "`treeditor data download brenton` mends it"
        raise InputError(path, f"it is cut short inside a paragraph; {advice}", text.count("\n") + 1)
    for place, end in zip(places, [*(each.start() for each in places[1:]), len(text)], strict=True):
        line, passed = line + text.count("\n", passed, place.start()), place.start()
        if place[1]:
            chapter = int(place[1])
        else:
            yield TextVerse(Ref(book, chapter, int(place[2] or 0)), place[3] or "", line, text[place.end() : end])
