"""A verse set in lines: by its accents, or by its clauses."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from treeditor.model.hebrew import MAQQEF, consonants
from treeditor.model.prosody import Division, Prosody
from treeditor.model.reference import Ref, parse_range
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.verse import Verse

# The poetry that has the prose accents, by the usual layout of printed Bibles, to the nearest passage.
_POETRY = (
    "Gen 49:2-27, Exod 15:1-18, Num 23:7-10, Num 23:18-24, Num 24:3-9, Num 24:15-24, Deut 32:1-43, Deut 33:2-29, "
    "Judg 5:2-31, 1Sam 2:1-10, 2Sam 1:19-27, 2Sam 22:2-23:7, 2Kgs 19:21-34, 1Chr 16:8-36, Eccl 1:2-11, Eccl 3:1-8, "
    "Eccl 11:7-12:8, Song, Isa 1-5, Isa 8:23-19:15, Isa 21-35, Isa 37:22-35, Isa 38:10-20, Isa 40-66, Jer 2-6, "
    "Jer 8:4-10:25, Jer 12, Jer 14-15, Jer 17:1-18, Jer 20:7-18, Jer 30-31, Jer 46-51, Lam, Ezek 19, Ezek 27, Hos 2, "
    "Hos 4-14, Joel, Amos, Obad, Jonah 2:3-10, Mic, Nah, Hab, Zeph, Zech 9:1-11:3"
)
_POETIC_RANGES = [parse_range(each) for each in _POETRY.split(", ")]
_MAIN_PAUSES = ("atnah", "ole-weyored")
_LONGEST_LINE = 5  # stressed words
_SUBORDINATE = ("advcl", "ccomp", "csubj", "acl")
_OF_A_CLAUSE = ("nsubj", "cop", "obj", "orphan", "mark")
_SAYING = ("אמר", "דבר", "קרא", "ענה", "צוה", "שאל")


class Line(NamedTuple):
    first: int  # morphemes, both inclusive
    last: int
    indent: int = 0
    quotation: int = 0  # how many quotations it is inside


def is_poetry(ref: Ref, prosody: Prosody | None) -> bool:
    return bool(prosody and prosody.system == "poetic") or any(each.covers(ref) for each in _POETIC_RANGES)


def whole(verse: Verse) -> list[Line]:
    return [Line(0, len(verse.morphemes) - 1)]


def by_accents(verse: Verse, prosody: Prosody | None) -> list[Line]:
    """A line ends at each main pause, and one that is still long at its own strongest. Later ones are indented."""

    def spans(node: Division | int) -> Iterator[tuple[int, int]]:
        if isinstance(node, int):
            yield node, node
            return
        words = [word for word in verse.words if node.span[0] <= word.first <= node.span[1]]
        stressed = sum(MAQQEF not in word.after for word in words)
        if node.kind == "disjunctive" and (node.accent in _MAIN_PAUSES or stressed > _LONGEST_LINE):
            yield from spans(node.before)
            yield from spans(node.after)
        else:
            yield node.span

    if prosody is None:
        return whole(verse)
    return [Line(first, last, min(index, 1)) for index, (first, last) in enumerate(spans(prosody.tree))]


def by_clauses(verse: Verse, sentence: Sentence, quotations: Sequence[int | None] = ()) -> list[Line]:
    """A line for each stretch of a clause, indented under the clause that it depends on.

    `quotations` gives each morpheme's depth where a source knows it. The tree knows only its own sentence.
    """
    word_of = {name: word for word in sentence.words for name in word.morphemes}
    clauses = _clause_heads(sentence)
    chains: list[tuple[Word, ...]] = []
    for written in verse.words:
        morphemes = verse.morphemes[written.first : written.last + 1]
        words = [word_of[each.id] for each in morphemes if each.id in word_of]
        # A prefixed conjunction or relative goes with its stem, and a suffix must not take the word elsewhere.
        stem = next((word for word in reversed(words) if word.upos != "PRON"), words[0] if words else None)
        chain = tuple(word for word in _ancestors(stem, sentence) if word.id in clauses)
        says = stem is not None and stem.label == "fixed" and consonants(stem.lemma) == _SAYING[0]
        chains.append(chains[-1] if says and chains else chain)  # לֵאמֹר is not yet the quotation
    lines = []
    for chain, run in groupby(zip(chains, verse.words, strict=True), lambda pair: pair[0]):
        written_words = [word for _, word in run]
        first, last = written_words[0].first, written_words[-1].last
        quotes = [word for word in chain if _is_quoted(word, sentence)]
        known = next((depth for depth in quotations[first : last + 1] if depth is not None), None)
        indent = sum(word.label.partition(":")[0] in _SUBORDINATE for word in chain if word not in quotes)
        lines.append(Line(first, last, indent, len(quotes) if known is None else known))
    return lines


def _clause_heads(sentence: Sentence) -> set[str]:
    with_parts = {word.head for word in sentence.words if word.label in _OF_A_CLAUSE}
    return {
        word.id
        for word in sentence.words
        if word.label.partition(":")[0] in (ROOT, "parataxis", *_SUBORDINATE)
        or (word.label == "conj" and (word.upos == "VERB" or word.id in with_parts))
    }


def _ancestors(word: Word | None, sentence: Sentence) -> Iterator[Word]:
    while word:
        yield word
        word = sentence.by_id.get(word.head)


def _is_quoted(word: Word, sentence: Sentence) -> bool:
    openers = {each.id for each in sentence.words if each.head == word.id and each.label == "mark"}
    if any(each.head in openers and consonants(each.lemma) == _SAYING[0] for each in sentence.words):
        return True  # after לֵאמֹר, whatever its label
    return word.label == "ccomp" and (not openers or consonants(sentence.by_id[word.head].lemma) in _SAYING)
