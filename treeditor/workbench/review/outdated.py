"""Work that the converter or the source has moved away from, and the two ways to settle it.

An approved sentence has *drifted* when the converter and the overrides no longer give the approved tree. A record is
*stale* when its ids no longer name its words. To *keep* is to stand by the annotator's analysis; to *accept* is to take
the converter's.
"""

import zlib
from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

from treeditor.documents.batch import map_chapters
from treeditor.model.errors import EditError, TreeditorError
from treeditor.model.kinds import BREAK, EMPTY, ENHANCED
from treeditor.model.overrides import ARC, HEAD
from treeditor.model.progress import Progress, no_progress
from treeditor.model.records import Edit, Record, Step, put, remove
from treeditor.model.reference import VerseRange
from treeditor.model.review import APPROVED, REVIEW, review_of, review_record
from treeditor.model.sentence import ROOT, Sentence
from treeditor.model.word_edits import FUSE, SPLIT, WORD
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.phrasing import order_of
from treeditor.pipeline.treebank import Treebank
from treeditor.workbench.review.corrections import arc_text, describe, differing_features, is_listed, read_units
from treeditor.workbench.review.progress import touched_chapters
from treeditor.workbench.review.reanchoring import pinning, reanchor
from treeditor.workbench.sandbox import Sandbox, over

DRIFT, STALE, DAMAGED = "drift", "stale", "damaged"
_KEPT_AGAINST = "kept_against"  # in an approval: a digest of the division into words that was declined
_FIELDS = {"upos": "UPOS", "lemma": "lemma"}
_PIPELINE_ORDER = {
    kind: rank for rank, kind in enumerate((HEAD, SPLIT, FUSE, WORD, BREAK, ARC, REVIEW, EMPTY, ENHANCED), 1)
}


class Outdated(NamedTuple):
    kind: str  # drift, stale, or damaged for a file that cannot be read
    unit: str
    title: str
    lines: tuple[str, ...]  # what it is about: for drift, a line to a word
    record: Record | None = None  # the stale one
    words: tuple[str, ...] = ()  # ids of those that drifted

    @property
    def summary(self) -> str:
        return "; ".join(self.lines)


class Settlement(NamedTuple):
    edit: Edit
    settled: list[Outdated]
    refusals: list[str]


def find_outdated(
    treebank: Treebank, within: VerseRange | None = None, progress: Progress = no_progress
) -> list[Outdated]:
    results = map_chapters(treebank, partial(in_chapter, within), touched_chapters(treebank, within), progress)
    return [item for items in results for item in items]


def in_chapter(within: VerseRange | None, treebank: Treebank, book: str, chapter: int) -> list[Outdated]:
    source, project = treebank.source, treebank.project
    found, damaged = read_units(project, project.units(f"{source.prefix}{book}/{chapter:03}/"))
    verses = {verse.ref for verse in source.chapter(book, chapter)}
    items: list[Outdated] = []
    done: set[str] = set()
    for unit in sorted([*found, *damaged]):
        ref = source.ref_of_unit(unit)
        if ref is None or unit in done or (within and not within.covers(ref)):
            continue
        if ref not in verses:
            continue  # the sample, or a single file, holds only some verses; the records wait for the others
        try:
            analysis = treebank.analyse(ref)
        except TreeditorError as error:
            items.append(Outdated(DAMAGED, unit, source.label(ref), (str(error),)))
        else:
            items += in_sentence(treebank, analysis)
            done.update(analysis.units)
    return items


def in_sentence(treebank: Treebank, analysis: Analysis) -> list[Outdated]:
    items = [
        _stale(unit, analysis.title, record)
        for unit in analysis.units
        for record in treebank.project.records(unit)
        if record in analysis.stale and is_listed(record)
    ]
    approval = review_of(analysis.records)
    if approval and analysis.drift and not _already_kept(analysis, approval):
        changes = tuple(_change(analysis.sentence, analysis.current, word) for word in analysis.drift)
        items.append(Outdated(DRIFT, analysis.units[0], analysis.title, changes, words=analysis.drift))
    return items


