"""The key to the signs in a sheet's trees."""

from typing import NamedTuple

from treeditor.layout.folding import FOLD_MARK
from treeditor.layout.options import CROSSING_MARK, Options
from treeditor.layout.scene import Colour
from treeditor.model.sheet import ArcTree, PhraseTree, Sheet


class Sign(NamedTuple):
    colour: Colour
    sign: str
    meaning: str


def legend(sheet: Sheet, options: Options, folds: bool = False) -> list[Sign]:
    """Only what this sheet has, or can come to have."""
    arc_trees = [tree for tree in sheet.trees if isinstance(tree, ArcTree)]
    arcs = [arc for tree in arc_trees for arc in tree.arcs]
    phrase_trees = [tree for tree in sheet.trees if isinstance(tree, PhraseTree)]
    signs = {
        Sign("corrected", "■", "a filled label is a correction"): any(tree.editable for tree in arc_trees),
        Sign("doubtful", "?", "a dashed arc is doubtful"): options.doubts and any(arc.probability for arc in arcs),
        Sign("invalid", "!", "the annotation scheme forbids this arc"): any(arc.invalid for arc in arcs),
        Sign("overlay", "?", "a boxed label is a suggestion"): any(arc.suggested for arc in arcs),
        Sign("overlay", "□", "a boxed label is on a further arc, outside the tree"): any(
            arc.overlay and not arc.suggested for arc in arcs
        ),
        Sign("muted", "━", "a bar is a phrase, which arcs can join"): any(tree.bars for tree in arc_trees),
        Sign("line", "◆", "marks a phrase's head"): any(not tree.cuts for tree in phrase_trees),
        Sign("ink", FOLD_MARK, "a folded phrase; double-click to open it"): folds,
        Sign("crossing", CROSSING_MARK, "the accents imply another reading than the syntax"): options.crossings
        and any(tree.cuts for tree in phrase_trees),
    }
    return [sign for sign, present in signs.items() if present]
