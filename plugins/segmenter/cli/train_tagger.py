"""Train the tagger, which gives morphology, classes and lemmas, on MACULA."""

import argparse
from functools import partial

from treeditor.cli.progress import progress_bar
from treeditor.library.folder import data_folder

from .options import add_training_options, destination, positive

_EPOCHS = 14


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--epochs", type=positive, default=_EPOCHS, metavar="N", help=f"default: {_EPOCHS}")
    add_training_options(parser)


def run(arguments: argparse.Namespace) -> None:
    from ..arrays import save
    from ..corpora import SPELLINGS, Biblical
    from ..morphology import morphemes_of
    from ..scoring import score_tags, summary
    from ..tagging.model import load_tagger
    from ..tagging.training import train

    path, corpus = destination(arguments.output, "tagger"), Biblical(data_folder(arguments.data))
    dev = corpus.verses("dev")
    if not arguments.score:
        with progress_bar("Reading") as progress:
            verses = corpus.verses("train", progress)
        with progress_bar("Training") as progress:
            save(path, train(verses, arguments.epochs, progress))
        print(f"Saved {path}")
    analyse = partial(morphemes_of, model=None if arguments.score else load_tagger(path))
    for name, spelling in SPELLINGS.items() if dev else ():
        print(summary(f"dev, {name}", score_tags(analyse, dev, spelling)))