def settle(treebank: Treebank, items: Iterable[Outdated], keep: bool, progress: Progress = no_progress) -> Settlement:
    """Keep or accept each, as one edit. Each is settled on the trees that those before it leave."""
    sandbox = Sandbox(treebank.project)
    trial, settled, refusals = over(treebank, sandbox), [], []
    ordered = sorted(items, key=_turn)
    for done, item in enumerate(ordered):
        progress(done, len(ordered))
        try:
            sandbox.pretend(_settling(trial, item, keep))
            settled.append(item)
        except TreeditorError as error:
            refusals.append(f"{item.title}: {error}")
    return Settlement(
        Edit("Keep my analysis" if keep else "Accept the converter's", sandbox.steps()), settled, refusals
    )


def _turn(item: Outdated) -> tuple[str, int, int]:
    """Brackets come first, in the order in which they were changed, and drift last."""
    if item.record is None:
        return item.unit, len(_PIPELINE_ORDER) + 1, 0
    return item.unit, _PIPELINE_ORDER.get(item.record.kind, 0), order_of(item.record)


def _settling(treebank: Treebank, item: Outdated, keep: bool) -> Sequence[Step]:
    ref = treebank.source.ref_of_unit(item.unit)
    if ref is None or item.kind == DAMAGED:
        raise EditError(item.summary)
    analysis = treebank.analyse(ref)
    if item.record:
        # Found by its content: it may have moved aside, to make room for another under the same id.
        record = next((r for r in analysis.stale if (r.kind, r[2:]) == (item.record.kind, item.record[2:])), None)
        return [remove(item.unit, record), *(reanchor(analysis, record) if keep else ())] if record else []
    approval = review_of(analysis.records)
    if approval is None or analysis.status != APPROVED:
        raise EditError("It is no longer approved.")
    if not keep:
        return [put(item.unit, review_record(APPROVED, analysis.verses, analysis.current, approval.note))]
    steps = pinning(analysis, analysis.sentence)
    if _digest(analysis.sentence) != _digest(analysis.current):
        steps.append(
            put(item.unit, approval._replace(data={**approval.data, _KEPT_AGAINST: _digest(analysis.current)}))
        )
    return steps


def _stale(unit: str, title: str, record: Record) -> Outdated:
    subject, _, after = describe(record)
    return Outdated(STALE, unit, title, (f"{subject}: {after}" if subject else after,), record)


def _already_kept(analysis: Analysis, approval: Record) -> bool:
    return approval.data.get(_KEPT_AGAINST) == _digest(analysis.current) and not pinning(analysis, analysis.sentence)


def _digest(sentence: Sentence) -> str:
    words = " ".join(word.id for word in sentence.words if word.label != "punct")
    return f"{zlib.crc32(words.encode(errors='replace')):08x}"


def _change(approved: Sentence, current: Sentence, identifier: str) -> str:
    then, now = approved.by_id.get(identifier), current.by_id.get(identifier)
    if then is None or now is None:
        return f"{(approved.by_id | current.by_id)[identifier].form}: {'now' if now else 'no longer'} a word of its own"
    changes = [
        f"{title} {getattr(then, name)} → {getattr(now, name)}"
        for name, title in _FIELDS.items()
        if getattr(then, name) != getattr(now, name)
    ]
    if then.feats != now.feats:
        changes.append(" → ".join(differing_features(then.feats, now.feats)))
    if (then.head, then.label) != (now.head, now.label):
        arcs = [
            arc_text(word.label, ROOT if word.head == ROOT else sentence.by_id[word.head].form)
            for word, sentence in ((then, approved), (now, current))
        ]
        changes.insert(0, " → ".join(arcs))
    return f"{then.form}: {', '.join(changes)}"
