"""From whatever a clipboard holds, to Hebrew with one spelling for each letter and mark."""

import html
import re
import unicodedata
from pathlib import Path

from treeditor.plugin import InputError
from treeditor.plugin.hebrew import PASEQ

MAX_LETTERS = 40  # in a word
MAX_MARKS = 20  # on a letter

HEBREW = re.compile("[א-ת\ufb1d-\ufb4f]")
MARKS = "\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7"

# MAM writes legarmeh's stroke in <b> and paseq in <small>. Two private characters carry that past the tags.
STROKES = {"\ue000": "legarmeh stroke", "\ue001": "paseq"}
_STROKE_OF_TAG = {"b": "\ue000", "small": "\ue001"}
_MARKED_STROKE = re.compile(rf"<(b|small)>(?:\s|&\w+;){{0,3}}{PASEQ}(?:\s|&\w+;){{0,3}}</\1>")
_INVISIBLE = re.compile(
    "[\u00ad\u034f\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ue000\ue001\ufb1e\ufe00-\ufe0f\ufeff]"
)
_TAG = re.compile(r"<(/?)([a-zA-Z][a-zA-Z0-9]*)\b[^<>\n]{0,200}>")
_ENTITY = re.compile(r"&(?:[a-zA-Z]{2,8}|#[0-9]{1,6}|#x[0-9a-fA-F]{1,5});")
_FOOTNOTE = re.compile(r'<i class="footnote">[^\n]{0,500}?</i>|(?<=[^\s*])\*\([^()\n]{0,300}\)')
_HEAPED_MARKS = re.compile(rf"[^\w\s\x00-\x7f]{{{MAX_MARKS + 1}}}")
_REPEATED_MARK = re.compile(f"([{MARKS}])\\1+")
_LIGATURES = {"\u05f0": "וו", "\u05f1": "וי", "\u05f2": "יי", "\u05ef": "ייי"}
# The scrolls write the divine name in the old script.
_OLD_SCRIPT = dict(enumerate("אבגדהוזחטיכלמנסעפצקרשת", 0x10900))
_OLD_LETTER = re.compile("[\U00010900-\U00010915]")
_CURLY = {"’": "׳", "”": "״"}
_ABBREVIATION = re.compile("(?<=[א-ת])”(?=[א-ת])|(?<=ה)’")
_LETTERS = re.compile("[א-ת]{2,}")
_NOT_LETTERS = re.compile(f"[{MARKS}/\\[\\]]")
_FINALS = "ךםןףץ"


def without_invisible(text: str) -> str:
    return _INVISIBLE.sub("", text)


def footnote_lines(text: str) -> list[int]:
    """The numbers of the lines that lose Hebrew with a footnote when they are cleaned."""
    notes = ((number, _FOOTNOTE.findall(line)) for number, line in enumerate(text.split("\n"), 1))
    return [number for number, found in notes if any(map(HEBREW.search, found))]


def clean(text: str, name: str | Path, first_line: int = 1) -> str:
    """The text in NFC, less markup and invisible characters. Lines keep their numbers."""
    text = without_invisible(_FOOTNOTE.sub("", text))
    text = _MARKED_STROKE.sub(lambda stroke: _STROKE_OF_TAG[stroke[1]], text)
    text = _TAG.sub(lambda tag: " " if tag[2].lower() in ("br", "p", "div", "td") else "", text)
    text = _ENTITY.sub(lambda entity: without_invisible(html.unescape(entity[0])).replace("\n", " "), text)
    for heap in _HEAPED_MARKS.finditer(text):  # sorting a long run of marks takes quadratic time
        if all(unicodedata.combining(mark) for mark in heap[0]):
            line = text.count("\n", 0, heap.start()) + first_line
            raise InputError(name, f"a letter has more than {MAX_MARKS} marks, the limit", line)
    text = unicodedata.normalize("NFKC", text)  # resolves presentation forms and odd spaces, and sorts the marks
    for ligature, letters in _LIGATURES.items():
        text = text.replace(ligature, letters)
    text = _OLD_LETTER.sub(lambda letter: _OLD_SCRIPT[ord(letter[0])], text)
    text = _ABBREVIATION.sub(lambda sign: _CURLY[sign[0]], text)
    return _REPEATED_MARK.sub(r"\1", text)


def check_spelling(text: str, name: str | Path) -> None:
    """Five letters have forms that only end a word. Strewn elsewhere, they betray reversed or misdecoded text."""
    words = _LETTERS.findall(_NOT_LETTERS.sub("", text[:20_000]))
    misplaced = [word for word in words if any(letter in _FINALS for letter in word[:-1])]
    if len(misplaced) < 2 or len(misplaced) * 8 < len(words):
        return
    if not any(letter in _FINALS for word in words for letter in word[1:]):
        raise InputError(name, "its letters run backwards (as from some PDFs), or are not Hebrew; try another source")
    cause = "final letters stand inside its words: either it lacks its spaces, or it is not Hebrew and not in UTF-8"
    raise InputError(name, cause)
