"""One tree of a sheet, with its words, as a scene."""

from itertools import pairwise

from treeditor.layout.arcs import add_arcs
from treeditor.layout.frame import MARGIN, Frame
from treeditor.layout.phrases import add_phrases
from treeditor.layout.scene import Scene
from treeditor.layout.wrapping import cut, joined
from treeditor.model.sheet import ArcTree, PhraseTree, Tree

_FAR = 1e5  # a band reaches across any pane


def line_scenes(frame: Frame, tree: Tree, with_notes: bool) -> list[Scene]:
    """A scene for each of the frame's lines."""
    scene, depth, tree = Scene(), 0.0, frame.drawn(tree)
    outer = frame.add_words(scene, with_notes)
    if isinstance(tree, ArcTree):
        depth = add_arcs(scene, frame, tree)
        frame.add_sentence_breaks(scene, outer, depth)
    elif isinstance(tree, PhraseTree):
        depth = add_phrases(scene, frame, tree)
    if frame.line_starts[1:]:
        return cut(frame, scene, outer)
    scene.bounds = frame.rect(0, frame.length, outer - MARGIN / 2, depth + MARGIN / 2)
    scene.bands = [frame.rect(start, end, -_FAR, _FAR) for start, end in pairwise(frame.edges)]
    scene.strips = [scene.bounds]
    return [scene]


def tree_scene(frame: Frame, tree: Tree, with_notes: bool) -> Scene:
    lines = line_scenes(frame, tree, with_notes)
    return joined(frame, lines) if lines[1:] else lines[0]
