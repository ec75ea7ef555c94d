"""Trees in the scheme of the Ancient Greek Dependency Treebank, turned into something near UD.

There a preposition, a conjunction or a copula heads its phrase, and an empty node stands for a missing verb. Here the
content word does. The result is only for pretraining, so what is doubtful is left without a label, and is not learned.
"""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ..greek import Tree
from ..tagging.lexicon import Reading, Tagged

_FUNCTION = {"AuxP": "case", "AuxC": "mark"}
_SPEAKING = frozenset({"λέγω", "εἶπον", "ἐρῶ", "φημί"})
_PLAIN = {"APOS": "appos", "PNOM": "xcomp", "OCOMP": "xcomp", "PRED": "parataxis", "CO": "conj", "MWE": "fixed"}
_PARTICLES = {"CCONJ": "cc", "SCONJ": "mark", "INTJ": "discourse", "ADP": "case"}
_ATTRIBUTES = {"DET": "det", "NUM": "nummod", "ADV": "advmod"}


class Node(NamedTuple):
    id: str
    head: str
    relation: str
    verse: str
    word: Tagged  # with no form if the node is empty


class _Phrase(NamedTuple):
    top: int  # its head in UD
    relation: str
    first: int
    marker: str = ""  # case or mark, if a function word introduces it

    @property
    def role(self) -> str:
        return self.relation.removesuffix("_CO")


def verse_trees(nodes: Sequence[Node]) -> Iterator[tuple[list[Tagged], Tree]]:
    arcs = _Conversion(nodes).arcs
    for _, run in groupby(range(len(nodes)), lambda index: nodes[index].verse):
        written = [index for index in run if nodes[index].word.form]
        words = [index for index in written if nodes[index].word.reading.upos != "PUNCT"]
        if words:
            yield [nodes[index].word for index in written], _within(words, arcs, nodes)


def _within(words: list[int], arcs: dict[int, tuple[int, str]], nodes: Sequence[Node]) -> Tree:
    """A verse is one tree, though GLAUx's sentences end inside verses and run over their ends."""
    places = {word: place for place, word in enumerate(words)}
    tree, root, speaking = Tree([], []), None, None
    for word in words:
        head, label = arcs.get(word, (-1, ""))
        if head not in places:
            clause = label in ("root", "conj")
            if label == "root" and speaking is not None and root is not None:
                head, label, speaking = speaking, "ccomp", None
            elif clause and root is None:
                root, head, label = word, -1, "root"
            elif label == "conj" and root is not None and arcs[root][0] == head:
                head = root
            else:
                label = ""
        if nodes[word].word.reading.lemma in _SPEAKING:
            speaking = word
        tree.heads.append(places.get(head, -1))
        tree.labels.append(label)
    return tree


class _Conversion:
    def __init__(self, nodes: Sequence[Node]) -> None:
        self._nodes = nodes
        self._children: dict[str, list[int]] = {}
        self.arcs: dict[int, tuple[int, str]] = {}
        for index, node in enumerate(nodes):
            self._children.setdefault(node.head, []).append(index)
        for index in self._children.get("0", ()):
            if (phrase := self._phrase(index)) and phrase.role in ("PRED", "ExD"):
                self.arcs[phrase.top] = -1, "root"
        for word, (head, label) in sorted(self.arcs.items()):
            if label == "conj" and self.arcs.get(head, (0, ""))[1] == "conj" and nodes[word].relation == "CO":
                self.arcs[word] = self.arcs[head]  # a chain of conjuncts hangs from its first

    def _reading(self, index: int) -> Reading:
        return self._nodes[index].word.reading

    def _phrase(self, index: int) -> _Phrase | None:
        """Attaches all that is inside a node's phrase."""
        node = self._nodes[index]
        parts = [part for child in self._children.get(node.id, ()) if (part := self._phrase(child))]
        written = bool(node.word.form) and node.word.reading.upos != "PUNCT"
        if not parts and not written:
            return None
        first = min([part.first for part in parts] + [index] * written)
        content = [part for part in parts if not part.relation.startswith("Aux")]
        members = [part for part in content if part.relation.endswith("_CO")]
        if node.relation.startswith("COORD") and members:
            own = [_Phrase(index, "AuxY", index)] * written
            return self._coordinate(members, [part for part in parts if part not in members] + own, first)
        phrase, own_label = _Phrase(index, node.relation, first), ""
        if node.relation in _FUNCTION and content:
            own_label = _FUNCTION[node.relation]
            phrase = content[0]._replace(first=first, marker=own_label)
        elif (not written or node.word.reading.upos == "AUX") and (predicate := self._predicate(content, written)):
            phrase, own_label = phrase._replace(top=predicate.top), "cop"
        elif not written:
            return None
        if own_label and written:
            self.arcs[index] = phrase.top, own_label
        for part in parts:
            if part.top != phrase.top:
                self.arcs[part.top] = phrase.top, self._label(part, phrase.top)
        return phrase

    def _predicate(self, parts: list[_Phrase], written: bool) -> _Phrase | None:
        """What takes the place of a copula, or of a missing verb."""
        ranked = [part for part in parts if part.role == "PNOM"] + [part for part in parts if part.marker == "case"]
        if not written:
            ranked += [part for role in ("SBJ", "OBJ") for part in parts if part.role == role] + parts
        return ranked[0] if ranked else None

    def _coordinate(self, members: list[_Phrase], others: list[_Phrase], first: int) -> _Phrase:
        members.sort(key=lambda member: member.first)
        head = members[0]
        for member in members[1:]:
            self.arcs[member.top] = head.top, "conj"
        for part in others:
            owner = head
            if part.role in ("AuxY", "AuxZ"):
                second = self._reading(part.top).lemma in ("δέ", "γάρ", "τε", "μέν", "οὖν")
                earlier = [member for member in members if member.first < part.top]
                owner = members[max(0, min(len(earlier) - second, len(members) - 1))]
            self.arcs[part.top] = owner.top, self._label(part, owner.top)
        return head._replace(first=first)

    def _label(self, part: _Phrase, head: int) -> str:
        word, role = self._reading(part.top), part.role
        case, verb = word.value("Case"), word.upos in ("VERB", "AUX")
        clause = part.marker == "mark" or (verb and word.value("VerbForm") != "Part")
        if role in ("AuxY", "AuxZ", "ExD") and (word.upos in _PARTICLES or role != "ExD"):
            return _PARTICLES.get(word.upos, "advmod")
        if role == "ExD":
            return "vocative" if case == "Voc" else "parataxis" if clause else ""
        if role == "SBJ":
            return ("csubj" if clause else "nsubj") + ":pass" * (self._reading(head).value("Voice") == "Pass")
        if role == "ATR":
            if verb or clause:
                return "acl:relcl"
            if part.marker or word.upos in _ATTRIBUTES:
                return "nmod" if part.marker else _ATTRIBUTES[word.upos]
            agrees = word.upos in ("ADJ", "PRON") and word.lemma not in ("αὐτός", "σύ", "ἐγώ")
            if agrees and case == self._reading(head).value("Case"):
                return "amod"
            return "nmod:poss" if case == "Gen" or word.upos == "PROPN" else "nmod"
        if role == "OBJ" and part.marker != "case":
            if clause:
                return "xcomp" if word.value("VerbForm") == "Inf" else "ccomp"
            return "iobj" if case == "Dat" else "obj"
        if role in ("OBJ", "ADV"):
            return "advcl" if clause or (verb and not part.marker) else "advmod" if word.upos == "ADV" else "obl"
        return _PLAIN.get(role, "")
