"""Show and correct a Hebrew Bible verse's cantillation, constituency and dependency trees.

With no command, opens the window. `treeditor COMMAND --help` explains a command.
"""

import argparse

from treeditor.cli.options import add_engine


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("target", nargs="*", metavar="REF or PATH", help="a verse, a file, a folder or a project")
    add_engine(parser)


def run(arguments: argparse.Namespace) -> int:
    from treeditor.gui.start import start_qt

    start_qt()
    from treeditor.gui.application import open_window, run_window

    return run_window(open_window(" ".join(arguments.target), arguments.data, arguments.project, arguments.engine))
