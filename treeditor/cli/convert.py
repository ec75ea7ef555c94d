"""Write verses as CoNLL-U, with the project's corrections."""

import argparse
import sys
from pathlib import Path

from treeditor.cli.options import add_engine, add_range, open_range
from treeditor.cli.progress import progress_bar
from treeditor.documents.export import export_conllu, write_conllu


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_range(parser)
    add_engine(parser)
    parser.add_argument("-o", "--output", metavar="FILE", default="-", help="default: standard output")
    only = parser.add_mutually_exclusive_group()
    for state in ("approved", "corrected"):
        only.add_argument(f"--{state}", dest="only", action="store_const", const=state, help=f"only {state} sentences")


def run(arguments: argparse.Namespace) -> None:
    treebank, within = open_range(arguments)
    if arguments.output == "-":
        write_conllu(treebank, within, sys.stdout.buffer, arguments.only)
        return
    with progress_bar("Converting") as progress:
        count = export_conllu(treebank, within, Path(arguments.output), arguments.only, progress)
    print(f"Wrote {count:,} sentence{'s' * (count != 1)} to {arguments.output}", file=sys.stderr)
