"""Two opinions of one sentence: where they differ, and how far they agree."""

from __future__ import annotations

import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from typing import NamedTuple

from treeditor.model.sentence import ROOT, Word
from treeditor.workbench.tables import Cell, Share

ELSEWHERE = ""  # their head is not one of my words


class Difference(NamedTuple):
    word: str
    mine: tuple[str, str]  # head and label
    theirs: tuple[str, str]  # the same, in my ids


@dataclass
class Agreement:
    """Scores are of my words; one that the other side does not have counts as a disagreement."""

    sentences: int = 0
    identical: int = 0
    words: int = 0
    heads: int = 0
    arcs: int = 0  # the same head and the same label, subtype included
    labels: Counter[tuple[str, str]] = field(default_factory=Counter)  # mine and theirs, of each word that both have

    COLUMNS = ("Sentences", "Identical", "Words", "Unmatched", "UAS", "LAS", "Labels", "Kappa")

    def add(self, other: Agreement, times: int = 1) -> None:
        self.sentences += times * other.sentences
        self.identical += times * other.identical
        self.words += times * other.words
        self.heads += times * other.heads
        self.arcs += times * other.arcs
        self.labels.update({pair: times * count for pair, count in other.labels.items()})

    @property
    def same_labels(self) -> int:
        return sum(count for (mine, theirs), count in self.labels.items() if mine == theirs)

    @property
    def kappa(self) -> float | None:
        """Cohen's kappa on labels: agreement beyond what each side's habits would give by chance."""
        mine: Counter[str] = Counter()
        theirs: Counter[str] = Counter()
        for (my_label, their_label), count in self.labels.items():
            mine[my_label] += count
            theirs[their_label] += count
        words, by_chance = self.labels.total(), sum(count * theirs[label] for label, count in mine.items())
        if words * words == by_chance:
            return None
        return round((words * self.same_labels - by_chance) / (words * words - by_chance), 4)

    def cells(self) -> tuple[Cell, ...]:
        shares = (Share(count, self.words) for count in (self.heads, self.arcs, self.same_labels))
        return self.sentences, self.identical, self.words, self.words - self.labels.total(), *shares, self.kappa


def compare_words(
    mine: Sequence[Word], theirs: Sequence[Word], pairs: dict[str, str]
) -> tuple[list[Difference], Agreement]:
    """`pairs` gives my id for each of their words that I have."""
    my_words, my_id = {word.id: word for word in mine}, {**pairs, ROOT: ROOT}
    differences, agreement = [], Agreement(sentences=1, words=len(mine))
    for word in theirs:
        if word.id in pairs:
            my, head = my_words[pairs[word.id]], my_id.get(word.head, ELSEWHERE)
            agreement.labels[my.label, word.label] += 1
            agreement.heads += my.head == head
            if (my.head, my.label) == (head, word.label):
                agreement.arcs += 1
            else:
                differences.append(Difference(my.id, (my.head, my.label), (head, word.label)))
    agreement.identical = int(agreement.arcs == len(mine) == len(theirs))
    return differences, agreement


def pair_by_form(mine: Sequence[Word], theirs: Sequence[Word]) -> dict[str, str]:
    """Match two tokenizations. Between matches, equally many words pair off: a suffix may be spelled as its pronoun."""
    my_forms, their_forms = ([skeleton(word.form) for word in words] for words in (mine, theirs))
    return {
        theirs[their_start + offset].id: mine[start + offset].id
        for _, start, end, their_start, their_end in SequenceMatcher(None, my_forms, their_forms, False).get_opcodes()
        if end - start == their_end - their_start
        for offset in range(end - start)
    }


def skeleton(text: str) -> str:
    """Letters and digits alone, so that pointing, spacing and Unicode form do not matter."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text))).casefold()
