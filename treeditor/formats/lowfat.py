"""MACULA's lowfat format. Its `head="true"` does not mark the head child, and is not read."""

from pathlib import Path

from treeditor.formats.macula import group, read_morphemes, read_ref
from treeditor.formats.xml import XML_ID, Element
from treeditor.model.errors import InputError
from treeditor.model.verse import Constituent, Verse, leaf

COMPOUND_RULE = "Compound"  # given to <c>, a name of several words
_PARTS = ("wg", "w", "c")


def read_lowfat(root: Element, path: Path) -> tuple[Verse, ...]:
    return tuple(_verse(sentence, path) for sentence in root.iter("sentence"))


def _verse(sentence: Element, path: Path) -> Verse:
    words = [(element, dict(element.items())) for element in sentence.iter("w")]
    if not words:
        raise InputError(path, "a <sentence> has no words", sentence.sourceline)
    # Some releases have wrong ids on the outer elements; the words' own references are right.
    ref = read_ref(words[0][1].get("ref") or sentence.get("id"), words[0][0], path)
    morphemes = read_morphemes(words, path)
    position = {morpheme.id: index for index, morpheme in enumerate(morphemes)}

    def build(element: Element) -> Constituent:
        role = element.get("role", "")
        if element.tag == "w":
            index = position[element.get(XML_ID, "")]
            return leaf(morphemes[index], index, role)
        children = tuple([build(child) for child in element.iterchildren(*_PARTS)])
        if not children:
            raise InputError(path, f"a <{element.tag}> in {ref} has no words", element.sourceline)
        if element.tag == "c":
            return group("noun", COMPOUND_RULE, role, children, morphemes)
        return group(element.get("class", ""), element.get("rule", ""), role, children, morphemes)

    top = build(sentence)
    if int(top.id[-4:-1]) != len(morphemes):
        raise InputError(path, f"{ref} has words outside its <wg> groups", sentence.sourceline)
    return Verse(ref, morphemes, top.children[0] if len(top.children) == 1 else top)
