"""Train the tagger, which gives morphology, classes and lemmas, on MACULA."""

import argparse
from functools import partial

from treeditor.plugin.cli import add_training_options, destination, positive, progress_bar
from treeditor.plugin.files import data_folder

_EPOCHS = 14


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--epochs", type=positive, default=_EPOCHS, metavar="N", help=f"default: {_EPOCHS}")
    add_training_options(parser)


def run(arguments: argparse.Namespace) -> None:
    from treeditor.plugin.learning import SPELLINGS, macula_verses, summary

    from .model import TAGGER
    from .morphology import morphemes_of
    from .scoring import score_tags
    from .training import train

    path, data = destination(arguments.output, "tagger"), data_folder(arguments.data)
    dev = [verse.morphemes for verse in macula_verses(data, "dev")]
    if not arguments.score:
        with progress_bar("Reading") as progress:
            verses = [verse.morphemes for verse in macula_verses(data, "train", progress)]
        with progress_bar("Training") as progress:
            TAGGER.save(path, train(verses, arguments.epochs, progress))
        print(f"Saved {path}")
    analyse = partial(morphemes_of, model=None if arguments.score else TAGGER.load(path))
    for name, spelling in SPELLINGS.items() if dev else ():
        print(summary(f"dev, {name}", score_tags(analyse, dev, spelling)))
