"""How two trees over the same morphemes differ."""

from treeditor.plugin import Constituent


def new_groups(tree: Constituent, earlier: Constituent) -> list[Constituent]:
    """The nodes that the earlier tree lacks, or if there are none, the groups that have lost one."""
    known = {node.look for node in earlier.walk()}
    if added := [node for node in tree.walk() if node.look not in known]:
        return added
    children = {node.look: [child.look for child in node.children] for node in earlier.walk()}
    return [node for node in tree.walk() if children[node.look] != [child.look for child in node.children]]
