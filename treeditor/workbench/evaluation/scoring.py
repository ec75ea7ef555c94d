"""Scoring Hebrew trees against gold ones that may cut words and sentences differently.

Punctuation is ignored, and labels count with their subtypes. Words are matched by their consonants: chapter by chapter
where every sentence's id names its verses, else sentence by sentence.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from treeditor.model.errors import TreeditorError
from treeditor.model.hebrew import consonants, nfc
from treeditor.model.reference import Ref
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.sentence_ids import verses_of_id

_IMPLIED_ARTICLE = "ה"  # which part of the gold treebank writes as _
_MACULA_ID = re.compile(r"Ref\[MACULA\]=([^|,]+)")
_Place = tuple[int, str]  # a sentence's index and a word's id


class Verdict(NamedTuple):
    """What became of one gold word."""

    gold: Word
    system: Word | None
    spelled: bool  # the two have the same consonants
    attached: bool  # and the same head

    @property
    def right(self) -> bool:
        return self.attached and self.system is not None and self.system.label == self.gold.label


class Judged(NamedTuple):
    """What became of one gold sentence."""

    gold: Sentence
    book: str  # its code; empty if the id does not tell
    verdicts: tuple[Verdict, ...]
    system_labels: tuple[str, ...]  # of the system's words that count with this sentence
    exact: bool  # every word, head and label is right, and no word is added
    confidence: float | None
    rejoined: bool = False  # the system's sentence begins or ends elsewhere


class Scores(NamedTuple):
    """In percent. Those that count words are F1, so a word too many costs as much as a word missed."""

    words: float
    upos: float
    uas: float
    las: float
    exact: float
    exact_confident: float | None  # `exact` in the half of the sentences that the system is surest of
    lemmas: float
    features: float  # all of a word's


def score(gold: Sequence[Sentence], system: Sequence[Sentence]) -> Scores:
    """System sentences on verses that the gold lacks are left out."""
    return total(judge(gold, system))


def total(judged: Sequence[Judged]) -> Scores:
    verdicts = [verdict for sentence in judged for verdict in sentence.verdicts]
    both = len(verdicts) + sum(len(sentence.system_labels) for sentence in judged)
    surer = sorted(judged, key=lambda sentence: -(sentence.confidence or 0))[: len(judged) // 2]
    rated = surer and any(sentence.confidence is not None for sentence in judged)
    return Scores(
        words=_percent(2 * sum(verdict.spelled for verdict in verdicts), both),
        upos=_percent(2 * sum(v.system is not None and v.system.upos == v.gold.upos for v in verdicts), both),
        uas=_percent(2 * sum(verdict.attached for verdict in verdicts), both),
        las=_percent(2 * sum(verdict.right for verdict in verdicts), both),
        exact=_percent(sum(sentence.exact for sentence in judged), len(judged)),
        exact_confident=_percent(sum(sentence.exact for sentence in surer), len(surer)) if rated else None,
        lemmas=_percent(2 * sum(v.system is not None and _same_lemma(v.gold, v.system) for v in verdicts), both),
        features=_percent(2 * sum(v.system is not None and _same_features(v.gold, v.system) for v in verdicts), both),
    )


def macula_id(word: Word) -> str:
    """Of its first morpheme, whether it comes from the converter or from an exported file."""
    found = _MACULA_ID.search(word.misc)
    return found[1] if found else word.id


def _same_lemma(gold: Word, system: Word) -> bool:
    return gold.lemma == system.lemma or nfc(gold.lemma) == nfc(system.lemma)


def _same_features(gold: Word, system: Word) -> bool:
    return set(gold.feats.split("|")) == set(system.feats.split("|"))


def errors(judged: Sequence[Judged]) -> Counter[tuple[str, str]]:
    """Wrong words, by their gold label and by what the system made of them."""
    return Counter(
        (v.gold.label, "no such word" if v.system is None else v.system.label if v.attached else "wrong head")
        for sentence in judged
        for v in sentence.verdicts
        if not v.right
    )


def judge(gold: Sequence[Sentence], system: Sequence[Sentence]) -> list[Judged]:
    """One for each gold sentence, in their order."""
    twins: dict[_Place, _Place] = {}
    spelled: set[_Place] = set()
    system_labels: defaultdict[int, list[str]] = defaultdict(list)
    for gold_indexes, system_indexes in _stretches(gold, system):
        ours, theirs = _places(gold, gold_indexes), _places(system, system_indexes)
        matcher = SequenceMatcher(None, _spellings(gold, ours), _spellings(system, theirs), autojunk=False)
        for kind, start, end, their_start, their_end in matcher.get_opcodes():
            if end - start == their_end - their_start:  # the same words, or as many spelled otherwise
                twins.update(zip(ours[start:end], theirs[their_start:their_end], strict=True))
            if kind == "equal":
                spelled.update(ours[start:end])
            for step, (index, name) in enumerate(theirs[their_start:their_end]):
                owner = ours[min(start + step, max(start, end - 1), len(ours) - 1)][0] if ours else gold_indexes[0]
                system_labels[owner].append(system[index].by_id[name].label)

    judged = []
    for index, sentence in enumerate(gold):
        verdicts, partner = [], None
        for word in _content(sentence):
            place = twins.get((index, word.id))
            twin, attached = None, False
            if place:
                partner, twin = partner or system[place[0]], system[place[0]].by_id[place[1]]
                attached = word.head == twin.head == ROOT or twins.get((index, word.head)) == (place[0], twin.head)
            verdicts.append(Verdict(word, twin, (index, word.id) in spelled, attached))
        exact = len(_content(partner) if partner else ()) == len(verdicts) and all(v.right for v in verdicts)
        verses = verses_of_id(sentence.id)
        book, confidence = verses.first.book if verses else "", partner.confidence if partner else None
        rejoined = partner is not None and _verses(partner) != _verses(sentence)
        labels = tuple(system_labels[index])
        judged.append(Judged(sentence, book, tuple(verdicts), labels, exact, confidence, rejoined))
    return judged


def _stretches(gold: Sequence[Sentence], system: Sequence[Sentence]) -> Iterator[tuple[list[int], list[int]]]:
    """Indexes of gold and system sentences that should hold the same words."""
    gold_verses, system_verses = [_verses(s) for s in gold], [_verses(s) for s in system]
    if not all(gold_verses) or not all(system_verses):
        if len(gold) != len(system):
            raise TreeditorError(
                f"The gold has {len(gold):,} sentences and the system {len(system):,}, and not all of their ids name "
                "verses, as Masoretic-Genesis-1:1-hbo does."
            )
        yield from (([index], [index]) for index in range(len(gold)))
        return
    covered = {ref for verses in gold_verses for ref in verses}
    chapters: defaultdict[tuple[str, int], tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, all_verses in enumerate((gold_verses, system_verses)):
        for index, verses in enumerate(all_verses):
            if covered.intersection(verses):
                chapters[verses[0][:2]][side].append(index)
    yield from chapters.values()


def _verses(sentence: Sentence) -> list[Ref]:
    """Those in its first chapter."""
    span = verses_of_id(sentence.id)
    if span is None:
        return []
    last = span.last.verse if span.last.chapter == span.first.chapter else span.first.verse
    return [span.first._replace(verse=verse) for verse in range(span.first.verse, last + 1)]


def _content(sentence: Sentence) -> list[Word]:
    return [word for word in sentence.words if word.upos != "PUNCT"]


def _places(sentences: Sequence[Sentence], indexes: Sequence[int]) -> list[_Place]:
    return [(index, word.id) for index in indexes for word in _content(sentences[index])]


def _spellings(sentences: Sequence[Sentence], places: Sequence[_Place]) -> list[str]:
    return [consonants(sentences[index].by_id[word].form) or _IMPLIED_ARTICLE for index, word in places]


def _percent(part: int, whole: int) -> float:
    return round(100 * part / whole, 2) if whole else 0.0
