"""Shared by the commands that make one correction: finding its sentence, and saying what was stored."""

import argparse
import sys
from collections.abc import Callable, Iterable
from typing import Any

from treeditor.cli.options import add_engine, add_open, open_range
from treeditor.cli.scope import tab_separated
from treeditor.model.errors import TreeditorError
from treeditor.model.kinds import ACCENT_KINDS
from treeditor.model.records import Edit
from treeditor.model.reference import ref_of_id
from treeditor.model.review import REVIEW
from treeditor.pipeline.analysis import Analysis
from treeditor.pipeline.treebank import Treebank
from treeditor.project.store import Project
from treeditor.project.units import unit_label
from treeditor.workbench.review.corrections import Placed, describe
from treeditor.workbench.review.invalid import Invalid, invalid_among, warning_lines

Run = Callable[[argparse.Namespace], int | None]


def add_action(actions: Any, name: str, summary: str, run: Run, subject: str = "") -> argparse.ArgumentParser:
    command: argparse.ArgumentParser = actions.add_parser(name, help=summary, description=summary)
    command.set_defaults(action=run)
    if subject:
        command.add_argument("id", metavar=subject, help="a MACULA id")
        add_open(command)
        add_engine(command)
    return command


def sentence_of(arguments: argparse.Namespace) -> tuple[Treebank, Analysis]:
    ref = ref_of_id(arguments.id)
    treebank, _ = open_range(argparse.Namespace(**vars(arguments), range=[str(ref)]))
    return treebank, treebank.analyse(ref)


def word_of(analysis: Analysis, identifier: str) -> str:
    """The word that has this morpheme, or an empty node. The o of its id may be left out."""
    names = (identifier, f"o{identifier}")
    if known := next((name for name in names if name in analysis.sentence.by_id or analysis.graph.node(name)), None):
        return known
    for word in analysis.sentence.words:
        if set(names).intersection(word.morphemes):
            return word.id
    words = [word.id for word in analysis.sentence.words if word.morphemes]
    raise TreeditorError(f"{identifier} is not a word of {analysis.title}, whose words are {words[0]} to {words[-1]}.")


def save(treebank: Treebank, edit: Edit, check: bool = True) -> None:
    """Print each record that the edit stores or removes, and with `check` warn if it leaves a UD error."""
    project = treebank.project

    def stored() -> list[Placed | None]:
        return [
            next((Placed(unit, record) for record in project.records(unit) if record[:2] == (kind, key)), None)
            for unit, kind, key in dict.fromkeys(step[:3] for step in edit.steps)
        ]

    before = stored()
    project.apply(edit)
    for old, new in zip(before, stored(), strict=True):
        if new:
            print(line_of(new))
        elif old and old.record.kind != REVIEW:
            print("Removed", line_of(old), sep="\t")
    tell_withdrawn(project)
    if not edit.steps:
        print("It is read so already. Nothing was changed.")
    units = {step.unit for step in edit.steps if check and step.kind not in ACCENT_KINDS}
    refs = {treebank.sentence_verses(ref)[0].ref for ref in map(treebank.source.ref_of_unit, units) if ref}
    warn_invalid(invalid_among(treebank.analyse(ref) for ref in sorted(refs)))


def tell_withdrawn(project: Project) -> None:
    for unit in project.withdrawn:
        print(f"{unit_label(unit)} is no longer approved.")


def warn_invalid(invalid: Iterable[Invalid]) -> None:
    for line in warning_lines(list(invalid)):
        print(f"treeditor: warning: {tab_separated([line])}", file=sys.stderr)


def line_of(placed: Placed) -> str:
    unit, record = placed
    fields = (unit_label(unit), record.kind, record.key, *describe(record), record.author, record.date, record.note)
    return tab_separated(fields)
