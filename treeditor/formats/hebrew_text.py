"""Hebrew text files, in whichever encoding they were saved."""

import re
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from treeditor.formats.text import decode, read_bytes, sniff_encoding
from treeditor.model.errors import InputError

MAX_BYTES = 16 * 2**20  # the whole Bible, with its accents, is 6 MB

_HEBREW = re.compile("[א-ת\ufb1d-\ufb4f]")
_UTF8_LETTER = re.compile(rb"\xd7[\x90-\xaa]")
_DOCUMENTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"%PDF")
_LINE_BREAK = re.compile("\r\n|[\r\v\f\x85\u2028\u2029]")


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


def repaired_hebrew(text: str, name: str | Path) -> str:
    """Pasted text with plain line breaks, and decoded again if a program took it for another code page."""
    if len(text) > MAX_BYTES:
        raise InputError(name, f"it has more than {MAX_BYTES:,} characters, the limit")
    return _LINE_BREAK.sub("\n", _without_mojibake(text))


def _from_code_page(data: bytes) -> str:
    # Windows has holam haser at 0xCA, which Python's table lacks.
    return "\u05ba".join(part.decode("cp1255") for part in data.split(b"\xca"))


def _without_mojibake(text: str) -> str:
    """Hebrew that some program took for a Western code page, so that בר shows as áø or ×‘×¨."""
    sample = "".join(text[:2000].split())
    if _HEBREW.search(text) or sum(not character.isascii() for character in sample) <= 0.6 * len(sample):
        return text
    with suppress(UnicodeError):
        data = b"".join(each.encode("latin-1" if each < "\u0100" else "cp1252") for each in text)
        return data.decode() if _UTF8_LETTER.search(data) else _from_code_page(data)
    return text
