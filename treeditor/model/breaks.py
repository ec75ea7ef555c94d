"""Sentences that start inside a verse, such as a psalm's first line after its title.

The verse is still shown, reviewed and stored as a whole. Its words are then several trees side by side, its *parts*,
and each is exported as a sentence.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from treeditor.model.attachment import ancestors, trees_of, turned
from treeditor.model.errors import EditError
from treeditor.model.hebrew import MAQQEF, consonants
from treeditor.model.kinds import BREAK
from treeditor.model.overrides import arcs_of
from treeditor.model.records import Record
from treeditor.model.sentence import ROOT, Sentence, Token, Word

_NO_PREDICATES = ("cc", "mark", "case", "det", "cop", "aux", "advmod", "discourse", "vocative", "dislocated")


def break_record(sentence: Sentence, word: str, note: str = "") -> Record:
    """A sentence starts with the written word that this word is in."""
    for earlier, (token, words) in pairwise(_tokens(sentence)):
        if any(each.id == word for each in words):
            if earlier[0].form == MAQQEF or not earlier[0].space_after:
                raise EditError("A sentence cannot start after a maqqef. Select the first of the joined words.")
            return Record(BREAK, words[0].id, {"letters": consonants(token.form)}, note)
    raise EditError("Select the word that is to start the second sentence.")


def apply_breaks(sentence: Sentence, records: Iterable[Record]) -> tuple[list[Sentence], list[Record]]:
    """The sentence in parts, each a tree but for its punctuation, and the breaks that no longer fit."""
    breaks = [record for record in records if record.kind == BREAK]
    stale = [record for record in breaks if not _fits(sentence, record)]
    if len(stale) == len(breaks):
        return [sentence], stale
    depths = {word: len(list(ancestors(arcs, word))) for arcs in [arcs_of(sentence)] for word in arcs}
    parts = _cut(sentence, {record.key for record in breaks if record not in stale})
    return [_rooted(part, depths) for part in parts], stale


def parts_of(sentence: Sentence) -> list[Sentence]:
    """One for each root."""
    if sum(word.head == ROOT for word in sentence.words) < 2:
        return [sentence]
    return _cut(sentence, {next(iter(tree)) for tree in trees_of(arcs_of(sentence))})


def side_by_side(parts: Sequence[Sentence]) -> Sentence:
    if len(parts) == 1:
        return parts[0]
    words, tokens = (word for part in parts for word in part.words), (each for part in parts for each in part.tokens)
    return replace(parts[0], words=tuple(words), tokens=tuple(tokens))


def _fits(sentence: Sentence, record: Record) -> bool:
    try:
        return record.key in arcs_of(sentence) and break_record(sentence, record.key)[:3] == record[:3]
    except EditError:
        return False


def _tokens(sentence: Sentence) -> Iterator[tuple[Token, tuple[Word, ...]]]:
    position = 0
    for token in sentence.tokens:
        yield token, sentence.words[position : position + token.size]
        position += token.size


def _cut(sentence: Sentence, starts: Collection[str]) -> list[Sentence]:
    runs: list[tuple[list[Token], list[Word]]] = []
    for token, words in _tokens(sentence):
        if not runs or words[0].id in starts:
            runs.append(([], []))
        runs[-1][0].append(token)
        runs[-1][1].extend(words)
    return [replace(sentence, words=tuple(words), tokens=tuple(tokens)) for tokens, words in runs]


def _rooted(part: Sentence, depths: dict[str, int]) -> Sentence:
    """Of the words whose heads are in another part, the highest becomes the root, and the others depend on it."""
    arcs = arcs_of(part)
    loose = [part.by_id[word] for word, (head, _) in arcs.items() if head not in arcs]
    root = min(loose, key=lambda word: (word.label.partition(":")[0] in _NO_PREDICATES, depths[word.id]))
    moved = {word: (root.id, turned(arcs, word.id, root.id, word.label)) for word in loose} | {root: (ROOT, "root")}
    changed = {
        word.id: word._replace(head=head, label=label, rule="the sentence was split", probability=None)
        for word, (head, label) in moved.items()
        if word.head != ROOT
    }
    words = (changed.get(word.id, word) for word in part.words)
    return part.with_words(
        word._replace(alternatives=tuple(other for other in word.alternatives if other.head in (ROOT, *arcs)))
        for word in words
    )
