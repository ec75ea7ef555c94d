"""Where a sequence of accents breaks the grammar."""

from collections.abc import Sequence
from typing import NamedTuple

from treeditor.plugin import System

from .grammar import ACCENTS, JOINED, NEAREST, UNACCENTED, Accent

_MAX_NOTES = 6


class Context(NamedTuple):
    """What lies between a word and the end of its verse."""

    following: Accent  # the next accent
    rulers: tuple[Accent, ...]  # the disjunctives whose domains are open here, the innermost last

    @staticmethod
    def ending_in(silluq: Accent) -> "Context":
        return Context(silluq, (silluq,))

    def before(self, accent: Accent) -> "Context":
        """The context of the word before the one that has this accent."""
        if accent.name == "silluq":
            return Context.ending_in(accent)
        if accent.rank is not None:
            return Context(accent, (*[ruler for ruler in self.rulers if ruler.tier < accent.tier], accent))
        return Context(accent, self.rulers) if accent.sign or accent.before else self

    def fault(self, accent: Accent, system: System) -> str | None:
        """Why the accent does not belong here, if it does not."""
        if accent.name == "silluq":
            return None  # one accentuation ends a verse where the other goes on
        if accent.rank is None:
            if accent.before and self.following.name not in accent.before:
                return f"has {accent.name}, which does not serve {self.following.name}"
            return "has no accent" if accent is UNACCENTED else None
        nearest = self.rulers[-1]
        if accent.name == nearest.name == "atnah":
            return "has an atnah, and another follows"
        ruler = next(ruler for ruler in reversed(self.rulers) if ruler.tier < accent.tier)
        if ruler.name not in accent.before and accent.rank:
            return f"has {accent.name}, which does not divide the domain of {ruler.name}"
        expected = NEAREST.get(ruler.name) if system == "prose" and ruler is nearest else None
        if expected and accent.name not in expected and accent.rank:
            return f"has {accent.name} as the last pause before {ruler.name}, where {expected[0]} is expected"
        return None


def faults(accents: Sequence[Accent], system: System) -> list[str]:
    """A note for each word whose accent is out of place, in the order of the text."""
    notes, context = [], Context.ending_in(ACCENTS[system]["silluq"]).before(accents[-1])
    for number in range(len(accents) - 1, 0, -1):
        accent = accents[number - 1]
        if accent is not JOINED:
            if fault := context.fault(accent, system):
                notes.append(f"Word {number} {fault}.")
            context = context.before(accent)
    notes.reverse()
    if len(notes) > _MAX_NOTES:
        notes[_MAX_NOTES - 1 :] = [f"{len(notes) - _MAX_NOTES + 1} more words are irregular."]
    return notes
