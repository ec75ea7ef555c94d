"""A query while it is read: its blocks, and what each name stands for."""

from collections import Counter
from collections.abc import Iterator, Sequence

from treeditor.workbench.search.query import SENTENCE, Arc, Block, Node, Relation, Test
from treeditor.workbench.search.tokens import Name, Scanner


class Draft:
    """What stands in one pair of braces."""

    def __init__(self) -> None:
        self.names: list[str] = []  # once for each mention
        self.nodes: list[Node] = []
        self.relations: list[Relation] = []
        self.arcs: list[Arc] = []
        self.rooted: list[tuple[Name, Arc, bool]] = []  # arcs that name the label root; True if they name no other

    def node(self, name: str, *tests: Test) -> None:
        self.names.append(name)
        self.nodes.append(Node(name, (tests,)))

    def relate(self, kind: str, *names: str, tests: tuple[Test, ...] = ()) -> None:
        self.names += names
        self.relations.append(Relation(kind, names, tests))

    def block(self, anchors: Sequence[str]) -> Block:
        names = tuple(name for name in dict.fromkeys(self.names) if name not in anchors)
        nodes = tuple(node for node in self.nodes if node.name not in anchors)
        return Block(names, nodes, tuple(each for each in self.relations if not set(each.names) & set(anchors)))


def anchors_of(pattern: Draft, filters: Sequence[Draft], scanner: Scanner, remarks: list[str]) -> list[list[str]]:
    """For each block, the names that stand only for the head of a root, which in Grew is a node but no word."""
    anchors = []
    for draft in (pattern, *filters):
        related = [pattern, *filters] if draft is pattern else [pattern, draft]
        uses = Counter(name for each in related for name in each.names)
        uses.subtract(node.name for each in related for node in each.nodes if not any(node.options))
        anchors.append([head.text for head, _, _ in draft.rooted if uses[head.text] == 1])
        for head, arc, only in draft.rooted:
            advice = f"Find the root with * -[root]-> {arc.dependent}."
            if only and head.text not in anchors[-1]:
                scanner.fail(
                    f"A root has no head, so nothing more can be asked of {head.text}. {advice}", head.position
                )
            elif head.text not in anchors[-1]:
                remarks.append(f"Roots are not counted, since {head.text} has to be a word. {advice}")
    return anchors


def anchorable(pattern: Draft) -> Iterator[str]:
    """The names that Grew would also give to the node above each root."""
    taken = {SENTENCE, *(name for arc in pattern.arcs for name in (arc.dependent, arc.holder))}
    taken |= {arc.head for arc in pattern.arcs if not arc.may_be_root}
    taken |= {node.name for node in pattern.nodes if all(any(t.operator != "!" for t in o) for o in node.options)}
    taken |= {name for each in pattern.relations if each.kind not in ("governs", "starts") for name in each.names}
    return (name for name in dict.fromkeys(pattern.names) if name not in taken)
