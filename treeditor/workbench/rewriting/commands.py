"""Grew's commands, each as what it does to a graph at one match."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from treeditor.model.errors import EditError
from treeditor.workbench.rewriting.graph import Edge, Graph
from treeditor.workbench.search.labels import admits, asks_for_enhanced
from treeditor.workbench.search.query import Test
from treeditor.workbench.search.volume import ENHANCED

_LABEL = re.compile(r"(?P<enhanced>E:)?(?P<relation>[^:@]*)(?::(?P<subtype>[^@]*))?(?:@(?P<deep>.*))?")


@dataclass
class Place:
    """A match, while its commands run."""

    graph: Graph
    nodes: Mapping[str, str]  # the id of each name
    edges: dict[str, Edge] = field(default_factory=dict)
    usual_in_feats: Collection[str] = ()

    def node(self, name: str) -> str:
        if self.nodes[name] in self.graph.deleted:
            raise EditError(f"{name} is deleted already")
        return self.nodes[name]


class Member(NamedTuple):
    """`X.lemma[:-1]` or `e.label`."""

    name: str
    feature: str
    of_edge: bool
    part: tuple[int | None, int | None] = (None, None)

    def read(self, place: Place) -> str:
        if self.of_edge:
            value = label_parts(place.edges[self.name].label)[self.feature]
        else:
            value = place.graph.feature(place.nodes[self.name], self.feature)
        if not value:
            raise EditError(f"{self.name} has no {self.feature} to read")
        return value[slice(*self.part)]


Expression = Sequence[str | Member]  # joined with +
Command = Callable[[Place], None]


def label_parts(label: str) -> dict[str, str]:
    found = _LABEL.fullmatch(label)
    assert found is not None
    return {**found.groupdict(""), "enhanced": "yes" * bool(found["enhanced"]), "deprel": label}


def with_part(label: str, name: str, value: str) -> str:
    if name == "deprel":
        return value
    parts = label_parts(label) | {name: value}
    endings = [sign + parts[part] for sign, part in ((":", "subtype"), ("@", "deep")) if parts[part]]
    return "".join([ENHANCED * (parts["enhanced"] == "yes"), parts["relation"], *endings])


def evaluated(expression: Expression, place: Place) -> str:
    return "".join([piece if isinstance(piece, str) else piece.read(place) for piece in expression])


def assign(target: Member, expression: Expression, place: Place) -> None:
    """With no expression, the feature is removed."""
    value = evaluated(expression, place)
    if target.of_edge:
        edge = place.edges[target.name]
        edge.label = with_part(edge.label, target.feature, value)
    else:
        place.graph.set_feature(place.node(target.name), target.feature, value, place.usual_in_feats)


def add_edge(name: str, head: str, dependent: str, parts: Mapping[str, Expression], place: Place) -> None:
    """An edge that has the name of one of the pattern's takes its label, as in older versions of Grew."""
    label = place.edges[name].label if name in place.edges and not parts else ""
    for part, expression in parts.items():
        label = with_part(label, part, evaluated(expression, place))
    edge = Edge(place.node(head), place.node(dependent), label)
    place.graph.edges.append(edge)
    place.edges.setdefault(name, edge)


def delete_edge(name: str, place: Place) -> None:
    if place.edges[name] in place.graph.edges:
        place.graph.edges.remove(place.edges[name])


def delete_described(head: str, dependent: str, parts: Mapping[str, Expression], place: Place) -> None:
    label = ""
    for part, expression in parts.items():
        label = with_part(label, part, evaluated(expression, place))
    if (edge := place.graph.find(place.nodes[head], place.nodes[dependent], label)) is None:
        raise EditError(f"there is no arc {head} -[{label}]-> {dependent} to delete")
    place.graph.edges.remove(edge)


def delete_node(name: str, place: Place) -> None:
    place.graph.deleted.append(place.node(name))


def shift(source: str, target: str, ends: Sequence[str], tests: Sequence[Test], place: Place) -> None:
    """As in Grew, an edge between two nodes of the pattern stays. Enhanced edges move only if they are asked for."""
    old, new, matched = place.nodes[source], place.node(target), set(place.nodes.values())
    for edge in place.graph.edges:
        if (not edge.enhanced or asks_for_enhanced(tests)) and old in (edge.head, edge.dependent):
            end, other = ("head", edge.dependent) if edge.head == old else ("dependent", edge.head)
            if end in ends and other not in matched and admits(tests, edge.label):
                setattr(edge, end, new)
