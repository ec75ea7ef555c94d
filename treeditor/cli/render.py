"""Draw a verse's trees as SVG, PNG, PDF or LaTeX."""

import argparse
import re
import sys
from pathlib import Path

from treeditor.cli.options import add_engine, add_open, open_document
from treeditor.layout.figure import excerpt
from treeditor.layout.options import Options
from treeditor.layout.pages import PAGES, page_of
from treeditor.layout.theme import DARK, PRINT
from treeditor.model.errors import TreeditorError
from treeditor.model.sheet import NoTree, Sheet

_SWITCHES = {
    "vowels": "vowel points",
    "accents": "cantillation marks",
    "glosses": "glosses",
    "transliteration": "a transliteration",
    "crossings": "marks on the crossings that imply another reading",
    "rhythm": "marks on the crossings that are mere rhythm",
    "doubts": "marks on doubtful arcs",
    "by_word": "written words, in place of their parts",
    "tags": "parts of speech (UPOS)",
    "features": "features",
    "numbers": "word numbers",
    "plain": "plain words for labels, such as subject for nsubj",
}
_OTHER_NAMES = {"dependency": "dependencies", "constituency": "constituents", "prosody": "cantillation"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("ref", nargs="+", metavar="REF", help="a verse, or a sentence of what --open names")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE", help=".svg, .png, .pdf or .tex")
    parser.add_argument(
        "--tree", action="append", default=[], metavar="NAME", help="dependencies, constituents or cantillation"
    )
    parser.add_argument("--words", metavar="FIRST-LAST", help="only these rows, counted from 1")
    parser.add_argument("--width", metavar="LENGTH", help="wrap it to a width such as 160mm, 16cm or 6.5in")
    parser.add_argument("--page", choices=PAGES, help="wrap it to a page; a long PDF goes on over several")
    parser.add_argument("--dark", action="store_true", help="light on dark")
    add_looks(parser, "stacked")
    add_open(parser)
    add_engine(parser)


def add_looks(parser: argparse.ArgumentParser, layout: str) -> None:
    parser.add_argument("--layout", choices=("stacked", "side-by-side"), default=layout, help=f"default: {layout}")
    for name, what in _SWITCHES.items():
        flag, default = f"--{name.replace('_', '-')}", getattr(Options(doubts=False), name)
        parser.add_argument(flag, action=argparse.BooleanOptionalAction, default=default, help=f"show {what}")


def looks_of(arguments: argparse.Namespace) -> Options:
    return Options(arguments.layout == "stacked", **{name: getattr(arguments, name) for name in _SWITCHES})


def run(arguments: argparse.Namespace) -> None:
    from treeditor.gui.start import start_qt

    page = page_of(arguments.width, arguments.page)
    document = open_document(arguments)
    trees = [_OTHER_NAMES.get(name, name) for name in arguments.tree if name != "all"]
    document.wanted_trees = frozenset(trees)
    sheet = document.sheet(document.locate(" ".join(arguments.ref)))
    chosen = excerpt(sheet, trees, _rows(sheet, arguments.words))
    for tree in sheet.trees:
        if isinstance(tree, NoTree) and not trees:
            print(f"treeditor: {tree.title} left out. {tree.message}", file=sys.stderr)
    start_qt(screen=False)
    from treeditor.gui.figures import save_figure
    from treeditor.gui.fonts import Fonts

    save_figure(chosen, arguments.output, looks_of(arguments), Fonts(), DARK if arguments.dark else PRINT, page)


def _rows(sheet: Sheet, words: str | None) -> list[str]:
    if words is None:
        return []
    found = re.fullmatch(r"(\d{1,6})(?:-(\d{1,6}))?", words)
    if not found or not 1 <= int(found[1]) <= int(found[2] or found[1]) <= len(sheet.rows):
        raise TreeditorError(f"{sheet.title} has words 1-{len(sheet.rows)}; “{words}” is not a range of them.")
    return [row.id for row in sheet.rows[int(found[1]) - 1 : int(found[2] or found[1])]]
