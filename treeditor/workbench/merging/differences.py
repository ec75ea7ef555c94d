"""A comparison that is being worked through: its scores and undecided differences, kept current as they are edited."""

from typing import NamedTuple

from treeditor.documents.base import Document
from treeditor.documents.verse.document import VerseDocument
from treeditor.model.progress import Progress, no_progress
from treeditor.project.store import Project
from treeditor.project.units import unit_order
from treeditor.workbench.merging.adjudication import undecided
from treeditor.workbench.merging.agreement import Agreement, Difference
from treeditor.workbench.merging.compare import Comparison, Opinion, Scores, compare_all, compare_one


class Pending(NamedTuple):
    """A difference that is still to decide."""

    key: str
    title: str
    difference: Difference
    words: tuple[str, str, str]  # the word, my arc and their arc, as they are read out


class _Compared(NamedTuple):
    agreement: Agreement
    approved: bool
    pending: list[Pending]


class Differences:
    def __init__(
        self, project: Project, document: Document, opinion: Opinion, progress: Progress = no_progress
    ) -> None:
        self.project, self.document, self.opinion = project, document, opinion
        self.scores = Scores(opinion)
        self._sentences: dict[str, _Compared] = {}
        for comparison in compare_all(document, opinion, None, progress):
            self._add(comparison)

    def pending(self) -> list[Pending]:
        return [each for compared in self._sentences.values() for each in compared.pending]

    def first_after(self, key: str) -> Pending | None:
        """The first difference in a later sentence."""
        keys = list(self._sentences)
        if key in self._sentences:
            later = keys[keys.index(key) + 1 :]
        else:
            verses = isinstance(self.document, VerseDocument)
            later = [each for each in keys if not verses or unit_order(each) > unit_order(key)]
        return next((each for other in later for each in self._sentences[other].pending), None)

    def update(self, key: str) -> list[Pending]:
        """Compare one sentence again. Returns what is still to decide in it."""
        document = self.document
        comparison = compare_one(document, key, self.opinion)
        keys = document.analysis(key).units if isinstance(document, VerseDocument) else (key,)
        new = comparison is not None and comparison.key not in self._sentences
        for each in keys:  # its verses may just have been joined
            if old := self._sentences.get(each):
                self.scores.add(old.agreement, old.approved, times=-1)
                if comparison is None or each != comparison.key:
                    del self._sentences[each]
        if comparison is None:
            return []
        self._add(comparison)
        if new and isinstance(document, VerseDocument):
            self._sentences = {each: self._sentences[each] for each in sorted(self._sentences, key=unit_order)}
        return self._sentences[comparison.key].pending

    def narrowed(self, chosen: list[Pending], progress: Progress = no_progress) -> list[Comparison]:
        """The sentences as they are now, each with only those of its differences that are chosen."""
        wanted: dict[str, list[Difference]] = {}
        for each in chosen:
            wanted.setdefault(each.key, []).append(each.difference)
        comparisons = []
        for done, (key, differences) in enumerate(wanted.items()):
            progress(done, len(wanted))
            if now := compare_one(self.document, key, self.opinion):
                comparisons.append(now._replace(differences=[each for each in now.differences if each in differences]))
        return comparisons

    def _add(self, comparison: Comparison) -> None:
        key, title = comparison.key, comparison.title
        differences = undecided(self.project, self.document, comparison)
        pending = [Pending(key, title, each, comparison.in_words(each)) for each in differences]
        self._sentences[key] = _Compared(comparison.agreement, comparison.approved, pending)
        self.scores.add(comparison.agreement, comparison.approved)
