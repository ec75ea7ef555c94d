"""Training the parser for use, and scoring it by cross-validation."""

from collections.abc import Sequence

from treeditor.plugin import Progress, TreeditorError, no_progress

from ..graph import Graph
from . import elas
from .parser import Parser
from .passages import join, passages
from .pure import to_hybrid, to_pure
from .settings import FOLDS, Settings
from .training import Examples, part_of, train

_PREPARING = 0.2  # the share of training's time that the oracle takes


def train_for_use(
    graphs: Sequence[Graph], feature_set: str, settings: Settings, progress: Progress = no_progress
) -> Parser:
    """From the graphs as the treebank cuts them, and from the same graphs joined into verses."""
    graphs = [graph for run in passages(graphs) for graph in _and_joined(run)]
    examples = Examples(graphs, part_of(progress, 0, _PREPARING))
    return train(examples, range(len(graphs)), feature_set, settings, part_of(progress, _PREPARING, 1))


def _and_joined(run: list[Graph]) -> list[Graph]:
    return [*run, join(run)] if len(run) > 1 else run


class CrossValidation:
    """Fold K holds the graphs whose position in the file is K modulo 10.

    With `verses`, passages are counted off instead. The parser is then trained as it is for use, and parses them whole.
    """

    def __init__(self, placed: Sequence[tuple[int, Graph]], multi_step: bool = False, verses: bool = False) -> None:
        self._multi_step, self._learnt, self._tested = multi_step, placed, placed
        if verses:
            runs = [_and_joined(run) for run in passages(graph for _, graph in placed)]
            self._learnt = [(place, graph) for place, run in enumerate(runs) for graph in run]
            self._tested = [(place, run[-1]) for place, run in enumerate(runs)]
        self._examples = Examples([to_pure(graph) if multi_step else graph for _, graph in self._learnt])

    def score(
        self, fold: int, feature_set: str, settings: Settings, beam: int, progress: Progress = no_progress
    ) -> elas.Counts:
        others = [index for index, (place, _) in enumerate(self._learnt) if place % FOLDS != fold]
        tested = [graph for place, graph in self._tested if place % FOLDS == fold]
        if not others:
            raise TreeditorError(f"Fold {fold} has every graph, which leaves none to train on.")
        parser = train(self._examples, others, feature_set, settings, progress)
        parsed = [parse.state.graph() for parse in parser.parse([graph.tokens for graph in tested], beam)]
        return elas.total(map(elas.count, tested, map(to_hybrid, parsed) if self._multi_step else parsed))
