"""The Hebrew side of a sentence: its words with their corrected tree, and the accent after each written word."""

from collections.abc import Sequence
from typing import NamedTuple

from treeditor.plugin import Morpheme, Prosody, Ref, System, Verse, Word
from treeditor.plugin.editing import Treebank

CONJUNCTIVE, MAQQEF = 5, 6  # as tiers, below every disjunctive's


class Pause(NamedTuple):
    """What follows a written word."""

    tier: int  # 0 at the end of a verse, and rising as the accent weakens
    accent: str


class HebrewWord(NamedTuple):
    word: Word
    morpheme: Morpheme  # its first
    ref: Ref
    head: int  # an index into the side's words; -1 if it is not among them
    written: int  # an index into the side's pauses

    @property
    def lemma(self) -> str:
        """MACULA's, whose points tell “word” from “speak”."""
        return self.morpheme.lemma or self.word.lemma


class Hebrew(NamedTuple):
    refs: tuple[Ref, ...] = ()
    words: tuple[HebrewWord, ...] = ()
    pauses: tuple[Pause, ...] = ()
    system: System = "prose"


def hebrew_of(treebank: Treebank, refs: Sequence[Ref]) -> Hebrew:
    words: list[HebrewWord] = []
    pauses: list[Pause] = []
    system: System = "prose"
    for ref in refs:
        verse, sentence = treebank.source.verse(ref), treebank.analyse(ref).sentence
        written = {
            morpheme.id: (morpheme, len(pauses) + index)
            for index, word in enumerate(verse.words)
            for morpheme in verse.morphemes[word.first : word.last + 1]
        }
        for word in sentence.words:
            # The later pieces of a word that the annotator split have no morphemes, and are left to the first.
            if word.label != "punct" and word.morphemes and word.morphemes[0] in written:
                morpheme, index = written[word.morphemes[0]]
                words.append(HebrewWord(word, morpheme, ref, -1, index))
        prosody = treebank.prosody(verse)
        system = prosody.system if prosody else system
        pauses += _pauses(verse, prosody)
    index_of = {each.word.id: index for index, each in enumerate(words)}
    attached = tuple(each._replace(head=index_of.get(each.word.head, -1)) for each in words)
    return Hebrew(tuple(refs), attached, tuple(pauses), system)


def _pauses(verse: Verse, prosody: Prosody | None) -> list[Pause]:
    pauses = {word.last: Pause(CONJUNCTIVE, "") for word in verse.words}
    pauses[verse.words[-1].last] = Pause(0, "silluq")
    for node in prosody.divisions() if prosody else ():
        last = node.before if isinstance(node.before, int) else node.before.span[1]
        if node.rank is not None:
            pauses[last] = Pause(node.rank + 1, node.accent)
        elif node.kind != "morpheme":
            pauses[last] = Pause(MAQQEF if node.kind == "maqqef" else CONJUNCTIVE, node.accent)
    return list(pauses.values())
