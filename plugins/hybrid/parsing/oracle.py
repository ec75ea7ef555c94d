"""The actions that build a given graph."""

from __future__ import annotations

from collections import defaultdict
from itertools import product

from ..arabic import in_script
from ..grammar import SUBJECTS, dropped_subject
from ..graph import Edge, Graph
from .subgraphs import LATEST, NEAR, WHOLE, Reach, members, phrase_roots
from .transitions import (
    EMPTY,
    LEFT,
    OPERATIONS,
    REDUCE,
    REDUCE2,
    RIGHT,
    SHIFT,
    SUBGRAPH,
    SUBJECT,
    Action,
    State,
)

_SUSPECTS = 4  # how many edges are tried, each time that one must be given up
_MAX_LOST = 20


def _reaches(*ends: str) -> list[Reach]:
    return [Reach(before, after, end) for after, end, before in product(range(3), ends, range(4))]


_USUAL_REACHES, _PREPOSITIONS_REACHES = _reaches(WHOLE, LATEST, NEAR), _reaches(NEAR, WHOLE, LATEST)


def oracle(graph: Graph) -> list[Action]:
    """Edges that cross cannot all be built. Then these are the actions that build the most of them."""
    best = run = _Run(graph, graph.edges)
    while run.waiting and len(run.edges) > max(len(best.state.edges), len(graph.edges) - _MAX_LOST):
        runs = [_Run(graph, tuple(edge for edge in run.edges if edge != lost)) for lost in _suspects(run)]
        run = max(runs, key=lambda each: len(each.state.edges))
        best = max(run, best, key=lambda each: len(each.state.edges))
    return best.actions


def _suspects(run: _Run) -> list[Edge]:
    """The edges that cross the most others, and then those that were left unbuilt."""
    roots = phrase_roots(run.graph)

    def place(node: int) -> int:
        return place(roots[node]) if node in roots else node

    ends = {edge: sorted((place(edge.dependent), place(edge.head))) for edge in run.edges}
    crossings = {edge: sum(a < c < b < d or c < a < d < b for c, d in ends.values()) for edge, (a, b) in ends.items()}
    return sorted(run.edges, key=lambda edge: (-crossings[edge], edge.dependent not in run.waiting))[:_SUSPECTS]


def replay(graph: Graph, actions: list[Action]) -> list[State]:
    """The state before each action, and the last."""
    states = [State(graph.tokens)]
    for action in actions:
        states.append(states[-1].after(action))
    return states


class _Run:
    """Builds each edge as soon as its ends are on top, and each phrase once its root has all its dependents.

    A finished node stays on the stack until it is in the way, so the parser drops it having seen what comes next.
    """

    def __init__(self, graph: Graph, edges: tuple[Edge, ...]) -> None:
        self.graph, self.edges = graph, edges
        self.waiting = {edge.dependent: edge for edge in edges}
        self.state, self.actions = State(graph.tokens), list[Action]()
        self._roots = phrase_roots(graph)  # of the phrases still to be built
        self._inside = {phrase: set(members(graph, phrase)) for phrase in self._roots}
        self._dependents: dict[int, set[int]] = defaultdict(set)
        for edge in edges:
            self._dependents[edge.head].add(edge.dependent)
        self._under = {phrase: self._dependents_under(phrase) for phrase in self._roots}
        self._built: list[int] = []  # the graph's number for each phrase built
        while not self.state.finished:
            self.actions.append(self._next())
            self.state = self.state.after(self.actions[-1])

    def _next(self) -> Action:
        stack = [item.node if item.node >= 0 else self._built[~item.node] for item in reversed(self.state.stack)]
        allowed = dict(zip(OPERATIONS, self.state.allowed(), strict=True))
        if len(stack) > 1:
            for operation, dependent, head in ((LEFT, stack[1], stack[0]), (RIGHT, stack[0], stack[1])):
                if dependent in self.waiting and self.waiting[dependent].head == head:
                    return Action(operation, self.waiting.pop(dependent).label)
            if self._done(stack[1]) and self._in_the_way(stack):
                return Action(REDUCE2)
        if allowed[SUBGRAPH] and (phrase := self._ready(stack[0])) is not None:
            return self._subgraph(phrase)
        if stack and self._done(stack[0]) and self._wanted_below(stack):
            return Action(REDUCE)
        node = len(self.state.terminals)
        if node < len(self.graph.terminals) and self.graph.terminals[node].elided and allowed[EMPTY]:
            word = self.graph.terminals[node]
            if allowed[SUBJECT] and self._is_subject(node, stack[0]):
                return Action(SUBJECT, self.waiting.pop(node).label)
            return Action(EMPTY, word.tag, in_script(word.form))
        return Action(SHIFT if allowed[SHIFT] else REDUCE)

    def _is_subject(self, node: int, verb: int) -> bool:
        edge, terminals = self.waiting.get(node), self.graph.terminals
        if node >= len(terminals) or verb >= len(terminals) or not edge or not terminals[node].elided:
            return False
        pronoun = dropped_subject(terminals[verb])
        same = pronoun is not None and pronoun[:2] == (in_script(terminals[node].form), terminals[node].tag)
        return same and edge.head == verb and edge.label in SUBJECTS

    def _in_the_way(self, stack: list[int]) -> bool:
        """Whether the second node has just been taken in by the top, or hides a node that the top has an edge to."""
        if self.state.stack[-2].closed or self.actions[-1].operation == LEFT:
            return True
        return any(stack[0] in edge[:2] and {*edge[:2]} & {*stack[2:]} for edge in self.waiting.values())

    def _wanted_below(self, stack: list[int]) -> bool:
        """Whether a deeper node must come to the top, for its phrase or its subject."""
        node = len(self.state.terminals)
        return any(self._ready(each) is not None or self._is_subject(node, each) for each in stack[1:])

    def _done(self, node: int) -> bool:
        heads_one = any(each in self.waiting for each in self._dependents[node])
        return not (node in self.waiting or heads_one or node in self._roots.values())

    def _ready(self, node: int) -> int | None:
        """The phrase whose root this is, if nothing in it or under it is still to be built."""
        if node not in self._roots.values():
            return None
        phrase = next(phrase for phrase, root in self._roots.items() if root == node)
        if self.graph.span(phrase)[1] >= len(self.state.terminals):
            return None
        unfinished = any(each in self.waiting for each in self._under[phrase])
        return None if unfinished or self._inside[phrase] & self._roots.keys() else phrase

    def _dependents_under(self, phrase: int) -> set[int]:
        reached, found = [*self._inside[phrase]], set[int]()
        seen = {phrase, *reached}
        for node in reached:
            found |= self._dependents[node]
            reached += (new := self._dependents[node].union(self._inside.get(node, ())) - seen)
            seen |= new
        return found - {phrase}

    def _subgraph(self, phrase: int) -> Action:
        tag, first, last = self.graph.phrases[phrase - len(self.graph.terminals)]
        del self._roots[phrase]
        self._built.append(phrase)
        reaches = _PREPOSITIONS_REACHES if tag == "PP" else _USUAL_REACHES
        reach = next((each for each in reaches if self.state.extent(each) == (first, last)), reaches[0])
        return Action(SUBGRAPH, tag, reach=reach)
