"""MACULA's lowfat format. Its `head="true"` does not mark the head child, and is not read."""

from itertools import repeat
from pathlib import Path
from typing import Any

from treeditor.formats import macula
from treeditor.formats.macula import COMPOUND_RULE, group, new
from treeditor.formats.rule_names import spelled
from treeditor.formats.xml import Element
from treeditor.model.errors import InputError
from treeditor.model.reference import Ref
from treeditor.model.turns import give_way
from treeditor.model.verse import Constituent, Morpheme, Verse

_ATTRIBUTES: Any = [name.encode() for name in macula.ATTRIBUTES]  # lxml would encode each name for every word
_WORDS = ("w", "m")  # upstream has proposed <m>, since they are morphemes
_ABSENT = repeat("")


def read_lowfat(root: Element, path: Path) -> tuple[Verse, ...]:
    swapped = macula.swaps_chi_and_xi(word.get("greek", "") for word in root.iter(*_WORDS))
    return tuple([_verse(sentence, swapped, path) for sentence in root.iter("sentence")])


def _verse(sentence: Element, swapped: bool, path: Path) -> Verse:
    give_way()
    words = [(list(map(element.get, _ATTRIBUTES, _ABSENT)), element) for element in sentence.iter(*_WORDS)]
    if not words:
        raise InputError(path, "a <sentence> has no words", sentence.sourceline)
    # Some releases have wrong ids on the outer elements; the words' own references are right.
    ref = macula.read_ref(words[0][1].get("ref") or sentence.get("id"), words[0][1], path)
    morphemes, position = macula.read_morphemes(words, swapped, path)
    top = _parts(sentence, morphemes, position, ref, path)
    if position:
        raise InputError(path, f"{ref} has words outside its <wg> groups", sentence.sourceline)
    return Verse(ref, morphemes, top[0] if len(top) == 1 else group("", "", "", top, morphemes))


def _parts(
    parent: Element, morphemes: tuple[Morpheme, ...], position: dict[Element, int], ref: Ref, path: Path
) -> tuple[Constituent, ...]:
    """The constituents right under an element. Their words are taken out of `position`."""
    # Not a closure: one that calls itself is a cycle, and would keep the whole XML document until a collection.
    found: list[Constituent] = []
    for element in parent:
        index, role = position.pop(element, None), element.get("role", "")
        if index is not None:
            morpheme = morphemes[index]
            found.append(new(Constituent, (morpheme.id, morpheme.category, "", role, (), index, index, None)))
        elif (tag := element.tag) == "wg":
            category, rule = element.get("class", ""), element.get("rule", "")
            children = _parts(element, morphemes, position, ref, path)
            if not children:
                raise InputError(path, f"a <wg> in {ref} has no words", element.sourceline)
            if category and rule and not rule.islower():
                found.append(group(category, rule, role, children, morphemes))
            elif element.get("type") == "conjuncted-wg" and not role:
                found += children  # one release wraps each conjunction up with what follows it
            else:
                category, rule = spelled(category or element.get("Cat", ""), rule or element.get("Rule", ""))
                found.append(group(category, rule, role, children, morphemes))
        elif tag == "c":
            if not (children := _parts(element, morphemes, position, ref, path)):
                raise InputError(path, f"a <c> in {ref} has no words", element.sourceline)
            found.append(group("noun", COMPOUND_RULE, role, children, morphemes))
    return tuple(found)
