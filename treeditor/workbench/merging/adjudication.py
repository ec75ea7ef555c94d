"""Deciding a difference: take their arc, or keep mine."""

import zlib
from collections.abc import Iterable, Sequence
from functools import partial

from treeditor.documents.base import Document
from treeditor.documents.conllu.document import ConlluDocument
from treeditor.documents.verse import edits
from treeditor.documents.verse.document import VerseDocument
from treeditor.formats.conllu import columns
from treeditor.formats.conllu.block import Block
from treeditor.model.attachment import Arcs, ancestors, check_label, impose, impose_on_each
from treeditor.model.errors import EditError
from treeditor.model.overrides import arcs_of
from treeditor.model.records import Edit, Record, Step, put
from treeditor.model.sentence import ROOT
from treeditor.pipeline.analysis import Analysis
from treeditor.project.store import Project
from treeditor.workbench.merging.agreement import ELSEWHERE, Difference
from treeditor.workbench.merging.compare import Comparison
from treeditor.workbench.review.corrections import KEPT

KEPT_PREFIX = "compared/"


def take_theirs(document: Document, comparisons: Iterable[Comparison]) -> int:
    """Take their arc for each difference. Other words move only where a tree demands it.

    Returns the number of sentences that changed. In a project, it is all one edit.
    """
    possible = [comparison for comparison in comparisons if any(map(can_be_taken, comparison.differences))]
    if isinstance(document, VerseDocument):
        document.project.apply(taking(document, possible))
        return len(possible)
    for comparison in possible:
        if isinstance(document, ConlluDocument):
            document.change(comparison.key, "Take theirs", partial(_taken_in_file, comparison))
    return len(possible)


def taking(document: VerseDocument, comparisons: Iterable[Comparison]) -> Edit:
    steps = [step for each in comparisons for step in _taking(document.analysis(each.key), each.differences)]
    return Edit("Take theirs", tuple(steps))


def keeping_mine(document: Document, chosen: Iterable[tuple[str, Difference]]) -> Edit:
    """Remember the decisions, apart from the verses' own records: trees and review states do not change."""
    return Edit("Keep mine", tuple(put(kept_unit(document, key), _kept(difference)) for key, difference in chosen))


def undecided(project: Project, document: Document, comparison: Comparison) -> list[Difference]:
    """A difference comes back if either side's arc changes."""
    records = project.records(kept_unit(document, comparison.key)) if comparison.differences else ()
    kept = [record[:3] for record in records]
    return [difference for difference in comparison.differences if _kept(difference)[:3] not in kept]


def kept_unit(document: Document, key: str) -> str:
    if isinstance(document, VerseDocument):
        return KEPT_PREFIX + key
    return f"{KEPT_PREFIX}file-{zlib.crc32(document.title.encode(errors='replace')):08x}/{key}"


def _taken_in_file(comparison: Comparison, block: Block) -> Block:
    arcs = {word.id: (word.head, word.label) for word in comparison.sentence.words}
    changes = _changes(arcs, comparison.differences)
    result = {**arcs, **changes}
    # From the root down, so that no step on the way closes a cycle.
    for word in sorted(changes, key=lambda word: len(list(ancestors(result, word)))):
        block = columns.attach(block, word, *changes[word], False)
    return block


def _taking(analysis: Analysis, chosen: Sequence[Difference]) -> Sequence[Step]:
    changes = _changes(arcs_of(analysis.sentence), chosen, apart=True)
    steps = [step for word, arc in changes.items() for step in edits.arc_steps(analysis, word, *arc)]
    return edits.correction(analysis, "", steps).steps if steps else ()


def can_be_taken(difference: Difference) -> bool:
    """Not if their head is no word of my sentence, or their label is not UD's."""
    head, label = difference.theirs
    try:
        check_label(label)
    except EditError:
        return False
    return head not in (ELSEWHERE, difference.word) and (head == ROOT) == (label == "root")


def _changes(arcs: Arcs, chosen: Sequence[Difference], apart: bool = False) -> Arcs:
    """With `apart`, each root has a sentence of its own."""
    wanted = {each.word: each.theirs for each in chosen if can_be_taken(each)}
    result, refused = (impose_on_each if apart else impose)(arcs, {word: head for word, (head, _) in wanted.items()})
    taken = {word: arc for word, arc in wanted.items() if word not in refused}
    return {word: arc for word, arc in {**result, **taken}.items() if arc != arcs[word]}


def _kept(difference: Difference) -> Record:
    return Record(KEPT, " ".join((difference.word, *difference.theirs)), {"mine": list(difference.mine)})
