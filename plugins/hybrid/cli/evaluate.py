"""Score the parser by ELAS, training it afresh for each of ten folds.

With --folds chapter, a fold holds whole chapters, and repeats of its inputs are withheld too. That is the fair measure,
and it scores both the treebank's graphs and whole verses. By default the folds are on the paper's terms: fold K holds
the graphs whose position in the file, counted from 0, is K modulo 10. Counts are summed over the folds.
"""

import argparse
import json
import sys

from treeditor.plugin import TreeditorError
from treeditor.plugin.cli import progress_bar

from ..parsing.elas import Counts, total
from ..parsing.features import FEATURE_SETS
from ..parsing.folds import VERSES, Fold, folds_by_chapter, folds_by_position, verse_folds_by_position
from ..parsing.settings import FOLDS
from .options import add_beam, add_training, between, settings_of, treebank

_METHODS = ONE_STEP, MULTI_STEP = ("one-step", "multi-step")
_DIVISIONS = BY_POSITION, BY_CHAPTER = ("position", "chapter")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--folds", choices=_DIVISIONS, default=BY_POSITION, help=f"default: {BY_POSITION}")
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

    folds, settings = _folds(arguments), settings_of(arguments)
    for method in _METHODS if arguments.table else [arguments.method]:
        validation = CrossValidation(folds, settings, method == MULTI_STEP)
        for features in list(FEATURE_SETS)[:-1] if arguments.table else [arguments.features]:
            results: dict[str, dict[int, Counts]] = {}
            with progress_bar(f"{method}, {features}") as progress:
                for done, fold in enumerate(folds):
                    part = part_of(progress, done, done + 1, len(folds))
                    for given, counts in validation.score(fold, features, arguments.beam, part).items():
                        results.setdefault(given, {})[fold] = counts
            for given, by_fold in results.items():
                print(_result(method, features, given, by_fold, arguments), flush=True)
    if arguments.folds == BY_POSITION:
        print("These folds cut across chapters and repeats. --folds chapter is the fair measure.", file=sys.stderr)


def _folds(arguments: argparse.Namespace) -> dict[int, Fold]:
    placed = treebank(arguments)
    if len(placed) < FOLDS:
        raise TreeditorError(f"{FOLDS} folds need at least {FOLDS} well-formed graphs.")
    graphs = [graph for _, graph in placed]
    if arguments.folds == BY_POSITION:
        folds = verse_folds_by_position(graphs) if arguments.verses else folds_by_position(placed)
    else:
        folds = folds_by_chapter(graphs)
        if arguments.verses:
            folds = [fold._replace(tests={VERSES: fold.tests[VERSES]}) for fold in folds]
    return {number: fold for number, fold in enumerate(folds) if arguments.fold in (None, number)}


def _result(method: str, features: str, given: str, folds: dict[int, Counts], arguments: argparse.Namespace) -> str:
    summed = total(folds.values())
    scores = {name: round(score, 2) for name, score in summed.scores().items()}
    if arguments.json:
        terms = {"method": method, "features": features, "given": given, "folds_by": arguments.folds}
        each = {fold: counts._asdict() for fold, counts in folds.items()}
        return json.dumps({**scores, **summed._asdict(), **terms, "folds": each})
    line = f"{method:10}  {features:6}  " + "  ".join(f"{name} {score:.2f}" for name, score in scores.items())
    return f"{line}  {given}" if arguments.folds == BY_CHAPTER else line
