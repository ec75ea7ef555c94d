"""The eight operations of Dukes and Habash, on a stack and a queue. States are values, so a beam can share them."""

from __future__ import annotations

from typing import NamedTuple

from ..grammar import SUBJECTS, dropped_subject
from ..graph import Edge, Graph, Phrase, Terminal
from .subgraphs import LATEST, NEAR, Reach, Span, Subgraphs

OPERATIONS = ("SHIFT", "REDUCE", "LEFT", "RIGHT", "REDUCE2", "EMPTY", "SUBJECT", "SUBGRAPH")
SHIFT, REDUCE, LEFT, RIGHT, REDUCE2, EMPTY, SUBJECT, SUBGRAPH = OPERATIONS

_SPARE = 2  # a graph may have this many more elided words, and phrases, than tokens; so every parse ends


class Action(NamedTuple):
    operation: str
    label: str = ""  # a relation, or the tag of the new node
    form: str = ""  # of an elided word
    reach: Reach = Reach()  # of a phrase

    def __str__(self) -> str:
        before, after, end = self.reach
        notes = [
            *[f"without the first {before}"] * bool(before),
            *[f"without the last {after}"] * bool(after),
            *{NEAR: ["up to its dependent"], LATEST: ["up to the queue"]}.get(end, []),
        ]
        return ", ".join([" ".join(filter(None, self[:3])), *notes])


class Item(NamedTuple):
    """A node on the stack, with what has been attached to it so far."""

    node: int  # a terminal's index, or for phrase k, ~k
    kind: str  # empty for a token; else E or P, and the tag
    token: int  # the token that stands for it: itself, a phrase's root, or the one before an elided word
    relation: str = ""  # to its head
    relations: tuple[str, ...] = ()  # of its dependents, in the order they were attached
    outer: str = ""  # the relation of the first of its dependents that come before it
    dependent: int = -1  # the token of its latest dependent
    closed: bool = False  # whether it is already a phrase's root
    first: int = -1  # the earliest token under it


class State(NamedTuple):
    tokens: tuple[Terminal, ...]
    position: int = 0  # of the queue's first token
    stack: tuple[Item, ...] = ()  # its top is last
    terminals: tuple[Terminal, ...] = ()
    phrases: tuple[tuple[Phrase, int], ...] = ()  # each with its root
    edges: tuple[Edge, ...] = ()  # between nodes numbered as in `Item`

    @property
    def finished(self) -> bool:
        return not self.stack and self.position == len(self.tokens)

    def number(self, node: int) -> int:
        """A node's number in `graph`."""
        return node if node >= 0 else len(self.terminals) + ~node

    def graph(self) -> Graph:
        edges = [Edge(self.number(dependent), self.number(head), label) for dependent, head, label in self.edges]
        return Graph(self.terminals, tuple([phrase for phrase, _ in self.phrases]), tuple(edges))

    def span(self, node: int) -> Span:
        return (node, node) if node >= 0 else self.phrases[~node][0][1:]

    def extent(self, reach: Reach) -> Span:
        """What a phrase on the top of the stack would cover."""
        roots = {~index: root for index, (_, root) in enumerate(self.phrases)}
        return Subgraphs(self.span, self.edges, roots).extent(self.stack[-1].node, reach, len(self.terminals) - 1)

    def allowed(self) -> tuple[bool, ...]:
        """For each of `OPERATIONS`, whether it can be applied."""
        stack, limit = self.stack, len(self.tokens) + _SPARE
        queued, room = self.position < len(self.tokens), len(self.terminals) - self.position < limit
        if not stack:
            return queued, False, False, False, False, queued and room, False, False
        top, pair = stack[-1], len(stack) > 1
        verb = not top.kind and self.tokens[top.token].tag == "V" and not any(r in SUBJECTS for r in top.relations)
        return (
            queued,
            True,
            pair and self._can_attach(stack[-2], top),
            pair and self._can_attach(top, stack[-2]),
            pair,
            room,
            room and verb and dropped_subject(self.tokens[top.token]) is not None,
            not top.closed and len(self.phrases) < limit,
        )

    def _can_attach(self, dependent: Item, head: Item) -> bool:
        if dependent.relation or not (head.relation and dependent.relations):
            return not dependent.relation
        heads, node = {edge.dependent: edge.head for edge in self.edges}, head.node
        while node in heads:
            node = heads[node]
        return node != dependent.node

    def after(self, action: Action) -> State:
        tokens, position, stack, terminals, phrases, edges = self
        operation, label = action.operation, action.label
        if operation == SHIFT:
            stack, terminals = (
                (*stack, Item(len(terminals), "", position, first=position)),
                (*terminals, tokens[position]),
            )
            position += 1
        elif operation == REDUCE:
            stack = stack[:-1]
        elif operation == REDUCE2:
            stack = (*stack[:-2], stack[-1])
        elif operation == LEFT:
            dependent, head = stack[-2:]
            stack = (*stack[:-2], dependent._replace(relation=label), _with(head, dependent, label, label))
            edges = (*edges, Edge(dependent.node, head.node, label))
        elif operation == RIGHT:
            head, dependent = stack[-2:]
            stack = (*stack[:-2], _with(head, dependent, label, head.outer), dependent._replace(relation=label))
            edges = (*edges, Edge(dependent.node, head.node, label))
        elif operation == EMPTY:
            stack = (*stack, Item(len(terminals), f"E {label}", position - 1, first=position))
            terminals = (*terminals, Terminal(action.form, label, elided=True))
        elif operation == SUBJECT:
            pronoun = dropped_subject(tokens[stack[-1].token])
            assert pronoun
            return self.after(Action(EMPTY, pronoun.tag, pronoun.form)).after(Action(RIGHT, label))
        else:
            root = stack[-1]
            phrase = Item(~len(phrases), f"P {label}", root.token, dependent=root.dependent, first=root.first)
            stack = (*stack[:-1], root._replace(closed=True), phrase)
            phrases = (*phrases, (Phrase(label, *self.extent(action.reach)), root.node))
        return State(tokens, position, stack, terminals, phrases, edges)


class Step(NamedTuple):
    state: State
    action: Action  # what is done in that state
    probability: float | None = None


def _with(head: Item, dependent: Item, label: str, outer: str) -> Item:
    node, kind, token, relation, relations, _, _, closed, first = head
    first = min(first, dependent.first)
    return Item(node, kind, token, relation, (*relations, label), outer, dependent.token, closed, first)
