"""List where the accents imply another reading than the syntax, strongest first."""

import argparse
import json
import sys

from treeditor.cli.options import add_range, open_range
from treeditor.cli.progress import progress_bar
from treeditor.model.errors import TreeditorError
from treeditor.workbench.crossings import survey


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_range(parser)
    parser.add_argument("--limit", type=int, metavar="N", help="only the N strongest")
    parser.add_argument("--json", action="store_true", help="one line a crossing, with the ids of its morphemes")


def run(arguments: argparse.Namespace) -> None:
    if arguments.limit is not None and arguments.limit < 1:
        raise TreeditorError(f"--limit is 1 or more, not {arguments.limit}.")
    treebank, within = open_range(arguments)
    with progress_bar("Comparing accents and syntax") as progress:
        found = survey(treebank, within, progress)
    for each in found.disagreements[: arguments.limit]:
        if arguments.json:
            print(json.dumps(each._asdict() | {"ref": str(each.ref)}, ensure_ascii=False))
        else:
            print(f"{treebank.source.label(each.ref)}\t{each.strength}\t{each.explanation}")
    print(found.summary(), file=sys.stderr)
