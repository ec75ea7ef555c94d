"""One tree of a sheet, with its words, as a scene."""

from treeditor.layout.arcs import add_arcs
from treeditor.layout.frame import MARGIN, Frame
from treeditor.layout.phrases import add_phrases
from treeditor.layout.scene import Scene
from treeditor.model.sheet import ArcTree, PhraseTree, Tree


def tree_scene(frame: Frame, tree: Tree, with_notes: bool) -> Scene:
    scene, depth = Scene(), 0.0
    outer = frame.add_words(scene, with_notes)
    if isinstance(tree, ArcTree):
        depth = add_arcs(scene, frame, tree)
    elif isinstance(tree, PhraseTree):
        depth = add_phrases(scene, frame, tree)
    scene.bounds = frame.rect(0, frame.length, outer - MARGIN / 2, depth + MARGIN / 2)
    return scene
