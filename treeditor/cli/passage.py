"""Write a passage as one web page, with its ketiv, translation and trees, that needs no network."""

import argparse
from pathlib import Path

from treeditor.cli.options import add_engine, add_range, open_range
from treeditor.cli.progress import progress_bar
from treeditor.cli.render import add_looks, looks_of
from treeditor.documents.verse.document import VerseDocument


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_range(parser)
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE.html")
    add_looks(parser, "side-by-side")
    add_engine(parser)


def run(arguments: argparse.Namespace) -> None:
    from treeditor.gui.start import start_qt

    treebank, within = open_range(arguments)
    start_qt(screen=False)
    from treeditor.gui.figures.passage import save_passage

    with progress_bar("Drawing") as progress:
        save_passage(VerseDocument(treebank), within, arguments.output, looks_of(arguments), progress)
