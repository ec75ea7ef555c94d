"""Options that several commands share."""

import argparse
import sys

from treeditor.documents.base import Document
from treeditor.documents.verse.document import VerseDocument
from treeditor.documents.workspace import Workspace
from treeditor.library.source import BIBLE, SAMPLE
from treeditor.model.books import BOOKS
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import WHOLE_BIBLE, UnknownReference, VerseRange, parse_range
from treeditor.pipeline.treebank import Treebank
from treeditor.project import corpora


def add_range(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("range", nargs="+", metavar="RANGE", help="Gen 1:1, Gen 1:1-5, Gen 19-30, Ruth or all")
    add_open(parser)


def add_open(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--open", metavar="TARGET", default=BIBLE, help="a file or folder to read instead of MACULA")


def add_engine(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--engine", metavar="rules|learned", help="the converter (default: learned)")


def workspace_of(arguments: argparse.Namespace) -> Workspace:
    return Workspace(arguments.data, arguments.project, getattr(arguments, "engine", None))


def open_document(arguments: argparse.Namespace) -> Document:
    document = workspace_of(arguments).open(arguments.open)
    if document.numbering and getattr(arguments, "numbering", None):
        document.numbering = arguments.numbering
    return document


def open_range(arguments: argparse.Namespace) -> tuple[Treebank, VerseRange | None]:
    """The treebank and the range that `add_range` asked for; None is all of it. Warns of what is missing."""
    within, workspace = parse_range(" ".join(arguments.range)), workspace_of(arguments)
    document = workspace.open(arguments.open)
    if not isinstance(document, VerseDocument):
        raise TreeditorError(f"{arguments.open} does not hold Hebrew verses.")
    treebank = document.treebank
    if arguments.open == BIBLE and document.target == SAMPLE:
        advice = f"MACULA is not in {workspace.data}; get it with `treeditor data download macula`."
        try:
            treebank.chapters(within)
        except UnknownReference as error:
            raise UnknownReference(f"{error} {advice}") from error
        print(f"treeditor: using the model-labelled sample. {advice}", file=sys.stderr)
    elif within != WHOLE_BIBLE:
        here = set(treebank.chapters(within))
        asked = [(book.code, number) for book in BOOKS for number in range(1, len(book.verses) + 1)]
        if missing := [chapter for chapter in asked if within.covers_chapter(*chapter) and chapter not in here]:
            warning = f"{document.title} lacks {len(missing)} of these chapters, from {missing[0][0]} {missing[0][1]}."
            print(f"treeditor: {warning}", file=sys.stderr)
    if lacking := treebank.lacking_corpora():
        print(
            f"treeditor: warning: {corpora.caution(lacking)} Run `treeditor data download {' '.join(lacking)}`.",
            file=sys.stderr,
        )
    return treebank, None if within == WHOLE_BIBLE else within
