"""Turning the lines of the published override files into a project's records."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from treeditor.formats.published_overrides import (
    ARCS_FOLDER,
    HEADS_FOLDER,
    ROOT_NAME,
    ArcLine,
    HeadLine,
    Line,
    read_arcs,
    read_heads,
)
from treeditor.model.attachment import check_label
from treeditor.model.errors import InputError, TreeditorError
from treeditor.model.overrides import ARC, arc_record, find_group, head_record, join_record
from treeditor.model.progress import Progress, no_progress
from treeditor.model.records import Edit, Record, Step, put, remove
from treeditor.model.reference import Ref, UnknownReference, find_book, ref_of_id
from treeditor.model.review import APPROVED
from treeditor.model.sentence import ROOT
from treeditor.pipeline.plugins import PluginError
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.published.transfer import SENTENCE, Transfer, WordNames
from treeditor.workbench.sandbox import Sandbox, over

MAX_VERSES_JOINED = 30  # the published files make one list of the 18 verses of Num 29:17-34

_CHOICES = ("head", "label", "index")


def import_overrides(treebank: Treebank, folder: Path, progress: Progress = no_progress) -> Transfer:
    """Store every line that can be placed, as one undo step."""
    edit, transfer = plan_import(treebank, folder, progress)
    treebank.project.apply(edit)
    return transfer


def plan_import(treebank: Treebank, folder: Path, progress: Progress = no_progress) -> tuple[Edit, Transfer]:
    """The edit that would import a folder. It leaves approvals and the annotator's own corrections as they are."""
    head_files, arc_files = _files(folder / HEADS_FOLDER), _files(folder / ARCS_FOLDER)
    if not head_files and not arc_files:
        raise InputError(folder, f"it should hold {ARCS_FOLDER} or {HEADS_FOLDER}, with files such as genesis.tsv")
    importer = _Importer(treebank, progress)
    transfer = importer.run(head_files, arc_files)
    return Edit("Import overrides", importer.sandbox.steps()), transfer


def _files(folder: Path) -> list[Path]:
    paths = sorted(folder.iterdir()) if folder.is_dir() else []
    return [path for path in paths if path.suffix.lower() in (".tsv", ".txt") and not path.name.startswith(".")]


