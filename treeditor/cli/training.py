"""Options that trainers share."""

import argparse
from pathlib import Path

from treeditor.model.errors import TreeditorError


def add_training_options(parser: argparse.ArgumentParser) -> None:
    either = parser.add_mutually_exclusive_group()
    either.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: where treeditor will use it")
    either.add_argument("--score", action="store_true", help="train nothing, and score the model in use")


def positive(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) <= 2000:
        raise argparse.ArgumentTypeError(f"“{text}” is not a number from 1 to 2000")
    return int(text)


def destination(output: Path | None, name: str) -> Path:
    """Where the model will go. A mistake in it is better found before training than after."""
    from treeditor.learning.model_file import trained_path

    if output and (output.is_dir() or not output.parent.is_dir()):
        raise TreeditorError(f"{output} cannot be written: name a file in a folder that exists.")
    return output or trained_path(name)
