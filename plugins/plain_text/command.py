"""Analyse plain Hebrew, a verse a line, or an edition in OSIS, USFM, CSV or from tanach.us, and write CoNLL-U."""

import argparse
import sys
from contextlib import nullcontext
from pathlib import Path

from treeditor.plugin import TreeditorError
from treeditor.plugin.cli import add_engine, progress_bar, workspace_of
from treeditor.plugin.files import replacing


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a text file or an edition, or - for standard input")
    parser.add_argument("-o", "--output", metavar="FILE", default="-", help="default: standard output")
    parser.add_argument("--ketiv", action="store_true", help="where the text has both, read the ketiv, not the qere")
    parser.add_argument("--accents", choices=("prose", "poetic"), help="the accent system (default: detected)")
    add_engine(parser)


def run(arguments: argparse.Namespace) -> None:
    from .lines import Request, open_lines, write_lines

    to_file = arguments.output != "-"
    if to_file and Path(arguments.output).resolve() == Path(arguments.file).resolve():
        raise TreeditorError(f"{arguments.output} is the input; write to another file.")
    treebank = open_lines(Request(arguments.file, arguments.ketiv, arguments.accents), workspace_of(arguments))
    for note in treebank.lines.notes:
        print(f"treeditor: {note}", file=sys.stderr)
    target = replacing(Path(arguments.output)) if to_file else nullcontext(sys.stdout.buffer)
    with target as file, progress_bar("Analysing") as progress:
        count = write_lines(treebank, file, progress)
    if to_file:
        print(f"Wrote {count:,} sentence{'s' * (count != 1)} to {arguments.output}", file=sys.stderr)
