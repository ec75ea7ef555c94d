"""What the sources say of each word of a draft."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from treeditor.plugin import Prosody, Setting, Verse
from treeditor.plugin.bible import Etcbc, Link, Place

from ..draft import Draft
from ..grammar import Grammar
from ..rules_engine import draft_of


class Evidence(NamedTuple):
    """Each list has an item for each of the draft's words."""

    draft: Draft
    links: list[Link | None]
    places: list[Place | None]
    prosody: Callable[[Verse], Prosody | None]


class Sources:
    """Gathers the evidence on a passage from whatever is installed."""

    def __init__(self, setting: Setting) -> None:
        self._prosody = setting.prosody
        etcbc = Etcbc(setting.data) if setting.data else None
        self._etcbc = etcbc if etcbc and (etcbc.has_words or etcbc.has_clauses) else None
        self.grammar = Grammar()  # the model learned from these rules' trees, not from a project's

    def evidence(self, verses: Sequence[Verse]) -> Evidence:
        draft = draft_of(verses, self.grammar)
        if self._etcbc is None:
            return Evidence(draft, [None] * len(draft.terms), [None] * len(draft.terms), self._prosody)
        aligned = [self._etcbc.align(verse) for verse in verses]
        links = [aligned[term.verse].links[term.position] for term in draft.terms]
        places = [aligned[term.verse].places[term.position] for term in draft.terms]
        return Evidence(draft, links, places, self._prosody)
