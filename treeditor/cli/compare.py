"""Compare with a gold CoNLL-U file or a colleague's project: scores, agreement and differing arcs.

With --open FILE.conllu, that file is what is compared.
"""

import argparse
import json
import sys
from pathlib import Path

from treeditor.cli.options import add_engine, workspace_of
from treeditor.cli.progress import progress_bar
from treeditor.cli.scope import add_optional_range, open_optional_range, tab_separated
from treeditor.documents.base import Document
from treeditor.documents.verse.document import VerseDocument
from treeditor.model.errors import TreeditorError
from treeditor.workbench.merging.adjudication import take_theirs
from treeditor.workbench.merging.compare import Scores, compare_all, open_opinion


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("other", type=Path, metavar="FILE or DIR")
    add_optional_range(parser)
    add_engine(parser)
    parser.add_argument("--differences", action="store_true", help="list the arcs that differ")
    parser.add_argument("--take-theirs", action="store_true", help="then make their arcs yours")
    parser.add_argument("--json", action="store_true")


def run(arguments: argparse.Namespace) -> None:
    document: Document
    if Path(arguments.open).suffix.lower() in (".conllu", ".conll"):
        document, within = workspace_of(arguments).open(arguments.open), None
    else:
        treebank, within = open_optional_range(arguments)
        document = VerseDocument(treebank)
    opinion = open_opinion(arguments.other, document)
    scores, differing = Scores(opinion), []
    with progress_bar("Comparing") as progress:
        for comparison in compare_all(document, opinion, within, progress):
            scores.add(comparison.agreement, comparison.approved)
            if comparison.differences and (arguments.differences or arguments.take_theirs):
                differing.append(comparison)
    if not scores.all.sentences:
        raise TreeditorError(f"{arguments.other} and {document.title} have no sentence to compare there.")
    rows = [
        (comparison.title, difference.word, *comparison.in_words(difference))
        for comparison in (differing if arguments.differences else ())
        for difference in comparison.differences
    ]
    if arguments.json:
        listed = [dict(zip(("sentence", "id", "form", "mine", "theirs"), row, strict=True)) for row in rows]
        print(json.dumps({"scores": scores.table().json(), "differences": listed}, ensure_ascii=False))
    else:
        print(*map(tab_separated, rows), scores.table().text(), sep="\n")
    if arguments.take_theirs:
        print(f"Took their arcs in {take_theirs(document, differing):,} sentences.", file=sys.stderr)
