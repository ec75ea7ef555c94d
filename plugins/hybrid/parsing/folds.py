"""Dividing the treebank for cross-validation."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from ..graph import Graph
from .passages import join, passages, with_joined
from .settings import FOLDS

GRAPHS, VERSES = "graphs", "verses"


class Fold(NamedTuple):
    training: list[Graph]
    tests: dict[str, list[Graph]]  # `GRAPHS` as the treebank cuts them, or whole `VERSES`, or both


def folds_by_position(placed: Sequence[tuple[int, Graph]]) -> list[Fold]:
    """The paper's terms: fold K holds the graphs whose position in the file is K modulo 10.

    They flatter a parser: it learns from the rest of a verse, and from the other copies of a repeated one.
    """
    return [
        Fold(
            [graph for place, graph in placed if place % FOLDS != fold],
            {GRAPHS: [graph for place, graph in placed if place % FOLDS == fold]},
        )
        for fold in range(FOLDS)
    ]


def verse_folds_by_position(graphs: Sequence[Graph]) -> list[Fold]:
    """Whole verses are counted off instead, and learned from as they are for use."""
    runs = [with_joined(run) for run in passages(graphs)]
    return [
        Fold(
            [graph for place, run in enumerate(runs) if place % FOLDS != fold for graph in run],
            {VERSES: [run[-1] for run in runs[fold::FOLDS]]},
        )
        for fold in range(FOLDS)
    ]


def folds_by_chapter(graphs: Sequence[Graph]) -> list[Fold]:
    """A fold holds whole chapters, and every copy of its inputs in other chapters is withheld from training with it."""
    runs = list(passages(graphs))
    verses = [join(run) if len(run) > 1 else run[0] for run in runs]
    fold_of = _chapter_folds(graphs)
    folds = []
    for fold in range(FOLDS):
        held = [fold_of[_chapter(run[0])] == fold for run in runs]
        tests = {
            GRAPHS: [graph for run, is_held in zip(runs, held, strict=True) if is_held for graph in run],
            VERSES: [verse for verse, is_held in zip(verses, held, strict=True) if is_held],
        }
        tested = {input_of(graph) for each in tests.values() for graph in each}
        training = [
            graph
            for run, verse, is_held in zip(runs, verses, held, strict=True)
            if not is_held
            for graph in _unrepeated(run, verse, tested)
        ]
        folds.append(Fold(training, tests))
    return folds


def input_of(graph: Graph) -> Hashable:
    """Its words, wherever they stand."""
    return tuple([(token.form, token.tag, token.features) for token in graph.tokens])


def _unrepeated(run: list[Graph], verse: Graph, tested: set[Hashable]) -> Iterator[Graph]:
    """What is left of a verse to learn from: its other graphs, and those joined."""
    if input_of(verse) not in tested:
        kept = [graph for graph in run if input_of(graph) not in tested]
        left = [*run, verse] if len(kept) == len(run) > 1 else with_joined(kept)
        yield from (graph for graph in left if input_of(graph) not in tested)


def _chapter_folds(graphs: Sequence[Graph]) -> dict[int, int]:
    """From the longest down, each chapter goes to the fold that has the fewest segments so far."""
    lengths: Counter[int] = Counter()
    for graph in graphs:
        lengths[_chapter(graph)] += len(graph.tokens)
    sizes, fold_of = [0] * FOLDS, {}
    for chapter, length in lengths.most_common():
        fold_of[chapter] = sizes.index(min(sizes))
        sizes[fold_of[chapter]] += length
    return fold_of


def _chapter(graph: Graph) -> int:
    return next((token.location[0] for token in graph.tokens if token.location and not token.reference), 0)
