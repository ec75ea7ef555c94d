"""Report a project's progress, first-pass accuracy, size and overrides.

With no range, the books in which the project has a record.
"""

import argparse
import json
from datetime import date

from treeditor.cli.options import add_engine
from treeditor.cli.progress import progress_bar
from treeditor.cli.scope import add_optional_range, open_optional_range
from treeditor.workbench.review.report import paper_tables, progress_table, started_books


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_optional_range(parser)
    add_engine(parser)
    parser.add_argument("--chapters", action="store_true", help="give progress by chapter")
    parser.add_argument("--progress", action="store_true", help="give progress alone, which converts nothing")
    parser.add_argument(
        "--since", type=date.fromisoformat, metavar="YYYY-MM-DD", help="count earlier approvals as prior work"
    )
    parser.add_argument("--json", action="store_true")


def run(arguments: argparse.Namespace) -> None:
    treebank, within = open_optional_range(arguments)
    chapters = treebank.chapters(within) if arguments.range else started_books(treebank)
    tables = {"progress": progress_table(treebank, chapters, arguments.chapters)}
    if not arguments.progress:
        with progress_bar("Counting") as progress:
            tables |= paper_tables(treebank, chapters, within, str(arguments.since or ""), progress)
    if arguments.json:
        print(json.dumps({name: table.json() for name, table in tables.items()}, ensure_ascii=False))
    elif chapters:
        print("\n\n".join(table.text() for table in tables.values()))
    else:
        print(f"Nothing in {treebank.source.title} has been corrected or reviewed in {treebank.project.folder}.")
