"""How often each lexeme occurs in each chapter. The files are scanned, not parsed, which is several times quicker."""

import hashlib
import json
import re
from collections import Counter
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from treeditor.formats.text import read_bytes, write_text
from treeditor.library.folder import cache_folder
from treeditor.library.macula import MaculaSource
from treeditor.library.source import Chapter
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress, no_progress

_NUMBER = re.compile(rb' (?:strongnumberx|StrongNumberX)="([^"]+)"')


def chapters_with(source: MaculaSource, number: str, progress: Progress = no_progress) -> dict[Chapter, int]:
    """By MACULA's own form of Strong's number, whose letters tell homographs apart."""
    chapters = source.chapters()
    files = [source.file(*chapter) for chapter in chapters]
    if len(set(files)) < len(files):  # a file of several chapters
        counts = (sum(each.strong == number for v in source.chapter(*c) for each in v.morphemes) for c in chapters)
        return {chapter: count for chapter, count in zip(chapters, counts, strict=True) if count}
    stamps = [(str(path), status.st_size, status.st_mtime_ns) for path in files for status in [path.stat()]]
    cache = cache_folder() / "frequencies" / f"{hashlib.sha256(repr(stamps).encode()).hexdigest()[:24]}.json"
    table = _table(cache)
    if not table:
        table |= _scanned(files, progress)
        with suppress(OSError, TreeditorError):
            cache.parent.mkdir(parents=True, exist_ok=True)
            body = json.dumps(table)
            write_text(cache, f"{_checksum(body)}\n{body}")
    pairs = (pair.split(":") for pair in table.get(number, "").split())
    return {chapters[int(index)]: int(count) for index, count in pairs}


def _scanned(files: list[Path], progress: Progress) -> dict[str, str]:
    """For each number, `chapter:count` pairs as one string, which takes little memory and time to load."""
    found: dict[bytes, list[str]] = {}
    for index, path in enumerate(files):
        progress(index, len(files))
        for number, count in Counter(_NUMBER.findall(read_bytes(path))).items():
            found.setdefault(number, []).append(f"{index}:{count}")
    return {number.decode(errors="replace"): " ".join(pairs) for number, pairs in found.items()}


@lru_cache(1)
def _table(cache: Path) -> dict[str, str]:
    """Empty, to be filled, if the file is missing or damaged."""
    with suppress(OSError, ValueError):
        checksum, _, body = cache.read_text(encoding="utf-8").partition("\n")
        if checksum == _checksum(body):
            return dict(json.loads(body))
    return {}


def _checksum(body: str) -> str:
    return hashlib.sha256(body.encode()).hexdigest()
