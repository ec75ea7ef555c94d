"""Counts of chunks and their accents, and the trigram model that predicts a missing accent (Lee, section 3.3.1)."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from math import log
from typing import NamedTuple

from ..hebrew import MAQQEF

TIERS = range(MAQQEF + 1)
_PREDICTED = TIERS[2:]  # an added word does not halve the verse
_Paths = dict[tuple[int, int], tuple[float, list[int]]]  # by their last two tiers, with their scores


class Statistics(NamedTuple):
    patterns: Mapping[str, Sequence[int]]  # for parts of speech such as "DET NOUN", a count for each tier
    trigrams: Mapping[str, Sequence[int]]  # for two tiers such as "5 2", a count for each tier that follows

    @staticmethod
    def counted(sentences: Iterable[Sequence[tuple[str, int]]]) -> "Statistics":
        """From each sentence's chunks, as patterns with their tiers."""
        patterns: dict[str, Counter[int]] = {}
        trigrams: dict[str, Counter[int]] = {}
        for chunks in sentences:
            earlier = last = 0
            for pattern, tier in chunks:
                patterns.setdefault(pattern, Counter())[tier] += 1
                trigrams.setdefault(f"{earlier} {last}", Counter())[tier] += 1
                earlier, last = last, tier
        return Statistics(
            *({key: [table[key][t] for t in TIERS] for key in sorted(table)} for table in (patterns, trigrams))
        )

    def count(self, pattern: str) -> int:
        return sum(self.patterns.get(pattern, ()))

    def tiers(self, patterns: Sequence[str], known: Sequence[int | None]) -> list[int]:
        """The likeliest tiers of a sentence's chunks that keep the known ones."""
        totals = [sum(counts[tier] for counts in self.trigrams.values()) + 1 for tier in TIERS]
        nothing = [0] * len(TIERS)
        best: _Paths = {(0, 0): (0, [])}
        for pattern, given in zip(patterns, known, strict=True):
            seen = self.patterns.get(pattern, nothing)
            extended: _Paths = {}
            for (earlier, last), (so_far, path) in best.items():
                after = self.trigrams.get(f"{earlier} {last}", nothing)
                for tier in _PREDICTED if given is None else [given]:
                    follows = (after[tier] + 0.5) / (sum(after) + 0.5 * len(TIERS))
                    score = so_far + log(follows * (seen[tier] / totals[tier] + 1e-4))
                    if (last, tier) not in extended or score > extended[last, tier][0]:
                        extended[last, tier] = score, [*path, tier]
            best = extended
        return max(best.values())[1]
