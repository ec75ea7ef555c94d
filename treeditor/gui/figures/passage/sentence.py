"""One sentence of the page. Whatever stands for some of its words lists their numbers in `data-rows`."""

from collections.abc import Iterable, Mapping, Sequence

from treeditor.gui.figures.passage.elements import Element, add
from treeditor.gui.figures.svg import number, pair, route
from treeditor.gui.fonts import Fonts
from treeditor.gui.painting import BOX_RADIUS
from treeditor.gui.tips import remarks, terms
from treeditor.layout.direction import direction_of
from treeditor.layout.folding import spelling_of
from treeditor.layout.frame import Frame
from treeditor.layout.options import Options
from treeditor.layout.scene import Rect
from treeditor.layout.trees import tree_scene
from treeditor.library.oshb import Variant
from treeditor.library.translation import Piece
from treeditor.model.reference import Ref
from treeditor.model.review import review_of
from treeditor.model.sheet import NoTree, PhraseTree, Sheet, Tree
from treeditor.pipeline.analysis import Analysis

_LINE = 1040.0  # pixels, where the trees are stacked


class _Links:
    """The rows that each word, morpheme and phrase stands for."""

    def __init__(self, sheet: Sheet, analysis: Analysis) -> None:
        self._rows = {row.id: {number} for number, row in enumerate(sheet.rows)}
        for word in analysis.sentence.words:
            self._rows |= dict.fromkeys(word.morphemes, self._rows.get(word.id, set()))
        for root in (root for tree in sheet.trees if isinstance(tree, PhraseTree) for root in tree.roots):
            self._rows |= {node.id: self._under(node.row_ids()) for node in root.walk() if node.children}

    def merge(self, frame: Frame) -> None:
        """From here on, a row stands for all that are drawn as one with it."""
        for place, row in enumerate(frame.rows):
            self._rows[row.id] = self._under(name for name, drawn in frame.index.items() if drawn == place)

    def _under(self, nodes: Iterable[str]) -> set[int]:
        return {row for node in nodes for row in self._rows.get(node, ())}

    def __call__(self, *nodes: str) -> str | None:
        return " ".join(map(str, sorted(self._under(nodes)))) or None


def add_sentence(
    parent: Element,
    sheet: Sheet,
    analysis: Analysis,
    english: Mapping[Ref, Sequence[Piece]],
    variants: Mapping[Ref, Sequence[Variant]],
    options: Options,
    fonts: Fonts,
) -> None:
    section, links = add(parent, "section", id=sheet.key.replace("/", "-")), _Links(sheet, analysis)
    reading = add(section, "div", kind="reading")
    add(reading, "h2", sheet.title)
    _add_text(reading, sheet, options, links)
    for verse in (verse for verse in analysis.verses if verse.ref in english):
        paragraph = add(reading, "p", kind="english")
        if analysis.verses[1:]:
            add(paragraph, "sup", str(verse.ref.verse))
        for piece in english[verse.ref]:
            add(paragraph, "span", piece.text, data_rows=links(*piece.morphemes))
    for variant in (each for verse in analysis.verses for each in variants.get(verse.ref, ())):
        paragraph = add(section, "p", kind="remark")
        for name, text in (("Written (ketiv): ", variant.ketiv), (" Read (qere): ", variant.qere)):
            add(paragraph, "span", name)
            add(paragraph, "bdi", options.spelled(text) or "nothing", data_rows=links(*variant.morphemes)).tail = "."
    _add_remarks(section, sheet, analysis, options, links)
    direction = direction_of(sheet, options)
    frame = Frame(sheet, options, fonts.measure, limit=_LINE if direction.style.wraps else float("inf"))
    links.merge(frame)
    trees = add(section, "div", kind="trees" if direction.panes.horizontal else "trees above")
    for index, tree in enumerate(sheet.trees):
        figure = add(trees, "figure")
        add(figure, "figcaption", tree.title)
        if isinstance(tree, NoTree):
            add(figure, "p", tree.message, kind="remark")
        else:
            _add_tree(figure, sheet, frame, tree, index == 0, fonts, links)


def _add_text(parent: Element, sheet: Sheet, options: Options, links: _Links) -> None:
    paragraph = add(parent, "p", kind="hebrew", lang="hbo", dir="rtl")
    for row in sheet.rows:
        if row.verse:
            add(paragraph, "sup", row.verse)
        if not row.implied:
            word = add(paragraph, "span", options.spelled(spelling_of([row])), data_rows=links(row.id), title=row.gloss)
            word.tail = row.after


def _add_remarks(parent: Element, sheet: Sheet, analysis: Analysis, options: Options, links: _Links) -> None:
    roots = [root for tree in sheet.trees if isinstance(tree, PhraseTree) and not tree.cuts for root in tree.roots]
    for node in (node for root in roots for node in root.walk() if node.rival and options.stands_out(node)):
        add(parent, "p", f"× {node.rival}", kind="remark", data_rows=links(node.id))
    if analysis.status:
        review = review_of(analysis.records)
        paragraph = add(parent, "p", analysis.status.capitalize(), kind="remark")
        if review and review.note:
            add(paragraph, "span", ": ")
            add(paragraph, "bdi", review.note, kind="note")


def _add_tree(
    parent: Element, sheet: Sheet, frame: Frame, tree: Tree, with_notes: bool, fonts: Fonts, links: _Links
) -> None:
    scene = tree_scene(frame, tree, with_notes)
    bounds = scene.bounds
    svg = add(parent, "svg", width=bounds.width, height=bounds.height, role="img", aria_label=f"{tree.title} tree")
    svg.set("viewBox", " ".join(map(number, (bounds.left, bounds.top, bounds.width, bounds.height))))

    def add_rect(rect: Rect, kind: str, **more: str | float | None) -> Element:
        return add(svg, "rect", x=rect.left, y=rect.top, width=rect.width, height=rect.height, kind=kind, **more)

    for row, band in zip(frame.rows, scene.bands, strict=True):
        add_rect(
            Rect(*map(max, band[:2], bounds[:2]), *map(min, band[2:], bounds[2:])), "band", data_rows=links(row.id)
        )
    for line in scene.lines:
        add(svg, "path", d=route(line), kind=line.colour + " dashed" * line.dashed, stroke_width=line.width)
    for polygon in scene.polygons:
        add(svg, "polygon", points=" ".join(map(pair, polygon.points)), kind=polygon.colour)
    for rect, fill, outline in scene.boxes:
        add_rect(rect, f"box {fill}", rx=BOX_RADIUS, style=outline and f"stroke: var(--{outline})")
    for text in scene.texts:
        place = text.rect.centre[0], fonts.baseline(text).y()
        add(svg, "text", text.text, x=place[0], y=place[1], kind=f"{text.colour} font-{text.font}")
    for spot in (spot for spot in scene.spots if spot.kind in ("label", "phrase", "role", "tag")):
        area = add_rect(spot.rect, f"spot {spot.kind}-spot", rx=BOX_RADIUS, data_rows=links(spot.id))
        if tip := "\n".join(filter(None, (terms(sheet, tree, spot), remarks(sheet, tree, spot)))):
            add(area, "title", tip)
