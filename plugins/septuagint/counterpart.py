"""Finding the Hebrew of a Greek verse, which the Septuagint may number or place differently.

This is for a sentence of a file, which may stand alone. The number is only a first guess.
What decides is how many of the Greek words MACULA cites for a Hebrew verse.
"""

from collections.abc import Sequence
from functools import lru_cache

from treeditor.plugin import Ref
from treeditor.plugin.editing import Chapter, Source

from .greek import Token
from .text.books import HEBREW_BOOK
from .text.spelling import plain

_CONTENT = ("NOUN", "PROPN", "VERB", "ADJ", "NUM")
HEBREW_CONTENT = ("noun", "verb", "adj", "num")
_CERTAIN = 0.6  # an overlap at which no other verse is looked for
_PLAUSIBLE = 0.4  # the least for a verse under another number
_OWN_NUMBER = 0.15  # by how much another verse must be better than the one with the same number
_FURTHER_WORDS = 3  # what a further verse must explain that the others do not

# Hebrew chapters to search besides the Greek chapter's own number and its neighbours.
_MOVED: dict[Chapter, Sequence[Chapter]] = {
    **{("EXO", number): [("EXO", other) for other in range(36, 40)] for number in range(36, 40)},
    **{("PSA", number): [("PSA", 116)] for number in (114, 115)},
    ("PSA", 113): [("PSA", 115)],
    **{("PRO", number): [("PRO", 30), ("PRO", 31)] for number in (24, 29)},
    **{("EZR", number): [("NEH", number - 10), ("NEH", number - 9)] for number in range(11, 24)},  # 2 Esdras
    # Jeremiah's oracles against the nations stand after 25:13 in the Greek, and in another order.
    **{("JER", 25): [("JER", 49)], ("JER", 26): [("JER", 46)], ("JER", 27): [("JER", 50)]},
    **{("JER", 28): [("JER", 51)], ("JER", 29): [("JER", 47), ("JER", 49)], ("JER", 30): [("JER", 49)]},
    **{("JER", 31): [("JER", 48)], ("JER", 51): [("JER", 44), ("JER", 45)]},
    **{("JER", number): [("JER", number - 7)] for number in range(32, 51)},
}


class Concordance:
    """The Greek words that MACULA cites for each Hebrew verse."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._chapters = set(source.chapters())
        self._cited = lru_cache(64)(self._read)

    def counterpart(self, tokens: Sequence[Token], refs: Sequence[Ref]) -> list[Ref]:
        """The Hebrew verses of a sentence, in the Hebrew's order; none if it has no counterpart here."""
        refs = [ref._replace(book=HEBREW_BOOK.get(ref.book, ref.book)) for ref in refs]
        words = {plain(token.form) for token in tokens if token.upos in _CONTENT}
        own = {ref: cited for ref in refs if (cited := self._cited(ref[:2]).get(ref)) is not None}
        together = frozenset().union(*own.values())
        if own and (_overlap(words, together) >= _CERTAIN or not words):
            found = list(own)
            others = {ref: cited for each in own for ref, cited in self._cited(each[:2]).items()}
        else:
            near = dict.fromkeys(chapter for ref in refs for chapter in chapters_near(ref[:2]))
            others = {ref: cited for chapter in near for ref, cited in self._cited(chapter).items()}
            found = _best(words, refs, own, others)
        widened = _with_further(words, found, others)
        if len(widened) > len(found) > 1:  # a run of verses whose numbers are all off by one
            widened = [ref for ref in widened if len(words & others[ref]) >= len(others[ref]) / 3]
        return sorted(widened, key=lambda ref: ref.order)

    def _read(self, chapter: Chapter) -> dict[Ref, frozenset[str]]:
        return {
            verse.ref: frozenset(plain(m.greek) for m in verse.morphemes if m.category in HEBREW_CONTENT) - {""}
            for verse in (self._source.chapter(*chapter) if chapter in self._chapters else ())
        }


def chapters_near(chapter: Chapter) -> list[Chapter]:
    """The Hebrew chapters that a Greek chapter's verses may be in."""
    book, number = HEBREW_BOOK.get(chapter[0], chapter[0]), chapter[1]
    return [*_MOVED.get(chapter, ()), (book, number), (book, number + 1), (book, number - 1)]


def _overlap(words: set[str], cited: frozenset[str]) -> float:
    return 2 * len(words & cited) / max(1, len(words) + len(cited))


def _best(
    words: set[str], refs: Sequence[Ref], own: dict[Ref, frozenset[str]], others: dict[Ref, frozenset[str]]
) -> list[Ref]:
    together = frozenset().union(*own.values())
    # A formula recurs, so of equal verses the one nearest in number is taken.
    best = max(
        others,
        key=lambda ref: (_overlap(words, others[ref]), -min(abs(ref.verse - each.verse) for each in refs)),
        default=None,
    )
    needed = max(_PLAUSIBLE, _overlap(words, together) + _OWN_NUMBER)
    if best and _overlap(words, others[best]) >= needed and len(words & others[best]) > 1:
        return [best]
    # A free translation shares few words, and MACULA cites no Greek for some verses: then the number stands.
    return list(own) if words & together or len(together) < 3 else []


def _with_further(words: set[str], found: list[Ref], others: dict[Ref, frozenset[str]]) -> list[Ref]:
    """Add the neighbours that the Greek has taken a part of, as it does all through Gen 31:46-52."""
    while found:
        missing = words.difference(*(others[ref] for ref in found))
        near = [
            ref
            for ref in others
            if ref not in found and any(ref[:2] == each[:2] and abs(ref.verse - each.verse) <= 4 for each in found)
        ]
        best = max(near, key=lambda ref: len(missing & others[ref]), default=None)
        if best is None or len(missing & others[best]) < max(_FURTHER_WORDS, len(others[best]) / 3):
            break
        found = [*found, best]
    return found
