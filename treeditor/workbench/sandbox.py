"""Trees as they would be with other records than the project's, without saving anything."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from copy import copy

from treeditor.model.records import Record, Step
from treeditor.pipeline.treebank import Treebank
from treeditor.project.store import Project


class Sandbox(Project):
    """A read-only view of a project that shows only some kinds of record, and can pretend to take steps."""

    def __init__(self, project: Project, kinds: Collection[str] | None = None) -> None:
        super().__init__(project.folder, read_only=True)
        self._project, self._kinds = project, kinds
        self._pretended: dict[str, dict[tuple[str, str], Record | None]] = {}

    def pretend(self, steps: Iterable[Step]) -> None:
        for step in steps:
            self._pretended[step.unit] = {**self._pretended.get(step.unit, {}), (step.kind, step.key): step.record}

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Takes back what was pretended inside it, if that ends in an error."""
        before = dict(self._pretended)
        try:
            yield
        except Exception:
            self._pretended = before
            raise

    def steps(self) -> tuple[Step, ...]:
        return tuple(Step(unit, *slot, new) for unit, slots in self._pretended.items() for slot, new in slots.items())

    def records(self, unit: str) -> tuple[Record, ...]:
        real = self._project.records(unit) if self._kinds is None or self._kinds else ()
        shown = {(r.kind, r.key): r for r in real if self._kinds is None or r.kind in self._kinds}
        slots = {**shown, **self._pretended.get(unit, {})}
        return tuple(record for slot in sorted(slots) if (record := slots[slot]))


def over(treebank: Treebank, sandbox: Sandbox) -> Treebank:
    """The same source and converter, reading their records from a sandbox."""
    _ = treebank.labels  # loads the converter, so that the copy shares it
    view = copy(treebank)
    view.project = sandbox
    return view


def uncorrected(treebank: Treebank) -> Treebank:
    """What the converter gives by itself, with the project's rules and model but none of its corrections."""
    return over(treebank.without_learning(), Sandbox(treebank.project, kinds=()))
