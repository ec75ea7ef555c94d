"""Making a repeated change, in verses or in a file: a look at one place, what it would spoil, and the one edit."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import NamedTuple, Protocol

from treeditor.documents.base import Document
from treeditor.documents.conllu import sheet as conllu_sheet
from treeditor.documents.conllu import whole_file
from treeditor.documents.conllu.document import ConlluDocument
from treeditor.documents.conllu.revision import Revision
from treeditor.documents.verse.document import VerseDocument
from treeditor.formats.conllu.block import Block
from treeditor.formats.conllu.file import Patch
from treeditor.model.errors import EditError, TreeditorError
from treeditor.model.progress import Progress, no_progress
from treeditor.model.records import Edit
from treeditor.model.sheet import Sheet
from treeditor.workbench.everywhere.changes import ArcChange
from treeditor.workbench.everywhere.patterns import Pattern
from treeditor.workbench.everywhere.proposals import Proposal, before_and_after, plan, preview
from treeditor.workbench.everywhere.rule_change import RuleChange
from treeditor.workbench.review.checker import Checker, language_of
from treeditor.workbench.review.invalid import errors_of
from treeditor.workbench.rewriting.graph import Graph
from treeditor.workbench.sandbox import Sandbox, over
from treeditor.workbench.search.file_index import digest_of

CHECKED = 200  # sentences that the validator sees, which takes a second or two


class Plan(NamedTuple):
    count: int  # type: ignore[assignment]  # of the places that change
    refusals: list[str]  # why each other is left as it is
    cautions: list[str]  # what cannot follow
    save: Callable[[], object]  # as one undo step
    edit: Edit | None = None  # for verses
    patches: Sequence[Patch] = ()  # for a file


class Spoiled(NamedTuple):
    """The UD errors that a change would bring in."""

    errors: dict[str, str]  # the first new one in each sentence, by the sentence's key
    titles: dict[str, str]  # of the sentences that were checked
    total: int

    def warning(self) -> str:
        if not self.errors:
            return ""
        key, message = next(iter(self.errors.items()))
        among = f"{self.total:,}" if len(self.titles) == self.total else f"the first {len(self.titles):,}"
        return f"It is not valid UD in {len(self.errors):,} of {among} sentences. {self.titles[key]}: {message}"


class Fixer(Protocol):
    def preview(self, pattern: Pattern, proposal: Proposal) -> Sheet: ...

    def new_error(self, pattern: Pattern, proposals: Sequence[Proposal]) -> str:
        """What the validator would say of one sentence with these changes that it does not say now."""

    def plan(self, pattern: Pattern, chosen: Sequence[Proposal], progress: Progress = no_progress) -> Plan: ...


def fixer_of(document: Document) -> Fixer:
    if isinstance(document, VerseDocument):
        return _InVerses(document)
    if isinstance(document, ConlluDocument):
        return _InFile(document)
    raise EditError(f"{document.title} can be changed only a sentence at a time.")


def spoiled(fixer: Fixer, pattern: Pattern, chosen: Sequence[Proposal], progress: Progress = no_progress) -> Spoiled:
    sentences = _by_sentence(chosen)
    errors, titles = {}, {}
    for done, proposals in enumerate(sentences[:CHECKED]):
        progress(done, min(CHECKED, len(sentences)))
        titles[proposals[0].key] = proposals[0].title
        try:
            errors[proposals[0].key] = fixer.new_error(pattern, proposals)
        except TreeditorError:
            continue  # the plan says why it is left as it is
    return Spoiled({key: error for key, error in errors.items() if error}, titles, len(sentences))


def _by_sentence(proposals: Iterable[Proposal]) -> list[list[Proposal]]:
    return [list(group) for _, group in groupby(sorted(proposals), key=lambda proposal: proposal.key)]


def _first_new(after: Sequence[tuple[str, str]], before: Callable[[], Sequence[tuple[str, str]]]) -> str:
    """Each error is its test and its message. Messages have words' numbers in them, so tests are counted."""
    known = before() if after else []
    more = Counter(test for test, _ in after) - Counter(test for test, _ in known)
    new = sorted((error for error in after if error[0] in more), key=known.__contains__)
    return f"{new[0][1][:300]} [{new[0][0]}]" if new else ""


