"""`review import`: checked trees become corrections and approvals."""

import argparse
import sys
from pathlib import Path
from typing import Any

from treeditor.cli.correcting import tell_withdrawn, warn_invalid
from treeditor.cli.options import add_engine, workspace_of
from treeditor.cli.progress import progress_bar
from treeditor.model.reference import parse_range
from treeditor.workbench.checked.importing import import_checked
from treeditor.workbench.review.invalid import invalid_among

_SUMMARY = "take a CoNLL-U file's checked trees in as corrections and approvals"


def add_action(actions: Any) -> None:
    command = actions.add_parser("import", help=_SUMMARY, description=_SUMMARY)
    command.add_argument("file", type=Path, metavar="FILE.conllu")
    command.add_argument("--source", default="", metavar="NAME", help="whom to credit; by default the file's name")
    command.add_argument("--range", metavar="RANGE", help="only these verses")
    command.add_argument("--replace", action="store_true", help="also where the project has other work on a sentence")
    add_engine(command)


def run(arguments: argparse.Namespace) -> int:
    """The status is 1 if any sentence was left out."""
    treebank = workspace_of(arguments).bible()
    within = parse_range(arguments.range) if arguments.range else None
    with progress_bar("Importing") as progress:
        result = import_checked(treebank, arguments.file, arguments.source, within, arguments.replace, progress)
    treebank.project.apply(result.edit)
    print(result.summary)
    tell_withdrawn(treebank.project)
    for note in result.notes:
        print(f"treeditor: note: {note}", file=sys.stderr)
    warn_invalid(invalid_among(result.approved))
    for refusal in result.refusals:
        print(f"treeditor: not imported: {refusal}", file=sys.stderr)
    return int(bool(result.refusals))
