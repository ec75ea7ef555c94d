"""What MACULA's two formats share: references, morphemes and node ids."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from treeditor.formats.xml import XML_ID, Element
from treeditor.model.books import BY_CODE
from treeditor.model.errors import InputError
from treeditor.model.reference import Ref
from treeditor.model.verse import Constituent, Morpheme

MAX_MORPHEMES = 999  # a node id counts them in three digits
COMPOUND_RULE = "Compound"  # given to <c>, a name of several words

# The attributes of a word that are read, under lowfat's names.
ATTRIBUTES = (
    *(XML_ID, "after", "morph", "lemma", "class", "english", "lang", "strongnumberx", "transliteration"),
    *("greek", "greekstrong", "lexdomain", "frame", "subjref", "participantref", "sdbh"),
)
RawWord = tuple[list[str], Element]  # the values of `ATTRIBUTES`, empty where absent, and the element with the text

_REFERENCE = re.compile(r"(\w{3}) ([0-9]{1,3}):([0-9]{1,3})(?![0-9])")
_WORD_ID = re.compile(r"o[0-9]{12}\w?")
_SWAP_CHI_AND_XI = str.maketrans("χξΧΞ", "ξχΞΧ")
_has_chi_or_xi = re.compile("[χξΧΞ]").search
# Greek has χρ, χθ, σχ, χειρ- and ψυχ-, and none of them with ξ.
_ONLY_CHI = re.compile("[χξ](?=[ρθ]|ειρ|εῖρ)|(?<=σ)[χξ]|(?<=ψυ)[χξ]")
_CLASS_OF_MORPH = {
    **{"N": "noun", "V": "verb", "R": "prep", "C": "cj", "P": "pron", "D": "adv", "A": "adj", "T": "ptcl", "S": "x"},
    **{"Sp": "pron", "Ac": "num", "Ao": "num", "Pd": "adj", "Td": "art", "To": "om", "Tr": "rel", "Tn": "adv"},
    **{"Ta": "cj", "Te": "ij", "Tj": "ij", "Tm": "ij"},
}
# A million tuples are made for the whole Bible, and this is twice as fast as their own constructors.
new: Any = tuple.__new__


def category_of(morph: str) -> str:
    """MACULA's usual class for a morphology code, where the source gives none."""
    return _CLASS_OF_MORPH.get(morph[:2]) or _CLASS_OF_MORPH.get(morph[:1], "x")


def read_ref(text: str | None, element: Element, path: Path) -> Ref:
    found = _REFERENCE.match((text or "").strip())
    if not found or found[1].upper() not in BY_CODE:
        raise InputError(path, f"“{text or ''}” is not a Hebrew Bible verse such as GEN 1:1", element.sourceline)
    return Ref(found[1].upper(), int(found[2]), int(found[3]))


def swaps_chi_and_xi(greek: Iterable[str]) -> bool:
    """Whether a file writes ἀρξῇ for ἀρχῇ. Every release known does, so it is assumed unless a word shows otherwise."""
    return next((found[0] for word in greek if (found := _ONLY_CHI.search(word))), "ξ") == "ξ"


def read_morphemes(words: list[RawWord], swapped: bool, path: Path) -> tuple[tuple[Morpheme, ...], dict[Element, int]]:
    """A verse's morphemes in text order, and the index of each element's."""
    if len(words) > MAX_MORPHEMES:
        raise InputError(path, f"the verse has more than {MAX_MORPHEMES} morphemes, the limit", words[0][1].sourceline)
    # Document order is not text order where a phrase is split. The ids are, and they name the written word.
    words.sort(key=lambda word: word[0][0])
    morphemes, position, index, following = [], {}, len(words), ""
    for values, element in reversed(words):
        identifier, after, morph, lemma, category, gloss, language, strong, transliteration, greek, *rest = values
        if identifier == following or not _WORD_ID.fullmatch(identifier):
            cause = f"a word needs an xml:id of its own, like o010010010011, and has “{identifier}”"
            raise InputError(path, cause, element.sourceline)
        fields = (
            identifier,
            ("".join(map(str, element.itertext())) if len(element) else element.text or "").strip(),
            "" if identifier[:12] == following[:12] else after or " ",
            int(identifier[9:12]),
            morph,
            lemma,
            category or category_of(morph),
            gloss or _other_gloss(element),
            language or "H",
            strong,
            transliteration,
            greek.translate(_SWAP_CHI_AND_XI) if swapped and _has_chi_or_xi(greek) else greek,
            *rest,
            "",
        )
        morphemes.append(new(Morpheme, fields))
        index -= 1
        position[element], following = index, identifier
    morphemes.reverse()
    return tuple(morphemes), position


def _other_gloss(word: Element) -> str:
    """For a word with no `english`. Some releases gloss a compound name as a whole: its first word takes that."""
    if gloss := word.get("gloss"):
        return gloss.replace(".", " ")
    parent = word.getparent()
    return parent.get("english", "") if parent is not None and parent.tag == "c" and parent[0] is word else ""


def group(
    category: str,
    rule: str,
    role: str,
    children: tuple[Constituent, ...],
    morphemes: Sequence[Morpheme],
    head: int | None = None,
) -> Constituent:
    """A group under its MACULA node id: first morpheme, number of morphemes, and height above a branching node.

    A compound name is a leaf upstream, and counts as one morpheme.
    """
    first, last, size = MAX_MORPHEMES, 0, 0
    for identifier, _, _, _, parts, start, end, _ in children:
        if start < first:
            first = start
        if end > last:
            last = end
        size += int(identifier[-4:-1]) if parts else 1
    level = 0
    if rule == COMPOUND_RULE:
        size = 1
    elif len(children) == 1:
        level = min(9, int(children[0].id[-1]) + 1) if children[0].children else 1
    identifier = morphemes[first].id[1:13] + str(size * 10 + level).zfill(4)
    made: Constituent = new(Constituent, (identifier, category, rule, role, children, first, last, head))
    return made
