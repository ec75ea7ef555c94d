"""Measuring the tagger against a corpus's own analysis. All scores are in percent."""

from collections import Counter
from collections.abc import Callable, Sequence

from treeditor.plugin import Morpheme
from treeditor.plugin.hebrew import consonants, nfc, written_words
from treeditor.plugin.learning import percent

Morphemes = tuple[Morpheme, ...]
Words = Sequence[tuple[str, str]]

_FIELDS = {"class": "category", "morphology": "morph", "lemma": "lemma"}


def score_tags(
    analyse: Callable[[Words], Morphemes], verses: Sequence[Morphemes], spelling: Callable[[str], str] = str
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
    scores = {name: percent(2 * right[name], morphemes) for name in ("morphemes", *_FIELDS)}
    return scores | {"implied articles": percent(2 * right["implied articles"], articles)}


def _by_place(morphemes: Morphemes) -> dict[tuple[int, int], Morpheme]:
    """By the letters of the verse that each covers."""
    places, start = {}, 0
    for morpheme in morphemes:
        end = start + len(consonants(morpheme.text))
        places[start, end], start = morpheme, end
    return places
