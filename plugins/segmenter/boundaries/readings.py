"""The ways to read each word as prefixes, a stem and a suffix, weighed by the lexicon alone.

בצלם may be ב+צלם "in an image", ב+צל+ם "in their shadow" or בצל+ם "their onion". The trees are told of the likeliest
reading with a boundary at a letter and the likeliest without, which lets a decision see the whole word.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array, Table

from .text import Text, key

Tables = Mapping[str, Table]

CONTEXT = 4  # words on either side that a decision looks at
LONGEST_AFFIX = 6
_SURELY_HEBREW = -30  # in the units of the tables' log odds
_UNSEEN_LETTER = 2.0  # what each letter of an unknown stem costs, in nats


class Readings(NamedTuple):
    word: Array
    start: Array  # of the stem
    end: Array
    cuts: Array  # a bit for each letter that a boundary stands before, counted from the word's start


class Weighed(NamedTuple):
    score: Array  # a log probability
    tags: Array  # the stem's class in the lexicon
    seen: Array  # how often the stem was seen
    frequency: Array  # and how often in a larger corpus, if there is one
    shapes: list[Array]  # how many stems are like it, in each of the ways of `shape_keys`


def aramaic_odds(text: Text, tables: Tables) -> Array:
    """How Aramaic the words around each word are. There בָּרָא is "the field", with a suffix that Hebrew lacks."""
    own = tables["aramaic"].get(key(text.views["letters"](text.start, text.end))).astype(np.float64)
    return np.convolve(own, np.ones(2 * CONTEXT + 1))[CONTEXT:-CONTEXT]


def list_readings(text: Text, tables: Tables) -> Readings:
    """Every reading whose prefixes and suffix were seen in training, word by word. The uncut word is always one."""
    spans, sizes = text.views["letters"], np.arange(LONGEST_AFFIX + 1)
    word, size = np.nonzero(sizes < text.length[:, None])
    start, end = text.start[word], text.end[word]
    prefixes = np.zeros((len(text.length), len(sizes)), np.int64)
    suffixes = np.zeros_like(prefixes)
    prefixes[word, size] = tables["prefix_cuts"].get(key(spans(start, start + size)))
    hebrew = aramaic_odds(text, tables) < _SURELY_HEBREW
    suffixes[word, size] = tables["suffix_cuts"].get(key(spans(end - size, end), hebrew[word]))
    fits = sizes[:, None] + sizes < text.length[:, None, None]
    allowed = ((prefixes > 0) | (sizes == 0))[:, :, None] & ((suffixes > 0) | (sizes == 0))[:, None, :] & fits
    word, before, after = np.nonzero(allowed)
    cuts = prefixes[word, before] | suffixes[word, after] << (text.length[word] - after)
    return Readings(word, text.start[word] + before, text.end[word] - after, cuts)


def stem_keys(text: Text, readings: Readings, view: str, tags: Table) -> dict[str, Array]:
    """What is counted of each reading, by the name of its table."""
    spans, letters = text.views[view], text.views["letters"]
    first, last = text.start[readings.word], text.end[readings.word]
    stem, prefix, suffix = spans(readings.start, readings.end), spans(first, readings.start), spans(readings.end, last)
    kind = tags.get(key(stem))
    last_prefix = letters(np.maximum(first, readings.start - 1), readings.start)
    return {
        "stem": key(stem),
        "kind": key(kind),
        "kind+prefix": key(kind, prefix),
        "kind+suffix": key(kind, suffix),
        "stem+prefix": key(stem, last_prefix),
        "stem+bound": key(stem, readings.end < last),
        "kind+last_prefix": key(kind, last_prefix),
        "kind+bound": key(kind, readings.end < last),
    }


def shape_keys(text: Text, readings: Readings, view: str) -> dict[str, Array]:
    """What an unknown stem may share with known ones. These are counted once for each stem, however common."""
    spans, (word, start, end, _) = text.views[view], readings
    bound = readings.end < text.end[word]
    return {
        "shape": key(text.shapes[view](start, end), bound),
        "shape+suffix": key(text.shapes[view](start, end), spans(end, text.end[word])),
        "opening": key(spans(start, np.minimum(end, start + 2))),
        "ending": key(spans(np.maximum(start, end - 2), end), bound),
    }


def weigh(text: Text, readings: Readings, view: str, tables: Tables) -> Weighed:
    tags = tables[f"{view}.tags"]
    keys = stem_keys(text, readings, view, tags)
    count = {name: tables[f"{view}.{name}"].get(each).astype(np.float64) for name, each in keys.items()}
    kind, frequency = tags.get(keys["stem"]), tables["frequency"].get(keys["stem"])
    shapes = {name: tables[f"{view}.{name}"].get(each) for name, each in shape_keys(text, readings, view).items()}
    unseen = np.exp(-_UNSEEN_LETTER * (readings.end - readings.start)) * np.sqrt(shapes["shape"] + 0.1)
    score = np.log(count["stem"] + 0.1 * (kind > 0) + 0.002 * frequency + unseen)
    for affix, coarse, own in (("prefix", "last_prefix", "prefix"), ("suffix", "bound", "bound")):
        # How stems of this class take the affix, corrected by how this very stem does.
        usual, expected = ((count[f"kind+{name}"] + 0.05) / (count["kind"] + 1) for name in (affix, coarse))
        score += np.log(usual * (count[f"stem+{own}"] / expected + 3) / (count["stem"] + 3))
    return Weighed(score, kind, count["stem"], frequency, list(shapes.values()))


def best_of(groups: Array, scores: Array) -> Array:
    """For each run of equal `groups`, the index of its highest score."""
    order = np.lexsort((-scores, groups))
    return order[np.flatnonzero(np.diff(groups, prepend=-1))]
