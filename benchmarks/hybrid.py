"""Hybrid graphs: opening the treebank, and parsing by graph, by verse and at ten times a verse's length."""

import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

from treeditor.documents.workspace import Workspace
from treeditor_plugins.hybrid.formats.quran import Quran
from treeditor_plugins.hybrid.parsing.settings import BEAM, FOLDS, FULL, QUICK
from treeditor_plugins.hybrid.parsing.training import Examples, train


def measure(data: Path) -> Iterator[tuple[str, str]]:
    with tempfile.TemporaryDirectory() as project:
        opening = _seconds(lambda: Workspace(data, project).open("quran").sheet("2:255"))
    quran = Quran.installed(data)
    reading = _seconds(lambda: quran.graphs(print))
    yield "opening the treebank at 2:255, and reading every graph", f"{opening:.2f} and {reading:.2f} s CPU"

    graphs = [graph for _, graph in quran.graphs(print)]
    learnt = [graph for place, graph in enumerate(graphs) if place % FOLDS]
    # Networks of the full size and number, trained briefly. They hesitate more, so their beams are no narrower.
    parser = train(Examples(learnt, FULL.view), range(len(learnt)), "full", FULL._replace(epochs=QUICK.epochs))
    inputs = [graph.tokens for graph in graphs[::FOLDS]]
    greedy, beam = _seconds(lambda: parser.parse(inputs, 1)), _seconds(lambda: parser.parse(inputs))
    speeds = (
        f"{len(inputs) / greedy:,.0f} and {len(inputs) / beam:,.0f} a CPU second: {beam / greedy:.1f} times the cost"
    )
    yield f"parsing graphs, greedily and with a beam of {BEAM}", speeds

    verses = [quran.tokens(verse) for verse in quran.lacking()[:500]]
    yield "parsing whole verses", f"{len(verses) / _seconds(lambda: parser.parse(verses)):,.0f} a CPU second"

    tokens = tuple(token for verse in verses for token in verse)
    short, long = (_seconds(lambda size=size: parser.parse([tokens[:size]])) for size in (50, 500))
    yield (
        "one parse of 50 and of 500 segments",
        f"{short * 1000:,.0f} and {long * 1000:,.0f} ms CPU: {long / short:.1f} times",
    )


def _seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start
