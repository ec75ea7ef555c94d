"""What the sources say of each word of a draft, and the numbers that stand for it."""

import zlib
from collections.abc import Sequence
from typing import Any, NamedTuple

from numpy.typing import NDArray

from treeditor.plugin import Prosody
from treeditor.plugin.bible import Aligned, Link, Place

from ..draft import Draft

Array = NDArray[Any]

# The sources that a sentence may lack, as bits. A feature of no source is always there.
ALWAYS, MEANINGS, ACCENTS, BHSA_WORDS, BHSA_CLAUSES = 0, 1, 2, 4, 8
EVERY_SOURCE = MEANINGS | ACCENTS | BHSA_WORDS | BHSA_CLAUSES

_WEAKER_CUTS = {"conjunctive": 6, "maqqef": 7, "morpheme": 8}
NO_CUT = 9


class Evidence(NamedTuple):
    """Each list has an item for each of the draft's words."""

    draft: Draft
    sources: int
    links: list[Link | None]
    places: list[Place | None]
    accents: list[str]
    cuts: list[int]  # the strength of the accents' cut after the word: 0 ends a verse


def gather(draft: Draft, prosodies: Sequence[Prosody | None], aligned: Sequence[Aligned]) -> Evidence:
    """`aligned` is empty if the verses are not aligned with the BHSA."""
    terms = draft.terms
    links = [aligned[term.verse].links[term.position] if aligned else None for term in terms]
    places = [aligned[term.verse].places[term.position] if aligned else None for term in terms]
    after = [_cuts_after(prosody) for prosody in prosodies]
    cuts = [after[term.verse].get(term.position + len(term.pieces) - 1, ("", 0)) for term in terms]
    sources = (
        MEANINGS * any(term.pieces[0].domain or term.pieces[0].frame for term in terms)
        | ACCENTS * all(prosodies)
        | BHSA_WORDS * any(links)
        | BHSA_CLAUSES * any(places)
    )
    return Evidence(draft, sources, links, places, [accent for accent, _ in cuts], [strength for _, strength in cuts])


def _cuts_after(prosody: Prosody | None) -> dict[int, tuple[str, int]]:
    cuts = {}
    for kind, accent, rank, before, *_ in prosody.divisions() if prosody else ():
        last = before if isinstance(before, int) else before.span[1]
        cuts[last] = (accent, _WEAKER_CUTS[kind] if rank is None else min(5, 1 + rank))
    return cuts


class _Codes(dict[object, int]):
    """A number for each value, the same in every process."""

    def __missing__(self, value: object) -> int:
        plain = int(value) if isinstance(value, bool) else value  # True and 1 are one key
        self[value] = number = zlib.crc32(str(plain).encode(errors="replace"))
        return number


code = _Codes().__getitem__
