"""A treebank of Hebrew verses as a document. Its keys are the project's units."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from treeditor.documents.base import Command, Document, Entry
from treeditor.documents.verse import edits, ellipsis, enhanced_rows, sheets
from treeditor.model.books import BY_CODE
from treeditor.model.errors import EditError, TreeditorError
from treeditor.model.kinds import EMPTY, ENHANCED, SINCE_VERSION_2
from treeditor.model.overrides import ARC, HEAD, find_group
from treeditor.model.prosody import Prosody
from treeditor.model.records import Record
from treeditor.model.reference import Ref, UnknownReference
from treeditor.model.review import APPROVED, REVIEW, review_of, status_of, verses_reviewed
from treeditor.model.sentence import Sentence
from treeditor.model.sheet import ArcTree, NoTree, Problem, Row, Sheet, Tree
from treeditor.model.verse import Verse
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.plugins import Offer, PluginError
from treeditor.pipeline.treebank import Treebank

_QUICK_ENGINE = "rules"
_REMOVABLE = (ARC, HEAD, *SINCE_VERSION_2)


class VerseDocument(Document):
    def __init__(self, treebank: Treebank) -> None:
        self.treebank, self.source, self.project = treebank, treebank.source, treebank.project
        self.title, self.target, self.history = self.source.title, self.source.target, self.project
        self.optional_trees = list(treebank.registry.offers("trees"))

    def ref(self, key: str) -> Ref:
        ref = self.source.ref_of_unit(key)
        if ref is None:
            raise UnknownReference(f"“{key}” is not a verse of {self.title}.")
        return ref

    def analysis(self, key: str) -> Analysis:
        return self.treebank.analyse(self.ref(key))

    def first(self) -> str:
        return self.source.unit(self.source.chapter(*self.source.chapters()[0])[0].ref)

    def locate(self, text: str) -> str:
        return self.source.unit(self.source.verse(self.source.ref_of_unit(text) or self.source.locate(text)).ref)

    def key_of_unit(self, unit: str) -> str | None:
        return unit if self.source.ref_of_unit(unit) else None

    def step(self, key: str, direction: int) -> str | None:
        ref = self.ref(key)
        with suppress(TreeditorError):  # a chapter that cannot be read is stepped over
            groups = self._sentences(ref.book, ref.chapter)
            index = next(i for i, group in enumerate(groups) for verse in group if verse.ref == ref) + direction
            if 0 <= index < len(groups):
                return self.source.unit(groups[index][0].ref)
        chapters = list(self.source.chapters())
        index = chapters.index(ref[:2]) + direction
        if not 0 <= index < len(chapters):
            return None
        try:
            return self.source.unit(self._sentences(*chapters[index])[0 if direction > 0 else -1][0].ref)
        except TreeditorError:
            return self.source.unit(Ref(*chapters[index], 1))  # where its sheet will say what is wrong

    def _sentences(self, book: str, chapter: int) -> list[tuple[Verse, ...]]:
        try:
            return self.treebank.sentences(book, chapter)
        except PluginError:
            return [(verse,) for verse in self.source.chapter(book, chapter)]

    def folders_of(self, key: str) -> list[str]:
        ref = self.ref(key)
        return [ref.book, f"{ref.book} {ref.chapter}"]

    def outline(self, folder: str | None = None) -> list[Entry]:
        book, _, chapter = (folder or "").partition(" ")
        if chapter:
            statuses = self.statuses(self.source.unit(Ref(book, int(chapter), 1)).rpartition("/")[0])
            refs = [verse.ref for verse in self.source.chapter(book, int(chapter))]
            return [Entry(self.source.unit(ref), f"Verse {ref.verse}", False, statuses.get(ref, "")) for ref in refs]
        if book:
            statuses = self.statuses(f"{self.source.prefix}{book}/")
            approved = Counter(ref.chapter for ref, status in statuses.items() if status == APPROVED)
            return [
                Entry(f"{book} {number}", f"Chapter {number}", True, f"{approved[number] or ''}")
                for code, number in self.source.chapters()
                if code == book
            ]
        books = dict.fromkeys(code for code, _ in self.source.chapters())
        return [Entry(code, BY_CODE[code].name if code in BY_CODE else self.title, True) for code in books]

    def statuses(self, prefix: str) -> dict[Ref, str]:
        statuses: dict[Ref, str] = {}
        for unit in self.project.units(prefix):
            if ref := self.source.ref_of_unit(unit):
                try:
                    records = self.project.skim(unit)
                except TreeditorError:
                    statuses[ref] = "damaged"
                    continue
                review = review_of(records)
                for offset in range(min(verses_reviewed(review), 200) if review else 1):
                    statuses.setdefault(ref._replace(verse=ref.verse + offset), status_of(records))
        return statuses

    def prepare(self, key: str) -> None:
        _ = self.analysis(key).prosodies

    def draft(self, key: str) -> Sheet:
        registry = self.treebank.registry
        if self.treebank.engine == _QUICK_ENGINE or _QUICK_ENGINE not in registry.offers("converters"):
            return self.sheet(key)
        sheet = VerseDocument(Treebank(self.source, self.project, None, _QUICK_ENGINE, registry)).sheet(key)
        trees = tuple(tree if isinstance(tree, NoTree) else tree._replace(editable=False) for tree in sheet.trees)
        return replace(sheet, trees=trees, origin="drafted by the rules, while the model loads")

    def sentence(self, key: str) -> Sentence:
        return self.analysis(key).sentence

    def sheet(self, key: str) -> Sheet:
        """A plugin that fails, or a damaged project file, empties only the panes that depend on it."""
        verses: Sequence[Verse] = [self.source.verse(self.ref(key))]
        problems = [Problem(failure) for failure in self.treebank.registry.failures]
        analysis: Analysis | None = None
        try:
            analysis = self.analysis(key)
            verses, dependencies = analysis.verses, sheets.dependency_tree(analysis.sentence, self.treebank.labels)
            trees: list[Tree] = [dependencies]
            problems += _problems(analysis)
        except TreeditorError as error:
            trees = [NoTree(*sheets.DEPENDENCIES, str(error))]
            problems.append(Problem(str(error)))
        prosodies: Sequence[Prosody | None] = [None] * len(verses)
        cantillation: Tree | None = None
        try:
            prosodies = [self.treebank.prosody(verse) for verse in verses]
            problems += [Problem(note) for prosody in prosodies if prosody for note in prosody.notes]
        except PluginError as error:
            cantillation = NoTree(*sheets.CANTILLATION, str(error))
            problems.append(Problem(str(error)))
        rows, row_of = sheets.rows_of(analysis.sentence if analysis else None, verses, prosodies)
        moved = set(analysis.phrasing.subjects.values()) if analysis else ()
        if analysis and isinstance(trees[0], ArcTree):
            rows, trees[0] = enhanced_rows.with_graph(analysis, rows, trees[0])
        trees.append(sheets.constituency_tree(verses, prosodies, row_of, analysis.heads if analysis else None, moved))
        trees.append(cantillation or sheets.cantillation_tree(verses, prosodies, row_of))
        for offer in self.treebank.registry.offers("trees").values():
            if analysis and offer.name in self.wanted_trees:
                rows, further = _further(offer, analysis, rows)
                trees.append(further)
        return Sheet(
            self.source.unit(verses[0].ref),
            self.treebank.title(verses),
            rows,
            tuple(trees),
            origin=self.source.origin,
            problems=tuple(problems),
        )

    def attach(
        self, key: str, tree: str, dependent: str, head: str, label: str | None = None, swap: bool = False
    ) -> None:
        _require(tree, sheets.DEPENDENCIES)
        analysis = self.analysis(key)
        if analysis.graph.node(dependent) or analysis.graph.node(head):
            self.project.apply(ellipsis.attach(analysis, dependent, head, label))
        else:
            self.project.apply(edits.attach(analysis, dependent, head, label, swap))

    def relabel(self, key: str, tree: str, dependent: str, label: str) -> None:
        _require(tree, sheets.DEPENDENCIES)
        analysis = self.analysis(key)
        if analysis.graph.node(dependent):
            head = next(arc.head for arc in analysis.graph.arcs if arc.dependent == dependent)
            self.project.apply(ellipsis.add_arc(analysis, dependent, head, label))
        else:
            self.project.apply(edits.attach(analysis, dependent, label=label))

    def set_head(self, key: str, tree: str, node: str, index: int) -> None:
        _require(tree, sheets.CONSTITUENTS)
        analysis = self.analysis(key)
        if found := find_group(analysis.verses, node):
            _, row_of = sheets.rows_of(analysis.sentence, analysis.verses, [None] * len(analysis.verses))
            index = sheets.source_index(found[1], row_of, index)
        self.project.apply(edits.set_head(analysis, node, index))

    def commands(self, key: str, selection: Sequence[str]) -> list[Command]:
        analysis = self.analysis(key)
        applied = [record for record in analysis.records if record.kind != REVIEW and record not in analysis.stale]
        own = [r for r in applied if r.kind in _REMOVABLE and [analysis.subject_of(r)] == list(selection)]
        return [
            Command(_removal(record, alone=len(own) == 1), partial(self._discard, analysis, record)) for record in own
        ]

    def _discard(self, analysis: Analysis, record: Record) -> None:
        self.project.apply(edits.discard(analysis, record))


def _removal(record: Record, alone: bool) -> str:
    if record.kind == EMPTY:
        return "Remove this empty node"
    if record.kind == ENHANCED:
        return f"Remove the enhanced arc {record.data['label']}"
    return "Remove this correction" if alone else f"Remove the {record.kind} correction"


def _require(tree: str, editable: tuple[str, str]) -> None:
    if tree != editable[0]:
        raise EditError("This tree cannot be edited.")


def _further(offer: Offer, analysis: Analysis, rows: tuple[Row, ...]) -> tuple[tuple[Row, ...], Tree]:
    """A plugin's tree. One that needs rows of its own, for elided words, comes as a sheet with those put in."""
    try:
        made: Tree | Sheet = offer.load()(analysis, rows)
        if isinstance(made, Sheet):
            return made.rows, made.trees[0]._replace(name=offer.name)
        return rows, made._replace(name=offer.name)
    except Exception as error:
        return rows, NoTree(offer.name, offer.name.capitalize(), str(offer.failure(error)))


def _problems(analysis: Analysis) -> list[Problem]:
    stale = [
        Problem(f"Stale {r.kind} record for {r.key}: it no longer fits, and is not applied.") for r in analysis.stale
    ]
    drift = [Problem("Drift: the converter now differs from the approved tree here.", word) for word in analysis.drift]
    return stale + drift
