"""The Berean Standard Bible: its text in USFM, and its links to the Hebrew in either of two formats."""

import json
import re
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.text import read_text
from treeditor.model.errors import InputError

Place = tuple[int, int]  # chapter and verse, as English Bibles number them

_LINE = re.compile(r"^\\(c|v|d) +([0-9]{1,3}\b)? *(.*)$", re.MULTILINE)
_LINKED = re.compile(r'\\w ([^|\\]*)\|strong="([0-9]*)[^"]*" srcloc="WLC:\w+\.([0-9]+)\.([0-9]+)\.([0-9]+)"')


class Link(NamedTuple):
    english: str
    morphemes: tuple[str, ...]  # MACULA's ids


class WordLink(NamedTuple):
    english: str
    strong: int
    position: int  # of the written word, counted through the English verse


def read_verses(path: Path) -> dict[Place, str]:
    """A psalm's title is verse 0."""
    verses, chapter = {}, 0
    for marker, number, text in _LINE.findall(read_text(path)):
        if marker == "c":
            chapter = int(number or 0)
        else:
            verses[chapter, int(number or 0) if marker == "v" else 0] = text.strip()
    if not verses:
        raise InputError(path, "this is not a book in USFM: it has no verses")
    return verses


def read_links(path: Path) -> dict[Place, list[Link]]:
    """Each verse's linked English words, in English order."""
    found: dict[Place, dict[int, Link]] = {}
    try:
        for record in json.loads(read_text(path))["records"]:
            morphemes = tuple(source.partition("|")[0] for source in record["source"])
            for target in record["target"]:
                place, _, english = target.partition("|")
                found.setdefault((int(place[2:5]), int(place[5:8])), {})[int(place[8:11])] = Link(english, morphemes)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(path, f"this is not an alignment file ({error})", getattr(error, "lineno", None)) from error
    return {place: [links[order] for order in sorted(links)] for place, links in found.items()}


def read_word_links(path: Path) -> dict[Place, list[WordLink]]:
    """Each verse's linked English phrases, in English order. A psalm's title is inside verse 1."""
    found: dict[Place, list[WordLink]] = {}
    for english, strong, chapter, verse, position in _LINKED.findall(read_text(path)):
        found.setdefault((int(chapter), int(verse)), []).append(WordLink(english, int(strong or 0), int(position)))
    if not found:
        raise InputError(path, "it has no words that are linked to the Hebrew")
    return found
