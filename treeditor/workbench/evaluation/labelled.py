"""Scoring against the model-labelled sentences, which name their words by MACULA id and have no text.

The system may divide words and sentences otherwise. An arc inside what either side takes for one word is not scored,
since the other has no say on it. A sentence that the system joins to a neighbour is not exact.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from math import prod

from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.sentence_ids import verses_of_id
from treeditor.workbench.evaluation.scoring import Judged, Verdict, macula_id

_VERSE = slice(9)  # of a MACULA id


def covered(labelled: Sequence[Sentence], system: Sequence[Sentence]) -> list[Sentence]:
    """Those of the labelled sentences whose verses the system has."""
    verses = {macula_id(word)[_VERSE] for sentence in system for word in sentence.words}
    return [sentence for sentence in labelled if _verses(sentence.words) <= verses]


def judge_labelled(labelled: Sequence[Sentence], system: Sequence[Sentence]) -> list[Judged]:
    """One for each labelled sentence, in their order."""
    wanted = {verse for sentence in labelled for verse in _verses(sentence.words)}
    by_verse: defaultdict[str, dict[str, Sentence]] = defaultdict(dict)
    for sentence in system:
        for verse in wanted.intersection(macula_id(word)[_VERSE] for word in sentence.words):
            by_verse[verse][sentence.id] = sentence
    judged = []
    for gold in labelled:
        partners = {name: each for verse in sorted(_verses(gold.words)) for name, each in by_verse[verse].items()}
        judged.append(_judge(gold, list(partners.values())))
    return judged


class _Words:
    """One side's words under their MACULA ids."""

    def __init__(self, words: Iterable[Word]) -> None:
        self.by_id = {word.id: word for word in words}
        self._starts = sorted(self.by_id)

    def holder(self, morpheme: str) -> str | None:
        """The id of the word that a morpheme is in."""
        if morpheme == ROOT:
            return ROOT
        at = bisect_right(self._starts, morpheme) - 1
        return self._starts[at] if at >= 0 and self._starts[at][_VERSE] == morpheme[_VERSE] else None


def _judge(gold: Sentence, partners: Sequence[Sentence]) -> Judged:
    ours, theirs = _Words(gold.words), _Words(word for sentence in partners for word in _by_macula_id(sentence))
    verses = _verses(gold.words)
    inside = [word for word in theirs.by_id.values() if word.id[_VERSE] in verses]
    # Of the pieces that the system cuts a labelled word into, the one that hangs on another word stands for it.
    scored = [word for word in inside if ours.holder(word.head) != ours.holder(word.id)]
    standing = {ours.holder(word.id): word for word in reversed(scored)}
    verdicts = []
    for word in gold.words:
        holder = theirs.holder(word.id)
        if word.id not in standing and holder and theirs.holder(word.head) == holder:
            continue
        twin = standing.get(word.id) or theirs.by_id.get(holder or "")
        attached = twin is not None and (ours.holder(twin.head) == word.head or twin.head == theirs.holder(word.head))
        verdicts.append(Verdict(word, twin, word.id in theirs.by_id, attached))
    exact = len(verdicts) == len(scored) and len(inside) == len(theirs.by_id) and all(v.right for v in verdicts)
    confidences = [sentence.confidence for sentence in partners if sentence.confidence is not None]
    span = verses_of_id(gold.id)
    return Judged(
        gold,
        span.first.book if span else "",
        tuple(verdicts),
        tuple(word.label for word in scored),
        exact,
        prod(confidences) if confidences else None,
        rejoined=len(inside) < len(theirs.by_id) or len(partners) != sum(word.head == ROOT for word in gold.words),
    )


def _by_macula_id(sentence: Sentence) -> list[Word]:
    names = {word.id: macula_id(word) for word in sentence.words}
    words = [word for word in sentence.words if word.upos != "PUNCT"]
    return [word._replace(id=names[word.id], head=names.get(word.head, ROOT)) for word in words]


def _verses(words: Iterable[Word]) -> set[str]:
    return {word.id[_VERSE] for word in words}
