"""A query once it is read: tests on words and phrases, and relations between them."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from treeditor.model.errors import TreeditorError
from treeditor.workbench.search.volume import Kind

SENTENCE = ""  # the name under which the sentence itself is tested


class QueryError(TreeditorError):
    """A query cannot be read or run. `position` counts characters, where the fault has a place."""

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message)
        self.position = position


class Value(NamedTuple):
    text: str
    kind: Literal["exact", "wildcards", "expression"] = "exact"


class Test(NamedTuple):
    """`=`, `<>` and the comparisons need the feature to be there. With no values, `=` asks only that."""

    feature: str
    operator: str = "="  # or <>, <, <=, >, >=, or ! for a feature that is absent
    values: tuple[Value, ...] = ()


class Node(NamedTuple):
    """A word, phrase or sentence passes all the tests of at least one option."""

    name: str
    options: tuple[tuple[Test, ...], ...]


class Relation(NamedTuple):
    kind: str  # one of the methods of `Relations`
    names: tuple[str, ...]
    tests: tuple[Test, ...] = ()


class Block(NamedTuple):
    """What stands in one pair of braces."""

    names: tuple[str, ...]  # all that it mentions
    nodes: tuple[Node, ...]
    relations: tuple[Relation, ...]


class Arc(NamedTuple):
    """A clause that links two names."""

    name: str  # empty if it has none
    head: str
    dependent: str
    holder: str  # whose features its label's are: the dependent's, or for an enhanced arc those of a name of its own
    tests: tuple[Test, ...]
    may_be_root: bool

    @property
    def enhanced(self) -> bool:
        return self.holder != self.dependent


class Query(NamedTuple):
    pattern: Block
    filters: tuple[tuple[bool, Block], ...]  # True for `with`, False for `without`
    kinds: Mapping[str, Kind]  # of every name
    arcs: tuple[Arc, ...] = ()  # the pattern's
    anchors: tuple[str, ...] = ()  # names that stand only for the head of a root, and so are not bound
    anchorable: tuple[str, ...] = ()  # names that Grew would also bind to that head
    remarks: tuple[str, ...] = ()  # where it may be read otherwise than was meant
