"""Comparing the open document with a second opinion: a CoNLL-U file, or a colleague's project."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from treeditor.documents.base import Document
from treeditor.documents.conllu.document import ConlluDocument
from treeditor.documents.verse.document import VerseDocument
from treeditor.formats.conllu import read_sentences
from treeditor.library.source import Chapter
from treeditor.model.errors import InputError, TreeditorError
from treeditor.model.progress import Progress, no_progress
from treeditor.model.reference import Ref, VerseRange
from treeditor.model.review import APPROVED
from treeditor.model.sentence import ROOT, Sentence, Word
from treeditor.model.sentence_ids import verses_of_id
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank
from treeditor.project.store import open_existing
from treeditor.workbench.merging.agreement import Agreement, Difference, compare_words, pair_by_form, skeleton
from treeditor.workbench.review.corrections import arc_text
from treeditor.workbench.review.progress import touched_chapters
from treeditor.workbench.tables import Table


class Comparison(NamedTuple):
    key: str
    title: str
    sentence: Sentence  # mine
    differences: list[Difference]
    agreement: Agreement
    approved: bool = False  # by me, and by a colleague too if that is who it is compared with

    def in_words(self, difference: Difference) -> tuple[str, str, str]:
        """The word, my arc and their arc."""
        names = {word.id: word.form for word in self.sentence.words} | {ROOT: ROOT}
        mine, theirs = (
            arc_text(label, names.get(head, "another word")) for head, label in (difference.mine, difference.theirs)
        )
        return names[difference.word], mine, theirs


class GoldFile:
    """A CoNLL-U file. A sentence is found by its verses, by its id if the text is like mine, or else by its text."""

    def __init__(self, path: Path, progress: Progress = no_progress) -> None:
        self.name = path.name
        self._by_verse: dict[Ref, dict[str, Sentence]] = {}  # by id, since a verse may hold several
        self._by_text: dict[str, list[Sentence]] = {}
        self._by_id: dict[str, Sentence] = {}
        for sentence in read_sentences(path):
            progress(0, 0)
            self._by_id.setdefault(sentence.id, sentence)
            self._by_text.setdefault(skeleton(sentence.text), []).append(sentence)
            for ref in _verses_named(sentence.id):
                self._by_verse.setdefault(ref, {})[sentence.id] = sentence
        if not self._by_id:
            raise InputError(path, "it has no sentences")

    def chapters(self) -> set[Chapter] | None:
        """None if its ids name no verses."""
        return {ref[:2] for ref in self._by_verse} or None

    def counterparts(self, mine: Sentence) -> list[Sentence]:
        by_verse = {name: each for ref in _verses_named(mine.id) for name, each in self._by_verse.get(ref, {}).items()}
        if by_verse or (self._by_verse and _verses_named(mine.id)):
            return [by_verse[mine.id]] if mine.id in by_verse else list(by_verse.values())
        same_text, same_id = self._by_text.get(skeleton(mine.text), []), self._by_id.get(mine.id)
        if same_text:
            return [same_id if same_id in same_text else same_text[0]]
        # Ids such as 1 and 2 are in every file, so an id alone proves nothing.
        forms = {skeleton(word.form) for word in mine.words}
        if same_id and 2 * sum(skeleton(word.form) in forms for word in same_id.words) > len(same_id.words):
            return [same_id]
        return []


class Colleague:
    """Another project over the same verses, converted with its own rules."""

    def __init__(self, folder: Path, mine: Treebank) -> None:
        project = open_existing(folder)
        self.name = project.folder.name
        self.treebank = Treebank(mine.source, project, mine.data, mine.engine, mine.registry)

    def counterparts(self, mine: Analysis) -> list[Analysis]:
        return list({(found := self.treebank.analyse(verse.ref)).ref: found for verse in mine.verses}.values())


Opinion = GoldFile | Colleague


def open_opinion(path: Path, document: Document, progress: Progress = no_progress) -> Opinion:
    if not isinstance(document, VerseDocument | ConlluDocument):
        raise TreeditorError(f"{document.title} has no Universal Dependencies to compare.")
    if not path.is_dir():
        return GoldFile(path, progress)
    if not isinstance(document, VerseDocument):
        raise TreeditorError(f"A project corrects verses. Compare {document.title} with another CoNLL-U file.")
    return Colleague(path, document.treebank)


def compare_one(document: Document, key: str, opinion: Opinion) -> Comparison | None:
    """None if they have no such sentence, or neither I nor the colleague has touched it."""
    if isinstance(document, VerseDocument):
        return _compare_verses(document.analysis(key), opinion)
    sentence = document.sentence(key)
    if sentence is None or not isinstance(opinion, GoldFile) or not (theirs := opinion.counterparts(sentence)):
        return None
    words = _numbered_apart(theirs)
    return Comparison(
        key, sentence.id or key, sentence, *compare_words(sentence.words, words, pair_by_form(sentence.words, words))
    )


def compare_all(
    document: Document, opinion: Opinion, within: VerseRange | None = None, progress: Progress = no_progress
) -> Iterator[Comparison]:
    """Every sentence that a file also has; with a colleague, every one that either of us has touched."""
    if not isinstance(document, VerseDocument):
        key: str | None = document.first()
        while key is not None:
            progress(0, 0)
            if comparison := compare_one(document, key, opinion):
                yield comparison
            key = document.step(key, 1)
        return
    treebank = document.treebank
    if isinstance(opinion, Colleague):
        wanted: set[Chapter] | None = {*touched_chapters(treebank), *touched_chapters(opinion.treebank)}
    else:
        wanted = opinion.chapters()
    chapters = [chapter for chapter in treebank.chapters(within) if wanted is None or chapter in wanted]
    for done, chapter in enumerate(chapters):
        progress(done, len(chapters))
        for analysis in treebank.analyse_chapter(*chapter, within):
            if comparison := _compare_verses(analysis, opinion):
                yield comparison


class Scores:
    """Agreement summed over sentences."""

    def __init__(self, opinion: Opinion) -> None:
        self.name, self.all, self.approved = opinion.name, Agreement(), Agreement()
        self._approvers = "Approved by both" if isinstance(opinion, Colleague) else "Approved"

    def add(self, agreement: Agreement, approved: bool, times: int = 1) -> None:
        """-1 times takes a sentence out again."""
        self.all.add(agreement, times)
        if approved:
            self.approved.add(agreement, times)

    def table(self) -> Table:
        rows = [("All", *self.all.cells())]
        if self.approved.sentences:
            rows.append((self._approvers, *self.approved.cells()))
        return Table(f"Agreement with {self.name}", ("Compared", *Agreement.COLUMNS), rows)


def _worth_comparing(analysis: Analysis, opinion: Opinion) -> bool:
    """Two annotators agree for free wherever both left the converter's tree unread."""
    if isinstance(opinion, GoldFile) or analysis.records:
        return True
    return any(opinion.treebank.project.records(unit) for unit in analysis.units)


