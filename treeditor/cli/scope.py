"""Shared by the commands that list or count a whole project, unless a range narrows them."""

import argparse
import re
from collections.abc import Iterable

from treeditor.cli.options import add_open, open_range
from treeditor.model.reference import VerseRange
from treeditor.pipeline.treebank import Treebank


def add_optional_range(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("range", nargs="*", metavar="RANGE", help="Gen 1:1, Gen 1:1-5, Gen 19-30, Ruth or all")
    add_open(parser)


def open_optional_range(arguments: argparse.Namespace) -> tuple[Treebank, VerseRange | None]:
    return open_range(argparse.Namespace(**{**vars(arguments), "range": getattr(arguments, "range", None) or ["all"]}))


def tab_separated(fields: Iterable[str]) -> str:
    """One line, whatever a colleague's note holds: tabs, line breaks and terminal codes become spaces."""
    return "\t".join(re.sub("[\x00-\x1f\x7f-\x9f\u2028\u2029]", " ", field) for field in fields)
