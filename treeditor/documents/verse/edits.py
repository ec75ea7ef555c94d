"""An annotator's actions on a sentence, each as an `Edit` for the project to apply."""

from collections.abc import Collection, Iterable

from treeditor.model.attachment import Arcs, check_label, reattach, trees_of
from treeditor.model.breaks import break_record
from treeditor.model.errors import EditError
from treeditor.model.kinds import ACCENT_KINDS, BREAK, EMPTY, ENHANCED
from treeditor.model.overrides import ARC, arc_record, arcs_of, find_group, head_record, join_record
from treeditor.model.records import Edit, Record, Step, put, remove
from treeditor.model.reference import Ref
from treeditor.model.review import APPROVED, FLAGGED, REVIEW, REVIEW_KEY, SKIPPED, review_of, review_record
from treeditor.model.sentence import ROOT
from treeditor.model.word_edits import FUSE, SPLIT
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.assistance.learning import LEARNED_RULE
from treeditor.pipeline.treebank import Treebank

_WRITTEN_WORD = 12  # the characters of an id that the morphemes of one written word share


def attach(
    analysis: Analysis,
    word: str,
    head: str | None = None,
    label: str | None = None,
    swap: bool = False,
    note: str | None = None,
) -> Edit:
    """Give a word a new head (a word's id, or ROOT), a new label, or both. A new head alone keeps the label."""
    arcs = part_with(analysis, word)
    if head not in (None, ROOT, *arcs) and head in arcs_of(analysis.sentence):
        raise EditError("An arc cannot lead from one sentence into another. Join the two first.")
    if label is not None:
        check_label(label)
    if label == "punct":
        raise EditError("Only punctuation has the label punct.")
    steps = []
    for each, (its_head, its_label) in reattach(arcs, word, head or arcs[word][0], label, swap).items():
        earlier = analysis.applied(ARC, each)
        pinned = head is not None or each in analysis.drift or (earlier is not None and "head" in earlier.data)
        steps += arc_steps(analysis, each, its_head if pinned else None, its_label, note if each == word else None)
    return correction(analysis, "Attach word" if head else "Change label", steps)


def set_head(analysis: Analysis, node: str, index: int, note: str | None = None) -> Edit:
    found = find_group(analysis.verses, node)
    if found is None:
        raise EditError(f"{analysis.title} has no node {node}.")
    earlier, unit = analysis.head_records.get(node), analysis.unit_of(node)
    was = earlier.data.get("was_index") if earlier else analysis.heads.get(node)
    record = head_record(*found, index, was, _note(earlier, note))._replace(key=_group_name(analysis, node))
    steps = [remove(unit, earlier)] if earlier else []
    if any(other.key == record.key and other is not earlier for other in analysis.head_records.values()):
        return correction(analysis, "Change head", [*steps, *_rekeying(analysis, earlier), put(unit, record)])
    return correction(analysis, "Change head", [*steps, *storing(analysis, record)])


def _group_name(analysis: Analysis, node: str) -> str:
    return analysis.phrasing.names.get(node, node)


def _rekeying(analysis: Analysis, spared: Record | None) -> list[Step]:
    """Move head overrides from the first release's node ids to MACULA's, since one group's can be another's."""
    old = {
        node: r for node, r in analysis.head_records.items() if r.key != _group_name(analysis, node) and r is not spared
    }
    return [
        *(remove(analysis.unit_of(node), record) for node, record in old.items()),
        *(
            put(analysis.unit_of(node), record._replace(key=_group_name(analysis, node)))
            for node, record in old.items()
        ),
    ]


def part_with(analysis: Analysis, word: str) -> Arcs:
    """The arcs of the tree that a word is in. There are several if the verse was split into sentences."""
    arcs = arcs_of(analysis.sentence)
    if word not in arcs:
        raise EditError(f"{word} is not a word of {analysis.title}.")
    return arcs if len(analysis.parts) == 1 else next(tree for tree in trees_of(arcs) if word in tree)


def discard(analysis: Analysis, record: Record) -> Edit:
    """Remove an override, so that the converter decides again. An empty node's arcs go with it."""
    arcs = [
        r for r in analysis.records if r.kind == ENHANCED and record.kind == EMPTY and record.key in r.key.split("@")
    ]
    steps = [remove(analysis.unit_of(each.key), each) for each in (record, *arcs)]
    if record.kind in ACCENT_KINDS:
        return Edit("Remove correction", tuple(steps))
    return correction(analysis, "Remove correction", steps)


def split_before(treebank: Treebank, analysis: Analysis, word: str, note: str = "") -> Edit:
    """Start a sentence at this word: inside its verse, or with the verse if the word opens it."""
    part_with(analysis, word)
    record = break_record(analysis.sentence, word, note)
    if any(record.key == part.sentence.words[0].id for part in analysis.parts):
        raise EditError("A sentence starts here already.")
    if opened := next((verse for verse in analysis.verses if verse.morphemes[0].id == record.key), None):
        return join(treebank, opened.ref, False)
    return correction(analysis, "Split sentence", storing(analysis, record))


def unsplit(analysis: Analysis, word: str | None = None) -> Edit | None:
    """Join this word's part of a verse to the next part; with no word, the first two. None if no part follows."""
    for part, following in zip(analysis.parts, analysis.parts[1:], strict=False):
        if word is None or word in part.sentence.by_id:
            start = following.sentence.words[0].id
            return correction(analysis, "Join sentences", [Step(analysis.unit_of(start), BREAK, start, None)])
    return None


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
    steps = _reopening(analysis) if status != APPROVED else _keeping_learned(analysis)
    steps += [Step(unit, REVIEW, REVIEW_KEY, None) for unit in analysis.units if review_of(analysis.records)]
    if status is not None:
        steps.append(put(analysis.units[0], review_record(status, analysis.verses, analysis.sentence, note)))
    return Edit(f"Mark as {status}" if status else "Clear review", _last_wins(steps))


def correction(analysis: Analysis, description: str, steps: Iterable[Step]) -> Edit:
    """Any change to a sentence's tree. It withdraws an approval, which was of another tree."""
    steps = list(steps)
    recut = {step.key[:_WRITTEN_WORD] for step in steps if step.kind in (SPLIT, FUSE)}
    return Edit(description, _last_wins([*_reopening(analysis), *_keeping_learned(analysis, recut), *steps]))


def _keeping_learned(analysis: Analysis, recut: Collection[str] = ()) -> list[Step]:
    """Learning leaves a sentence once it is corrected or approved, so the arcs that it gave become overrides.

    An override names letters, and would be stale at once in a written word that is being `recut`.
    """
    return [
        put(analysis.unit_of(word.id), arc_record(analysis.derived, word.id, word.head, word.label, word.rule))
        for word in analysis.sentence.words
        if word.rule.startswith(LEARNED_RULE)
        and not any(name[:_WRITTEN_WORD] in recut for name in (word.id, word.head))
    ]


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
    earlier = analysis.applied(ARC, word)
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


def _note(earlier: Record | None, note: str | None) -> str:
    return note if note is not None else earlier.note if earlier else ""


def _last_wins(steps: Iterable[Step]) -> tuple[Step, ...]:
    return tuple({step[:3]: step for step in steps}.values())
