"""A graph while it is being changed: its nodes keep their names when others come and go."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

from .graph import Edge, Graph, Phrase, Terminal


class Draft:
    """Nodes are named by their numbers in the graph that it was made from, and new ones by the numbers after."""

    def __init__(self, graph: Graph) -> None:
        self.words = dict(enumerate(graph.terminals))
        self.order = list(self.words)
        self.phrases = dict(enumerate(graph.phrases, len(self.words)))  # their ends are names too
        self.edges = {edge.dependent: edge for edge in graph.edges}
        self._names: Iterator[int] = count(graph.size)

    def span(self, node: int) -> tuple[int, int]:
        """Places in the present order."""
        first, last = self.phrases[node][1:] if node in self.phrases else (node, node)
        return self.order.index(first), self.order.index(last)

    def add_word(self, place: int, word: Terminal) -> int:
        name = next(self._names)
        self.words[name] = word
        self.order.insert(place, name)
        return name

    def add_phrase(self, tag: str, first: int, last: int) -> int:
        """Over these places."""
        name = next(self._names)
        self.phrases[name] = Phrase(tag, self.order[first], self.order[last])
        return name

    def attach(self, dependent: int, head: int, label: str) -> None:
        self.edges[dependent] = Edge(dependent, head, label)

    def remove(self, node: int) -> None:
        """Its edges go with it. A phrase that ends on a removed word shrinks."""
        self.edges = {name: edge for name, edge in self.edges.items() if node not in edge[:2]}
        if self.phrases.pop(node, None):
            return
        place = self.order.index(node)
        for name, phrase in list(self.phrases.items()):
            if phrase.first == phrase.last == node:
                self.remove(name)
            elif phrase.first == node:
                self.phrases[name] = phrase._replace(first=self.order[place + 1])
            elif phrase.last == node:
                self.phrases[name] = phrase._replace(last=self.order[place - 1])
        del self.order[place], self.words[node]

    def graph(self) -> Graph:
        number = {name: index for index, name in enumerate([*self.order, *self.phrases])}
        return Graph(
            tuple([self.words[name] for name in self.order]),
            tuple([Phrase(tag, number[first], number[last]) for tag, first, last in self.phrases.values()]),
            tuple([Edge(number[dependent], number[head], label) for dependent, head, label in self.edges.values()]),
        )