def _compare_verses(analysis: Analysis, opinion: Opinion) -> Comparison | None:
    if not _worth_comparing(analysis, opinion):
        return None
    mine, approved = _editable(analysis.sentence.words), analysis.status == APPROVED
    if isinstance(opinion, Colleague):
        analyses = opinion.counterparts(analysis)
        theirs = _editable([word for other in analyses for word in other.sentence.words])
        pairs = {word.id: word.id for word in theirs if word.id in analysis.sentence.by_id}
        approved = approved and all(other.status == APPROVED for other in analyses)
    else:
        theirs = _editable(_numbered_apart(opinion.counterparts(analysis.sentence)))
        pairs = pair_by_form(mine, theirs)
    if not theirs:
        return None
    differences, agreement = compare_words(mine, theirs, pairs)
    return Comparison(analysis.units[0], analysis.title, analysis.sentence, differences, agreement, approved)


def _editable(words: Sequence[Word]) -> list[Word]:
    return [word for word in words if word.label != "punct"]


def _numbered_apart(sentences: Sequence[Sentence]) -> list[Word]:
    """The words of several sentences, each of which counts from 1, under ids that differ."""
    return [
        word._replace(id=f"{number}:{word.id}", head=ROOT if word.head == ROOT else f"{number}:{word.head}")
        for number, sentence in enumerate(sentences)
        for word in sentence.words
    ]


def _verses_named(identifier: str) -> list[Ref]:
    found = verses_of_id(identifier)
    if found is None:
        return []
    first, last = found
    within_chapter = range(first.verse, last.verse + 1) if first[:2] == last[:2] else ()
    return [first._replace(verse=verse) for verse in within_chapter] or [first, last]
