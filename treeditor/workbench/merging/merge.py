"""Joining two people's records. Whatever both can have is taken; the rest are conflicts, for a person to settle.

Two records conflict when they say different things of the same word or phrase. A whole sentence is in conflict when one
side approved a tree that the other side changes, or when arcs that are sound on each side are not a tree together.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from treeditor.model.attachment import ancestors
from treeditor.model.errors import TreeditorError
from treeditor.model.kinds import ACCENT_KINDS, BRACKET_KINDS, BREAK, PHRASE
from treeditor.model.overrides import ARC
from treeditor.model.progress import Progress, no_progress
from treeditor.model.records import Edit, Record, Step, put, remove
from treeditor.model.review import APPROVED, REVIEW, SKIPPED, verses_reviewed
from treeditor.model.sentence import ROOT
from treeditor.project.store import Project, open_existing
from treeditor.project.units import unit_order
from treeditor.workbench.review.corrections import Placed, describe, is_derived, read_units, signature

Units = Mapping[str, Sequence[Record]]
Slot = tuple[str, str, str]  # unit, kind and key
Side = dict[Slot, Record]


class Conflict(NamedTuple):
    unit: str
    reason: str
    mine: tuple[Placed, ...]
    theirs: tuple[Placed, ...]

    def taking_theirs(self) -> list[Step]:
        return [*(remove(*placed) for placed in self.mine), *(put(*placed) for placed in self.theirs)]


class Merge(NamedTuple):
    steps: tuple[Step, ...]  # what comes in without a conflict
    conflicts: tuple[Conflict, ...]
    damaged: tuple[str, ...] = ()  # a message for each unit that was left out because it cannot be read

    def edit(self, lost: Iterable[Conflict] = ()) -> Edit:
        """One step to undo. Their side wins the conflicts in `lost`, and mine the others."""
        return Edit("Merge", (*self.steps, *(step for conflict in lost for step in conflict.taking_theirs())))


def merge_projects(mine: Project, theirs: Path, base: Path | None = None, progress: Progress = no_progress) -> Merge:
    """What merging would do. Nothing is changed until its edit is applied."""
    other = open_existing(theirs)
    if other.folder.resolve() == mine.folder.resolve():
        raise TreeditorError(f"{theirs} is this project itself.")
    projects = [mine, other, *([open_existing(base)] if base else [])]
    sides = [read_units(project, project.units(), progress) for project in projects]
    unreadable = {unit for _, damaged in sides for unit in damaged}
    readable = [{unit: records for unit, records in found.items() if unit not in unreadable} for found, _ in sides]
    return merge_units(*readable)._replace(damaged=tuple(text for _, damaged in sides for text in damaged.values()))


def merge_units(mine: Units, theirs: Units, base: Units | None = None) -> Merge:
    """With `base`, from which both started, a record that only one side changed or removed is no conflict."""
    steps: list[Step] = []
    conflicts: list[Conflict] = []
    for units in _sentences(mine, theirs):
        sides = [
            {(unit, record.kind, record.key): record for unit in units for record in side.get(unit, ())}
            for side in (mine, theirs, base or {})
        ]
        merged = _merge_sentence(units[0], *sides)
        steps += merged.steps
        conflicts += merged.conflicts
    return Merge(tuple(steps), tuple(conflicts))


def side_text(side: Sequence[Placed]) -> str:
    """One side of a conflict, a line to a record."""
    lines = []
    for _, record in side:
        subject, _, after = describe(record)
        remark = ": ".join(part for part in (signature(record), " ".join(record.note.split())) if part)
        lines.append(f"{subject}: " * bool(subject) + after + f" ({remark})" * bool(remark))
    return "\n".join(lines) or "nothing"


def _sentences(mine: Units, theirs: Units) -> Iterator[list[str]]:
    """The units, with those together that a review says are one sentence."""
    group: list[str] = []
    reach = 0
    for unit in sorted({*mine, *theirs}, key=unit_order):
        chapter, _, verse = unit.rpartition("/")
        number = int(verse) if verse.isdecimal() else 0
        if group and not (chapter == group[0].rpartition("/")[0] and 0 < number < reach):
            yield group
            group, reach = [], 0
        group.append(unit)
        for record in (*mine.get(unit, ()), *theirs.get(unit, ())):
            if record.kind == REVIEW:
                reach = max(reach, number + verses_reviewed(record))
    if group:
        yield group


def _merge_sentence(unit: str, mine: Side, theirs: Side, base: Side) -> Merge:
    merged: dict[Slot, Record | None] = {}
    clashes = []
    for slot in sorted({*mine, *theirs}):
        my, their, was = mine.get(slot), theirs.get(slot), base.get(slot)
        if my and their and _same(my, their):
            merged[slot] = _with_notes(my, my, their, was)
        elif _same(their, was):
            merged[slot] = my
        elif _same(my, was):
            merged[slot] = their
        elif my and their and (both := _combined(my, their)):
            merged[slot] = _with_notes(both, my, their, was)
        else:
            merged[slot] = my
            clashes.append(slot)
    together = {slot: record for slot, record in merged.items() if record}
    if reason := _sentence_conflict(together, mine, theirs, clashes):
        differing = [slot for slot in merged if not _same(mine.get(slot), theirs.get(slot))]
        spared = _spared(merged, mine, theirs, clashes)
        incoming = tuple(Step(*slot, merged[slot]) for slot in spared if not _same(merged[slot], mine.get(slot)))
        return Merge(incoming, (_conflict(unit, reason, [s for s in differing if s not in spared], mine, theirs),))
    steps = [Step(*slot, record) for slot, record in merged.items() if record != mine.get(slot)]
    conflicts = [_conflict(slot[0], f"the {slot[1]} records differ", [slot], mine, theirs) for slot in clashes]
    return Merge(tuple(steps), tuple(conflicts))


def _spared(merged: Mapping[Slot, Record | None], mine: Side, theirs: Side, clashes: Sequence[Slot]) -> list[Slot]:
    """Where one side alone approved, the corrections that only it made stand whichever side wins."""
    if bool(_approvals(mine)) == bool(_approvals(theirs)):
        return []
    approver, other = (mine, theirs) if _approvals(mine) else (theirs, mine)
    if_it_loses = {**merged, **{slot: other.get(slot) for slot in clashes}}
    if _not_a_tree({slot: record for slot, record in if_it_loses.items() if record}):
        return []
    return [
        slot for slot in merged if slot[1] != REVIEW and slot not in clashes and _same(merged[slot], approver.get(slot))
    ]


def _conflict(unit: str, reason: str, slots: Sequence[Slot], mine: Side, theirs: Side) -> Conflict:
    my, their = (tuple(Placed(slot[0], side[slot]) for slot in slots if slot in side) for side in (mine, theirs))
    return Conflict(unit, reason, my, their)


def _sentence_conflict(merged: Side, mine: Side, theirs: Side, clashes: Sequence[Slot]) -> str | None:
    my_approvals, their_approvals = _approvals(mine), _approvals(theirs)
    if my_approvals and their_approvals and not _same_slots(my_approvals, their_approvals):
        kept = _approvals(merged)
        if clashes or len(kept) > max(len(my_approvals), len(their_approvals)):
            return "different trees are approved"
    for approver, other, own in ((mine, theirs, my_approvals), (theirs, mine, their_approvals)):
        for slot, approval in own.items():
            standing = _same(merged.get(slot), approval) or slot in clashes
            if standing and not _same(other.get(slot), approval) and (clashes or _alters(merged, approver, approval)):
                return "one side approved the sentence, and the other changed or flagged it"
    if _named_nodes(merged, mine, theirs) & _named_nodes(merged, theirs, mine):
        return "both changed the brackets of the same phrase"
    if _not_a_tree(merged) and not _not_a_tree(mine) and not _not_a_tree(theirs):
        return "together the arcs would not be a tree"
    return None


def _named_nodes(merged: Side, side: Side, other: Side) -> set[str]:
    """The words and phrases that are moved, grouped or dissolved by what only this side brings to the merge."""
    nodes: set[str] = set()
    for slot, record in side.items():
        own = slot not in other and _same(record, merged.get(slot))
        if own and record.kind in BRACKET_KINDS:
            members = record.data.get("members")
            places = (record.data.get("into"), record.data.get("was_in"), *(members if type(members) is list else ()))
            nodes |= {record.key.partition(".")[0], *(str(place) for place in places if place)}
    return nodes


def _alters(merged: Side, approver: Side, approval: Record) -> bool:
    """Whether the other side's corrections may give another tree than the approved one."""
    arcs = {row[0]: {"head": row[-2], "label": row[-1]} for row in _annotations(approval)}
    for slot in {*merged, *approver}:
        record = merged.get(slot)
        if slot[1] in (REVIEW, *ACCENT_KINDS) or (record and is_derived(record)) or _same(record, approver.get(slot)):
            continue
        if record is None or record.kind != ARC or record.key not in arcs:
            return True
        if any(record.data.get(name, value) != value for name, value in arcs[record.key].items()):
            return True
    return False


