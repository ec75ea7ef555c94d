"""Score the parser by ELAS, training it afresh for each of ten folds.

Fold K holds the graphs whose position in the file, counted from 0, is K modulo 10. Counts are summed over the folds.
"""

import argparse
import json

from treeditor.plugin import TreeditorError
from treeditor.plugin.cli import progress_bar

from ..parsing.elas import Counts, total
from ..parsing.features import FEATURE_SETS
from ..parsing.settings import FOLDS
from .options import add_beam, add_training, between, settings_of, treebank

_METHODS = ONE_STEP, MULTI_STEP = ("one-step", "multi-step")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--fold", type=between(0, FOLDS - 1), metavar="K", help="only this fold")
    parser.add_argument("--json", action="store_true", help="print an object for each result")
    kind = parser.add_mutually_exclusive_group()
    kind.add_argument("--method", choices=_METHODS, default=ONE_STEP, help=f"default: {ONE_STEP}")
    kind.add_argument("--table", action="store_true", help="both methods with each of the paper's feature sets")
    kind.add_argument("--verses", action="store_true", help="parse whole verses, as for those the treebank lacks")
    add_training(parser)
    add_beam(parser)


def run(arguments: argparse.Namespace) -> None:
    from ..parsing.experiments import CrossValidation
    from ..parsing.training import part_of

    placed, settings = treebank(arguments), settings_of(arguments)
    if len(placed) < FOLDS:
        raise TreeditorError(f"{FOLDS} folds need at least {FOLDS} well-formed graphs.")
    folds = range(FOLDS) if arguments.fold is None else [arguments.fold]
    for method in _METHODS if arguments.table else [arguments.method]:
        validation = CrossValidation(placed, method == MULTI_STEP, arguments.verses)
        for features in list(FEATURE_SETS)[:-1] if arguments.table else [arguments.features]:
            counts = []
            with progress_bar(f"{method}, {features}") as progress:
                for done, fold in enumerate(folds):
                    part = part_of(progress, done, done + 1, len(folds))
                    counts.append(validation.score(fold, features, settings, arguments.beam, part))
            print(_result(method, features, dict(zip(folds, counts, strict=True)), arguments.json), flush=True)


def _result(method: str, features: str, folds: dict[int, Counts], as_json: bool) -> str:
    summed = total(folds.values())
    scores = {name: round(score, 2) for name, score in summed.scores().items()}
    if as_json:
        each = {fold: counts._asdict() for fold, counts in folds.items()}
        return json.dumps({**scores, **summed._asdict(), "method": method, "features": features, "folds": each})
    return f"{method:10}  {features:6}  " + "  ".join(f"{name} {score:.2f}" for name, score in scores.items())
