"""Double accentuation: the Decalogue and Gen 35:22 are accented twice over, for two ways of dividing them into verses.

The lower (tahton) has verses of the usual length. The upper (elyon) makes one verse of each commandment, and one of
Gen 35:22. Some editions print both on each word; MACULA has the one that fits each of its verses.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from treeditor.plugin import Ref

from .grammar import ACCENTS, JOINED, Accent
from .irregular import Context

LOWER, UPPER = ACCENTUATIONS = ("lower", "upper")

_PROSE = ACCENTS["prose"]
_FAULT = 1000  # outweighs any preference among regular readings

Reading = tuple[int, tuple[Accent, ...]]  # its cost, and the accents from some word to the end


class Strands(NamedTuple):
    """A verse's two accentuations."""

    fitting: str  # the name of the one in which it is one whole verse
    other: Mapping[int, Accent]  # the other's accents where they differ, by the index of the word


class _Row(NamedTuple):
    words: int
    strands: Strands


def _row(words: int, fitting: str, other: str) -> _Row:
    numbered = (each.split(" ", 1) for each in other.split(", "))
    accents = {int(number) - 1: JOINED if name == JOINED.name else _PROSE[name] for number, name in numbered}
    return _Row(words, Strands(fitting, accents))


_NO_OTHER_GODS = "2 maqqef, 3 telisha qetanna, 4 qadma, 5 geresh, 7 revia"
_NO_IMAGE = (
    "3 munah, 4 munah, 6 pazer, 7 munah, 8 munah, 9 pazer, 10 telisha qetanna, 11 qadma, 12 geresh, "
    "14 legarmeh, 15 munah, 16 revia"
)
_NO_BOWING = _row(21, LOWER, "2 munah, 3 zarqa, 5 segolta, 21 atnah")
_MERCY = _row(6, LOWER, "1 mahpakh, 2 pashta, 3 zaqef qatan")
_SIX_DAYS = _row(6, LOWER, "1 munah, 2 munah, 3 zarqa, 4 munah, 6 segolta")
_SEVENTH_DAY = "1 qadma, 2 geresh, 3 legarmeh, 5 revia"
_NO_MURDER = _row(2, UPPER, "1 merkha, 2 tifha")
_NO_ADULTERY = _row(2, UPPER, "1 munah, 2 atnah")
_NO_THEFT = _row(2, UPPER, "1 munah, 2 zaqef qatan")

# Each verse's number of words, the accentuation that MACULA has, and the words that the other reads otherwise.
_TWICE_ACCENTED = {
    Ref("GEN", 35, 22): _row(19, UPPER, "8 zaqef gadol, 10 tifha, 12 atnah, 14 silluq"),
    Ref("EXO", 20, 2): _row(9, UPPER, "1 pashta, 3 zaqef qatan, 8 munah, 9 atnah"),
    Ref("EXO", 20, 3): _row(7, LOWER, _NO_OTHER_GODS),
    Ref("EXO", 20, 4): _row(16, LOWER, f"2 maqqef, {_NO_IMAGE}, 13 munah"),
    Ref("EXO", 20, 5): _NO_BOWING,
    Ref("EXO", 20, 6): _MERCY,
    Ref("EXO", 20, 8): _row(5, LOWER, "1 telisha qetanna, 3 qadma, 4 geresh, 5 revia"),
    Ref("EXO", 20, 9): _SIX_DAYS,
    Ref("EXO", 20, 10): _row(
        18,
        LOWER,
        f"{_SEVENTH_DAY}, 7 munah, 9 pazer, 10 munah, 12 telisha gedola, 13 qadma, 14 geresh, 15 revia, 16 pashta, "
        "17 munah, 18 zaqef qatan",
    ),
    Ref("EXO", 20, 13): _NO_MURDER,
    Ref("EXO", 20, 14): _NO_ADULTERY,
    Ref("EXO", 20, 15): _NO_THEFT,
    Ref("DEU", 5, 6): _row(9, UPPER, "8 munah, 9 atnah"),
    Ref("DEU", 5, 7): _row(7, LOWER, f"1 munah, {_NO_OTHER_GODS}"),
    Ref("DEU", 5, 8): _row(16, LOWER, f"2 maqqef, {_NO_IMAGE}"),
    Ref("DEU", 5, 9): _NO_BOWING,
    Ref("DEU", 5, 10): _MERCY,
    Ref("DEU", 5, 12): _row(9, LOWER, "1 munah, 3 telisha qetanna, 4 qadma, 5 geresh, 7 legarmeh, 8 munah, 9 revia"),
    Ref("DEU", 5, 13): _SIX_DAYS,
    Ref("DEU", 5, 14): _row(26, LOWER, f"{_SEVENTH_DAY}, 26 atnah"),
    Ref("DEU", 5, 15): _row(
        23,
        LOWER,
        "1 gershayim, 2 maqqef, 3 merkha, 4 legarmeh, 6 revia, 7 telisha qetanna, 8 qadma, 9 mahpakh, 10 pashta, "
        "11 mahpakh, 12 pashta, 14 zaqef qatan",
    ),
    Ref("DEU", 5, 17): _NO_MURDER,
    Ref("DEU", 5, 18): _NO_ADULTERY,
    Ref("DEU", 5, 19): _NO_THEFT,
}


def known_strands(ref: Ref, accents: Sequence[Accent]) -> Strands | None:
    """For a verse that is printed with one accentuation. None if it has no other, or this edition has the other."""
    row = _TWICE_ACCENTED.get(ref)
    if row is None or row.words != len(accents):
        return None
    shared = sum(accents[index] == accent for index, accent in row.strands.other.items())
    return row.strands if 2 * shared < len(row.strands.other) else None


def printed_strands(choices: Sequence[Sequence[Accent]], fitting: Sequence[Accent]) -> Strands:
    """For a verse that is printed with both. `fitting` is its `one_strand`, and `choices` each word's signs."""
    known = [
        strands
        for words, strands in _TWICE_ACCENTED.values()
        if words == len(choices) and all(accent in choices[at] for at, accent in strands.other.items() if accent.sign)
    ]
    if known:
        return max(known, key=lambda strands: len(strands.other))  # one verse's can be part of another's signs
    left = ([accent for accent in accents if accent != taken] for accents, taken in zip(choices, fitting, strict=True))
    return Strands(LOWER, {index: accents[0] for index, accents in enumerate(left) if accents})


def one_strand(choices: Sequence[Sequence[Accent]], strokes: Sequence[bool]) -> list[Accent]:
    """One accent for each word, such that the verse breaks the grammar least.

    Where both strands fit, the one with the stronger pauses is taken. `strokes` says which words a stroke follows.
    """
    silluq, munah, legarmeh = _PROSE["silluq"], _PROSE["munah"], _PROSE["legarmeh"]
    best: dict[Context, Reading] = {Context.ending_in(silluq): (0, (choices[-1][0],))}
    for accents, stroke in zip(choices[-2::-1], strokes[-2::-1], strict=True):
        candidates = [*accents, legarmeh] if stroke and munah in accents else accents
        extended: dict[Context, Reading] = {}
        for context, (so_far, rest) in best.items():
            for accent in candidates:
                cost = so_far + accent.tier + _FAULT * bool(context.fault(accent, "prose"))
                reached = context.before(accent)
                if reached not in extended or cost < extended[reached][0]:
                    extended[reached] = cost, (accent, *rest)
        best = extended
    # Whether a stroke is legarmeh's is settled afterwards, as in any verse.
    return [munah if accent is legarmeh else accent for accent in min(best.values(), key=lambda each: each[0])[1]]
