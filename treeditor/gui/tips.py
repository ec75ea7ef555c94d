"""What a board says of the thing under the pointer."""

from collections.abc import Callable, Iterator

from treeditor.layout.scene import Spot
from treeditor.model.glossary import explain
from treeditor.model.sheet import ArcTree, PhraseTree, Sheet, Tree

Explainer = Callable[[Sheet, Tree, Spot], str]  # plain text, or none

RHYTHM = "A bracket of the other tree crosses this one, but only as rhythm: the sense is the same."


def remarks(sheet: Sheet, tree: Tree, spot: Spot) -> str:
    """What the sheet itself has to say."""
    return "\n".join(filter(None, _remarks(sheet, tree, spot)))


def _remarks(sheet: Sheet, tree: Tree, spot: Spot) -> Iterator[str]:
    if spot.kind == "head":
        yield "The head of the phrase: the part that the others depend on."
    elif isinstance(tree, ArcTree):
        arcs = [arc for arc in tree.arcs if spot.kind == "label" and arc.dependent == spot.id and not arc.overlay]
        labels = [bar.label for bar in tree.bars if spot.kind == "bar" and bar.id == spot.id]
        labels += [arc.label for arc in arcs]
        yield from (f"{label}: {meaning}" for label, meaning in tree.meanings if label in labels)
        yield from (arc.invalid for arc in arcs)
    elif isinstance(tree, PhraseTree) and spot.kind == "phrase":
        nodes = (node for root in tree.roots for node in root.walk() if node.id == spot.id)
        yield from (RHYTHM if node.rhythm else node.rival for node in nodes)


def terms(sheet: Sheet, tree: Tree, spot: Spot) -> str:
    """What the glossary has to say."""
    return "\n".join(filter(None, (explain(kind, term) for kind, term in _terms(sheet, tree, spot) if term)))


def _terms(sheet: Sheet, tree: Tree, spot: Spot) -> Iterator[tuple[str, str]]:
    if spot.kind == "tag":
        yield from (("upos", row.detail("UPOS")) for row in sheet.rows if row.id == spot.id)
    elif isinstance(tree, ArcTree) and spot.kind == "label" and not tree.meanings:
        yield from (("label", arc.label) for arc in tree.arcs if arc.dependent == spot.id and not arc.overlay)
    elif isinstance(tree, PhraseTree) and tree.cuts and spot.kind == "word":
        yield from (("accent", row.detail("Accent").partition(",")[0]) for row in sheet.rows if row.id == spot.id)
    elif isinstance(tree, PhraseTree):
        for node in (node for root in tree.roots for node in root.walk() if node.id == spot.id):
            if spot.kind == "role":
                yield "role", node.role
            elif spot.kind == "phrase":
                yield "accent" if tree.cuts else "class", node.label or dict(node.details).get("Accent", "")
                yield "rule", dict(node.details).get("Rule", "")


EXPLAINERS: list[Explainer] = [terms, remarks]  # each adds a paragraph to the tooltip, on every board
