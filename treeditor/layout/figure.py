"""A figure for a paper: some of a sheet's trees, over all of its words or a selection."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from treeditor.layout.frame import Frame
from treeditor.layout.options import Options
from treeditor.layout.scene import Measure, Point, Rect, Scene, Text
from treeditor.layout.trees import tree_scene
from treeditor.model.errors import TreeditorError
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import ArcTree, Branch, NoTree, PhraseTree, Sheet, Tree

_GUTTER = 22.0
_TITLE_HEIGHT = 24.0


def excerpt(sheet: Sheet, trees: Sequence[str] = (), rows: Collection[str] = ()) -> Sheet:
    """The named trees over the chosen rows. Choosing none chooses all."""
    chosen = []
    for name in trees:
        matching = [tree for tree in sheet.trees if name and tree.name.startswith(name)]
        if len(matching) != 1:
            raise TreeditorError(f"There is no tree “{name}”. Choose from {', '.join(t.name for t in sheet.trees)}.")
        if isinstance(matching[0], NoTree):
            raise TreeditorError(matching[0].message)
        chosen += matching
    chosen = chosen or [tree for tree in sheet.trees if not isinstance(tree, NoTree)]
    if not chosen:
        raise TreeditorError(f"{sheet.title} has no tree to draw.")
    if not rows:
        return replace(sheet, trees=tuple(chosen))
    kept = [index for index, row in enumerate(sheet.rows) if row.id in rows]
    part = replace(sheet, rows=tuple(sheet.rows[index] for index in kept))
    return replace(part, trees=tuple(_cut(tree, set(rows), kept) for tree in chosen))


def _cut(tree: Tree, rows: set[str], kept: list[int]) -> Tree:
    if isinstance(tree, ArcTree):
        bars = tuple(
            bar._replace(first=kept.index(bar.first), last=kept.index(bar.last))
            for bar in tree.bars
            if bar.first in kept and bar.last in kept
        )
        nodes = rows | {bar.id for bar in bars} | {ROOT}
        return tree._replace(bars=bars, arcs=tuple(a for a in tree.arcs if a.dependent in nodes and a.head in nodes))
    if isinstance(tree, PhraseTree):
        return tree._replace(roots=tuple(part for root in tree.roots for part in _whole_phrases(root, rows)))
    return tree


def _whole_phrases(node: Branch, rows: set[str]) -> list[Branch]:
    if rows.issuperset(node.row_ids()):
        return [node]
    return [part for child in node.children for part in _whole_phrases(child, rows)]


def figure_scene(sheet: Sheet, options: Options, measure: Measure) -> Scene:
    """The trees together, word by word in line, starting at the origin."""
    frame, figure = Frame(sheet, options, measure), Scene()
    title_height = _TITLE_HEIGHT if len(sheet.trees) > 1 else 0
    left = top = width = height = _GUTTER / 2
    for index, tree in enumerate(sheet.trees):
        scene = tree_scene(frame, tree, with_notes=index == 0)
        if title_height:
            size = measure(tree.title, "title")
            start = max(left, left + scene.bounds.width - size - 8) if sheet.right_to_left else left + 8
            figure.texts.append(Text(Rect(start, top, start + size, top + title_height), tree.title, "title", "muted"))
            width = max(width, start + size)
        _paste(figure, scene, left - scene.bounds.left, top + title_height - scene.bounds.top)
        width, height = max(width, left + scene.bounds.width), max(height, top + title_height + scene.bounds.height)
        left, top = (left, height + _GUTTER) if options.stacked else (width + _GUTTER, top)
    if sheet.origin:
        size = measure(sheet.origin, "gloss")
        figure.texts.append(Text(Rect(_GUTTER, height, _GUTTER + size, height + 16), sheet.origin, "gloss", "muted"))
        width, height = max(width, _GUTTER + size), height + 16
    figure.bounds = Rect(0, 0, width + _GUTTER / 2, height + _GUTTER / 2)
    return figure


def _paste(figure: Scene, scene: Scene, dx: float, dy: float) -> None:
    def moved(rect: Rect) -> Rect:
        return Rect(rect.left + dx, rect.top + dy, rect.right + dx, rect.bottom + dy)

    def shifted(points: tuple[Point, ...]) -> tuple[Point, ...]:
        return tuple((x + dx, y + dy) for x, y in points)

    figure.lines += [line._replace(points=shifted(line.points)) for line in scene.lines]
    figure.polygons += [polygon._replace(points=shifted(polygon.points)) for polygon in scene.polygons]
    figure.boxes += [box._replace(rect=moved(box.rect)) for box in scene.boxes]
    figure.texts += [text._replace(rect=moved(text.rect)) for text in scene.texts]
