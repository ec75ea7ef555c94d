"""Write verses as CoNLL-U, with the project's corrections."""

import argparse
import sys
from contextlib import nullcontext
from pathlib import Path

from treeditor.cli.correcting import warn_invalid
from treeditor.cli.options import add_engine, add_range, open_document, open_range
from treeditor.cli.progress import progress_bar
from treeditor.documents.base import Document
from treeditor.documents.export import export_conllu, write_conllu
from treeditor.documents.ptnk import as_published, shortcomings
from treeditor.documents.verse.document import VerseDocument
from treeditor.formats.text import replacing
from treeditor.library.source import BIBLE
from treeditor.model.errors import TreeditorError
from treeditor.workbench.review.invalid import find_invalid

_STANDARD_OUTPUT = "-"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_range(parser)
    add_engine(parser)
    parser.add_argument("-o", "--output", metavar="FILE", default=_STANDARD_OUTPUT, help="default: standard output")
    parser.add_argument("--ptnk", action="store_true", help="write every field as the published treebank has it")
    only = parser.add_mutually_exclusive_group()
    for state in ("approved", "corrected"):
        only.add_argument(f"--{state}", dest="only", action="store_const", const=state, help=f"only {state} sentences")


def run(arguments: argparse.Namespace) -> None:
    document = open_document(arguments) if arguments.open != BIBLE else None
    if document is None or isinstance(document, VerseDocument):
        _write_verses(arguments)
    elif arguments.ptnk:
        raise TreeditorError(f"--ptnk is for the Hebrew Bible, and {arguments.open} does not hold Hebrew verses.")
    else:
        _write_document(document, arguments)


def _write_verses(arguments: argparse.Namespace) -> None:
    treebank, within = open_range(arguments)
    restyle = as_published if arguments.ptnk else None
    for loss in shortcomings(treebank.data) if arguments.ptnk else ():
        print(f"treeditor: warning: {loss}", file=sys.stderr)
    if arguments.output == _STANDARD_OUTPUT:
        write_conllu(treebank, within, sys.stdout.buffer, arguments.only, restyle=restyle)
    else:
        with progress_bar("Converting") as progress:
            count = export_conllu(treebank, within, Path(arguments.output), arguments.only, progress, restyle)
        _report(count, arguments.output)
    warn_invalid(find_invalid(treebank, within, arguments.only))


def _write_document(document: Document, arguments: argparse.Namespace) -> None:
    """A document that is not the Hebrew Bible reads the range in its own way."""
    to_file = arguments.output != _STANDARD_OUTPUT
    target = replacing(Path(arguments.output)) if to_file else nullcontext(sys.stdout.buffer)
    with progress_bar("Converting") as progress, target as file:
        count, notes = document.write_range(" ".join(arguments.range), file, progress, arguments.only)
    for note in notes:
        print(note, file=sys.stderr)
    if to_file:
        _report(count, arguments.output)


def _report(count: int, output: str) -> None:
    print(f"Wrote {count:,} sentence{'s' * (count != 1)} to {output}", file=sys.stderr)
