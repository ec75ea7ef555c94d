"""The readings that each Greek form has had in a corpus."""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from ..text.spelling import plain, shared_start, standard


class Reading(NamedTuple):
    lemma: str
    upos: str
    feats: str  # as in CoNLL-U

    def value(self, name: str) -> str:
        return features_of(self.feats).get(name, "")


class Tagged(NamedTuple):
    """A word, or a mark of punctuation, of a corpus to learn from."""

    form: str
    reading: Reading


Counts = Counter[Reading]


@lru_cache(8192)
def features_of(feats: str) -> Mapping[str, str]:
    return dict(pair.partition("=")[::2] for pair in feats.split("|") if "=" in pair)


def feats_of(features: Mapping[str, str]) -> str:
    return "|".join(f"{name}={features[name]}" for name in sorted(features, key=str.lower) if features[name]) or "_"


class Lexicon:
    """It is kept as it is stored, a line of text for each form, so that it loads at once."""

    def __init__(self, tags: Sequence[str], lines: Mapping[str, str]) -> None:
        self.tags = tags  # each a UPOS, a space and features
        self.lines = lines  # by standard form: a lemma, a tag's index and a count for each reading, between tabs

    @staticmethod
    def counted(words: Iterable[Tagged]) -> "Lexicon":
        tags: dict[str, int] = {}
        lines: defaultdict[str, list[str]] = defaultdict(list)
        for (form, (lemma, upos, feats)), count in Counter((standard(w.form), w.reading) for w in words).most_common():
            if upos != "PUNCT":
                lines[form] += [lemma, str(tags.setdefault(f"{upos} {feats}", len(tags))), str(count)]
        return Lexicon(list(tags), {form: "\t".join(lines[form]) for form in sorted(lines)})

    def exactly(self, form: str) -> Counts:
        cells, counts = self.lines.get(form, "").split("\t"), Counts()
        for lemma, tag, count in zip(cells[::3], cells[1::3], cells[2::3], strict=False):
            counts[Reading(lemma, *self.tags[int(tag)].split(" ", 1))] = int(count)
        return counts

    def readings(self, form: str, left_out: Counts | None = None) -> Counts:
        """Of a standard form; failing that, of its letters under any accents, with or without a movable ν.

        In training a word's own occurrences are `left_out`, so that a rare word looks as a new one will.
        """
        if found := self.exactly(form) - (left_out or Counts()):
            return found
        letters = plain(form)
        movable = [letters + "ν"] if letters.endswith(("σι", "ε", "εστι")) else []
        movable += [letters[:-1]] if letters.endswith(("σιν", "εν")) else []
        movable += [re.sub("λημ(?=[φψ])", "λη", letters)] if "λημ" in letters else []  # λήμψομαι is λήψομαι
        others = (other for each in (letters, *movable) for other in self.by_letters.get(each, ()) if other != form)
        return sum(map(self.exactly, others), Counts())

    def relative(self, form: str) -> Counts:
        """The readings of the word that differs from this one in the shortest ending."""
        letters = plain(form)
        place = bisect_left(self.ordered, letters)
        near = [each for each in self.ordered[max(0, place - 1) : place + 2] if each != letters]
        shared, best = max(((shared_start(letters, each), each) for each in near), default=(0, ""))
        return self.exactly(self.by_letters[best][0]) if shared >= max(4, len(letters) - 4) else Counts()

    @cached_property
    def by_letters(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for form in self.lines:
            found.setdefault(plain.__wrapped__(form), []).append(form)
        return found

    @cached_property
    def ordered(self) -> list[str]:
        return sorted(self.by_letters)
