"""A figure for a paper: some of a sheet's trees, over all of its words or a selection."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from math import inf

from treeditor.layout.direction import Direction, direction_of
from treeditor.layout.frame import Frame, elided, numbered
from treeditor.layout.options import Options
from treeditor.layout.pages import Page
from treeditor.layout.scene import Colour, Font, Line, Measure, Rect, Scene, Text
from treeditor.layout.trees import line_scenes
from treeditor.model.errors import TreeditorError
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import ArcTree, Branch, NoTree, PhraseTree, Sheet, Tree

_GUTTER = 22.0
_TITLE_HEIGHT = 24.0
_MARGIN = _GUTTER / 2
_SQUEEZE = 1.15  # trees that are side by side may shrink so much to stay so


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
    whole = numbered(sheet)
    kept = [index for index, row in enumerate(sheet.rows) if row.id in rows]
    part = replace(sheet, rows=tuple(whole.rows[index] for index in kept))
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


def figure_scene(sheet: Sheet, options: Options, measure: Measure, page: Page | None = None) -> Scene:
    """The trees together, word by word in line, starting at the origin. It is as tall as it needs to be."""
    return figure_pages(sheet, options, measure, page and page._replace(height=inf))[0]


def figure_pages(sheet: Sheet, options: Options, measure: Measure, page: Page | None) -> list[Scene]:
    """With a page, the figure is wrapped to its width like a score, and headed with its reference."""
    direction = direction_of(sheet, options)
    width, height = (page.pixels(page.width), page.pixels(page.height)) if page else (inf, inf)
    height -= 2 * _MARGIN + _TITLE_HEIGHT * (1 + bool(sheet.origin))
    limit = direction.turned(width - 2 * _MARGIN, height - _TITLE_HEIGHT)[0]
    frame = Frame(sheet, options, measure, limit=limit)
    trees = [line_scenes(frame, tree, with_notes=index == 0) for index, tree in enumerate(sheet.trees)]
    systems = []  # for each line of words, the bands of the page that its trees take
    for number, scenes in enumerate(zip(*trees, strict=True)):
        titles = [tree.title * (number == 0 and len(trees) > 1) for tree in sheet.trees]
        titled = [_titled(scene, title, direction, measure) for scene, title in zip(scenes, titles, strict=True)]
        systems.append(_in_rows(titled, width * _SQUEEZE if direction.panes.horizontal else 0))
    needed = max(band.bounds.width for bands in systems for band in bands) + 2 * _MARGIN
    width = max(needed, width if page else measure(sheet.origin, "gloss") + 2 * _GUTTER)
    pages = _paginated(systems, height)
    captions = [sheet.title + f" ({n} of {len(pages)})" * (len(pages) > 1) for n in range(1, len(pages) + 1)]
    return [
        _page(bands, caption * bool(page), sheet.origin, width, direction, measure)
        for bands, caption in zip(pages, captions, strict=True)
    ]


def _titled(scene: Scene, title: str, direction: Direction, measure: Measure) -> Scene:
    """Moved to the origin, under its title."""
    titled, top = Scene(), _TITLE_HEIGHT * bool(title)
    width = max(scene.bounds.width, measure(title, "title") + 16)
    if title:
        titled.texts.append(Text(direction.in_line(8, measure(title, "title"), width, 0, top), title, "title", "muted"))
    titled.paste(
        scene, direction.in_line(0, scene.bounds.width, width, 0, 0).left - scene.bounds.left, top - scene.bounds.top
    )
    titled.bounds = Rect(0, 0, width, top + scene.bounds.height)
    return titled


def _in_rows(scenes: Sequence[Scene], width: float) -> list[Scene]:
    """As many beside each other as the width allows."""
    rows: list[Scene] = []
    for scene in scenes:
        if rows and (left := rows[-1].bounds.right + _GUTTER) + scene.bounds.width <= width - 2 * _MARGIN:
            rows[-1].paste(scene, left, 0)
            rows[-1].bounds = Rect(0, 0, left + scene.bounds.width, max(rows[-1].bounds.bottom, scene.bounds.bottom))
        else:
            rows.append(scene)
    return rows


def _paginated(systems: Sequence[list[Scene]], height: float) -> list[list[Scene | None]]:
    """A system stays on one page if it can. None stands for the rule between two."""
    pages: list[list[Scene | None]] = [[]]
    used = 0.0
    for bands in systems:
        whole = sum(band.bounds.height + _MARGIN for band in bands)
        for number, band in enumerate(bands):
            coming = whole if number == 0 and whole <= height else band.bounds.height
            if pages[-1] and used + _MARGIN + coming > height:
                pages.append([])
                used = 0
            elif pages[-1] and number == 0 and len(bands) > 1:
                pages[-1].append(None)
                used += _MARGIN
            pages[-1].append(band)
            used += band.bounds.height + _MARGIN
    return pages


def _page(
    bands: Sequence[Scene | None], caption: str, origin: str, width: float, direction: Direction, measure: Measure
) -> Scene:
    page, top = Scene(), _MARGIN

    def write(text: str, font: Font, colour: Colour) -> float:
        text = elided(text, font, width - 2 * _GUTTER, measure)
        if text:
            page.texts.append(Text(Rect(_GUTTER, top, _GUTTER + measure(text, font), top + 18), text, font, colour))
        return _TITLE_HEIGHT * bool(text)

    top += write(caption, "title", "ink")
    for band in bands:
        if band is None:
            page.lines.append(Line(((_MARGIN, top), (width - _MARGIN, top)), "faint", 0.5))
        else:
            page.paste(band, direction.in_line(_MARGIN, band.bounds.width, width, 0, 0).left, top)
        top += _MARGIN + (band.bounds.height if band else 0)
    top += write(origin, "gloss", "muted")
    page.bounds = Rect(0, 0, width, top)
    return page
