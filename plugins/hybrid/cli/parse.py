"""Parse verses, or the words of a file. With none named, every verse that the treebank lacks."""

import argparse
import re
from pathlib import Path

from treeditor.plugin import InputError, TreeditorError
from treeditor.plugin.cli import progress_bar
from treeditor.plugin.files import data_folder

from ..formats.quran import Quran
from ..graph import Terminal
from ..trained import trained_parser
from .options import add_beam, add_output, source_of, warn, write

_VERSES = re.compile("([0-9]{1,6})(?::([0-9]{1,6})(?:[-–]([0-9]{1,6}))?)?")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("target", nargs="?", metavar="VERSES or FILE", help="12, 12:4, 12:4-6, or a file of graphs")
    parser.add_argument("--model", type=Path, metavar="FILE", help="default: the one that `hybrid train` left")
    add_beam(parser)
    add_output(parser)


def run(arguments: argparse.Namespace) -> int:
    inputs: list[tuple[Terminal, ...]] = []
    failures = 0
    verses = _VERSES.fullmatch(arguments.target or "")
    if arguments.target and not verses:
        source = source_of(arguments.target, arguments)
        for place in source.places:
            try:
                inputs.append(source.tokens(place))
            except InputError as error:
                warn(error)
                failures += 1
    else:
        quran = Quran.installed(data_folder(arguments.data))
        inputs = [quran.tokens(verse) for verse in (_named(quran, verses) if verses else quran.lacking())]
    with progress_bar("Parsing") as progress:
        graphs = [
            parse.state.graph() for parse in trained_parser(arguments.model).parse(inputs, arguments.beam, progress)
        ]
    write(graphs, arguments)
    return min(failures, 1)


def _named(quran: Quran, found: re.Match[str]) -> list[tuple[int, int]]:
    chapter, first = int(found[1]), int(found[2] or 1)
    quran.require(chapter, first)
    last = int(found[3] or found[2] or quran.verses_in(chapter))
    quran.require(chapter, last)
    if last < first:
        raise TreeditorError(f"{found[0]} runs backward.")
    return [(chapter, verse) for verse in range(first, last + 1)]
