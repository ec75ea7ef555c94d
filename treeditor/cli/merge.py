"""Join a colleague's project with yours, and list the true conflicts.

  treeditor merge THEIRS --project MINE   takes their work into yours
  treeditor merge MINE THEIRS [-o NEW]    the same, or into a new project
  treeditor merge --project MINE          settles the files in which git left conflict markers

Where you conflict, yours stays unless --take says otherwise, and the exit status is 1.
"""

import argparse
import sys
from pathlib import Path
from textwrap import indent

from treeditor.cli.correcting import tell_withdrawn
from treeditor.cli.options import workspace_of
from treeditor.model.errors import TreeditorError
from treeditor.model.records import Edit, put
from treeditor.project import corpora
from treeditor.project.store import Project, open_existing
from treeditor.project.units import unit_label
from treeditor.workbench.merging.git_conflicts import find_marked
from treeditor.workbench.merging.merge import Merge, merge_projects, side_text


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folders", nargs="*", type=Path, metavar="DIR")
    parser.add_argument("-o", "--output", type=Path, metavar="NEW", help="write a new project, and change neither")
    parser.add_argument("--base", type=Path, metavar="DIR", help="the project that both started from")
    parser.add_argument("--take", choices=("mine", "theirs"), help="who wins the conflicts")
    parser.add_argument("--dry-run", action="store_true", help="change nothing")


def run(arguments: argparse.Namespace) -> int:
    folders = arguments.folders
    if len(folders) == 2 and not arguments.output and arguments.project not in (None, folders[0]):
        arguments.output = arguments.project
    if len(folders) > 2 or (not folders and (arguments.output or arguments.base)):
        raise TreeditorError("Name their project, or yours and theirs.")
    mine = Project(open_existing(folders[0]).folder) if folders[1:] else workspace_of(arguments).project
    merge = _merge(mine, folders[-1], arguments) if folders else _settle(mine, arguments)
    for conflict in merge.conflicts:
        print(f"Conflict in {unit_label(conflict.unit)}: {conflict.reason}")
        for name, side in (("mine", conflict.mine), ("theirs", conflict.theirs)):
            print(f"  {name + ':':8}{indent(side_text(side), ' ' * 10).lstrip()}")
    for message in merge.damaged:
        print(f"treeditor: left out {message}", file=sys.stderr)
    undecided = bool(merge.conflicts) and not arguments.take
    if undecided:
        print("treeditor: settle the conflicts in the window, or with --take mine or --take theirs.", file=sys.stderr)
    return int(undecided or bool(merge.damaged))


def _merge(mine: Project, theirs: Path, arguments: argparse.Namespace) -> Merge:
    merge = merge_projects(mine, theirs, arguments.base)
    edit, target = merge.edit(merge.conflicts if arguments.take == "theirs" else ()), mine
    if arguments.output:
        target = Project(arguments.output)
        if target.units():
            raise TreeditorError(f"{arguments.output} already holds a project. Name a new folder.")
        edit = Edit("Merge", (*(put(unit, r) for unit in mine.units() for r in mine.records(unit)), *edit.steps))
    if not arguments.dry_run:
        target.corpora_in_use = lambda: corpora.begun_with(mine.folder) or corpora.begun_with(theirs)
        target.apply(edit)
        tell_withdrawn(target)
    verb = "to take" if arguments.dry_run else "taken"
    print(f"Records {verb}: {len(merge.steps):,}. Conflicts: {len(merge.conflicts):,}.")
    return merge


def _settle(project: Project, arguments: argparse.Namespace) -> Merge:
    marked = find_marked(project)
    conflicts = list(marked.merge.conflicts)
    lost, undecided = conflicts if arguments.take == "theirs" else [], [] if arguments.take else conflicts
    settled = [] if arguments.dry_run else marked.settle(project, lost, undecided)
    print(f"Files with conflict markers: {len(marked.mine):,}. Settled: {len(settled):,}.")
    return marked.merge
