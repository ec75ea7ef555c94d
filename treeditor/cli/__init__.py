"""The command line. A command is a module with `add_arguments(parser)` and `run(arguments)`.

The first line of its docstring is its help. `run` returns the exit status, or None for success.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from treeditor import __version__
from treeditor.learning.threads import use_one_thread
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import UnknownReference
from treeditor.pipeline.plugins import installed

_COMMANDS = (
    *("convert", "prosody", "render", "override", "export", "data"),
    *("search", "everywhere", "validate", "evaluate", "review", "report", "compare", "merge", "train"),
    *("rewrite", "crossings", "passage"),
)
_NUMBERINGS = ("hebrew", "english", "greek")


def main(argv: Sequence[str] | None = None) -> int:
    use_one_thread()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # Hebrew must survive a console or pipe in any locale
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        return _run(list(sys.argv[1:] if argv is None else argv)) or 0
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or the flush at exit complains again
        return 1
    except (TreeditorError, OSError) as error:
        print(f"treeditor: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


def _run(argv: list[str]) -> int | None:
    # These are taken out first, so that they may stand anywhere, around subcommands too.
    folders = argparse.ArgumentParser(prog="treeditor", add_help=False, allow_abbrev=False)
    folders.add_argument("--data", type=Path, metavar="DIR", help="the data folder (default: TREEDITOR_DATA)")
    folders.add_argument("--project", type=Path, metavar="DIR", help="the project folder")
    folders.add_argument(
        "--numbering", choices=_NUMBERINGS, help="whose verse numbers references have (default: hebrew)"
    )
    arguments, rest = folders.parse_known_args(argv)
    names = [*_COMMANDS, *installed().offers("commands")]
    name = rest.pop(0) if rest and rest[0] in names else None
    command = _load(name or "window")
    parser = argparse.ArgumentParser(
        prog=f"treeditor {name}" if name else "treeditor",
        description=command.__doc__,
        parents=[folders],
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    if name is None:
        parser.add_argument("--version", action="version", version=f"treeditor {__version__}")
        if {"-h", "--help"} & set(rest):
            parser.epilog = "commands:\n" + "\n".join(f"  {each:10} {_summary(each)}" for each in names)
    command.add_arguments(parser)
    parser.parse_args(rest, arguments)
    if name and argv == sys.argv[1:]:  # not for the window, nor inside someone else's program
        from treeditor.documents.batch import collect_seldom

        collect_seldom()
    if arguments.numbering not in (None, "hebrew"):
        from treeditor.cli.numbering import renumber_arguments

        renumber_arguments(arguments)
    try:
        status: int | None = command.run(arguments)
    except UnknownReference as refusal:
        from treeditor.cli.numbering import with_offer

        raise with_offer(refusal, arguments) from None
    return status


def _load(name: str) -> Any:
    if name == "window" or name in _COMMANDS:
        return resolve_name(f"treeditor.cli.{name}:")
    return installed().offers("commands")[name].load()


def _summary(name: str) -> str:
    try:
        return str(_load(name).__doc__ or "").partition("\n")[0]
    except TreeditorError as error:
        return str(error)
