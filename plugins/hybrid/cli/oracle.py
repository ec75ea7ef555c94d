"""Report how much of the treebank the oracle rebuilds, and the conversion to pure dependencies recovers."""

import argparse
import json

from ..parsing import elas
from ..parsing.oracle import oracle, replay
from ..parsing.pure import to_hybrid, to_pure
from .options import treebank


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one object")


def run(arguments: argparse.Namespace) -> None:
    graphs = [graph for _, graph in treebank(arguments)]
    rebuilt = {
        "oracle": [replay(graph, oracle(graph))[-1].graph() for graph in graphs],
        "conversion": [to_hybrid(to_pure(graph)) for graph in graphs],
    }
    results = {}
    for name, made in rebuilt.items():
        whole, scores = sum(map(elas.identical, graphs, made)), elas.total(map(elas.count, graphs, made)).scores()
        results[name] = {"graphs": len(graphs), "identical": whole, **{k: round(v, 2) for k, v in scores.items()}}
        if not arguments.json:
            print(f"{name}: {whole:,} of {len(graphs):,} graphs identical, {scores['recall']:.2f}% of edges")
    if arguments.json:
        print(json.dumps(results))
