"""How two trees over the same morphemes differ."""

from treeditor.model.verse import Constituent

Look = tuple[int, int, str, str]


def look_of(tree: Constituent) -> frozenset[Look]:
    """What a drawing of the tree shows: each node's extent, category and role, but not its rule."""
    return frozenset(map(_look, tree.walk()))


def new_groups(tree: Constituent, earlier: Constituent) -> list[Constituent]:
    """The nodes that the earlier tree lacks, or if there are none, the groups that have lost one."""
    known = look_of(earlier)
    if added := [node for node in tree.walk() if _look(node) not in known]:
        return added
    children = {_look(node): [_look(child) for child in node.children] for node in earlier.walk()}
    return [node for node in tree.walk() if children[_look(node)] != [_look(child) for child in node.children]]


def _look(node: Constituent) -> Look:
    return node.first, node.last, node.category, node.role
