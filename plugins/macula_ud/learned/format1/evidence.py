"""What the sources say of each word of a draft."""

from typing import NamedTuple

from treeditor.plugin import Prosody
from treeditor.plugin.bible import Link, Place

from ...draft import Draft
from ..evidence import Evidence as Gathered

# The sources that a sentence may lack, as bits. A feature of no source is always there.
ALWAYS, MEANINGS, ACCENTS, BHSA_WORDS, BHSA_CLAUSES = 0, 1, 2, 4, 8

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


def with_accents(gathered: Gathered) -> Evidence:
    draft, links, places = gathered.draft, gathered.links, gathered.places
    terms, prosodies = draft.terms, [gathered.prosody(verse) for verse in draft.verses]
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
