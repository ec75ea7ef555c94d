"""A checked tree as the corrections that lead to it from the converter's, and an approval."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from treeditor.model.attachment import check_label, is_tree
from treeditor.model.breaks import apply_breaks, break_record, side_by_side
from treeditor.model.errors import EditError, InputError, TreeditorError
from treeditor.model.hebrew import consonants
from treeditor.model.kinds import BREAK, GRAPH_KINDS
from treeditor.model.overrides import ARC, JOIN, arc_record, arcs_of, join_record
from treeditor.model.progress import Progress, no_progress
from treeditor.model.records import Edit, Record, Step, put, remove
from treeditor.model.reference import VerseRange
from treeditor.model.review import APPROVED, REVIEW, SKIPPED, approved_sentence, drifted, review_record
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.verse import Verse
from treeditor.model.word_edits import FUSE, SPLIT, WORD, apply_word_edits, tidy, word_record
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.checked.graphs import graph_records
from treeditor.workbench.checked.matching import boundary_records, content, spelling, with_punctuation_of
from treeditor.workbench.checked.reading import Checked, enhanced_graphs, read_checked
from treeditor.workbench.sandbox import Sandbox, over

_TAGS = ("lemma", "upos", "xpos", "feats")
_REPLACED = (ARC, WORD, SPLIT, FUSE, BREAK, JOIN, REVIEW, *GRAPH_KINDS)  # brackets, heads and accents stay


@dataclass
class Import:
    """What a file would bring. Nothing is stored until `edit` is applied."""

    edit: Edit = field(default_factory=lambda: Edit("Import checked trees", ()))
    approved: list[Analysis] = field(default_factory=list)
    corrections: int = 0
    known: int = 0  # sentences that the project had approved as the file has them
    refusals: list[str] = field(default_factory=list)  # a line for each sentence that is left out
    notes: list[str] = field(default_factory=list)  # on sentences that are taken in, but not in every detail

    @property
    def summary(self) -> str:
        def counted(count: int, noun: str) -> str:
            return f"{count:,} {noun}{'s' * (count != 1)}"

        text = f"Approved {counted(len(self.approved), 'sentence')}, with {counted(self.corrections, 'correction')}."
        text += f" Already approved: {self.known:,}." * bool(self.known)
        return text + f" Not imported: {len(self.refusals):,}." * bool(self.refusals)


def import_checked(
    treebank: Treebank,
    path: Path,
    source: str = "",
    within: VerseRange | None = None,
    overwrite: bool = False,
    progress: Progress = no_progress,
) -> Import:
    """`source` is credited as the author; by default the file is. Others' work stays, unless `overwrite` is set."""
    result = Import()
    found = read_checked(path, result.refusals.append)
    if not found and not result.refusals:
        raise InputError(path, "it holds no sentences")
    wanted = [each for each in found if within is None or within.covers(each.verses.first)]
    if found and not wanted:
        raise InputError(path, "it has no sentence in that range")
    importer = _Importer(treebank, path, source.strip() or path.name, overwrite, result)
    for done, checked in enumerate(wanted):
        progress(done, len(wanted))
        importer.take(checked)
    result.edit = result.edit._replace(steps=importer.sandbox.steps())
    return result


