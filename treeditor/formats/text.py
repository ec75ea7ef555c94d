"""Reading and writing text files: the one place that decodes, and the one way to save."""

import codecs
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from treeditor.model.errors import InputError, TreeditorError

MAX_BYTES = 64 * 2**20
_RENAME_PAUSES = (0.005, 0.02, 0.1, 0.4, 1.0)  # seconds

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


def sniff_encoding(data: bytes) -> tuple[bytes, str]:
    """The byte-order mark that the data starts with, if any, and its encoding."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return mark, encoding
    start = data[:4096]
    if start.count(0) * 16 > len(start):  # UTF-16 with no mark: its ASCII has a zero in every other byte
        return b"", "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return b"", "utf-8"


def read_bytes(path: Path, limit: int = MAX_BYTES) -> bytes:
    try:
        if path.stat().st_size > limit:
            raise InputError(path, f"it is larger than {limit >> 20} MB, the limit for this kind of file")
        return path.read_bytes()
    except OSError as error:
        raise InputError(path, error.strerror or str(error)) from error


def decode(data: bytes, path: Path | str) -> str:
    """Unicode text with every line ending made a line feed."""
    mark, encoding = sniff_encoding(data)
    try:
        text = data[len(mark) :].decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start + len(mark)) + 1
        raise InputError(path, f"this is not {encoding.upper()} text; save it as UTF-8", line) from error
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: Path, limit: int = MAX_BYTES) -> str:
    return decode(read_bytes(path, limit), path)


def rename(source: Path, target: Path) -> None:
    """Windows refuses to replace a file while a reader or a virus scanner has it open, so wait a little."""
    for pause in _RENAME_PAUSES:
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    source.replace(target)


@contextmanager
def drafting(target: Path) -> Iterator[Path]:
    """A name to write under, which becomes `target` if all goes well.

    It is beside the target, not in a temporary folder: on Windows a file keeps the rights of the folder it was made in.
    """
    draft = target.with_name(f".saving-{os.urandom(6).hex()}")
    try:
        yield draft
        rename(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()


@contextmanager
def replacing(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only once it is whole and on disk."""
    try:
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            with path.open("wb") as stream:
                yield stream
            return
        with drafting(path.resolve()) as draft, draft.open("xb") as file:
            with suppress(FileNotFoundError):  # a private file's draft is private from its first byte
                draft.chmod(path.stat().st_mode)
            yield file
            file.flush()
            os.fsync(file.fileno())
    except BrokenPipeError:
        raise
    except OSError as error:
        raise TreeditorError(f"{path} cannot be written: {error.strerror or error}") from error


def write_text(path: Path, text: str) -> None:
    with replacing(path) as file:
        file.write(text.encode())
