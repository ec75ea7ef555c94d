"""What a project's approved sentences teach, kept up to date.

The rules are a function of the project and its converter. Nothing of them is stored in it, and they change only
sentences that nobody has corrected or approved.
"""

from __future__ import annotations

import threading
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from treeditor.formats.text import read_text, write_text
from treeditor.model.errors import InputError, TreeditorError
from treeditor.model.kinds import ACCENT_KINDS
from treeditor.model.overrides import ARC, JOIN, arcs_of
from treeditor.model.progress import Progress, no_progress
from treeditor.model.records import Record
from treeditor.model.reference import Ref
from treeditor.model.review import APPROVED, REVIEW, status_of
from treeditor.model.sentence import Sentence
from treeditor.pipeline.cache import open_cache

if TYPE_CHECKING:
    from treeditor.pipeline.assistance.learner import Learner, Rules
    from treeditor.pipeline.treebank import Treebank

SWITCH = "learning.txt"  # in a project
LEARNED_RULE = "learned from"  # opens the `rule` of each arc that was changed, and the note of its record

_LATEST = 500  # approvals that are learned from, so that a large project is rebuilt in seconds
_STRIDE = 250  # older ones are dropped this many at a time, since that means learning afresh
_FEWEST_CORRECTED = 2  # with fewer corrected verses there is nothing to learn, and no need to convert any

_in_background = False


def learn_in_background() -> None:
    """For the window's process: an analysis takes the rules as they are, and the window has them brought up to date."""
    global _in_background
    _in_background = True


def is_on(project: Path) -> bool:
    path = project / SWITCH
    word = read_text(path, 1000).strip().lower() if path.is_file() else "on"
    if word not in ("on", "off"):
        raise InputError(path, "it should hold the one word on or off")
    return word == "on"


def switch(project: Path, on: bool) -> None:
    if on:
        (project / SWITCH).unlink(missing_ok=True)
    else:
        project.mkdir(parents=True, exist_ok=True)
        write_text(project / SWITCH, "off\n")


def is_untouched(records: Iterable[Record]) -> bool:
    """Whether nobody has corrected or approved the tree. A flag, an accent or a boundary leaves it so."""
    return all(
        record.kind in (JOIN, *ACCENT_KINDS) or (record.kind == REVIEW and record.data.get("status") != APPROVED)
        for record in records
    )


class _Approval(NamedTuple):
    ref: Ref
    checksum: int  # of its verse's records


class Learning:
    def __init__(self, treebank: Treebank) -> None:
        self.in_background = _in_background
        self.rules: Rules = {}
        self._treebank, self._project = treebank, treebank.project
        self._lock = threading.Lock()
        self._changed: set[str] | None = None  # units, since they were last read
        self._dates: dict[str, str] = {}  # of the approvals, by unit
        self._corrected: set[str] = set()
        self._checksums: dict[str, int] = {}
        self._listed: list[_Approval] | None = None
        self._ruled: list[_Approval] = []  # what `rules` came from
        self._learner: Learner | None = None
        self._learned: list[_Approval] = []  # what `_learner` has seen
        self._whole = True  # whether it could read them all

    def revise(self, derived: Sentence) -> Sentence:
        if not self.in_background:
            self.catch_up()
        if not (rules := self.rules):
            return derived
        from treeditor.pipeline.assistance.learner import apply_rules

        return apply_rules(rules, derived)

    def catch_up(self, progress: Progress = no_progress) -> None:
        """Learn from what was approved since. Any thread may call it."""
        with self._lock:
            approvals = self._approvals(progress) if is_on(self._project.folder) else []
            if approvals != self._ruled:
                self.rules = self._rules_from(approvals, progress) if approvals else {}
                self._ruled = approvals

    def _approvals(self, progress: Progress) -> list[_Approval]:
        """Oldest first."""
        if self._changed is None:
            self._changed = set()
            self._project.subscribe(self._changed.update)
            self._changed.update(self._project.units(self._treebank.source.prefix))
        while self._changed:
            progress(0, 0)
            self._listed = None
            self._read(self._changed.pop())
        if self._listed is None:
            self._listed = self._list()
        return self._listed

    def _list(self) -> list[_Approval]:
        source = self._treebank.source
        if len(self._corrected) < _FEWEST_CORRECTED:
            return []
        refs = {unit: ref for unit in self._dates if (ref := source.ref_of_unit(unit))}
        units = sorted(refs, key=lambda unit: (self._dates[unit], refs[unit].order))
        start = max(0, len(units) - _LATEST) // _STRIDE * _STRIDE
        return [_Approval(refs[unit], self._checksum(unit)) for unit in units[start:]]

    def _read(self, unit: str) -> None:
        self._dates.pop(unit, None)
        self._checksums.pop(unit, None)
        self._corrected.discard(unit)
        try:
            records = self._project.skim(unit) if self._treebank.source.ref_of_unit(unit) else ()
        except TreeditorError:
            return  # a damaged file is reported at its own verse
        if status_of(records) == APPROVED:
            self._dates[unit] = next(record.date for record in records if record.kind == REVIEW)
        if any(record.kind == ARC for record in records):
            self._corrected.add(unit)

    def _checksum(self, unit: str) -> int:
        if unit not in self._checksums:
            try:
                content = repr([record[:3] for record in self._project.records(unit)])
            except TreeditorError:
                content = ""
            self._checksums[unit] = zlib.crc32(content.encode(errors="backslashreplace"))
        return self._checksums[unit]

    def _rules_from(self, approvals: list[_Approval], progress: Progress) -> Rules:
        from treeditor.pipeline.assistance.learner import Learner, as_plain, from_plain

        treebank = self._treebank.without_learning()
        cache = open_cache(treebank.engine or "", treebank.registry, treebank.setting(), always=True)
        key = cache.key(("learned rules", treebank.source.target, approvals)) if cache else ""
        if cache and (kept := cache.get(key)) is not None:
            return from_plain(kept)
        if self._learner is None or approvals[: len(self._learned)] != self._learned:
            self._learner, self._learned, self._whole = Learner(), [], True
        for approval in approvals[len(self._learned) :]:
            progress(len(self._learned), len(approvals))
            try:
                analysis = treebank.analyse(approval.ref)
            except TreeditorError:
                self._whole = False  # it is reported at its own verse, and may be there next time
            else:
                if analysis.status == APPROVED and analysis.ref == approval.ref:
                    self._learner.learn(analysis.title, analysis.derived, arcs_of(analysis.sentence))
            self._learned.append(approval)
        rules = self._learner.rules()
        if cache and self._whole and cache.still_holds():
            cache.put(key, as_plain(rules))
        return rules
