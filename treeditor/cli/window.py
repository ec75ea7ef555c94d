"""Show and correct a Hebrew Bible verse's cantillation, constituency and dependency trees.

With no command, opens the window. `treeditor COMMAND --help` explains a command.
"""

import argparse
import gc
import sys

from treeditor.cli.options import add_engine
from treeditor.documents.scout import scout_first
from treeditor.model.errors import TreeditorError
from treeditor.pipeline.assistance.learning import learn_in_background
from treeditor.pipeline.cache import keep_trees


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("target", nargs="*", metavar="REF or PATH", help="a verse, a file, a folder or a project")
    parser.add_argument("--desktop", action="store_true", help="if the target cannot be opened, say so in the window")
    add_engine(parser)


def run(arguments: argparse.Namespace) -> int:
    from treeditor.gui.start import start_qt

    gc.disable()  # until the window is open: all that is loaded by then stays
    keep_trees()
    learn_in_background()
    setting, target = (arguments.data, arguments.project, arguments.engine), " ".join(arguments.target)
    scout_first(target, *setting)
    start_qt()
    from treeditor.gui.application import open_window, run_window

    try:
        window = open_window(target, *setting)
    except (TreeditorError, OSError) as error:
        if not arguments.desktop and sys.stderr is not None:
            raise
        window = open_window("", *setting)  # started from an icon, there is no terminal to read the error in
        window.show()
        window.report(error)
    return run_window(window)
