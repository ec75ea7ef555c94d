"""What MACULA's two formats share: references, morphemes and node ids."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from treeditor.formats.xml import XML_ID, Element
from treeditor.model.books import BY_CODE
from treeditor.model.errors import InputError
from treeditor.model.reference import Ref
from treeditor.model.verse import Constituent, Morpheme

MAX_MORPHEMES = 999  # a node id counts them in three digits

_REFERENCE = re.compile(r"(\w{3}) ([0-9]{1,3}):([0-9]{1,3})")
_WORD_ID = re.compile(r"o[0-9]{12}\w?")
_SWAP_CHI_AND_XI = str.maketrans("χξΧΞ", "ξχΞΧ")
_CLASS_OF_MORPH = {
    **{"N": "noun", "V": "verb", "R": "prep", "C": "cj", "P": "pron", "D": "adv", "A": "adj", "T": "ptcl", "S": "x"},
    **{"Sp": "pron", "Ac": "num", "Td": "art", "To": "om", "Tr": "rel", "Tj": "ij", "Tn": "adv", "Tm": "ij"},
}


def category_of(morph: str) -> str:
    """MACULA's usual class for a morphology code, where the source gives none."""
    return _CLASS_OF_MORPH.get(morph[:2]) or _CLASS_OF_MORPH.get(morph[:1], "x")


def read_ref(text: str | None, element: Element, path: Path) -> Ref:
    found = _REFERENCE.match(text or "")
    if not found or found[1].upper() not in BY_CODE:
        raise InputError(path, f"“{text or ''}” is not a Hebrew Bible verse such as GEN 1:1", element.sourceline)
    return Ref(found[1].upper(), int(found[2]), int(found[3]))


def read_morphemes(words: Sequence[tuple[Element, Mapping[str, str]]], path: Path) -> tuple[Morpheme, ...]:
    """A verse's morphemes in text order, from its word elements and their attributes under lowfat's names."""
    if len(words) > MAX_MORPHEMES:
        raise InputError(path, f"the verse has more than {MAX_MORPHEMES} morphemes, the limit", words[0][0].sourceline)
    # Document order is not text order where a phrase is split. The ids are, and they name the written word.
    ordered = sorted(words, key=lambda word: word[1].get(XML_ID, ""))
    ids = [attributes.get(XML_ID, "") for _, attributes in ordered]
    morphemes = []
    for (element, attributes), identifier, following in zip(ordered, ids, [*ids[1:], ""], strict=True):
        if identifier == following or not _WORD_ID.fullmatch(identifier):
            cause = f"a word needs an xml:id of its own, like o010010010011, and has “{identifier}”"
            raise InputError(path, cause, element.sourceline)
        get = attributes.get
        morph, greek = get("morph", ""), get("greek", "")
        morphemes.append(
            Morpheme(
                identifier,
                (element.text or "").strip(),
                "" if identifier[:12] == following[:12] else get("after") or " ",
                int(identifier[9:12]),
                morph,
                get("lemma", ""),
                get("class") or category_of(morph),
                get("english") or get("gloss", "").replace(".", " "),
                get("lang", "H"),
                get("strongnumberx", ""),
                get("transliteration", ""),
                greek and greek.translate(_SWAP_CHI_AND_XI),
                get("greekstrong", ""),
                get("lexdomain", ""),
                get("frame", ""),
                get("subjref", ""),
                get("participantref", ""),
            )
        )
    return tuple(morphemes)


def group(
    category: str,
    rule: str,
    role: str,
    children: tuple[Constituent, ...],
    morphemes: Sequence[Morpheme],
    head: int | None = None,
) -> Constituent:
    """A group under its MACULA node id: first morpheme, number of morphemes, and height above a branching node."""
    first, last, size = children[0].first, 0, 0
    for child in children:
        if child.first < first:
            first = child.first
        if child.last > last:
            last = child.last
        size += int(child.id[-4:-1]) if child.children else 1
    level = 0
    if len(children) == 1:
        level = min(9, int(children[0].id[-1]) + 1) if children[0].children else 1
    return Constituent(
        f"{morphemes[first].id[1:13]}{size:03}{level}", category, rule, role, children, first, last, head
    )
