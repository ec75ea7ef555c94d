"""Write graphs with the project's edits, as extended CoNLL-X or in the treebank's format."""

import argparse
from pathlib import Path

from treeditor.plugin import TreeditorError

from .. import CORPUS
from .options import add_output, document_of, warn, write


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("target", nargs="?", default=CORPUS, metavar="FILE", help="default: the treebank")
    add_output(parser)


def run(arguments: argparse.Namespace) -> int:
    document, problems = document_of(arguments.target, arguments), list[TreeditorError]()
    if arguments.output:
        document.source.protect(Path(arguments.output))
    graphs = list(document.saved(problems.append))
    for problem in problems:
        warn(problem)
    write(graphs, arguments)
    return min(len(problems), 1)
