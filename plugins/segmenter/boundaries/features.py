"""What the trees are told about each place where a boundary could stand.

Zeldes's three kinds of feature are here: a window of letters, lexicon look-ups of substrings, and lengths, of the
word and its neighbours. Added to them are the likeliest readings of the word, and how often training cut the same
letters at the same place.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from treeditor.plugin.learning import Array

from .forest import VALUES
from .lexicon import TAGS, lemmas_opening_alike, tag_bits
from .readings import Readings, Tables, Weighed, aramaic_odds, best_of, weigh
from .text import Text, key

LONGEST_WORD = 60  # a word's boundaries are the bits of one integer

_WHOLE = LONGEST_WORD
# How many letters before and after a place are counted together.
_WINDOWS = ((_WHOLE, _WHOLE), *((size, _WHOLE) for size in range(4)), *((_WHOLE, size) for size in range(4)))
WHOLE_WORD = f"{_WHOLE}|{_WHOLE}"  # the name of the first window's table


class Places(NamedTuple):
    word: Array
    at: Array  # the position of the letter after the boundary


class Column(NamedTuple):
    values: Array
    categorical: bool = False


def list_places(text: Text, readings: Readings) -> Places:
    """The places that some reading cuts. Like Zeldes we forbid affixes that training never showed."""
    possible = np.zeros(len(text.length), np.int64)
    np.bitwise_or.at(possible, readings.word, readings.cuts)
    word, offset = np.nonzero(possible[:, None] >> np.arange(text.length.max()) & 1)
    return Places(word, text.start[word] + offset)


def place_keys(text: Text, places: Places, view: str) -> dict[str, Array]:
    """The contexts in which training counts how often a place is cut, by the name of their table."""
    spans, (word, at) = text.views[view], places
    start, end = text.start[word], text.end[word]
    keys = {
        f"{before}|{after}": key(spans(np.maximum(start, at - before), at), spans(at, np.minimum(end, at + after)))
        for before, after in _WINDOWS
    }
    shapes = text.shapes[view]
    keys["left+shape"] = key(spans(start, at), shapes(at, end))
    keys["shape+right"] = key(shapes(start, at), spans(at, end))
    if view == "letters":
        words, left, right = spans(text.start, text.end), spans(start, at), spans(at, end)
        keys["previous+word"] = key(words[word - 1], left, right)
        keys["word+next"] = key(left, right, words[word + 1])
        keys["previous+left"] = key(words[word - 1], left)
    else:
        letters, near = text.views["letters"], np.maximum(start, at - 2)
        keys["vowel+right"] = key(text.points[at - 1] >> 1, spans(at, end), text.pattern(at, end))
        keys["opening+right"] = key(shapes(start, start + 2), text.points[at - 1] >> 1, spans(at, end))
        keys["left+points"] = key(spans(start, at), text.points[at], np.minimum(end - at, 4))
        keys["left+dagesh"] = key(spans(start, at), text.letters[at], text.points[at] & 1)
        keys["left+pattern"] = key(letters(start, at), text.pattern(start, end))
        keys["pattern+right"] = key(text.pattern(start, end), letters(at, end))
        keys["left+vowels"] = key(letters(start, at), text.pattern(start, np.minimum(end, at + 2)))
        keys["vowels+right"] = key(text.pattern(near, end), letters(at, end))
    return keys


def describe(text: Text, readings: Readings, places: Places, tables: Tables, pointed: bool) -> tuple[Array, list[int]]:
    """A row of features for each place, and which of the columns are categories."""
    columns = [*_window(text, places, pointed)]
    for view in ("letters", "vowels") if pointed else ("letters",):
        weighed = weigh(text, readings, view, tables)
        columns += _lookups(text, places, view, tables)
        columns += _rival_readings(text, readings, places, weighed)
        if view == "letters":
            columns += _neighbours(text, readings, places, weighed, tables)
        if TAGS in tables:
            columns += _from_lexicon(text, readings, places, weighed, tables)
    rows = np.stack([np.clip(column.values.astype(np.int16), 0, VALUES - 1) for column in columns]).astype(np.uint8).T
    return rows, [index for index, column in enumerate(columns) if column.categorical]


def _window(text: Text, places: Places, pointed: bool) -> Iterator[Column]:
    word, at = places
    for codes in (text.letters, text.points) if pointed else (text.letters,):
        for position in (*(at + offset for offset in range(-3, 3)), text.start[word], text.end[word] - 1):
            yield Column(codes[position], True)
        yield Column(codes[text.end[word] - 2], True)
    yield from map(Column, (at - text.start[word], text.end[word] - at, text.length[word]))
    if pointed:
        yield Column(text.stress[word], True)
        yield Column(np.where(text.stress[word], text.end[word] - at - text.stress[word] + 16, 0), True)


def _lookups(text: Text, places: Places, view: str, tables: Tables) -> Iterator[Column]:
    spans, (word, at) = text.views[view], places
    start, end = text.start[word], text.end[word]
    for first, last in ((start, end), (start, at), (at, end), (at - 1, end), (at + 1, end)):
        substring = key(spans(first, last))
        yield Column(tables[f"{view}.tags"].get(substring), True)
        yield Column(_magnitude(tables[f"{view}.stem"].get(substring)))
        if len(tables["frequency"].keys):
            yield Column(_magnitude(tables["frequency"].get(substring)))
    for name, keys in place_keys(text, places, view).items():
        yield Column(tables[f"{view}.{name}"].get(keys) + VALUES // 2)


def _rivals(text: Text, readings: Readings, places: Places, weighed: Weighed) -> tuple[Array, Array]:
    """For each place, the likeliest reading that cuts there, and the likeliest that does not."""
    first = readings.word.searchsorted(places.word)
    sizes = readings.word.searchsorted(places.word, "right") - first
    place = np.arange(len(sizes)).repeat(sizes)
    reading = np.arange(len(place)) + (first - sizes.cumsum() + sizes)[place]
    cut = (readings.cuts[reading] >> (places.at - text.start[places.word])[place] & 1).astype(bool)
    with_cut, without = (reading[side][best_of(place[side], weighed.score[reading[side]])] for side in (cut, ~cut))
    return with_cut, without


def _rival_readings(text: Text, readings: Readings, places: Places, weighed: Weighed) -> Iterator[Column]:
    with_cut, without = _rivals(text, readings, places, weighed)
    yield Column(2 * (weighed.score[with_cut] - weighed.score[without]) + VALUES // 2)
    for best in (with_cut, without):
        yield Column(2 * weighed.score[best] + 44)
        yield Column(weighed.tags[best], True)
        yield Column(_magnitude(weighed.seen[best]))
        yield Column(_magnitude(weighed.frequency[best]))
        yield from (Column(_magnitude(counts[best])) for counts in weighed.shapes)
        yield Column(readings.start[best] - places.at + 16)
        yield Column(text.end[places.word] - readings.end[best])


def _from_lexicon(text: Text, readings: Readings, places: Places, weighed: Weighed, tables: Tables) -> Iterator[Column]:
    """Of the two rival readings: the stem with its suffix, as the lexicon lists it, and the stem alone."""
    spans, end = text.views["letters"], text.end[places.word]
    frequencies = []
    for best in _rivals(text, readings, places, weighed):
        start = readings.start[best]
        inflected, stem = key(spans(start, end)), key(spans(start, readings.end[best]))
        yield from map(Column, tag_bits(tables, inflected))
        yield from (Column(_magnitude(count)) for count in lemmas_opening_alike(tables, text, start, end))
        frequencies.append(_magnitude(tables["lexicon.lemma_frequency"].get(inflected)))
        yield Column(frequencies[-1])
        yield Column(_magnitude(tables["lexicon.lemma_frequency"].get(stem)))
    yield Column((frequencies[0] - frequencies[1]) / 2 + VALUES // 2)


def _neighbours(text: Text, readings: Readings, places: Places, weighed: Weighed, tables: Tables) -> Iterator[Column]:
    """An article agrees with the one on the word before; a preposition is called for by a verb."""
    best = best_of(readings.word, weighed.score)
    tags, last_prefix, suffix = np.zeros((3, len(text.length)), np.int64)
    worded = readings.word[best]
    tags[worded] = weighed.tags[best]
    last_prefix[worded] = text.letters[readings.start[best] - 1]
    suffix[worded] = text.letters[readings.end[best]]
    common = tables["common"].get(key(text.views["letters"](text.start, text.end)))
    for word in (places.word - 1, places.word + 1):
        for values in (tags, last_prefix, suffix, common, text.letters[text.start], text.letters[text.end - 1]):
            yield Column(values[word], True)
        yield Column(text.length[word])
    yield Column(tags[np.maximum(places.word - 2, 0)], True)
    yield Column(common[np.maximum(places.word - 2, 0)], True)
    yield Column(aramaic_odds(text, tables)[places.word] / 5 + VALUES // 2)


def _magnitude(counts: Array) -> Array:
    return 2 * np.log2(counts + 1.0)
