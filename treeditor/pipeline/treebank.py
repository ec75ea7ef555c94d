"""A source, a converter and a project together: the one path from a verse to its corrected tree."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from treeditor.library.source import Chapter, Source
from treeditor.model.errors import TreeditorError
from treeditor.model.overrides import JOIN, apply_arcs, match_heads
from treeditor.model.prosody import Prosody
from treeditor.model.records import Record
from treeditor.model.reference import Ref, VerseRange
from treeditor.model.review import APPROVED, approved_sentence, drifted, review_of, status_of, verses_reviewed
from treeditor.model.sentence import Sentence
from treeditor.model.verse import Verse
from treeditor.model.word_edits import apply_word_edits
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.conversion import Conversion, Passage, Setting
from treeditor.pipeline.engine import Engine, blaming
from treeditor.pipeline.memory import Memory
from treeditor.pipeline.plugins import PluginError, Registry, installed
from treeditor.pipeline.punctuation import attach_punctuation
from treeditor.pipeline.stages import stages_of
from treeditor.project.store import Project

_PREFERRED_ENGINES = ("learned", "rules")


class Treebank:
    def __init__(
        self,
        source: Source,
        project: Project,
        data: Path | None = None,
        engine: str | None = None,
        registry: Registry | None = None,
    ) -> None:
        self.source, self.project, self.data = source, project, data
        self.registry = registry or installed()
        engines = self.registry.offers("converters")
        if engine is not None and engine not in engines:
            raise TreeditorError(f"There is no engine “{engine}”. The engines are {', '.join(engines) or 'missing'}.")
        self.engine = engine or next((name for name in (*_PREFERRED_ENGINES, *engines) if name in engines), None)
        self.forget()

    @property
    def labels(self) -> tuple[str, ...]:
        return self.converter.labels

    def prosody(self, verse: Verse) -> Prosody | None:
        """The cantillation tree; None for a verse without accents."""
        system = self.source.accent_system(verse.ref)
        known = self._prosodies.recall(verse.ref, (verse, system))
        if known is None:
            offer = next(iter(self.registry.offers("prosody").values()), None)
            if offer is None:
                raise PluginError("No cantillation plugin is installed.")
            known = (blaming(offer, lambda: offer.load()(verse, system)),)
            self._prosodies.remember(verse.ref, (verse, system), known)
        return known[0]

    def sentences(self, book: str, chapter: int) -> list[tuple[Verse, ...]]:
        """A chapter's verses, grouped into sentences."""
        verses = self.source.chapter(book, chapter)
        joined = set(self.converter.continuing(verses))
        settled: dict[int, bool] = {}
        for index, verse in enumerate(verses):
            for record in self._records_if_readable(verse):
                if record.kind == JOIN:
                    (joined.add if record.data.get("joined") else joined.discard)(index)
                elif review_of([record]) and record.data.get("status") == APPROVED:
                    end = min(index + verses_reviewed(record), len(verses))
                    settled |= {index: False, **dict.fromkeys(range(index + 1, end), True), end: False}
        groups: list[tuple[Verse, ...]] = []
        for index, verse in enumerate(verses):
            if groups and settled.get(index, index in joined):
                groups[-1] += (verse,)
            else:
                groups.append((verse,))
        return groups

    def sentence_verses(self, ref: Ref) -> tuple[Verse, ...]:
        """The verses of the sentence that `ref` is in."""
        self.source.verse(ref)
        return next(group for group in self.sentences(*ref[:2]) if any(verse.ref == ref for verse in group))

    def analyse(self, ref: Ref) -> Analysis:
        """The sentence that `ref` is in."""
        return self._analyse([self.sentence_verses(ref)])[0]

    def analyse_chapter(self, book: str, chapter: int, within: VerseRange | None = None) -> list[Analysis]:
        """A chapter's sentences, or those of them that have a verse in the range."""
        groups = self.sentences(book, chapter)
        return self._analyse([g for g in groups if within is None or any(within.covers(verse.ref) for verse in g)])

    def chapters(self, within: VerseRange | None = None) -> list[Chapter]:
        """The source's chapters in a range. If it has none of them, the error says what it has."""
        chapters = [each for each in self.source.chapters() if within is None or within.covers_chapter(*each)]
        if within is not None and len(chapters) < 2:
            verses = self.source.chapter(*chapters[0]) if chapters else ()
            if not any(within.covers(verse.ref) for verse in verses):
                self.source.verse(within.first)
        return chapters

    def title(self, verses: Sequence[Verse]) -> str:
        return self.source.label(verses[0].ref) + (f"-{verses[-1].ref.verse}" if verses[1:] else "")

    def forget(self) -> None:
        """Start afresh, after the rules, the model or the installed corpora changed."""
        self._prosodies = Memory[tuple[Prosody | None]]()
        self.converter = Engine(self.engine, self.registry, self._setting)
        self.stages = stages_of(self._setting())

    def _analyse(self, groups: Sequence[tuple[Verse, ...]]) -> list[Analysis]:
        units = [tuple(self.source.unit(verse.ref) for verse in verses) for verses in groups]
        records = [tuple(record for unit in each for record in self.project.records(unit)) for each in units]
        heads = [match_heads(verses, its_records) for verses, its_records in zip(groups, records, strict=True)]
        passages = [
            Passage(self.source.sentence_id(verses[0].ref, verses[-1].ref), verses, its_heads)
            for verses, (its_heads, _) in zip(groups, heads, strict=True)
        ]
        return [
            self._correct(*each)
            for each in zip(groups, units, self._convert(passages), records, (stale for _, stale in heads), strict=True)
        ]

    def _correct(
        self,
        verses: tuple[Verse, ...],
        units: tuple[str, ...],
        conversion: Conversion,
        records: tuple[Record, ...],
        stale: list[Record],
    ) -> Analysis:
        current = conversion.sentence
        if records:
            current, stale_words = apply_word_edits(current, records)
            current, stale_arcs = apply_arcs(current, records)
            stale = [*stale, *stale_words, *stale_arcs]
        shown = current = attach_punctuation(current)
        status, review = status_of(records), review_of(records)
        drift: tuple[str, ...] = ()
        if review and status == APPROVED:
            if approved := approved_sentence(review, current.id, verses):
                shown, drift = _explained(approved, current), drifted(approved, current)
            else:
                stale, status = [*stale, review], status_of([record for record in records if record is not review])
        return Analysis(
            verses=verses,
            units=units,
            title=self.title(verses),
            derived=conversion.sentence,
            current=current,
            sentence=shown,
            heads=conversion.heads,
            records=records,
            stale=tuple(stale),
            status=status,
            drift=drift,
            prosody_of=self.prosody,
        )

    def _convert(self, passages: Sequence[Passage]) -> list[Conversion]:
        conversions = self.converter.convert(passages)
        for stage in self.stages:
            conversions = stage.revise(passages, conversions)
        return conversions

    def _records_if_readable(self, verse: Verse) -> Sequence[Record]:
        try:
            return self.project.records(self.source.unit(verse.ref))
        except TreeditorError:
            return ()  # a damaged file is reported at its own verse, and leaves the chapter's others usable

    def _setting(self) -> Setting:
        return Setting(self.data if self.source.canonical else None, self.project.folder, self._prosody_or_none)

    def _prosody_or_none(self, verse: Verse) -> Prosody | None:
        try:
            return self.prosody(verse)
        except PluginError:
            return None  # its own pane names the failure, and conversion goes on without accents


def _explained(approved: Sentence, current: Sentence) -> Sentence:
    """The approved tree, with the rule behind each arc that is still derived that way."""
    words = []
    for word in approved.words:
        now = current.by_id.get(word.id)
        if now and (now.head, now.label) == (word.head, word.label):
            words.append(word._replace(rule=now.rule, corrected=now.corrected, alternatives=now.alternatives))
        else:
            words.append(word._replace(rule="kept as approved"))
    return replace(approved, words=tuple(words), comments=current.comments)
