"""A word's entry in the Open Scriptures lexicon: a short definition, Strong's, and Brown-Driver-Briggs where done."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from treeditor.formats.xml import Element, read_xml
from treeditor.library.folder import corpus_folder
from treeditor.model.hebrew import consonants
from treeditor.model.verse import Morpheme

CORPUS = "lexicon"

_FILES = ("AugIndex.xml", "LexicalIndex.xml", "HebrewStrong.xml", "BrownDriverBriggs.xml")
# The OSHB has letters for its prefixes, where other words have Strong's numbers.
_PREFIXES = {"ב": "b", "ו": "c", "כ": "k", "ל": "l", "מ": "m", "ש": "s"}
_PREFIXED_HE = {"Td": "d", "Ti": "i"}


class Entry(NamedTuple):
    headword: str
    definition: str
    strong: str  # his account of the meaning
    senses: tuple[str, ...]  # from Brown-Driver-Briggs, whose text is there only in part


class _Tables(NamedTuple):
    by_number: dict[str, Entry]  # by the OSHB's lemma, as 7462b
    homographs: dict[str, list[Entry]]  # by Strong's number alone


def entry_of(data: Path, morpheme: Morpheme, in_oshb: Morpheme | None = None) -> Entry | None:
    """MACULA's letters after a Strong's number are not the lexicon's, so the OSHB's is taken if it is given."""
    folder = corpus_folder(data, CORPUS)
    if folder is None or morpheme.morph[:1] == "S" or not all((folder / name).is_file() for name in _FILES):
        return None
    tables, letters = _read(folder), consonants(morpheme.lemma)
    if prefix := _PREFIXED_HE.get(morpheme.morph) if letters == "ה" else _PREFIXES.get(letters):
        return tables.by_number.get(prefix)
    same = in_oshb is not None and consonants(in_oshb.text) == consonants(morpheme.text)
    if in_oshb and same and (entry := tables.by_number.get(in_oshb.strong.lstrip("0"))):
        return entry
    # By the bare number, the article (1886a) would be Dothan: the headword must be the lemma, and be one word's only.
    fitting = [each for each in tables.homographs.get(morpheme.strong[:4].lstrip("0"), ()) if _spells(each, letters)]
    return fitting[0] if len(fitting) == 1 else None


def _spells(entry: Entry, letters: str) -> bool:
    defective = str.maketrans("", "", "וי")
    return consonants(entry.headword).translate(defective) == letters.translate(defective)


@lru_cache(1)
def _read(folder: Path) -> _Tables:
    numbers, index, strong, bdb = (folder / name for name in _FILES)
    meanings = {each.get("id"): _text(each.find("{*}meaning")) for each in read_xml(strong).iter("{*}entry")}
    senses = {each.get("id"): tuple(_senses(each)) for each in read_xml(bdb).iter("{*}entry")}
    entries, tables = {}, _Tables({}, {})
    for element in read_xml(index).iter("{*}entry"):
        links = next((dict(each.items()) for each in element.iter("{*}xref")), {})
        headword, definition, number = (
            _text(element.find("{*}w")),
            _text(element.find("{*}def")),
            links.get("strong", ""),
        )
        entry = Entry(headword, definition, meanings.get(f"H{number}", ""), senses.get(links.get("bdb"), ()))
        entries[element.get("id")] = entry
        tables.homographs.setdefault(number, []).append(entry)
    for element in read_xml(numbers).iter("{*}w"):
        if element.text in entries:
            tables.by_number[element.get("aug", "")] = entries[element.text]
    return tables


def _senses(entry: Element) -> Iterator[str]:
    """The definitions of each stem or numbered sense, without the citations."""
    for sense in entry.findall("{*}sense"):
        if definitions := list(dict.fromkeys(filter(None, map(_text, sense.iter("{*}def"))))):
            name = _text(sense.find("{*}stem")) or sense.get("n", "")
            yield f"{name}. {', '.join(definitions)}".removeprefix(". ")


def _text(element: Element | None) -> str:
    return "" if element is None else " ".join("".join(map(str, element.itertext())).split())
