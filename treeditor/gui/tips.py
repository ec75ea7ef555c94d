"""What a board says of the thing under the pointer."""

from collections.abc import Callable, Iterator

from treeditor.layout.scene import Spot
from treeditor.model.sheet import ArcTree, PhraseTree, Sheet, Tree

Explainer = Callable[[Sheet, Tree, Spot], str]  # plain text, or none

RHYTHM = "A bracket of the other tree crosses this one, but only as rhythm: the sense is the same."


def remarks(sheet: Sheet, tree: Tree, spot: Spot) -> str:
    """What the sheet itself has to say."""
    return "\n".join(filter(None, _remarks(sheet, tree, spot)))


def _remarks(sheet: Sheet, tree: Tree, spot: Spot) -> Iterator[str]:
    if isinstance(tree, ArcTree):
        arcs = [arc for arc in tree.arcs if spot.kind == "label" and arc.dependent == spot.id and not arc.overlay]
        labels = [bar.label for bar in tree.bars if spot.kind == "bar" and bar.id == spot.id]
        labels += [arc.label for arc in arcs]
        yield from (f"{label}: {meaning}" for label, meaning in tree.meanings if label in labels)
        yield from (arc.invalid for arc in arcs)
    elif isinstance(tree, PhraseTree) and spot.kind == "phrase":
        nodes = (node for root in tree.roots for node in root.walk() if node.id == spot.id)
        yield from (RHYTHM if node.rhythm else node.rival for node in nodes)


EXPLAINERS: list[Explainer] = [remarks]  # each adds a paragraph to the tooltip, on every board