class _Importer:
    def __init__(self, treebank: Treebank, path: Path, author: str, overwrite: bool, result: Import) -> None:
        self.sandbox = Sandbox(treebank.project)
        self._treebank = over(treebank.without_learning(), self.sandbox)
        self._source, self._project = treebank.source, treebank.project
        self._author, self._overwrite, self._result = author, overwrite, result
        self._note, self._graphs = f"imported from {path.name}", dict(enhanced_graphs(path))
        self._taken: set[str] = set()  # units

    def take(self, checked: Checked) -> None:
        """All of it, or nothing and a refusal. What stops the converter itself stops the import."""
        try:
            verses = self._verses(checked)
        except TreeditorError as error:
            self._result.refusals.append(f"{checked.name}: {error}")
            return
        try:
            with self.sandbox.attempt():
                self._take(checked, verses)
        except _Known:
            self._result.known += 1
        except EditError as error:
            self._result.refusals.append(f"{checked.name}: {error}")
            return
        self._taken.update(self._source.unit(verse.ref) for verse in verses)

    def _verses(self, checked: Checked) -> tuple[Verse, ...]:
        first, last = checked.verses.first, checked.verses.last
        if first[:2] != last[:2] or last.verse < first.verse:
            raise EditError("a sentence stays within one chapter, and its verses are in order")
        verses = tuple(self._source.verse(first._replace(verse=n)) for n in range(first.verse, last.verse + 1))
        for unit in (self._source.unit(verse.ref) for verse in verses):
            self._project.records(unit)  # raises if its file is damaged
            if unit in self._taken:
                raise EditError("an earlier sentence of the file has the same verse")
        return verses

    def _take(self, checked: Checked, verses: tuple[Verse, ...]) -> None:
        for part in checked.parts:
            if not is_tree(arcs_of(part)):
                raise EditError("its arcs are not a tree with one root")
        first = verses[0].ref
        before = self._treebank.analyse(first)
        displaced = self._clear(verses)
        self._bound(verses)
        analysis = self._treebank.analyse(first)
        if analysis.phrasing.source_verses != verses:
            raise EditError("a neighbouring sentence of the project overlaps it")
        sentence = checked.sentence
        records = corrections_to(analysis.derived, checked)
        self.sandbox.pretend(put(analysis.unit_of(record.key), self._signed(record)) for record in records)
        corrected = self._treebank.analyse(first).current
        names = _names(corrected, sentence)
        if arcs_of(corrected) != {names[w.id]: (names[w.head], w.label) for w in content(sentence)}:
            raise EditError("its arcs cannot be stored as corrections")
        tree = with_punctuation_of(sentence, corrected, names)
        checkers = dict.fromkeys(value for part in checked.parts for name, value in part.comments if name == "checker")
        note = self._note + f"; checked by {', '.join(checkers)}" * bool(checkers)
        approval = review_record(APPROVED, analysis.verses, tree, note)
        if approved_sentence(approval, tree.id, analysis.verses) is None:
            raise EditError("its punctuation does not fit its tree")
        graph, notes = self._graph(checked, corrected, names)
        self.sandbox.pretend(put(analysis.unit_of(record.key), self._signed(record)) for record in graph)
        self.sandbox.pretend([put(analysis.units[0], approval._replace(author=self._author))])
        after = self._treebank.analyse(first)
        same_tree = (before.status, before.units) == (APPROVED, after.units) and not drifted(before.sentence, tree)
        if same_tree and (not graph or before.graph == after.graph):
            raise _Known
        if displaced and not self._overwrite:
            author = displaced[0].author or "someone"
            raise EditError(f"the project has other work on it, by {author}, which stays unless you ask to replace it")
        self._result.approved.append(after)
        self._result.corrections += len(records) + len(graph)
        self._result.notes += [f"{checked.name}: {note}" for note in (*_respellings(corrected, sentence), *notes)]

    def _graph(self, checked: Checked, ours: Sentence, names: Mapping[str, str]) -> tuple[list[Record], list[str]]:
        """The records of its enhanced graph, and notes. A graph that cannot be stored does not keep the tree out."""
        records, notes = [], []
        for number, part in enumerate(checked.parts):
            own = {word.id: names[f"{number}:{word.id}"] for word in content(part)}
            try:
                records += graph_records(ours, self._graphs.get(part.id, ()), own)
            except EditError as error:
                notes.append(f"its empty nodes and enhanced arcs were left out: {error}")
        return records, notes

    def _clear(self, verses: Sequence[Verse]) -> list[Record]:
        """Remove what decides these verses' trees. Returns those of the records that are someone else's work."""
        own = [self._source.unit(verse.ref) for verse in verses]
        opening = self._source.unit(self._treebank.sentence_verses(verses[0].ref)[0].ref)
        going = [(unit, r) for unit in own for r in self.sandbox.records(unit) if r.kind in _REPLACED]
        if opening not in own:  # the review of a sentence that runs on into these verses
            going += [(opening, record) for record in self.sandbox.records(opening) if record.kind == REVIEW]
        self.sandbox.pretend(remove(unit, record) for unit, record in going)
        return [r for _, r in going if r.author != self._author and r.data.get("status") != SKIPPED and r.kind != JOIN]

    def _bound(self, verses: Sequence[Verse]) -> None:
        """Join and divide sentences, where the converter does otherwise."""
        first, last = verses[0].ref, verses[-1].ref
        groups = self._treebank.sentences(*first[:2])
        joined = {verse.ref: verse is not group[0] for group in groups for verse in group}
        wanted = {verse.ref: verse.ref != first for verse in verses} | {last._replace(verse=last.verse + 1): False}
        steps: list[Step] = [
            put(self._source.unit(ref), self._signed(join_record(its)))
            for ref, its in wanted.items()
            if joined.get(ref, its) != its
        ]
        self.sandbox.pretend(steps)

    def _signed(self, record: Record) -> Record:
        return record._replace(author=self._author, note=self._note)


class _Known(Exception):
    """The project has approved this very tree."""


def corrections_to(derived: Sentence, checked: Checked) -> list[Record]:
    """The records that give the converter's sentence the checked one's words, tags and arcs."""
    sentence = checked.sentence
    records = boundary_records(derived, sentence)
    divided = apply_word_edits(derived, records)[0]
    names, words = _names(divided, sentence), content(sentence)
    starts = [next(word for word in words if word.id.startswith(f"{part}:")) for part in range(1, len(checked.parts))]
    records += [break_record(divided, names[word.id]) for word in starts]
    divided = side_by_side(apply_breaks(divided, records)[0])
    annotated = [tag for tag in _TAGS if any(getattr(word, tag) != "_" for word in words)]
    for word in words:
        ours, head = divided.by_id[names[word.id]], names[word.head]
        values = {tag: tidy(tag, getattr(word, tag)) for tag in annotated if getattr(word, tag) != getattr(ours, tag)}
        if values := {tag: value for tag, value in values.items() if value != getattr(ours, tag)}:
            records.append(word_record(divided, ours.id, values))
        if (ours.head, ours.label) != (head, word.label):
            check_label(word.label)
            records.append(arc_record(divided, ours.id, head, word.label))
    return records


def _names(ours: Sentence, checked: Sentence) -> dict[str, str]:
    """Our id for each of the file's words."""
    own, other = content(ours), content(checked)
    if len(own) != len(other):
        raise EditError("its words cannot be divided as the file has them")
    return {ROOT: ROOT} | {theirs.id: word.id for word, theirs in zip(own, other, strict=True)}


def _respellings(ours: Sentence, checked: Sentence) -> Iterator[str]:
    pairs: Iterator[tuple[Word, Word]] = zip(content(ours), content(checked), strict=True)
    for word, theirs in pairs:
        if spelling(word) != spelling(theirs):
            own, other = consonants(word.form), consonants(theirs.form) or theirs.form[:20]
            yield f"the source's spelling “\u2068{own}\u2069” stays, where the file has “\u2068{other}\u2069”"
