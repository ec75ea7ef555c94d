"""Finding the Hebrew of each verse of a whole Greek chapter, from its number, its words and its neighbours.

A free translation shares few words with its Hebrew, and a formula fits many verses, so the verses of a chapter are
matched together: the best path rewards shared words, the number that SIL's table gives, and keeping in order.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from treeditor.plugin import Ref
from treeditor.plugin.bible import NoVersification, numbering
from treeditor.plugin.editing import Chapter, Source
from treeditor.plugin.learning import Array

from .alignment import Lexicon, stem
from .counterpart import HEBREW_CONTENT, chapters_near
from .text.books import HEBREW_BOOK, NEHEMIAH_FOLLOWS

_COMMON = """
και δε γαρ οτι ο η το του τησ τω τη τον την οι αι τα των τοισ ταισ τουσ τασ εν εισ εκ εξ επι επ εφ απο απ αφ προσ
δια δι κατα κατ καθ μετα μετ μεθ παρα παρ περι υπο ωσ ου ουκ ουχ μη ει εαν αν αυτου αυτων αυτω αυτον αυτησ αυτη
αυτοι αυτην αυτα αυτο αυτοσ μου μοι με σου σοι σε ημων ημιν ημασ υμων υμιν υμασ εγω συ οσ ον α ην ησ εστι εστιν
ουτοσ τουτο ταυτα αλλ αλλα ινα
"""
_FUNCTION_WORDS = frozenset(_COMMON.split())

_USUAL = 0.08  # the share of a stem's citations that makes it a rendering of a Hebrew word
_NUMBERED, _NEXT, _NEAR = 0.12, 0.14, 0.07  # what the expected number, the next verse and one just beyond are worth
# The likeness that a verse needs: with nothing else for it, in step with a neighbour, and under its expected number.
_ALONE, _IN_STEP, _EXPECTED = 0.5, 0.3, 0.1
_BETWEEN = 0.25  # and in step with both neighbours
_SURE, _SURE_VERSES = 0.6, 3
_FURTHER_WORDS = 3  # what a further verse must explain that the first does not


class GreekVerse(NamedTuple):
    ref: Ref
    letter: str
    text: str


class Match(NamedTuple):
    refs: list[Ref]  # none if it has no Hebrew
    likeness: float  # from 0 to 1, by the content words that the two share


class _HebrewVerse(NamedTuple):
    ref: Ref
    strongs: frozenset[str]
    cited: frozenset[str]  # the stems of MACULA's Greek


class Matcher:
    def __init__(self, source: Source, lexicon: Lexicon, data: Path | None) -> None:
        self._source, self._lexicon, self._chapters = source, lexicon, set(source.chapters())
        self._hebrew = lru_cache(32)(self._read)
        try:
            self._numbering = numbering(data, "greek") if data else None
        except NoVersification:
            self._numbering = None

    def expected(self, ref: Ref) -> list[Ref]:
        """By number alone."""
        if self._numbering:
            return self._numbering.to_hebrew(ref)
        if ref.book == "EZR" and ref.chapter > NEHEMIAH_FOLLOWS:
            return [Ref("NEH", ref.chapter - NEHEMIAH_FOLLOWS, ref.verse)]
        shifted = (ref.book == "PSA" and 9 < ref.chapter < 148) or (ref.book == "JER" and 25 < ref.chapter < 52)
        return [] if shifted else [ref._replace(book=HEBREW_BOOK.get(ref.book, ref.book))]

    def match(self, verses: Sequence[GreekVerse]) -> list[Match]:
        expected = [[] if verse.letter else self.expected(verse.ref) for verse in verses]
        near = {*chapters_near(verses[0].ref[:2]), *(ref[:2] for refs in expected for ref in refs)}
        hebrew = [verse for chapter in sorted(near & self._chapters) for verse in self._hebrew(chapter)]
        if not hebrew:
            return [Match([], 0) for _ in verses]
        explained = self._explained(verses, hebrew)
        sizes = np.array([len(verse.strongs) for verse in hebrew])
        likeness = np.array(
            [np.minimum(1, 2 * each.sum(axis=0) / np.maximum(len(each) + sizes, 1)) for each in explained]
        )
        numbered = np.array([[verse.ref in refs for verse in hebrew] for refs in expected])
        path = _best_path(likeness + _NUMBERED * numbered)
        # An addition drifts into the chapters around, so weak evidence counts only where others have strong.
        sure = Counter(hebrew[place].ref[:2] for index, place in enumerate(path) if likeness[index, place] >= _SURE)
        matches = []
        for index, place in enumerate(path):
            around = [0 < (other - place) * way <= 2 for way in (-1, 1) for other in path[max(0, index + way) :][:1]]
            own, rival = likeness[index, place], likeness[np.array(path) == place, place].max()
            needed = _EXPECTED if numbered[index, place] else _IN_STEP if any(around) else _ALONE
            if all(around) and not verses[index].letter:
                needed = 0 if numbered[index, place] else _BETWEEN
            if not numbered[index, place] and (verses[index].letter or sure[hebrew[place].ref[:2]] < _SURE_VERSES):
                needed = max(needed, _ALONE)
            enough = numbered[index, place] or all(around) or explained[index][:, place].sum() > 2 - any(around)
            if own >= needed and enough and (own >= _IN_STEP or 2 * own >= rival):
                places = _with_further(place, explained[index], sizes, set(path))
                matches.append(Match([hebrew[each].ref for each in places], float(own)))
            else:
                matches.append(Match([], float(own)))
        return matches

    def _read(self, chapter: Chapter) -> list[_HebrewVerse]:
        verses = []
        for verse in self._source.chapter(*chapter):
            content = [morpheme for morpheme in verse.morphemes if morpheme.category in HEBREW_CONTENT]
            cited = frozenset(stem(morpheme.greek) for morpheme in content)
            verses.append(_HebrewVerse(verse.ref, frozenset(morpheme.strong for morpheme in content), cited))
        return verses

    def _explained(self, verses: Sequence[GreekVerse], hebrew: Sequence[_HebrewVerse]) -> list[Array]:
        """For each Greek verse, by content word and Hebrew verse: whether that verse has a word that it may render."""
        holding: defaultdict[str, list[int]] = defaultdict(list)
        for place, verse in enumerate(hebrew):
            for key in verse.strongs | verse.cited:
                holding[key].append(place)
        tables = []
        for own in verses:
            stems = sorted({stem(word) for word in own.text.split()} - _FUNCTION_WORDS - {""})
            tables.append(np.zeros((len(stems), len(hebrew)), bool))
            for row, each in zip(tables[-1], stems, strict=True):
                keys = [each, *(strong for strong, share in self._lexicon.get(each, {}).items() if share >= _USUAL)]
                row[[place for key in keys for place in holding.get(key, ())]] = True
        return tables


def _best_path(scores: Array) -> list[int]:
    """Viterbi's algorithm, over scores by Greek and Hebrew verse."""
    steps = np.arange(scores.shape[1]) - np.arange(scores.shape[1])[:, None]
    moves = np.where(steps == 1, _NEXT, _NEAR * ((steps >= 0) & (steps <= 4)))
    best, trail = scores[0], []
    for row in scores[1:]:
        reached = best[:, None] + moves
        trail.append(reached.argmax(axis=0))
        best = reached.max(axis=0) + row
    path = [int(best.argmax())]
    for origins in reversed(trail):
        path.append(int(origins[path[-1]]))
    return path[::-1]


def _with_further(place: int, explained: Array, sizes: Array, taken: set[int]) -> list[int]:
    """Add the neighbours that the Greek verse also holds. One that has no Greek verse of its own needs less."""
    places = [place]
    while True:
        gains = explained[~explained[:, places].any(axis=1)].sum(axis=0)
        near = [each for each in (min(places) - 1, max(places) + 1) if 0 <= each < len(sizes)]
        needed = {
            each: max(_FURTHER_WORDS, sizes[each] / 2.5) if each in taken else max(2, sizes[each] / 3.5)
            for each in near
        }
        if not (further := [each for each in near if gains[each] >= needed[each]]):
            return sorted(places)
        places.append(max(further, key=lambda each: gains[each]))
