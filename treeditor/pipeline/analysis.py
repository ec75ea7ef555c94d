"""Everything that is known about one sentence."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from treeditor.model.prosody import Prosody
from treeditor.model.records import Record
from treeditor.model.reference import Ref
from treeditor.model.sentence import Sentence
from treeditor.model.verse import Verse


@dataclass(frozen=True)
class Analysis:
    verses: tuple[Verse, ...]
    units: tuple[str, ...]  # where the project keeps each verse's records
    title: str
    derived: Sentence  # from the converter and the head overrides; punctuation is not yet attached
    current: Sentence  # with every override
    sentence: Sentence  # what is shown and exported: the approved tree if there is one, else `current`
    heads: Mapping[str, int]  # each group's head child
    records: tuple[Record, ...]
    stale: tuple[Record, ...]  # those of `records` that no longer match, and are not applied
    status: str  # approved, flagged, skipped, corrected, or empty
    drift: tuple[str, ...]  # ids of the words where `current` differs from the approved tree
    prosody_of: Callable[[Verse], Prosody | None] = field(repr=False, compare=False)

    @property
    def ref(self) -> Ref:
        return self.verses[0].ref

    @property
    def prosodies(self) -> tuple[Prosody | None, ...]:
        """One for each verse; None for a verse without accents."""
        return tuple(self.prosody_of(verse) for verse in self.verses)

    def unit_of(self, identifier: str) -> str:
        """The unit of the verse that a word or group is in."""
        word = self.sentence.by_id.get(identifier)
        # A piece of a split word has no morphemes, and its id starts with the whole word's.
        name = word.morphemes[0] if word and word.morphemes else identifier
        for verse, unit in zip(self.verses[1:], self.units[1:], strict=True):
            if any(name.startswith(node.id) for node in verse.tree.walk()):
                return unit
        return self.units[0]

    def record(self, kind: str, key: str) -> Record | None:
        return next((record for record in self.records if (record.kind, record.key) == (kind, key)), None)
