"""From bytes, or whatever a clipboard holds, to Hebrew with one spelling for each letter and mark."""

import html
import re
import unicodedata
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from treeditor.formats.text import decode, read_bytes, sniff_encoding
from treeditor.model.errors import InputError

MAX_BYTES = 16 * 2**20  # the whole Bible, with its accents, is 6 MB
MAX_LETTERS = 40  # in a word
MAX_MARKS = 20  # on a letter

MARKS = "\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7"
HEBREW = re.compile("[א-ת\ufb1d-\ufb4f]")

_UTF8_LETTER = re.compile(rb"\xd7[\x90-\xaa]")
_DOCUMENTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%PDF")
_INVISIBLE = re.compile("[\u00ad\u034f\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufb1e\ufe00-\ufe0f\ufeff]")
_LINE_BREAK = re.compile("\r\n|[\r\v\f\x85\u2028\u2029]")
_TAG = re.compile(r"<(/?)([a-zA-Z][a-zA-Z0-9]*)\b[^<>\n]{0,200}>")
_ENTITY = re.compile(r"&(?:[a-zA-Z]{2,8}|#[0-9]{1,6}|#x[0-9a-fA-F]{1,5});")
_FOOTNOTE = re.compile(r'<i class="footnote">[^\n]{0,500}?</i>|(?<=[^\s*])\*\([^()\n]{0,300}\)')
_HEAPED_MARKS = re.compile(rf"[^\w\s\x00-\x7f]{{{MAX_MARKS + 1}}}")
_REPEATED_MARK = re.compile(f"([{MARKS}])\\1+")
_LIGATURES = {"\u05f0": "וו", "\u05f1": "וי", "\u05f2": "יי"}
_LETTERS = re.compile("[א-ת]{2,}")
_NOT_LETTERS = re.compile(f"[{MARKS}/\\[\\]]")
_FINALS = "ךםןףץ"


def read_hebrew_file(path: Path) -> str:
    """A file's text, whether it is in Unicode or in the Windows code page for Hebrew (cp1255)."""
    return decode_hebrew(read_bytes(path, MAX_BYTES), path)


def read_hebrew_stream(stream: BinaryIO, name: str) -> str:
    """The same for standard input."""
    data = stream.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise InputError(name, f"it is larger than {MAX_BYTES >> 20} MB, the limit")
    return decode_hebrew(data, name)


def decode_hebrew(data: bytes, path: Path | str) -> str:
    if data.startswith(_DOCUMENTS):
        raise InputError(path, "this is a document, not plain text; save it as text, or copy the Hebrew out of it")
    try:
        return decode(data, path)
    except InputError:
        # Damaged Unicode must not pass for the code page, in which nearly any bytes are letters.
        if sniff_encoding(data) == (b"", "utf-8") and not _UTF8_LETTER.search(data):
            with suppress(UnicodeError):
                return _LINE_BREAK.sub("\n", _from_code_page(data))
            raise InputError(path, "this is not Hebrew text in UTF-8 or cp1255; save it as UTF-8") from None
        raise


def clean(text: str, name: str | Path) -> str:
    """The text in NFC, less markup and invisible characters. Lines keep their numbers."""
    if len(text) > MAX_BYTES:
        raise InputError(name, f"it has more than {MAX_BYTES:,} characters, the limit")
    text = _LINE_BREAK.sub("\n", _without_mojibake(text))
    text = _TAG.sub(lambda tag: " " if tag[2].lower() in ("br", "p", "div", "td") else "", _FOOTNOTE.sub("", text))
    text = _INVISIBLE.sub("", _ENTITY.sub(lambda entity: html.unescape(entity[0]), text))
    for heap in _HEAPED_MARKS.finditer(text):  # sorting a long run of marks takes quadratic time
        if all(unicodedata.combining(mark) for mark in heap[0]):
            line = text.count("\n", 0, heap.start()) + 1
            raise InputError(name, f"a letter has more than {MAX_MARKS} marks, the limit", line)
    text = unicodedata.normalize("NFKC", text)  # resolves presentation forms and odd spaces, and sorts the marks
    for ligature, letters in _LIGATURES.items():
        text = text.replace(ligature, letters)
    text = _REPEATED_MARK.sub(r"\1", text)
    _check_spelling(text, name)
    return text


def _from_code_page(data: bytes) -> str:
    # Windows has holam haser at 0xCA, which Python's table lacks.
    return "\u05ba".join(part.decode("cp1255") for part in data.split(b"\xca"))


def _without_mojibake(text: str) -> str:
    """Hebrew that some program took for a Western code page, so that בר shows as áø or ×‘×¨."""
    sample = "".join(text[:2000].split())
    if HEBREW.search(text) or sum(not character.isascii() for character in sample) <= 0.6 * len(sample):
        return text
    with suppress(UnicodeError):
        data = b"".join(each.encode("latin-1" if each < "\u0100" else "cp1252") for each in text)
        return data.decode() if _UTF8_LETTER.search(data) else _from_code_page(data)
    return text


def _check_spelling(text: str, name: str | Path) -> None:
    """Five letters have forms that only end a word. Strewn elsewhere, they betray reversed or misdecoded text."""
    words = _LETTERS.findall(_NOT_LETTERS.sub("", text[:20_000]))
    misplaced = [word for word in words if any(letter in _FINALS for letter in word[:-1])]
    if len(misplaced) < 2 or len(misplaced) * 8 < len(words):
        return
    if not any(letter in _FINALS for word in words for letter in word[1:]):
        raise InputError(
            name, "this is not Hebrew, or its letters run backwards (as from some PDFs); try another source"
        )
    raise InputError(name, "this is not Hebrew: final letters stand inside its words; is it in another encoding?")
