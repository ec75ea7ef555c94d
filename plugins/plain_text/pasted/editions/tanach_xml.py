"""The Leningrad Codex as XML from tanach.us: <c> and <v> hold words <w>, ketivs <k> and qeres <q>."""

import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from lxml.etree import _Element as Element

from treeditor.plugin import InputError
from treeditor.plugin.files import read_xml

from .entries import SNIFFED, Entry, book_named, ketiv, qere

_ROOT = re.compile(r"\W?\s*(?:<[?!][^<>]*>\s*){0,50}<[Tt]anach[\s>]")
_DECLARATION = re.compile(r"^\W?\s*(<\?xml [^<>]*>)")
_SIGNS = {"pe": "{פ}", "samekh": "{ס}"}
_NOTE = "x"  # a transcriber's, as a letter or digit inside a word


def recognises(text: str) -> bool:
    return bool(_ROOT.match(text, 0, SNIFFED))


def read(text: str, name: str | Path) -> list[Entry]:
    # The text has been decoded, so the encoding that it declares no longer holds.
    content = _DECLARATION.sub(lambda found: "\n" * found[0].count("\n"), text)
    entries = []
    for verse in read_xml(Path(name), content.encode()).iter("v"):
        chapter, book = next(verse.iterancestors("c"), None), next(verse.iterancestors("book"), None)
        title = "" if book is None else book.findtext("names/name") or book.findtext("names/abbrev") or ""
        numbers = None if chapter is None else _number(chapter, name), _number(verse, name)
        entries.append(Entry(book_named(title), *numbers, verse.sourceline or 1, " ".join(_parts(verse))))
    return entries


def _number(element: Element, name: str | Path) -> int:
    written = element.get("n", "").strip()
    if not re.fullmatch("[0-9]{1,3}", written):
        raise InputError(name, f"a <{element.tag!s}> needs a number, and has n=“{written[:20]}”", element.sourceline)
    return int(written)


def _parts(verse: Element) -> Iterator[str]:
    yield verse.text or ""
    for tag, run in groupby((child for child in verse if child.tag != _NOTE), lambda child: str(child.tag)):
        elements = list(run)
        words = " ".join(map(_letters, elements))
        yield ketiv(words) if tag == "k" else qere(words) if tag == "q" else _SIGNS.get(tag, words)
        yield from (element.tail or "" for element in elements)


def _letters(element: Element) -> str:
    """With its large, small and raised letters, which are in <s>."""
    inner = ("" if child.tag == _NOTE else _letters(child) for child in element)
    tails = (child.tail or "" for child in element)
    return (element.text or "") + "".join(text + tail for text, tail in zip(inner, tails, strict=True))
