"""Everything that is known about one sentence."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from string import ascii_lowercase

from treeditor.model.breaks import parts_of
from treeditor.model.enhanced import Graph
from treeditor.model.prosody import Prosody
from treeditor.model.records import Record
from treeditor.model.reference import Ref
from treeditor.model.sentence import Sentence
from treeditor.model.verse import Verse
from treeditor.pipeline.phrasing import Phrasing

_VERSE_NUMBERS = re.compile(r"([0-9]+)(?:-([0-9]+))?(-[a-z]+)?$")  # at the end of a sentence's id


@dataclass(frozen=True)
class Analysis:
    verses: tuple[Verse, ...]  # with their brackets as corrected
    units: tuple[str, ...]  # where the project keeps each verse's records
    title: str
    derived: Sentence  # from the converter, the brackets and the head overrides; punctuation is not yet attached
    current: Sentence  # with every override
    sentence: Sentence  # what is shown and exported: the approved tree if there is one, else `current`
    heads: Mapping[str, int]  # each group's head child
    records: tuple[Record, ...]
    stale: tuple[Record, ...]  # those of `records` that no longer match, and are not applied
    status: str  # approved, flagged, skipped, corrected, or empty
    drift: tuple[str, ...]  # ids of the words where `current` differs from the approved tree
    prosody_of: Callable[[Verse], Prosody | None] = field(repr=False, compare=False)
    phrasing: Phrasing = field(default_factory=lambda: Phrasing(()), repr=False, compare=False)
    records_by_unit: tuple[tuple[Record, ...], ...] = field(default=(), repr=False, compare=False)
    graph: Graph = field(default_factory=Graph)  # empty nodes and enhanced arcs

    @property
    def ref(self) -> Ref:
        return self.verses[0].ref

    @property
    def prosodies(self) -> tuple[Prosody | None, ...]:
        """One for each verse; None for a verse without accents."""
        return tuple(self.prosody_of(verse) for verse in self.verses)

    @property
    def head_records(self) -> Mapping[str, Record]:
        """The head overrides in force, by the id that each one's group has now. A record's key may be an older id."""
        return self.phrasing.head_records

    @property
    def source_heads(self) -> Mapping[str, Record]:
        """Those that also fit the source's own brackets, by the source's ids."""
        return self.phrasing.source_heads

    @cached_property
    def parts(self) -> tuple[Analysis, ...]:
        """The sentences that it is exported as: itself, unless it was split inside a verse and has several roots."""
        parts = parts_of(self.sentence)
        if len(parts) == 1:
            return (self,)
        verse_of = {morpheme.id: verse.ref.verse for verse in self.verses for morpheme in verse.morphemes}
        spans = [sorted({verse_of[name] for word in part.words for name in word.morphemes}) for part in parts]

        def piece(verse: int, part: int) -> str:
            sharing = [index for index, span in enumerate(spans) if verse in span]
            laps, letter = divmod(sharing.index(part), len(ascii_lowercase))
            return f"{verse}{ascii_lowercase[letter] * (laps + 1)}" if sharing[1:] else str(verse)

        names = ["-".join(dict.fromkeys((piece(span[0], at), piece(span[-1], at)))) for at, span in enumerate(spans)]
        return tuple(
            replace(self, sentence=replace(part, id=_VERSE_NUMBERS.sub(rf"{name}\3", part.id)))
            for part, name in zip(parts, names, strict=True)
        )

    def unit_of(self, identifier: str) -> str:
        """The unit of the verse that a word or group is in."""
        word = self.sentence.by_id.get(identifier)
        # The id of a group, of an empty node or of a piece of a split word starts with a morpheme's.
        name = (word.morphemes[0] if word and word.morphemes else identifier).removeprefix("o")[:12]
        for verse, unit in zip(self.verses[1:], self.units[1:], strict=True):
            if any(morpheme.id[1:13] == name for morpheme in verse.morphemes):
                return unit
        return self.units[0]

    def records_in(self, unit: str) -> tuple[Record, ...]:
        return self.records_by_unit[self.units.index(unit)] if self.records_by_unit else self.records

    def record(self, kind: str, key: str) -> Record | None:
        return next((record for record in self.records if (record.kind, record.key) == (kind, key)), None)

    def applied(self, kind: str, key: str) -> Record | None:
        """The record, unless it is stale."""
        record = self.record(kind, key)
        return None if record in self.stale else record

    def subject_of(self, record: Record) -> str:
        """The word, group or empty node that a record is about."""
        return self.phrasing.subjects.get((record.kind, record.key)) or record.key.partition("@")[0]
