"""MACULA's nodes format, read into the trees that lowfat gives.

Lowfat is made from nodes by dropping what says nothing of its own: a role's node, a phrase of one word, and a
juxtaposition of clauses (ClCl) inside another group. The same are dropped here, so that node ids and child indexes,
and with them a project's overrides, mean the same in both formats.

`Head` is checked but not obeyed. It is MACULA's head, which is not always UD's (in "all nations" the gold treebank
takes "all"), and lowfat has none: the two formats must give the same arcs.
"""

from collections.abc import Iterator
from pathlib import Path

from treeditor.formats import macula
from treeditor.formats.macula import COMPOUND_RULE, RawWord, group
from treeditor.formats.xml import XML_ID, Element
from treeditor.model.errors import InputError
from treeditor.model.verse import Constituent, Morpheme, Verse, leaf

_ROLES = frozenset({"S", "V", "VC", "O", "O2", "IO", "P", "PP", "ADV"})  # in lower case, pp is a phrase
_JUXTAPOSITIONS = ("ClCl", "ClCl2")
# Lowfat's attributes have other names here, and some are on the Node above the <m>.
_NAMES = {
    **{"class": "Cat", "strongnumberx": "StrongNumberX", "greek": "Greek", "greekstrong": "GreekStrong"},
    **{"lexdomain": "LexDomain", "frame": "Frame", "subjref": "SubjRef", "participantref": "Ref"},
    "sdbh": "SDBH",
}
_ATTRIBUTES = [_NAMES.get(name, name) for name in macula.ATTRIBUTES]


def read_nodes(root: Element, path: Path) -> tuple[Verse, ...]:
    swapped = macula.swaps_chi_and_xi(node.get("Greek", "") for node in root.iter("Node"))
    return tuple(_verse(sentence, swapped, path) for sentence in root.iter("Sentence"))


def _verse(sentence: Element, swapped: bool, path: Path) -> Verse:
    top = sentence.find("Trees/Tree/Node")  # of several readings, the first is the preferred one
    words = [] if top is None else list(_words(top))
    if top is None or not words:
        raise InputError(path, "a <Sentence> has no Trees/Tree/Node with words (<m>)", sentence.sourceline)
    ref = macula.read_ref(words[0][1].get("word") or sentence.get("verse"), words[0][1], path)
    morphemes, position = macula.read_morphemes(words, swapped, path)
    tree = _Builder(morphemes, position, path).build(top)._replace(role="")
    if len(tree.leaves()) != len(morphemes):
        raise InputError(path, f"{ref} has words outside the leaves of its tree", sentence.sourceline)
    return Verse(ref, morphemes, tree)


def _words(top: Element) -> Iterator[RawWord]:
    for word in top.iter("m"):
        node = next(word.iterancestors("Node"))
        # The Node of a compound describes the whole name, and lends its members only their class.
        above = dict(node.items()) if word.getparent() is node else {"Cat": node.get("Cat", "")}
        if XML_ID not in word.attrib:  # early releases name it n
            above[XML_ID] = "o" + (word.get("n") or node.get("n") or "").removeprefix("o")
        attributes = above | dict(word.items())
        yield [attributes.get(name, "") for name in _ATTRIBUTES], word


class _Builder:
    def __init__(self, morphemes: tuple[Morpheme, ...], position: dict[Element, int], path: Path) -> None:
        self.morphemes, self.position, self.path = morphemes, position, path

    def build(self, node: Element) -> Constituent:
        category, below = node.get("Cat", ""), node.findall("Node")
        if not below:
            return self._leaf(node)
        self._check_head(node, len(below))
        children = [self.build(child) for child in below]
        if category in _ROLES:
            only = self._word(children[0]) or children[0]
            whole = only if len(children) == 1 else group("", "", "", tuple(children), self.morphemes)
            return whole._replace(role=category.lower())
        if category != "CL" and len(children) == 1 and (word := self._word(children[0])):
            return word._replace(role="")
        kept: list[Constituent] = []
        for child in children:
            spliced = child.rule in _JUXTAPOSITIONS and not child.role
            kept += child.children if spliced else [child]
        return group(category.lower(), node.get("Rule", ""), "", tuple(kept), self.morphemes)

    def _leaf(self, node: Element) -> Constituent:
        indexes = [self.position[word] for word in node.iter("m")]
        if not indexes:
            raise InputError(self.path, "a <Node> holds neither nodes nor a word (<m>)", node.sourceline)
        leaves = tuple(leaf(self.morphemes[index], index) for index in indexes)
        if len(leaves) == 1 and node.find("c") is None:
            return leaves[0]
        return group("noun", COMPOUND_RULE, "", leaves, self.morphemes)

    def _check_head(self, node: Element, count: int) -> None:
        written = node.get("Head", "").strip()
        if written and not (written.isascii() and written.isdecimal() and len(written) < 4 and int(written) < count):
            has = f"children 0-{count - 1}" if count > 1 else "only child 0"
            cause = f"the head index is out of range: node {node.get('nodeId', '')} has Head=“{written}”, and {has}"
            raise InputError(self.path, cause, node.sourceline)

    @staticmethod
    def _word(node: Constituent) -> Constituent | None:
        """The one word or compound name that a constituent consists of, if so."""
        while len(node.children) == 1 and node.rule != COMPOUND_RULE:
            node = node.children[0]
        return node if not node.children or node.rule == COMPOUND_RULE else None
