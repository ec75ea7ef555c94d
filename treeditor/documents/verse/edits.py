"""An annotator's actions on a sentence, each as an `Edit` for the project to apply."""

from collections.abc import Iterable

from treeditor.model.attachment import check_label, reattach
from treeditor.model.errors import EditError
from treeditor.model.overrides import ARC, HEAD, arc_record, arcs_of, find_group, head_record, join_record
from treeditor.model.records import Edit, Record, Step, put, remove
from treeditor.model.reference import Ref
from treeditor.model.review import APPROVED, FLAGGED, REVIEW, REVIEW_KEY, SKIPPED, review_of, review_record
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank


def attach(
    analysis: Analysis,
    word: str,
    head: str | None = None,
    label: str | None = None,
    swap: bool = False,
    note: str | None = None,
) -> Edit:
    """Give a word a new head (a word's id, or ROOT), a new label, or both. A new head alone keeps the label."""
    arcs = arcs_of(analysis.sentence)
    if word not in arcs:
        raise EditError(f"{word} is not a word of {analysis.title}.")
    if label is not None:
        check_label(label)
    if label == "punct":
        raise EditError("Only punctuation has the label punct.")
    steps = []
    for each, (its_head, its_label) in reattach(arcs, word, head or arcs[word][0], label, swap).items():
        earlier = _applied(analysis, ARC, each)
        pinned = head is not None or each in analysis.drift or (earlier is not None and "head" in earlier.data)
        steps += arc_steps(analysis, each, its_head if pinned else None, its_label, note if each == word else None)
    return correction(analysis, "Attach word" if head else "Change label", steps)


def set_head(analysis: Analysis, node: str, index: int, note: str | None = None) -> Edit:
    found = find_group(analysis.verses, node)
    if found is None:
        raise EditError(f"{analysis.title} has no node {node}.")
    earlier = _applied(analysis, HEAD, node)
    was = earlier.data.get("was_index") if earlier else analysis.heads.get(node)
    record = head_record(*found, index, was, _note(earlier, note))
    return correction(analysis, "Change head", storing(analysis, record))


def discard(analysis: Analysis, record: Record) -> Edit:
    """Remove an override, so that the converter decides again."""
    return correction(analysis, "Remove correction", [remove(analysis.unit_of(record.key), record)])


def join(treebank: Treebank, ref: Ref, joined: bool) -> Edit:
    """Make a verse go on with the sentence before it, or start a sentence of its own."""
    verses = treebank.source.chapter(*ref[:2])
    index = verses.index(treebank.source.verse(ref))
    if index == 0:
        raise EditError(f"{treebank.source.label(ref)} opens its chapter, and a sentence stays within one chapter.")
    steps = []
    for analysis in (treebank.analyse(verses[index - 1].ref), treebank.analyse(ref)):
        steps += _reopening(analysis)
    steps.append(put(treebank.source.unit(ref), join_record(joined)))
    return Edit("Join sentences" if joined else "Split sentence", _last_wins(steps))


def review(analysis: Analysis, status: str | None, note: str = "") -> Edit:
    """Approve, flag or skip the sentence as it is shown; with None, clear its state."""
    if status not in (APPROVED, FLAGGED, SKIPPED, None):
        raise EditError(f"A sentence is approved, flagged or skipped, not “{status}”.")
    steps = _reopening(analysis) if status != APPROVED else []
    steps += [Step(unit, REVIEW, REVIEW_KEY, None) for unit in analysis.units if review_of(analysis.records)]
    if status is not None:
        steps.append(put(analysis.units[0], review_record(status, analysis.verses, analysis.sentence, note)))
    return Edit(f"Mark as {status}" if status else "Clear review", _last_wins(steps))


def correction(analysis: Analysis, description: str, steps: Iterable[Step]) -> Edit:
    """Any change to a sentence's tree. It withdraws an approval, which was of another tree."""
    return Edit(description, _last_wins([*_reopening(analysis), *steps]))


def _reopening(analysis: Analysis) -> list[Step]:
    """Drop the approval. Arcs that only it held become overrides, so that the tree stays as the annotator saw it."""
    approval = review_of(analysis.records)
    if approval is None or analysis.status != APPROVED:
        return []
    shown, current = arcs_of(analysis.sentence), arcs_of(analysis.current)
    held = [word for word in analysis.drift if word in shown and shown[word] != current.get(word)]
    return [
        remove(analysis.units[0], approval),
        *(s for word in held for s in arc_steps(analysis, word, *shown[word])),
    ]


def arc_steps(analysis: Analysis, word: str, head: str | None, label: str, note: str | None = None) -> list[Step]:
    earlier = _applied(analysis, ARC, word)
    record = arc_record(analysis.sentence, word, head, label, _note(earlier, note))
    if earlier:
        kept = {name: value for name, value in earlier.data.items() if name == "tags" or name.startswith("was_")}
        record = record._replace(data={**record.data, **kept})
    return storing(analysis, record)


def storing(analysis: Analysis, record: Record) -> list[Step]:
    """Store a record. A stale one under the same id was about another word, and moves aside to be kept."""
    unit, earlier = analysis.unit_of(record.key), analysis.record(record.kind, record.key)
    if earlier is None or earlier not in analysis.stale or earlier.data.get("letters") == record.data["letters"]:
        return [put(unit, record)]
    key = earlier.key
    while analysis.record(record.kind, key):
        key += "~"
    return [put(unit, earlier._replace(key=key)), put(unit, record)]


def _applied(analysis: Analysis, kind: str, key: str) -> Record | None:
    record = analysis.record(kind, key)
    return None if record in analysis.stale else record


def _note(earlier: Record | None, note: str | None) -> str:
    return note if note is not None else earlier.note if earlier else ""


def _last_wins(steps: Iterable[Step]) -> tuple[Step, ...]:
    return tuple({step[:3]: step for step in steps}.values())
