"""A word's arc described without ids, so that what was done to it in one sentence can be done in another."""

from collections.abc import Iterator
from typing import NamedTuple

from treeditor.model.attachment import Arcs
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.pipeline.stages import GRAMMAR_RULE

LEXICAL = ("lemma=", "marker=", "head_lemma=")  # the features that name words
STAY, SWAP = "stay", "swap"

_MARKERS = ("case", "mark")
_DOUBTFUL = 0.95


class Change(NamedTuple):
    """What an annotator does to an arc."""

    move: str  # where the new head is. With `SWAP` the word takes its head's place.
    label: str  # the word's new one; with `SWAP`, that of its former head


class Context:
    """The converter's tree for one sentence."""

    def __init__(self, sentence: Sentence) -> None:
        self.words = {word.id: word for word in sentence.words if word.label != "punct"}
        self._has_model = sentence.confidence is not None
        self._place = {name: place for place, name in enumerate(self.words)}
        self.children: dict[str, list[Word]] = {name: [] for name in (ROOT, *self.words)}
        for word in self.words.values():
            self.children[word.head].append(word)

    def is_open(self, word: Word) -> bool:
        """What a corrected bracket or the project's own rules decided is not second-guessed."""
        decided = word.rule.startswith(GRAMMAR_RULE) or (self._has_model and word.probability is None)
        return word.head != ROOT and not decided

    def moves(self, word: Word) -> dict[str, str]:
        """The heads within reach, by where they stand. Of several with one label, the nearest counts."""
        head = self.words[word.head]
        found = {STAY: head.id}
        if head.head != ROOT:
            found["up"] = head.head
        for kin, others in (("sibling", self.children[head.id]), ("child", self.children[word.id])):
            for other in sorted(others, key=lambda other: abs(self._offset(word, other))):
                if other is not word:
                    side = "earlier" if self._offset(word, other) < 0 else "later"
                    found.setdefault(f"{side} {kin} {other.label}", other.id)
        return found

    def features(self, word: Word) -> list[str]:
        head, children = self.words[word.head], self.children[word.id]
        marker = " ".join(child.lemma for child in children if child.label in _MARKERS)
        form = next((feature for feature in word.feats.split("|") if feature.startswith("VerbForm=")), "")
        features = {
            "lemma": word.lemma,
            "marker": marker,
            "head_lemma": head.lemma,
            "upos": word.upos,
            "form": form,
            "unmarked": "" if marker else "yes",
            "has_conjunction": "yes" if any(child.label == "cc" for child in children) else "no",
            "head_upos": head.upos,
            "head_label": head.label,
            "head_is_earlier": "yes" if self._offset(word, head) < 0 else "no",
            "rule": word.rule,
            "aramaic": "yes" if "Lang=arc" in word.misc else "",
        }
        moves = self.moves(word)
        named = [f"{name}={value}" for name, value in features.items() if value]
        return [*named, *(f"move={move}" for move in moves), *self._doubts(word, moves)]

    def _doubts(self, word: Word, moves: dict[str, str]) -> Iterator[str]:
        if word.alternatives and (word.probability or 0) < _DOUBTFUL:
            head, label, _ = word.alternatives[0]
            yield from (f"runner_up={move} {label}" for move, its_head in moves.items() if its_head == head)

    def changes(self, approved: Arcs) -> dict[str, Change | None]:
        """For each word that tells something, what was done to it. None if its new head was out of reach."""
        found: dict[str, Change | None] = {}
        swapped = {word.head: word for word in self.words.values() if self._took_heads_place(word, approved)}
        for word in self.words.values():
            if word.id not in approved or word.id in swapped or not self.is_open(word):
                continue
            head, label = approved[word.id]
            if word.head in swapped and word is swapped[word.head]:
                found[word.id] = Change(SWAP, approved[word.head][1])
            elif word.head not in swapped:
                move = next((move for move, its_head in self.moves(word).items() if its_head == head), None)
                found[word.id] = Change(move, label) if move else None
        return found

    def _took_heads_place(self, word: Word, approved: Arcs) -> bool:
        head = self.words.get(word.head)
        if head is None or word.id not in approved or head.id not in approved:
            return False
        return approved[head.id][0] == word.id and approved[word.id] == (head.head, head.label)

    def _offset(self, word: Word, other: Word) -> int:
        return self._place[other.id] - self._place[word.id]
