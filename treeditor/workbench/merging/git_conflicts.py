"""Settling the files in which git left conflict markers.

Git compares lines, so it also stops at two corrections of different words that stand next to each other in one file.
"""

from typing import NamedTuple

from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress, no_progress
from treeditor.model.records import Record
from treeditor.project.store import Project
from treeditor.workbench.merging.merge import Conflict, Merge, merge_units
from treeditor.workbench.review.corrections import read_units


class Marked(NamedTuple):
    mine: dict[str, tuple[Record, ...]]  # my side of each marked file
    merge: Merge

    def settle(self, project: Project, lost: list[Conflict], undecided: list[Conflict]) -> list[str]:
        """Rewrite the files, but for those with an undecided conflict. Returns the units that were settled."""
        waiting = {unit for conflict in undecided for unit, _ in (*conflict.mine, *conflict.theirs)}
        slots = {unit: {record[:2]: record for record in records} for unit, records in self.mine.items()}
        for unit, kind, key, record in self.merge.edit(lost).steps:
            slots[unit].pop((kind, key), None)
            if record:
                slots[unit][kind, key] = record
        settled = {unit: list(records.values()) for unit, records in slots.items() if unit not in waiting}
        project.settle(settled)
        return list(settled)


def find_marked(project: Project, progress: Progress = no_progress) -> Marked:
    mine, theirs, base, damaged = {}, {}, {}, []
    for unit in read_units(project, project.units(), progress, skim=True)[1]:
        try:
            mine[unit], theirs[unit], base[unit] = project.sides(unit)
        except TreeditorError as error:
            damaged.append(str(error))
    return Marked(mine, merge_units(mine, theirs, base)._replace(damaged=tuple(damaged)))
