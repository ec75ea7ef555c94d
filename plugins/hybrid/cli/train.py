"""Train the hybrid parser on the Quranic Treebank."""

import argparse
import sys
from pathlib import Path

from treeditor.plugin.cli import progress_bar

from ..trained import model_path, train_and_save
from .options import add_training, settings_of, treebank


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: where the window looks for it")
    add_training(parser)


def run(arguments: argparse.Namespace) -> None:
    graphs, path = [graph for _, graph in treebank(arguments)], arguments.output or model_path()
    print(f"Training on {len(graphs):,} graphs.", file=sys.stderr)
    with progress_bar("Training") as progress:
        train_and_save(graphs, path, progress, arguments.features, settings_of(arguments))
    print(f"Saved {path}")
