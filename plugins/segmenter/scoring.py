"""Measuring the segmenter and the tagger against a corpus's own analysis. All scores are in percent."""

from collections import Counter
from collections.abc import Callable, Sequence

from treeditor.model.hebrew import consonants, nfc
from treeditor.model.verse import Morpheme

from .boundaries.counting import Example
from .boundaries.model import Segmenter
from .corpora import Morphemes, Spelling, written_words
from .letters import cuts_of

Words = Sequence[tuple[str, str]]

_FIELDS = {"class": "category", "morphology": "morph", "lemma": "lemma"}


def score_boundaries(model: Segmenter, examples: Sequence[Example]) -> dict[str, float]:
    """Zeldes's measures: words with every boundary right, and precision, recall and F1 of the boundaries."""
    gold = [example.pieces for example in examples]
    found = model.cuts(["".join(pieces) for pieces in gold])
    pairs = [(set(cuts_of(pieces)), set(cuts)) for pieces, cuts in zip(gold, found, strict=True) if pieces]
    right = sum(len(theirs & ours) for theirs, ours in pairs)
    wanted, made = (sum(len(pair[side]) for pair in pairs) for side in (0, 1))
    return {
        "perfect words": _percent(sum(theirs == ours for theirs, ours in pairs), len(pairs)),
        "precision": _percent(right, made),
        "recall": _percent(right, wanted),
        "F1": _percent(2 * right, wanted + made),
    }


def score_tags(
    analyse: Callable[[Words], Morphemes], verses: Sequence[Morphemes], spelling: Spelling = str
) -> dict[str, float]:
    """F1 over morphemes, from raw text: one that is cut wrongly counts as tagged wrongly."""
    right: Counter[str] = Counter()
    morphemes = articles = 0
    for verse in verses:
        words = [(spelling("".join(each.text for each in word)), word[-1].after) for word in written_words(verse)]
        theirs, ours = _by_place(verse), _by_place(analyse(words))
        morphemes += len(theirs) + len(ours)
        articles += sum(not each.text for each in (*theirs.values(), *ours.values()))
        for place in theirs.keys() & ours.keys():
            gold, found = theirs[place], ours[place]
            right["morphemes"] += 1
            right["implied articles"] += not gold.text
            for name, field in _FIELDS.items():
                right[name] += nfc(getattr(gold, field)) == nfc(getattr(found, field))
    scores = {name: _percent(2 * right[name], morphemes) for name in ("morphemes", *_FIELDS)}
    return scores | {"implied articles": _percent(2 * right["implied articles"], articles)}


def summary(name: str, scores: dict[str, float]) -> str:
    return f"{name}: " + ", ".join(f"{measure} {value:.2f}" for measure, value in scores.items())


def _by_place(morphemes: Morphemes) -> dict[tuple[int, int], Morpheme]:
    """By the letters of the verse that each covers."""
    places, start = {}, 0
    for morpheme in morphemes:
        end = start + len(consonants(morpheme.text))
        places[start, end], start = morpheme, end
    return places


def _percent(part: int, whole: int) -> float:
    return 100 * part / whole if whole else 100
