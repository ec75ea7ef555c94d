"""OSIS with Open Scriptures morphology, as in the OSHB: each <w> is a written word, cut into morphemes by slashes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.macula import MAX_MORPHEMES, category_of
from treeditor.formats.xml import Element, read_xml
from treeditor.model.books import BOOKS, BY_CODE
from treeditor.model.errors import InputError
from treeditor.model.hebrew import MAQQEF, PASEQ, SOF_PASUQ, consonants
from treeditor.model.reference import Ref
from treeditor.model.verse import MAX_PIECES, Morpheme

_BY_OSIS = {book.osis.casefold(): book.code for book in BOOKS}
_REFERENCE = re.compile(r"(?:[\w.]+:)?(\w+)\.([0-9]{1,3})\.([0-9]{1,3})(?![0-9])")
_SIGNS = {"x-maqqef": MAQQEF, "x-paseq": PASEQ, "x-sof-pasuq": SOF_PASUQ, "x-pe": "פ", "x-samekh": "ס"}
_LOOSE_TEXT = re.compile(
    f"(?:[א-ת\ufb1d-\ufb4f][\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u034f\u200d]*)+|[{MAQQEF}{PASEQ}{SOF_PASUQ}]"
)
_STRONG = re.compile(r"([0-9]{1,4}) ?([a-z]?)")
_BREAKS = re.compile(r"[\s\u05be]+")
_NOT_TEXT = ("note", "header")


class OsisVerse(NamedTuple):
    ref: Ref
    morphemes: tuple[Morpheme, ...]  # a word that the file does not analyse is one morpheme with no `morph`
    paths: tuple[str, ...]  # for each written word its `n`, the editors' reading of the accents, or empty


@dataclass
class _Word:
    text: str
    line: int | None
    attributes: dict[str, str] = field(default_factory=dict)
    reading: str = ""  # ketiv or qere, where the two differ
    after: str = ""


def read_osis(path: Path, ketiv: bool = False) -> tuple[OsisVerse, ...]:
    """The verses as they are read aloud (qere), or as they are written (ketiv).

    Ids are built like MACULA's and count the words of both readings, so a word has the same id in either.
    """
    return osis_verses(read_xml(path), path, ketiv)


def osis_verses(root: Element, path: Path, ketiv: bool = False) -> tuple[OsisVerse, ...]:
    """The same for any element, such as one chapter."""
    verses: dict[Ref, list[_Word]] = {}
    _collect(root, None, verses, path)
    read = [_verse(ref, words, ketiv, path) for ref, words in verses.items()]
    if not any(verse.morphemes for verse in read):
        raise InputError(path, f"this is not Hebrew in OSIS: <{_name(root)}> holds no such verses", root.sourceline)
    return tuple(verse for verse in read if verse.morphemes)


def is_osis(path: Path) -> bool:
    """Whether a file starts as OSIS does, without reading all of it."""
    try:
        with path.open("rb") as file:
            return re.search(rb"<(\w+:)?osis[\s>]", file.read(8192).replace(b"\0", b"")) is not None
    except OSError:
        return False


def _name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def _collect(
    element: Element, words: list[_Word] | None, verses: dict[Ref, list[_Word]], path: Path
) -> list[_Word] | None:
    """Add what an element holds to the open verse. Gives the verse open after it: a milestone leaves one open."""
    name = _name(element)
    if name == "verse":
        words = None if element.get("eID") else verses.setdefault(_ref(element, path), [])
    if words is not None and name == "w":
        reading = "ketiv" if element.get("type") == "x-ketiv" else ""
        text = "".join(map(str, element.itertext()))  # a large or raised letter is in a <seg>
        if consonants(text):
            words.append(_Word(text.strip(), element.sourceline, dict(element.items()), reading))
    elif words is not None and name == "seg" and element.get("type") in _SIGNS:
        _add_sign(words, _SIGNS[element.get("type", "")])
    elif words is not None and name == "note" and element.get("type") == "variant":
        _add_qere(element, words, verses, path)
    elif name not in _NOT_TEXT:
        _add_loose_text(element.text, words, element)
        for child in element:
            words = _collect(child, words, verses, path)
            _add_loose_text(child.tail, words, child)
    return None if name == "verse" and not element.get("sID") else words


def _add_sign(words: list[_Word], sign: str) -> None:
    if words:
        words[-1].after += sign


def _add_loose_text(text: str | None, words: list[_Word] | None, element: Element) -> None:
    """Editions with no morphology have their words outside any <w>."""
    if words is None or not text or text.isspace():
        return
    for found in _LOOSE_TEXT.findall(text):
        if found in _SIGNS.values():
            _add_sign(words, found)
        else:
            words.append(_Word(found, element.sourceline))


def _add_qere(note: Element, words: list[_Word], verses: dict[Ref, list[_Word]], path: Path) -> None:
    for part in note:
        if _name(part) == "catchWord":
            # Of a ketiv of several words, often only the last is marked as one (Isa 44:24).
            written = [consonants(each) for each in _BREAKS.split(part.text or "") if each]
            if written and [consonants(word.text) for word in words[-len(written) :]] == written:
                for word in words[-len(written) :]:
                    word.reading = "ketiv"
        elif _name(part) == "rdg" and part.get("type") == "x-qere":
            qere: list[_Word] = []
            _collect(part, qere, verses, path)
            for word in qere:
                word.reading = "qere"
            words.extend(qere)


def _ref(verse: Element, path: Path) -> Ref:
    name = verse.get("osisID") or verse.get("sID") or ""
    found = _REFERENCE.match(name.strip())
    if not found or found[1].casefold() not in _BY_OSIS:
        raise InputError(path, f"“{name}” is not a Hebrew Bible verse such as Gen.1.1", verse.sourceline)
    return Ref(_BY_OSIS[found[1].casefold()], int(found[2]), int(found[3]))


def _verse(ref: Ref, words: list[_Word], ketiv: bool, path: Path) -> OsisVerse:
    stem = f"o{BY_CODE[ref.book].number:02}{ref.chapter:03}{ref.verse:03}"
    morphemes: list[Morpheme] = []
    paths = []
    for number, word, after in _reading(words, "qere" if ketiv else "ketiv"):
        morphemes += _morphemes(word, stem, number, after, path)
        paths.append(word.attributes.get("n", ""))
        if max(number, len(morphemes)) > MAX_MORPHEMES:
            raise InputError(path, f"{ref.label} has more than {MAX_MORPHEMES} morphemes, the limit", word.line)
    return OsisVerse(ref, tuple(morphemes), tuple(paths))


def _reading(words: list[_Word], left_out: str) -> Iterator[tuple[int, _Word, str]]:
    """The words of one reading, each with its number and what follows it."""
    kept = [index for index, word in enumerate(words) if word.reading != left_out]
    for index, following in zip(kept, [*kept[1:], len(words)], strict=False):
        word, last_skipped = words[index], words[following - 1]
        # A sign after a variant stands after whichever reading is taken.
        takes_sign = word.reading == "ketiv" or SOF_PASUQ in last_skipped.after
        yield index + 1, word, (takes_sign and last_skipped.after) or word.after or " "


def _morphemes(word: _Word, stem: str, number: int, after: str, path: Path) -> list[Morpheme]:
    pieces = word.text.split("/")
    code = word.attributes.get("morph", "").rpartition(":")[2]
    codes = code[1:].split("/")
    if len(pieces) > MAX_PIECES:
        raise InputError(path, f"a word has more than {MAX_PIECES} morphemes, the limit", word.line)
    if code[:1] not in ("H", "A") or len(codes) != len(pieces) or not all(pieces):
        return [Morpheme(f"{stem}{number:03}1", "".join(pieces), after, number)]
    lemmas = word.attributes.get("lemma", "").split("/")
    lemmas += [""] * (len(pieces) - len(lemmas))  # suffixes have none
    return [
        Morpheme(
            f"{stem}{number:03}{place}",
            text,
            after if place == len(pieces) else "",
            number,
            morph,
            category=category_of(morph),
            language=code[0],
            strong=_strong(lemma),
        )
        for place, (text, morph, lemma) in enumerate(zip(pieces, codes, lemmas, strict=False), 1)
    ]


def _strong(lemma: str) -> str:
    """`1121 a` as MACULA writes such numbers, `1121a`. A prefix has a letter in place of a number."""
    found = _STRONG.search(lemma)
    return f"{found[1]:0>4}{found[2]}" if found else ""
