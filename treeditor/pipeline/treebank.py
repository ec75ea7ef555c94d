"""A source, a converter and a project together: the one path from a verse to its corrected tree."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from pathlib import Path

from treeditor.library.folder import corpus_folder
from treeditor.library.source import Chapter, Source
from treeditor.model.accent_edits import apply_accents
from treeditor.model.breaks import apply_breaks, side_by_side
from treeditor.model.enhanced import graph_of
from treeditor.model.errors import TreeditorError
from treeditor.model.kinds import ACCENT_KINDS
from treeditor.model.overrides import JOIN, apply_arcs
from treeditor.model.prosody import Prosody
from treeditor.model.records import Record
from treeditor.model.reference import Ref, VerseRange
from treeditor.model.review import APPROVED, approved_sentence, drifted, review_of, status_of, verses_reviewed
from treeditor.model.sentence import Sentence
from treeditor.model.verse import Verse
from treeditor.model.word_edits import apply_word_edits
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.assistance.learning import Learning, is_untouched
from treeditor.pipeline.conversion import Conversion, Passage, Setting
from treeditor.pipeline.engine import Engine, blaming
from treeditor.pipeline.memory import Memory
from treeditor.pipeline.phrasing import Phrasing, follow_brackets, phrasing_of
from treeditor.pipeline.plugins import PluginError, Registry, installed
from treeditor.pipeline.punctuation import attach_punctuation
from treeditor.pipeline.stages import stages_of
from treeditor.project import corpora
from treeditor.project.store import Project

LEARNED, RULES = _PREFERRED_ENGINES = ("learned", "rules")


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
        if source.canonical and data and self.engine != RULES:
            project.corpora_in_use = self._installed_corpora

    @property
    def labels(self) -> tuple[str, ...]:
        return self.converter.labels

    def prosody(self, verse: Verse) -> Prosody | None:
        """The cantillation tree, with the project's corrections; None for a verse without accents."""
        records = self._records_if_readable(self.source.unit(verse.ref))
        if any(record.kind in ACCENT_KINDS for record in records):
            corrected = apply_accents(verse, self._read_accents(verse), records)[0]
            return self._read_accents(corrected, corrected=True)
        return self._read_accents(verse)

    def lacking_corpora(self) -> list[str]:
        """Those that the project was begun with, and that the converter would use if they were here."""
        if not self.source.canonical or self.engine == RULES:
            return []
        begun = corpora.begun_with(self.project.folder)
        return sorted(set(begun) - set(self._installed_corpora())) if begun else []

    def sentences(self, book: str, chapter: int) -> list[tuple[Verse, ...]]:
        """A chapter's verses, grouped into sentences."""
        verses = self.source.chapter(book, chapter)
        units = self._units.recall((book, chapter), verses) or self._units.remember(
            (book, chapter), verses, [self.source.unit(verse.ref) for verse in verses]
        )
        joined = set(self.converter.continuing(verses))
        settled: dict[int, bool] = {}
        for index, unit in enumerate(units):
            for record in self._records_if_readable(unit):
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
        return next(group for group in self.sentences(*ref[:2]) for verse in group if verse.ref == ref)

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

    def without_learning(self) -> "Treebank":
        """The same treebank, but that approved sentences do not change the others."""
        view = copy(self)
        view.learning = None
        return view

    def forget(self) -> None:
        """Start afresh, after the rules, the model or the installed corpora changed."""
        self._units = Memory[list[str]](limit=4)  # of a chapter, which each step asks for several times
        self._corrections = Memory[tuple[Sentence, list[Record]]](limit=16)
        self._prosodies = Memory[tuple[Prosody | None]]()
        self._phrasings, self._followed = Memory[Phrasing](), Memory[Conversion]()
        self.converter = Engine(self.engine, self.registry, self.setting)
        has_rules = self.engine == LEARNED and RULES in self.registry.offers("converters")
        self._bracket_reader = Engine(RULES if has_rules else self.engine, self.registry, self.setting)
        self.stages = stages_of(self.setting())
        self.learning = Learning(self) if self.source.canonical else None

    def _analyse(self, groups: Sequence[tuple[Verse, ...]]) -> list[Analysis]:
        records = [tuple(self.project.records(self.source.unit(verse.ref)) for verse in verses) for verses in groups]
        phrasings = [self._phrasing(*each) for each in zip(groups, records, strict=True)]
        return [self._correct(*each) for each in zip(phrasings, self._derive(phrasings), records, strict=True)]

    def _phrasing(self, verses: tuple[Verse, ...], records: tuple[tuple[Record, ...], ...]) -> Phrasing:
        if not any(records):
            return phrasing_of(verses, records)
        known = self._phrasings.recall(verses[0].ref, (verses, records))
        return known or self._phrasings.remember(verses[0].ref, (verses, records), phrasing_of(verses, records))

    def _derive(self, phrasings: Sequence[Phrasing]) -> list[Conversion]:
        """The converter's trees, then what corrected brackets change in them, then the project's stages."""
        passages = [
            Passage(
                self.source.sentence_id(each.verses[0].ref, each.verses[-1].ref),
                each.source_verses,
                {node: record.data["index"] for node, record in each.source_heads.items()},
            )
            for each in phrasings
        ]
        conversions = self._convert(passages)
        for index, (phrasing, given) in enumerate(zip(phrasings, list(passages), strict=True)):
            if phrasing.rebracketed:
                passages[index] = Passage(given.id, phrasing.verses, phrasing.heads)
                conversions[index] = self._following(phrasing, conversions[index], given, passages[index])
        for stage in self.stages:
            conversions = stage.revise(passages, conversions)
        return conversions

    def _following(self, phrasing: Phrasing, shown: Conversion, given: Passage, corrected: Passage) -> Conversion:
        known = self._followed.recall(given.id, (phrasing, shown))
        if known is None:
            # Under an id of its own, so that the engine remembers both.
            before, after = self._bracket_reader.convert([given._replace(id=f"{given.id} "), corrected])
            known = self._followed.remember(
                given.id, (phrasing, shown), follow_brackets(phrasing, shown, before, after)
            )
        return known

    def _convert(self, passages: Sequence[Passage]) -> list[Conversion]:
        return self.converter.convert(passages)

    def _correct(self, phrasing: Phrasing, conversion: Conversion, by_unit: tuple[tuple[Record, ...], ...]) -> Analysis:
        verses, records = phrasing.verses, tuple(record for its_records in by_unit for record in its_records)
        derived = conversion.sentence
        current, stale = self._corrected(
            self.learning.revise(derived) if self.learning and is_untouched(records) else derived, records
        )
        shown, status, review = current, status_of(records), review_of(records)
        drift: tuple[str, ...] = ()
        if review and status == APPROVED:
            if approved := approved_sentence(review, current.id, verses):
                shown, drift = _explained(approved, current), drifted(approved, current)
            else:
                stale, status = [*stale, review], status_of([record for record in records if record is not review])
        graph, stale_in_graph = graph_of(shown, records)
        for verse, its_records in zip(phrasing.source_verses, by_unit, strict=True):
            if any(record.kind in ACCENT_KINDS for record in its_records):
                stale += apply_accents(verse, self._prosody_or_none(verse), its_records)[1]
        return Analysis(
            verses=verses,
            units=tuple(self.source.unit(verse.ref) for verse in verses),
            title=self.title(verses),
            derived=derived,
            current=current,
            sentence=shown,
            heads=conversion.heads,
            records=records,
            stale=(*phrasing.stale, *stale, *stale_in_graph),
            status=status,
            drift=drift,
            prosody_of=self.prosody,
            phrasing=phrasing,
            records_by_unit=by_unit,
            graph=graph,
        )

    def _corrected(self, derived: Sentence, records: tuple[Record, ...]) -> tuple[Sentence, list[Record]]:
        """Remembered, since each panel of the window asks."""
        known = self._corrections.recall(derived.id, (derived, records)) or self._corrections.remember(
            derived.id, (derived, records), _corrected(derived, records)
        )
        return known[0], list(known[1])

    def _read_accents(self, verse: Verse, corrected: bool = False) -> Prosody | None:
        system = self.source.accent_system(verse.ref)
        known = self._prosodies.recall((verse.ref, corrected), (verse, system))
        if known is None:
            offer = next(iter(self.registry.offers("prosody").values()), None)
            if offer is None:
                raise PluginError("No cantillation plugin is installed.")
            known = (blaming(offer, lambda: offer.load()(verse, system)),)
            self._prosodies.remember((verse.ref, corrected), (verse, system), known)
        return known[0]

    def _installed_corpora(self) -> list[str]:
        return [name for name in corpora.WEIGHED if self.data and corpus_folder(self.data, name)]

    def _records_if_readable(self, unit: str) -> Sequence[Record]:
        try:
            return self.project.records(unit)
        except TreeditorError:
            return ()  # a damaged file is reported at its own verse, and leaves the chapter's others usable

    def setting(self) -> Setting:
        return Setting(self.data if self.source.canonical else None, self.project.folder, self._prosody_or_none)

    def _prosody_or_none(self, verse: Verse) -> Prosody | None:
        """Uncorrected: another reading of an accent must not move arcs that the annotator has checked."""
        try:
            return self._read_accents(verse)
        except PluginError:
            return None  # its own pane names the failure, and conversion goes on without accents


def _corrected(derived: Sentence, records: Sequence[Record]) -> tuple[Sentence, list[Record]]:
    """Words first, then sentence breaks, arcs and punctuation. Also returns the records that no longer fit."""
    if not records:
        return attach_punctuation(derived), []
    sentence, stale_words = apply_word_edits(derived, records)
    parts, stale_breaks = apply_breaks(sentence, records)
    results = [apply_arcs(part, records) for part in parts]
    stale_arcs = [record for record in results[0][1] if all(record in unapplied for _, unapplied in results)]
    return side_by_side([attach_punctuation(part) for part, _ in results]), [*stale_words, *stale_breaks, *stale_arcs]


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
