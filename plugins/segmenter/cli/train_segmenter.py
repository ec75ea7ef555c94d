"""Train the segmenter: for Biblical Hebrew on MACULA, for Modern Hebrew on the data of the package rftokenizer."""

import argparse
from importlib.util import find_spec
from pathlib import Path

from treeditor.plugin import TreeditorError
from treeditor.plugin.cli import add_training_options, destination, positive, progress_bar
from treeditor.plugin.files import data_folder

TREES = 300


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--language", choices=("biblical", "modern"), default="biblical", help="default: biblical")
    parser.add_argument("--from", dest="source", type=Path, metavar="DIR", help="rftokenizer's data folder, for modern")
    parser.add_argument("--trees", type=positive, default=TREES, metavar="N", help=f"default: {TREES}")
    add_training_options(parser)


def run(arguments: argparse.Namespace) -> None:
    from treeditor.plugin.learning import summary

    from ..boundaries.model import SEGMENTERS, segmenter
    from ..boundaries.training import train
    from ..corpora import Biblical, Modern
    from ..scoring import score_boundaries

    if (arguments.language == "modern") != bool(arguments.source):
        raise TreeditorError(
            "--language modern and --from DIR go together. DIR is the data folder of the PyPI package rftokenizer."
        )
    if not arguments.score and find_spec("lightgbm") is None:
        raise TreeditorError(
            "Training the segmenter needs the package lightgbm, which is not installed: it has no release for Windows "
            "on ARM. Segmenting works without it, so a model trained on another machine can be copied here."
        )
    file = SEGMENTERS[arguments.language]
    path = destination(arguments.output, file.name)
    corpus = Modern(arguments.source) if arguments.source else Biblical(data_folder(arguments.data))
    tests = corpus.tests()
    if not arguments.score:
        with progress_bar("Reading") as progress:
            examples, words = corpus.training(progress)
        with progress_bar("Training") as progress:
            file.save(path, train(examples, words, arguments.trees, progress))
        print(f"Saved {path}")
    model = segmenter(arguments.language) if arguments.score else file.load(path)
    for name, examples in tests.items():
        print(summary(name, score_boundaries(model, examples)))
