"""The subtrees that are merged, and what the rules ask of them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..greek import Token


@dataclass(eq=False)
class Node:
    index: int
    place: int  # once the postpositives are moved
    token: Token
    head: Node | None = None
    label: str = ""
    rule: str = ""
    children: list[Node] = field(default_factory=list)  # by place

    def attach(self, head: Node | None, label: str) -> bool:
        """Always true, so that a rule can return it."""
        if self.head:
            self.head.children.remove(self)
        self.head, self.label, self.rule = head, label, ""
        if head:
            head.children.append(self)
            head.children.sort(key=lambda child: child.place)
        return True

    def hand_over(self, head: Node, *labels: str) -> None:
        """Move the dependents that have these labels to another head."""
        for child in [child for child in self.children if child.label in labels and child is not head]:
            child.attach(head, child.label)

    def child(self, *labels: str) -> Node | None:
        return next((child for child in self.children if child.label in labels), None)

    def edge(self) -> list[Node]:
        """The words on the right edge, where a following phrase can attach; the lowest first."""
        nodes = [self]
        while nodes[-1].children and nodes[-1].children[-1].place > nodes[-1].place:
            nodes.append(nodes[-1].children[-1])
        return nodes[::-1]

    def opening(self) -> Iterator[Node]:
        """The words on the left edge, from this one down."""
        node = self
        yield node
        while node.children and node.children[0].place < node.place:
            node = node.children[0]
            yield node

    @property
    def first(self) -> Token:
        """The first word as written, which has the punctuation before the phrase."""
        nodes = list(self.opening())
        if nodes[-1].token.postpositive and len(nodes) > 1:
            nodes = [*nodes, *(node for child in nodes[-2].children[1:2] for node in child.opening())]
        return min(nodes, key=lambda node: node.index).token

    @property
    def relative(self) -> bool:
        """Whether a relative word opens it."""
        return any(node.token.relative for node in self.opening()) or any(
            child.token.relative for child in self.children if child.place < self.place
        )

    @property
    def introduced(self) -> bool:
        return self.child("cc", "mark") is not None

    @property
    def clause(self) -> bool:
        return self.token.finite or (not self.token.verbal and self.child("nsubj") is not None and not self.attributive)

    @property
    def attributive(self) -> bool:
        """Whether an article makes a relative clause of it, as in τὰ ἐν τῇ γῇ."""
        return any(child.token.article and child.label == "nsubj" for child in self.children) and not self.token.finite

    @property
    def substantive(self) -> bool:
        """Whether it can stand where a noun does."""
        return self.token.nominal or self.token.upos == "DET" or bool(self.child("det", "case")) or self.attributive
