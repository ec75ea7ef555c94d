"""Writing graphs in either format."""

from collections.abc import Iterable
from pathlib import Path

from ..arabic import in_buckwalter
from ..graph import Graph
from .conllx import format_conllx
from .syntax import format_syntax

CONLLX, SYNTAX = FORMATS = ("conllx", "syntax")


def format_of(path: Path | None) -> str:
    return SYNTAX if path and path.suffix.lower() == ".txt" else CONLLX


def format_graphs(graphs: Iterable[Graph], kind: str, buckwalter: bool = False) -> str:
    if kind == SYNTAX:
        return "\n".join(map(format_syntax, graphs))
    return "".join([format_conllx(_transliterated(graph) if buckwalter else graph) + "\n" for graph in graphs])


def _transliterated(graph: Graph) -> Graph:
    return graph._replace(terminals=tuple([each._replace(form=in_buckwalter(each.form)) for each in graph.terminals]))