class _InVerses:
    def __init__(self, document: VerseDocument) -> None:
        self._document, self._treebank = document, document.treebank

    def preview(self, pattern: Pattern, proposal: Proposal) -> Sheet:
        return preview(self._treebank, pattern, proposal)

    def new_error(self, pattern: Pattern, proposals: Sequence[Proposal]) -> str:
        sandbox, ref = Sandbox(self._treebank.project), self._document.ref(proposals[0].key)
        trial = over(self._treebank, sandbox)
        before = after = trial.analyse(ref)
        for proposal in proposals:
            sandbox.pretend(pattern.change.edit(after, proposal.ids, "", proposal.labels).steps)
            after = trial.analyse(ref)
        errors = [(error.test, error.text) for error in errors_of(after)]
        return _first_new(errors, lambda: [(error.test, error.text) for error in errors_of(before)])

    def plan(self, pattern: Pattern, chosen: Sequence[Proposal], progress: Progress = no_progress) -> Plan:
        edit, count, refusals = plan(self._treebank, pattern, chosen, progress)
        return Plan(count, refusals, [], partial(self._treebank.project.apply, edit), edit)


class _InFile:
    def __init__(self, document: ConlluDocument) -> None:
        self._document, self._file = document, document.file

    def preview(self, pattern: Pattern, proposal: Proposal) -> Sheet:
        block, graph = self._changed(pattern, [proposal], None)
        trees = [conllu_sheet.dependency_tree(each, None, set()) for each in (block, graph.applied_to(block, False))]
        kept = tuple(arc for arc in trees[1].arcs if arc.dependent not in graph.deleted)
        shown = before_and_after(trees[0], trees[1]._replace(arcs=kept))
        rows = conllu_sheet.rows_of(block)
        return Sheet(proposal.key, proposal.title, rows, shown, conllu_sheet.is_right_to_left(block.text))

    def new_error(self, pattern: Pattern, proposals: Sequence[Proposal]) -> str:
        block, graph = self._changed(pattern, proposals, [])
        language = language_of(self._document.title, block.comment("sent_id") or "")

        def errors(sentence: Block) -> list[tuple[str, str]]:
            lines = Block(tuple(filter(None, sentence.comments)), sentence.lines).written()
            return [(each.test, each.message) for each in Checker(language).check([*lines, ""]) if each.error]

        return _first_new(errors(graph.applied_to(block)), partial(errors, block))

    def plan(self, pattern: Pattern, chosen: Sequence[Proposal], progress: Progress = no_progress) -> Plan:
        revision, sentences, count, refusals = Revision(self._file), _by_sentence(chosen), 0, list[str]()
        for done, proposals in enumerate(sentences):
            progress(done, len(sentences))
            position, refused = self._document.position(proposals[0].key), list[str]()
            try:
                block, graph = self._changed(pattern, proposals, refused)
                edited = graph.applied_to(block)
                edited.written()  # a file with columns of its own may have none for a value
            except TreeditorError as error:
                refusals.append(f"{proposals[0].title} is left as it is: {error}")
                continue
            if edited != block:
                edited = replace(edited, cautions=tuple(f"{proposals[0].title}: {text}" for text in edited.cautions))
                revision.replace(position, [self._file.raw(position)], [edited])
            count, refusals = count + len(proposals) - len(refused), refusals + refused
        whole_file.follow(revision)
        patches, description = revision.patches(), pattern.step_name(count)
        save = partial(self._document.history.apply, description, patches, min(revision.stretches, default=0))
        return Plan(count, refusals, revision.cautions(), save, patches=patches)

    def _changed(
        self, pattern: Pattern, proposals: Sequence[Proposal], refused: list[str] | None
    ) -> tuple[Block, Graph]:
        """A sentence, and its graph with these changes. Why one cannot be made is added to `refused`, or raised."""
        position, change = self._document.position(proposals[0].key), pattern.change
        if digest_of(raw := self._file.raw(position)) != proposals[0].digest:
            raise EditError("it has changed since it was offered")
        assert isinstance(change, ArcChange | RuleChange)
        block = self._file.parse(position, raw)
        graph = Graph(block.lines, isinstance(change, RuleChange) and change.loose)
        for proposal in proposals:
            try:
                change.apply(graph, proposal.ids, proposal.labels)
            except EditError as error:
                if refused is None:
                    raise
                refused.append(f"{proposal.title}, word {proposal.node}, is left as it is: {error}")
        return block, graph
