"""Train the phrase parser on MACULA, less the dev and held-out chapters, and score it on dev."""

import argparse
import sys
from pathlib import Path

from treeditor.plugin import TreeditorError, hooks
from treeditor.plugin.cli import progress_bar
from treeditor.plugin.files import data_folder
from treeditor.plugin.learning import macula_verses

from .. import model as models
from ..training.fitting import EPOCHS, prepare, train
from ..training.report import report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="default: where treeditor will use it")
    parser.add_argument("--epochs", type=int, default=EPOCHS, help=f"passes over the data (default: {EPOCHS})")
    parser.add_argument("--score-only", action="store_true", help="train nothing; score the model in use")


def run(arguments: argparse.Namespace) -> None:
    data = data_folder(arguments.data)
    model = models.PARSER.load() if arguments.score_only else _train(data, arguments.epochs, arguments.output)
    with progress_bar("Reading dev") as progress:
        dev = macula_verses(data, "dev", progress)
    if dev:
        for name, result in report(dev, model):
            print(f"{name:30}{result}", flush=True)
    else:
        print("There is no score: this MACULA lacks the dev chapters, Genesis 1-18 and Deuteronomy 1-6.")


def _train(data: Path, epochs: int, output: Path | None) -> models.Model:
    if epochs < 1:
        raise TreeditorError("--epochs must be at least 1.")
    if output is None:
        output = models.PARSER.trained
        output.parent.mkdir(parents=True, exist_ok=True)
    elif not output.parent.is_dir():  # better said now than after the training
        raise TreeditorError(f"{output} cannot be written: there is no folder {output.parent}.")
    with progress_bar("Reading MACULA") as progress:
        verses = macula_verses(data, "train", progress)
    if not verses:
        raise TreeditorError("This MACULA has only dev and held-out chapters, so there is nothing to train on.")
    model, examples = prepare(verses, [hooks.prosody(verse) for verse in verses])
    with progress_bar("Training") as progress:
        model = train(model, examples, epochs, progress)
    models.save(model, output)
    print(f"Wrote {output}, trained on {len(verses):,} verses", file=sys.stderr)
    return models.PARSER.load(output)
