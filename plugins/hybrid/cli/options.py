"""What several of the commands share."""

import argparse
import sys
from collections.abc import Callable, Iterable
from pathlib import Path

from treeditor.plugin import InputError, TreeditorError
from treeditor.plugin.cli import workspace_of
from treeditor.plugin.files import data_folder, write_text

from ..editing.document import GraphDocument
from ..editing.opening import open_source
from ..editing.sources import Source
from ..formats.quran import Quran
from ..formats.writing import FORMATS, format_graphs, format_of
from ..graph import Graph
from ..parsing.features import FEATURE_SETS
from ..parsing.settings import BEAM, FULL, QUICK, Settings


def between(least: int, most: int) -> Callable[[str], int]:
    def number(text: str) -> int:
        if not least <= int(text) <= most:
            raise argparse.ArgumentTypeError(f"{text} is not between {least} and {most}")
        return int(text)

    return number


def add_training(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--features", choices=FEATURE_SETS, default="full", help="default: full")
    parser.add_argument("--quick", action="store_true", help="one network and few epochs")
    parser.add_argument("--epochs", type=between(1, 1000), metavar="N", help="passes over the graphs")
    parser.add_argument("--networks", type=between(1, 16), metavar="N", help="how many to average")


def settings_of(arguments: argparse.Namespace) -> Settings:
    settings = QUICK if arguments.quick else FULL
    return settings._replace(
        epochs=arguments.epochs or settings.epochs, networks=arguments.networks or settings.networks
    )


def add_beam(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--beam", type=between(1, 64), default=BEAM, metavar="N", help=f"1 is greedy (default: {BEAM})")


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: standard output")
    parser.add_argument("--format", choices=FORMATS, help="default: syntax for a .txt file, else conllx")
    parser.add_argument("--buckwalter", action="store_true", help="transliterate the forms in conllx")


def write(graphs: Iterable[Graph], arguments: argparse.Namespace) -> None:
    text = format_graphs(graphs, arguments.format or format_of(arguments.output), arguments.buckwalter)
    if arguments.output:
        write_text(arguments.output, text)
    else:
        sys.stdout.write(text)


def warn(error: TreeditorError) -> None:
    print(f"treeditor: {error}", file=sys.stderr)


def treebank(arguments: argparse.Namespace) -> list[tuple[int, Graph]]:
    """The well-formed graphs with their positions in the file. The others are reported."""
    return Quran.installed(data_folder(arguments.data)).graphs(warn)


def source_of(target: str, arguments: argparse.Namespace) -> Source:
    source = open_source(target, data_folder(arguments.data))
    if source is None:
        known = Path(target).exists()
        raise InputError(target, "it is neither extended CoNLL-X nor syntax.txt" if known else "there is no such file")
    return source


def document_of(target: str, arguments: argparse.Namespace) -> GraphDocument:
    return GraphDocument(source_of(target, arguments), workspace_of(arguments).project)
