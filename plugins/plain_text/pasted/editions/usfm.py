"""USFM, the markup of Bible translators, as in the unfoldingWord Hebrew Bible (UHB).

The UHB tags each word, `\\w text|strong="c:H1961" x-morph="He,C:Vqw3ms"\\w*`, with word joiners between
its morphemes. It has one reading in the text, and the other in a footnote that begins Q or K.
"""

import re
from difflib import SequenceMatcher
from pathlib import Path

from treeditor.plugin import InputError
from treeditor.plugin.bible import BY_CODE
from treeditor.plugin.hebrew import MAQQEF, MAX_PIECES, SOF_PASUQ, consonants

from ..cleaning import HEBREW
from .entries import SNIFFED, Entry, TaggedWord, ketiv, qere

_START = re.compile(r"\\(?:id\s+\w{3}|[cv]\s+[0-9])")
# Markers that begin a stretch of the file: a book, a chapter, a verse, a psalm's title.
_DIVISION = re.compile(r"\\(id|c|v|d)(?![\w*-])[^\S\n]*")
_NUMBER = re.compile(r"([0-9]{1,3})(?![0-9])[a-z]?(?:\W?[-,][0-9]{1,3}[a-z]?)?")
_ASIDE = re.compile(r"\\(f|fe|ef|x|ex|va|ca|vp|fig|rq)\s((?:(?!\\\1[\s*]).)*+)(\\\1\*)?", re.DOTALL)
_HEADING = re.compile(r"\\(?:h|toc[a0-9]*|m[ts]e?[0-9]?|s[0-9]?|sr|mr|r|sp|qa|c[ldp]|rem|i[a-z]+[0-9]?|usfm)\b([^\n]*)")
_WORD = re.compile(r"\\\+?w\s+([^|\\]*+)(?:\|([^\\]*+))?\\\+?w\*")
_MILESTONE = re.compile(r"\\[\w-]++[^\\\n]*+\\\*")
_MARKER = re.compile(r"(?:\|[^\\|\n]*+)?\\\+?[\w-]++\*|\\\+?[\w-]++[ \n]?")
_READING = re.compile(r"\S\s+(?:\\fr [^\\]*)?\\ft\s+([QK])\b")
_MORPH = re.compile(r'x-morph="(He|Ar),([A-Za-z0-9:]+)"')
_STRONG = re.compile(r'strong="([^"]*)"')
_STRONG_NUMBER = re.compile(r"H([0-9]{1,4})([a-z]?)")
_JOINER = "\u2060"


def recognises(text: str) -> bool:
    return bool(_START.search(text, 0, SNIFFED))


def read(text: str, name: str | Path) -> list[Entry]:
    entries: list[Entry] = []
    book = chapter = None
    line = 1
    before, *parts = _DIVISION.split(text)
    for marker, content in zip(["", *parts[::2]], [before, *parts[1::2]], strict=True):
        start, line, verse = line, line + content.count("\n"), None
        if marker == "id":
            book, chapter = (code if (code := content[:3].upper()) in BY_CODE else None), None
            content = content.partition("\n")[2]
        elif marker in ("c", "v"):
            number = _NUMBER.match(content)
            if not number:
                raise InputError(name, f"\\{marker} needs a number after it", start)
            content = content[number.end() :]
            chapter, verse = (int(number[1]), None) if marker == "c" else (chapter, int(number[1]))
        words, notes = _plain(content, name, start)
        if verse is None and entries and entries[-1][:2] == (book, chapter) and entries[-1].verse:
            verse = entries[-1].verse  # a title after the last verse (Hab 3:19)
        elif verse is None and HEBREW.search(words):
            verse = 0  # a psalm's title, where English numbering gives it no verse
        entries.append(Entry(book, chapter, verse, start, words, notes, _tagged(content)))
    return entries


def _plain(content: str, name: str | Path, line: int) -> tuple[str, tuple[str, ...]]:
    """A verse's text, and a note on each kind of Hebrew that is left out of it."""
    notes: list[str] = []
    text, position = "", 0
    for aside in _ASIDE.finditer(content):
        if not aside[3]:
            cause = f"\\{aside[1]} is not closed by \\{aside[1]}*"
            raise InputError(name, cause, line + content.count("\n", 0, aside.start()))
        text, position = text + _without_markers(content[position : aside.start()], notes), aside.end()
        reading = _READING.match(aside[2])
        other = " ".join(word[0] for word in _WORD.findall(aside[2])) or _without_markers(aside[2], [])
        if reading and HEBREW.search(other):
            text = _with_variant(text, re.sub(r"[A-Za-z+]", "", other), is_qere=reading[1] == "Q")
        elif HEBREW.search(aside[2]):
            notes.append("A footnote was left out.")
    return text + _without_markers(content[position:], notes), tuple(dict.fromkeys(notes))


def _without_markers(text: str, notes: list[str]) -> str:
    notes += [
        f"The heading {heading.strip()} was left out." for heading in _HEADING.findall(text) if HEBREW.search(heading)
    ]
    text = _WORD.sub(lambda word: word[1].strip(), _HEADING.sub("", text))
    return _MARKER.sub("", _MILESTONE.sub("", text)).replace("~", " ").replace("//", " ")


def _with_variant(text: str, other: str, is_qere: bool) -> str:
    """Mark as many of the text's last words as are most like the other reading, and put that after them."""
    words = list(re.finditer(rf"[^\s{MAQQEF}()\[\]]+{MAQQEF}?", text[text.rfind("]") + 1 :]))
    starts = [text.rfind("]") + 1 + word.start() for word in words[-3:] if HEBREW.search(word[0])]
    if not starts:
        return text + (qere(other) if is_qere else ketiv(other))
    start = max(
        reversed(starts), key=lambda at: SequenceMatcher(None, consonants(text[at:]), consonants(other)).ratio()
    )
    own = text[start:].rstrip()
    bare = own.rstrip(MAQQEF + SOF_PASUQ)
    written, read = (bare, other) if is_qere else (other, bare)
    return text[:start] + ketiv(written) + qere(read).rstrip() + own[len(bare) :]


def _tagged(content: str) -> tuple[TaggedWord, ...]:
    words = []
    for text, attributes in _WORD.findall(content):
        pieces = tuple(consonants(piece) for piece in text.split(_JOINER))
        morph, strong = _MORPH.search(attributes), _STRONG.search(attributes)
        morphs = tuple(morph[2].split(":")) if morph else ()
        if morph and len(morphs) == len(pieces) <= MAX_PIECES and all(pieces) and all(morphs):
            numbers = [_STRONG_NUMBER.fullmatch(each) for each in (strong[1] if strong else "").split(":")]
            strongs = [f"{number[1]:0>4}{number[2]}" if number else "" for number in numbers] + [""] * len(pieces)
            words.append(TaggedWord(pieces, morphs, tuple(strongs[: len(pieces)]), morph[1][0]))
    return tuple(words)
