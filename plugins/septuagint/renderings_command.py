"""Count how a Hebrew lemma is rendered in the Septuagint, or what a Greek lemma renders, with examples.

The links are automatic, but for those that the project corrects. The first count over a book takes some time.
"""

import argparse
import csv
import sys

from treeditor.plugin import TreeditorError
from treeditor.plugin.cli import progress_bar, workspace_of

from .names import BRENTON, TARGET

_EXAMPLES = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lemma", metavar="LEMMA", help="Hebrew or Greek, with or without points and accents")
    parser.add_argument("--in", dest="within", default="all", metavar="RANGE", help="in the Greek's numbering")
    parser.add_argument("--open", choices=(TARGET, BRENTON), default=TARGET, help="the Greek text")
    parser.add_argument("--csv", action="store_true", help="write every occurrence as a table")


def run(arguments: argparse.Namespace) -> None:
    from .opening import greek_document
    from .renderings import Renderings

    document = greek_document(arguments.open, workspace_of(arguments))
    with progress_bar("Linking the Greek") as progress:
        renderings = Renderings(document, document.keys_in(arguments.within), progress).of(arguments.lemma)
    if not renderings:
        raise TreeditorError(f"No verse that has both languages has the lemma “{arguments.lemma}”.")
    if arguments.csv:
        table = csv.writer(sys.stdout, lineterminator="\n")
        table.writerow(("Greek verse", "Greek lemma", "Greek word", "Hebrew lemma", "Hebrew word", "gloss"))
        for pair in (pair for rendering in renderings for pair in rendering.pairs):
            cells = (document.places[pair.key].title, *pair[2:])
            table.writerow(f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell for cell in cells)
        return
    for source in dict.fromkeys(rendering.source for rendering in renderings):
        own = [rendering for rendering in renderings if rendering.source == source]
        total = sum(len(rendering.pairs) for rendering in own)
        print(f"{source}\t{total:,}")
        for _, lemma, pairs in own:
            examples = list(dict.fromkeys(document.places[pair.key].title for pair in pairs))[:_EXAMPLES]
            print(f"  {len(pairs):,}\t{len(pairs) / total:.0%}\t{lemma}\t{', '.join(examples)}")