def _not_a_tree(side: Side) -> bool:
    arcs = {key: (str(r.data["head"]), "") for (_, kind, key), r in side.items() if kind == ARC and "head" in r.data}
    heads = [head for head, _ in arcs.values()]
    sentences = 1 + sum(kind == BREAK for _, kind, _ in side)
    return heads.count(ROOT) > sentences or any(arcs[[word, *ancestors(arcs, word)][-1]][0] == word for word in arcs)


def _combined(mine: Record, theirs: Record) -> Record | None:
    """One record that grants both wishes, if there is one."""
    if is_derived(mine):
        return mine
    if mine.kind == REVIEW:  # to skip a sentence is to have no opinion of it
        return next((one for one, other in ((mine, theirs), (theirs, mine)) if _status(other) == SKIPPED), None)
    my, their = _meaning(mine), _meaning(theirs)
    if mine.kind in (ARC, PHRASE) and all(my[name] == their[name] for name in my.keys() & their.keys()):
        return mine if their.keys() <= my.keys() else theirs._replace(data={**mine.data, **theirs.data})
    return None


def _with_notes(record: Record, mine: Record, theirs: Record, base: Record | None) -> Record:
    if base and mine.note == base.note:
        return record._replace(note=theirs.note)
    if theirs.note in mine.note or (base and theirs.note == base.note):
        return record._replace(note=mine.note)
    return record._replace(note=theirs.note if mine.note in theirs.note else f"{mine.note}\n{theirs.note}")


def _approvals(side: Side) -> Side:
    return {slot: record for slot, record in side.items() if record.kind == REVIEW and _status(record) == APPROVED}


def _status(review: Record) -> object:
    return review.data.get("status")


def _same_slots(one: Side, other: Side) -> bool:
    return all(_same(one.get(slot), other.get(slot)) for slot in {*one, *other})


def _same(one: Record | None, other: Record | None) -> bool:
    return one is other or (one is not None and other is not None and _meaning(one) == _meaning(other))


def _meaning(record: Record) -> dict[str, Any]:
    """What a record asks for, without who asked, when, and what the converter had said."""
    if record.kind == REVIEW:
        return {"status": _status(record), "words": _annotations(record)}
    return {name: value for name, value in record.data.items() if not name.startswith("was_") and name != "order"}


def _annotations(review: Record) -> list[list[str]]:
    """An approval's words as far as their labels. The columns after those are the converter's remarks."""
    rows = review.data.get("words")
    return (
        [list(map(str, row[:8])) for row in rows if isinstance(row, list) and row[7:]] if isinstance(rows, list) else []
    )
