"""A parse as steps to look at."""

from typing import NamedTuple

from treeditor.plugin import Sheet, TreeditorError

from ..arabic import JOINER
from ..graph import Graph
from ..parsing.oracle import oracle, replay
from ..parsing.transitions import State, Step
from .document import parse_tokens
from .records import node_names
from .sheets import rows_of, tree_of

MAX_STEPPED = 400  # nodes

_MARK = "step "  # so that nothing done to a node of a step can reach a node of the stored graph


class Snapshot(NamedTuple):
    sheet: Sheet  # the graph so far, followed by the queue's words
    top: tuple[str, ...]  # the id of the stack's top node, if there is one
    stack: tuple[str, ...]  # described, top first
    queue: tuple[str, ...]


def oracle_steps(graph: Graph) -> list[Step]:
    if graph.size > MAX_STEPPED:
        raise TreeditorError(f"The oracle's steps are shown for graphs of up to {MAX_STEPPED} nodes.")
    actions = oracle(graph)
    return list(map(Step, replay(graph, actions), actions))


def parser_steps(graph: Graph) -> list[Step]:
    return parse_tokens(graph.tokens).steps()


def snapshot(key: str, state: State) -> Snapshot:
    whole = state._replace(terminals=(*state.terminals, *state.tokens[state.position :]))
    graph = whole.graph()
    rows, tree = rows_of(graph.terminals), tree_of(graph)
    words = [f"({row.text})" if row.implied else row.text + row.after for row in rows]

    def described(node: int) -> str:
        first, last = graph.span(node)
        text = "".join([word + " " * word.endswith(")") for word in words[first : last + 1]])
        return f"{graph.node(node).tag}   \u2067{text.replace(JOINER * 2, '').strip()}\u2069"

    tree = tree._replace(
        arcs=tuple(arc._replace(dependent=_MARK + arc.dependent, head=_MARK + arc.head) for arc in tree.arcs),
        bars=tuple(bar._replace(id=_MARK + bar.id) for bar in tree.bars),
    )
    stack = [whole.number(item.node) for item in reversed(state.stack)]
    return Snapshot(
        Sheet(key, "", tuple(row._replace(id=_MARK + row.id) for row in rows), (tree,)),
        tuple(_MARK + node_names(graph)[node] for node in stack[:1]),
        tuple(map(described, stack)),
        tuple(map(described, range(len(state.terminals), len(graph.terminals)))),
    )
