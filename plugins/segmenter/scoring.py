"""Measuring the segmenter against a corpus's own analysis. All scores are in percent."""

from collections.abc import Sequence

from treeditor.plugin.hebrew import cuts_of
from treeditor.plugin.learning import f_score, percent

from .boundaries.counting import Example
from .boundaries.model import Segmenter


def score_boundaries(model: Segmenter, examples: Sequence[Example]) -> dict[str, float]:
    """Zeldes's measures: words with every boundary right, and precision, recall and F1 of the boundaries."""
    gold = [example.pieces for example in examples]
    found = model.cuts(["".join(pieces) for pieces in gold])
    pairs = [(set(cuts_of(pieces)), set(cuts)) for pieces, cuts in zip(gold, found, strict=True) if pieces]
    right = sum(len(theirs & ours) for theirs, ours in pairs)
    wanted, made = (sum(len(pair[side]) for pair in pairs) for side in (0, 1))
    return {
        "perfect words": percent(sum(theirs == ours for theirs, ours in pairs), len(pairs)),
        "precision": percent(right, made),
        "recall": percent(right, wanted),
        "F1": f_score(right, made, wanted),
    }
