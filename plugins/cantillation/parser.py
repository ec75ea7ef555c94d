"""The continuous dichotomy: a verse is cut in two, and each half again, down to its morphemes."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from treeditor.plugin import AccentedWord, Division, Prosody, System, Verse
from treeditor.plugin.bible import BY_CODE
from treeditor.plugin.hebrew import ACCENT_SIGN, MAQQEF, SOF_PASUQ

from .brackets import content_starts
from .grammar import ACCENTS, JOINED, Accent
from .reading import read_accents
from .strands import ACCENTUATIONS
from .systems import system_of


class Cut(NamedTuple):
    """The boundary after a morpheme."""

    tier: int  # the lowest is cut first
    kind: Literal["disjunctive", "conjunctive", "maqqef", "morpheme"]
    accent: str = ""
    rank: int | None = None


# Below every disjunctive. A stem takes its suffixes before its prefixes: [and [in [law his]]] (Ps 1:2).
_CONJUNCTIVE_TIER = 10
_MAQQEF = Cut(11, "maqqef", "maqqef")
_PREFIX = Cut(12, "morpheme")
_SUFFIX_TIER = 13
_END = Cut(-1, "disjunctive")
_NAMES = {system: (*(name for name in table if name != "silluq"), JOINED.name) for system, table in ACCENTS.items()}


def parse(verse: Verse, system: System | None = None) -> Prosody | None:
    """The cantillation tree of a verse, or None if its text has no accents."""
    words = verse.words
    text = " ".join([word.text for word in words])
    if not ACCENT_SIGN.search(text):
        return None
    system = system or system_of(verse.ref, text)
    accents, notes, accentuation = read_accents(verse, system)
    if verse.ref.book in BY_CODE and SOF_PASUQ not in words[-1].after and not accentuation:
        notes.append("The verse has no sof pasuq.")
    starts = content_starts(verse.morphemes)
    return Prosody(
        system,
        tuple([AccentedWord(w.text, a.name, a.rank is not None) for w, a in zip(words, accents, strict=True)]),
        _tree(_cuts(verse, accents), starts),
        tuple(notes),
        tuple(starts),
        _NAMES[system],
        ACCENTUATIONS if accentuation else (),
        accentuation,
    )


def _cuts(verse: Verse, accents: Sequence[Accent]) -> list[Cut]:
    cuts = []
    for word, accent in zip(verse.words, accents, strict=True):
        for index in range(word.first + 1, word.last + 1):
            morph = verse.morphemes[index].morph
            if morph[:1] == "S" or (morph == "Td" and index == word.last):  # Aramaic's article is a suffix
                cuts.append(Cut(_SUFFIX_TIER + word.last - index, "morpheme"))  # the outermost is cut off first
            else:
                cuts.append(_PREFIX)
        if accent.rank is not None:
            cuts.append(Cut(accent.tier, "disjunctive", accent.name, accent.rank))
        elif accent is JOINED or (MAQQEF in word.after and not verse.morphemes[word.last].accent):
            cuts.append(_MAQQEF)
        else:
            cuts.append(Cut(_CONJUNCTIVE_TIER, "conjunctive", accent.name))
    cuts[-1] = _END
    return cuts


def _tree(cuts: Sequence[Cut], starts: Sequence[int]) -> Division | int:
    """Built from below in one pass: a first half waits until a stronger cut closes the second."""
    waiting: list[tuple[Cut, Division | int, int]] = []
    node: Division | int = 0
    for last, cut in enumerate(cuts):
        node = first = last
        while waiting and waiting[-1][0].tier > cut.tier:
            inner, before, first = waiting.pop()
            # The accents do not say how a run of conjunctives, maqqefs or prefixes nests, so its tails claim nothing.
            tail = inner.rank is None and bool(waiting) and waiting[-1][0].tier == inner.tier
            bracket = (starts[first], last) if starts[first] < last and not tail else None
            node = Division(inner.kind, inner.accent, inner.rank, before, node, (first, last), bracket)
        waiting.append((cut, node, first))
    return node
