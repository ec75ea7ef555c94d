"""Training the parser for use, and scoring it by cross-validation."""

from collections.abc import Mapping, Sequence

from treeditor.plugin import Progress, TreeditorError, no_progress

from ..graph import Graph
from . import elas
from .folds import Fold
from .parser import Parser
from .passages import passages, with_joined
from .pure import to_hybrid, to_pure
from .settings import Settings
from .training import Examples, part_of, train

_PREPARING = 0.2  # the share of training's time that the oracle takes


def train_for_use(
    graphs: Sequence[Graph], feature_set: str, settings: Settings, progress: Progress = no_progress
) -> Parser:
    """From the graphs as the treebank cuts them, and from the same graphs joined into verses."""
    graphs = [graph for run in passages(graphs) for graph in with_joined(run)]
    examples = Examples(graphs, settings.view, part_of(progress, 0, _PREPARING))
    return train(examples, range(len(graphs)), feature_set, settings, part_of(progress, _PREPARING, 1))


class CrossValidation:
    """Each graph goes through the oracle once, however many of the folds learn from it."""

    def __init__(self, folds: Mapping[int, Fold], settings: Settings, multi_step: bool = False) -> None:
        self._folds, self._settings, self._multi_step = folds, settings, multi_step
        distinct = dict.fromkeys(graph for fold in folds.values() for graph in fold.training)
        self._numbers = {graph: number for number, graph in enumerate(distinct)}
        self._examples = Examples([to_pure(graph) if multi_step else graph for graph in distinct], settings.view)

    def score(self, fold: int, feature_set: str, beam: int, progress: Progress = no_progress) -> dict[str, elas.Counts]:
        """The counts for each of the fold's tests."""
        training, tests = self._folds[fold]
        if not any(tests.values()):
            return dict.fromkeys(tests, elas.Counts())
        if not training:
            raise TreeditorError(f"Fold {fold} has every graph, which leaves none to train on.")
        parser = train(
            self._examples, [self._numbers[graph] for graph in training], feature_set, self._settings, progress
        )
        return {name: self._counts(parser, graphs, beam) for name, graphs in tests.items()}

    def _counts(self, parser: Parser, graphs: Sequence[Graph], beam: int) -> elas.Counts:
        parsed = [parse.state.graph() for parse in parser.parse([graph.tokens for graph in graphs], beam)]
        return elas.total(map(elas.count, graphs, map(to_hybrid, parsed) if self._multi_step else parsed))
