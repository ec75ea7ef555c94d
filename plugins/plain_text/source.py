"""A text as a source of verses. They are analysed when first asked for, and again when their corrections change."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import get_args

from treeditor.plugin import Analysis, Constituent, Record, Ref, Step, System, TreeditorError, Verse, put
from treeditor.plugin.bible import UnknownReference, VerseRange, parse_reference
from treeditor.plugin.editing import Chapter, Project, Source, Treebank
from treeditor.plugin.hebrew import consonants

from .corrections import KINDS, parse_step, read_corrections
from .frozen import ANALYSIS, freeze, thaw
from .reading import Reading, read_verse, with_strokes
from .text import OWN_BOOK, PREFIX, GivenVerse, Text, stored_record, storing, text_unit

MACHINE_MADE = "machine-made"
ACCENTS = "accents"  # the kind and key of the record that sets a text's accent system

_VERSES_KEPT = 1000
_NUMBERS = re.compile(r"(?:verse)?\s*(?:([0-9]{1,6})\s*[:. ]\s*)?([0-9]{1,6})(?:\s*-\s*[0-9]+)?", re.IGNORECASE)


class TextSource(Source):
    origin = f"{MACHINE_MADE} trees"
    canonical = False

    def __init__(self, text: Text, project: Project, target: str) -> None:
        self.text, self.project, self.target = text, project, target
        # The marks keep a Hebrew title from turning round the English line that it stands in.
        self.title = f"\u200e{text.title}\u200e" if consonants(text.title) else text.title
        self.prefix = f"{PREFIX}{text.id}/"
        self._given: dict[Chapter, dict[Ref, GivenVerse]] = {}
        for verse in text.verses:
            self._given.setdefault(verse.ref[:2], {})[verse.ref] = verse
        self._readings: dict[Ref, tuple[object, Reading]] = {}
        self._tried: dict[Ref, tuple[Reading, Reading]] = {}  # the verse as stored, and with a parse that is on trial

    def chapters(self) -> list[Chapter]:
        return list(self._given)

    def chapter(self, book: str, chapter: int) -> tuple[Verse, ...]:
        if (book, chapter) not in self._given:
            raise self._unknown(Ref(book, chapter, 1))
        return tuple([self.reading(ref).verse for ref in self._given[book, chapter]])

    def verse(self, ref: Ref) -> Verse:
        return self.reading(ref).verse

    def given(self, ref: Ref) -> GivenVerse:
        if not self.has(ref):
            raise self._unknown(ref)
        return self._given[ref[:2]][ref]

    def reading(self, ref: Ref) -> Reading:
        """The verse as it is shown."""
        stored = self.stored_reading(ref)
        under, tried = self._tried.get(ref, (None, stored))
        if under is not None and under != stored:
            self._tried.pop(ref, None)
            return stored
        return tried

    def try_parse(self, ref: Ref, tree: Constituent, rank: int) -> None:
        """Show another parse, and store nothing. It goes when `stop_trying` is called or the verse changes."""
        stored = self.stored_reading(ref)
        tried = Reading(replace(stored.verse, tree=tree), stored.corrections._replace(rank=rank), stored.system)
        if tree == stored.verse.tree:
            self._tried.pop(ref, None)
        else:
            self._tried[ref] = stored, tried

    def on_trial(self) -> list[Ref]:
        """The verses that are shown with a parse that is not stored."""
        return [ref for ref in list(self._tried) if self.reading(ref) != self.stored_reading(ref)]

    def stop_trying(self, refs: Iterable[Ref]) -> None:
        for ref in refs:
            self._tried.pop(ref, None)

    def stored_reading(self, ref: Ref) -> Reading:
        given, system = self.given(ref), self.accent_system(ref)
        records = [record for record in self.records(self.unit(ref)) if record.kind in KINDS]
        kept = self.frozen(ref)
        made_from, reading = self._readings.get(ref, (None, None))
        if reading is None or made_from != (records, kept, system):
            corrections = read_corrections(given.words, records)
            try:
                reading = (kept and thaw(kept, ref, corrections, system)) or read_verse(given, corrections, system)
            except TreeditorError as error:
                raise TreeditorError(f"{self.title}, {self.label(ref)}: {error}") from error
            if given.strokes:  # which a kept analysis does not hold
                morphemes = with_strokes(reading.verse.morphemes, given)
                reading = reading._replace(verse=replace(reading.verse, morphemes=morphemes))
            if len(self._readings) > _VERSES_KEPT:
                self._readings = {}
            self._readings[ref] = (records, kept, system), reading
        return reading

    def records(self, unit: str) -> Sequence[Record]:
        try:
            return self.project.records(unit)
        except TreeditorError:
            return ()  # a damaged file is reported at its own verse, and leaves the chapter's others usable

    def frozen_unit(self, ref: Ref) -> str:
        return f"{self.prefix}analyses/{ref.book.lower()}-{ref.chapter:03}-{ref.verse:03}"

    def frozen(self, ref: Ref) -> Record | None:
        return next((record for record in self.records(self.frozen_unit(ref)) if record.kind == ANALYSIS), None)

    def groundwork(self, refs: Iterable[Ref]) -> list[Step]:
        """What corrections to these verses rest on: the text, if it came from a file, and the analyses as shown."""
        steps = [] if stored_record(self.project, self.text.id) else [storing(self.text)]
        tried = self.on_trial()
        for ref in refs:
            reading = self.reading(ref)
            steps.append(put(self.frozen_unit(ref), freeze(reading)))
            if ref in tried:
                steps.append(parse_step(self.unit(ref), reading.corrections.rank))
        return steps

    def has(self, ref: Ref) -> bool:
        return ref in self._given.get(ref[:2], ())

    def accent_system(self, ref: Ref) -> System | None:
        named = [
            record.data.get("system") for record in self.records(text_unit(self.text.id)) if record.kind == ACCENTS
        ]
        return next((system for system in get_args(System) if system in named), None)

    def locate(self, text: str) -> Ref:
        """`3` or `2:3`, and in a text that names its books any reference."""
        first = self.text.verses[0].ref
        if found := _NUMBERS.fullmatch(text.strip()):
            if found[1]:
                return Ref(first.book, int(found[1]), int(found[2]))
            numbered = (verse.ref for verse in self.text.verses if verse.ref.verse == int(found[2]))
            return next(numbered, first._replace(verse=int(found[2])))
        if first.book != OWN_BOOK:
            return parse_reference(text)
        raise UnknownReference(f"“{text[:80]}” is not a verse of {self.title}. Type a number; it has {self._extent()}.")

    def label(self, ref: Ref) -> str:
        if ref.book != OWN_BOOK:
            return ref.label
        return (
            f"Verse {ref.verse}"
            if list(self._given) == [(OWN_BOOK, 1)] == [ref[:2]]
            else f"Verse {ref.chapter}:{ref.verse}"
        )

    def sentence_id(self, first: Ref, last: Ref) -> str:
        if first.book != OWN_BOOK:
            return super().sentence_id(first, last)
        return f"{self.text.id}-{first.chapter}:{first.verse}" + (f"-{last.verse}" if last != first else "")

    def _extent(self) -> str:
        return " to ".join(dict.fromkeys(self.label(self.text.verses[end].ref) for end in (0, -1)))

    def _unknown(self, ref: Ref) -> UnknownReference:
        return UnknownReference(f"{self.label(ref)} is not in {self.title}, which has {self._extent()}.")


class MachineTreebank(Treebank):
    """Says in each exported sentence that a machine made it."""

    def analyse_chapter(self, book: str, chapter: int, within: VerseRange | None = None) -> list[Analysis]:
        analyses = super().analyse_chapter(book, chapter, within)
        return [replace(each, sentence=replace(each.sentence, comments=_with_origin(each))) for each in analyses]


def _with_origin(analysis: Analysis) -> tuple[tuple[str, str], ...]:
    origin = f"{MACHINE_MADE}, {analysis.status}" if analysis.status else MACHINE_MADE
    return (*analysis.sentence.comments, ("origin", origin))
