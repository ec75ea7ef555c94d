"""Measuring the segmenter against a corpus's own analysis. All scores are in percent."""

import re
from collections.abc import Sequence

from treeditor.plugin.hebrew import Cuts, cuts_of, split_at
from treeditor.plugin.learning import f_score, percent

from .boundaries.counting import Example
from .boundaries.model import Segmenter


def score_boundaries(model: Segmenter, examples: Sequence[Example]) -> dict[str, float]:
    """Zeldes's measures: words with every boundary right, and precision, recall and F1 of the boundaries."""
    gold = [example.pieces for example in examples]
    found = _cuts(model, ["".join(pieces) for pieces in gold])
    pairs = [(set(cuts_of(pieces)), set(cuts)) for pieces, cuts in zip(gold, found, strict=True) if pieces]
    right = sum(len(theirs & ours) for theirs, ours in pairs)
    wanted, made = (sum(len(pair[side]) for pair in pairs) for side in (0, 1))
    return {
        "perfect words": percent(sum(theirs == ours for theirs, ours in pairs), len(pairs)),
        "precision": percent(right, made),
        "recall": percent(right, wanted),
        "F1": f_score(right, made, wanted),
    }


def _cuts(model: Segmenter, words: Sequence[str]) -> list[Cuts]:
    """A hyphen is a word of its own, as it is for `segment`."""
    parts = [re.findall("[-־]|[^-־]+", word) or [""] for word in words]
    cuts = iter(model.cuts([part for each in parts for part in each]))
    return [cuts_of([piece for part in each for piece in split_at(part, next(cuts))]) for each in parts]
