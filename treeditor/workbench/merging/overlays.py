"""Drawing a second opinion over a tree."""

from collections.abc import Iterable
from dataclasses import replace

from treeditor.model.sentence import ROOT
from treeditor.model.sheet import Arc, ArcTree, Sheet


def with_overlay(sheet: Sheet, name: str, arcs: Iterable[Arc]) -> Sheet:
    """Arcs that the tree already has are left out, and so are those to words that are not on the sheet."""
    tree, nodes = sheet.tree(name), {ROOT, *(row.id for row in sheet.rows)}
    if not isinstance(tree, ArcTree):
        return sheet
    drawn = {arc[:3] for arc in tree.arcs}
    added = [arc._replace(overlay=True) for arc in arcs if arc[:3] not in drawn and nodes.issuperset(arc[:2])]
    overlaid = tree._replace(arcs=(*tree.arcs, *added))
    return replace(sheet, trees=tuple(overlaid if each is tree else each for each in sheet.trees))