class _Importer:
    def __init__(self, treebank: Treebank, progress: Progress) -> None:
        self.sandbox = Sandbox(treebank.project)
        self._treebank = over(treebank, self.sandbox)
        self._progress = progress
        self._problems: list[InputError] = []
        self._arcs = self._heads = self._lines = self._done = 0

    def run(self, head_files: Sequence[Path], arc_files: Sequence[Path]) -> Transfer:
        heads = [(path, self._read(path, read_heads)) for path in head_files]
        arcs = [(path, self._read(path, read_arcs)) for path in arc_files]
        # Heads come first, since an arc record notes what it replaces, which they may change.
        for path, head_lines in heads:
            self._heads += len(self._each(path, head_lines, self._place_head))
        for path, arc_lines in arcs:
            self._place_arcs(path, arc_lines)
        placed = self._arcs + self._heads
        summary = f"Placed {placed:,} of {self._lines:,} lines: {self._arcs:,} for arcs and {self._heads:,} for heads."
        problems = sorted(self._problems, key=lambda error: (str(error.path), error.line or 0))
        return Transfer(self._arcs, self._heads, tuple(map(str, problems)), summary)

    def _read(self, path: Path, reader: Callable[[Path], tuple[list[Line], list[InputError]]]) -> list[Line]:
        """A file's lines. Of two about the same word or node, the later stands."""
        try:
            lines, errors = reader(path)
        except InputError as error:
            self._problems.append(error)
            return []
        self._lines += len(lines) + len(errors)
        last = {line[0]: line for line in lines}
        errors += [
            InputError(path, f"line {last[line[0]].line} is about {line[0]} too, and replaces this one", line.line)
            for line in lines
            if last[line[0]] is not line
        ]
        self._problems += errors
        return [line for line in lines if last[line[0]] is line]

    def _each(self, path: Path, lines: Sequence[Line], step: Callable[[Line], None]) -> list[Line]:
        """Take a step for each line. Returns the lines for which it worked, and reports the others."""
        passed = []
        for line in lines:
            self._progress(self._done, self._lines)
            try:
                step(line)
                passed.append(line)
            except PluginError:
                raise
            except TreeditorError as error:
                self._problems.append(InputError(path, str(error).rstrip("."), line.line))
        return passed

    def _place_head(self, line: HeadLine) -> None:
        ref = ref_of_id(line.node)
        found = find_group([self._treebank.source.verse(ref)], line.node)
        if found is None:
            raise TreeditorError(f"{ref.label} has no node {line.node}")
        analysis = self._treebank.analyse(ref)
        record = head_record(*found, line.child, analysis.heads.get(line.node), line.heading.note)
        # The first release had other ids above a compound name, and one group's old id can be another's new one.
        unit = self._treebank.source.unit(ref)
        old = {node: r for node, r in analysis.source_heads.items() if r.key != node and ref_of_id(node) == ref}
        with self.sandbox.attempt():
            self.sandbox.pretend(remove(unit, each) for each in old.values())
            self.sandbox.pretend(put(unit, each._replace(key=node)) for node, each in old.items())
            self._store(ref, record, line)

    def _place_arcs(self, path: Path, lines: Sequence[ArcLine]) -> None:
        if not lines:
            return
        try:
            book = find_book(path.stem.replace("_", " "))
        except UnknownReference as error:
            self._problems.append(InputError(path, f"its name should be a book's. {error}"))
            return
        names = WordNames(self._treebank, book.code)
        placed = self._each(path, lines, partial(self._place_arc, names))
        self._arcs += len(placed)
        self._each(path, placed, partial(self._check_effect, names))

    def _place_arc(self, names: WordNames, line: ArcLine) -> None:
        if line.label is not None:
            check_label(line.label)
        ref = names.verse_of(line.word)
        joins = self._joins(ref, names.verse_of(line.head)) if line.head and line.head != ROOT_NAME else []
        with self.sandbox.attempt():
            self.sandbox.pretend(joins)
            analysis = self._treebank.analyse(ref)
            words = {**names.words(analysis), ROOT_NAME: ROOT}
            for name in filter(None, (line.word, line.head)):
                if name not in words:
                    raise TreeditorError(f"{name} is not a word of {analysis.title}")
            word, head = words[line.word], words[line.head] if line.head else None
            if word == head:
                raise TreeditorError(f"{line.word} cannot be its own head")
            self._store(ref, arc_record(analysis.current, word, head, line.label, line.heading.note, line.tags), line)

    def _joins(self, one: Ref, other: Ref) -> list[Step]:
        """An arc between two verses says that they are one sentence."""
        if one[:2] != other[:2]:
            raise TreeditorError(f"the word is in {one.label} and its head in {other.label}, another chapter")
        first, last = sorted((one.verse, other.verse))
        starts = [verses[0].ref for verses in self._treebank.sentences(one.book, one.chapter)]
        joined = [ref for ref in starts if first < ref.verse <= last]
        if last - first >= MAX_VERSES_JOINED and joined:
            raise TreeditorError(f"the word is in {one.label} and its head in {other.label}, too far for one sentence")
        return [put(self._treebank.source.unit(ref), join_record(True)) for ref in joined]

    def _store(self, ref: Ref, record: Record, line: ArcLine | HeadLine) -> None:
        self._done += 1
        unit = self._treebank.source.unit(ref)
        earlier = next((each for each in self.sandbox.records(unit) if each[:2] == record[:2]), None)
        data = {**record.data, SENTENCE: line.heading.sentence}
        if earlier and SENTENCE not in earlier.data:
            if any(earlier.data.get(name) != data.get(name) for name in _CHOICES):
                raise TreeditorError(f"the project has another correction of this in {ref.label}, which is kept")
            return
        if earlier:
            data |= {name: value for name, value in earlier.data.items() if name.startswith("was_")}
        self.sandbox.pretend([put(unit, record._replace(data=data))])

    def _check_effect(self, names: WordNames, line: ArcLine) -> None:
        analysis = self._treebank.analyse(names.verse_of(line.word))
        word = names.words(analysis).get(line.word)
        if any(record[:2] == (ARC, word) for record in analysis.stale):
            raise TreeditorError(f"stored, but listed as stale: it does not fit the tree of {analysis.title}")
        if analysis.status == APPROVED and word in analysis.drift:
            raise TreeditorError(f"stored, but listed as drift: {analysis.title} stays as it was approved")
