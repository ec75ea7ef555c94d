"""The rows that all of a sheet's trees share, and the lines that they are set in."""

from bisect import bisect_right
from collections.abc import Collection
from dataclasses import replace
from itertools import accumulate, pairwise
from math import inf

from treeditor.layout.breaking import line_starts, phrase_rows
from treeditor.layout.direction import direction_of
from treeditor.layout.folding import Folding
from treeditor.layout.options import Options
from treeditor.layout.scene import FONT_SIZES, Box, Colour, Font, Line, Measure, Scene, Spot, Text
from treeditor.model.sheet import ArcTree, PhraseTree, Sheet, Tree

MARGIN = 10.0
LINE_MARGIN = 22.0  # at both ends of each of several lines, for what goes on in the next
CHIP_PADDING = 3.0
_NOTE_HEIGHT = 16.0
_NOTE_WIDTH, _MERGED_NOTE_WIDTH = 84.0, 130.0
_WORD_WIDTH = 260.0
_COLUMN_WIDTH, _MERGED_COLUMN_WIDTH = 64.0, 96.0  # a longer word pushes only its own branch aside
_LEAST_BREADTH, _ROW_PADDING = 30.0, 14.0  # of a fitted row
_LETTER = 11.5  # half the height of one with its marks
_GAP, _TIE_GAP = 7.0, 5.0  # between a word and its tree, and on its other side


def elided(text: str, font: Font, width: float, measure: Measure) -> str:
    text = " ".join(text[:200].split(None)) if font == "gloss" else text[:200]
    while len(text) > 2 and measure(text, font) > width:
        text = text.removesuffix("…")[:-1].rstrip() + "…"
    return text


def numbered(sheet: Sheet) -> Sheet:
    rows = (row._replace(number=row.number or str(number)) for number, row in enumerate(sheet.rows, 1))
    return replace(sheet, rows=tuple(rows))


class Frame:
    """`rows` are as they are drawn, after folding; `index` gives the place among them of every row of the sheet."""

    def __init__(
        self, sheet: Sheet, options: Options, measure: Measure, folded: Collection[str] = (), limit: float = inf
    ) -> None:
        """`limit` is the longest that a line may be, with its margins."""
        self.options, self.measure, self.direction = options, measure, direction_of(sheet, options)
        self.style, self.point, self.rect = self.direction.style, self.direction.point, self.direction.rect
        self._folded = folded
        self._words: Scene | None = None
        sheet = numbered(sheet) if options.numbers else sheet
        self._folding = Folding(sheet, options.by_word, folded) if options.by_word or folded else None
        self._sheet = sheet = self._folding.sheet if self._folding else sheet
        self.rows = sheet.rows
        self.index = self._folding.index if self._folding else {row.id: at for at, row in enumerate(self.rows)}
        self.folded_rows = self._folding.phrase_rows if self._folding else set()
        self.words = [self.direction.marked(elided(options.word(r), "word", _WORD_WIDTH, measure)) for r in self.rows]
        self.notes = self._notes()
        height = self.style.word_height + sheet.headroom
        boxes = [self.direction.turned(measure(word, "word"), height) for word in self.words]
        sizes = [breadth for breadth, _ in boxes]
        self.edges = list(accumulate(self._fitted(sizes) if self.style.fitted_rows else sizes, initial=MARGIN))
        self.centres = [(start + end) / 2 for start, end in pairwise(self.edges)]
        column = _MERGED_COLUMN_WIDTH if self._folding else _COLUMN_WIDTH
        self._room = min(max((depth for _, depth in boxes), default=0), column)
        self.starts = [max(0, depth - self._room) for _, depth in boxes]  # the depth at which each row's tree begins
        self.break_lines(limit)

    def break_lines(self, limit: float) -> None:
        self.line_starts, self.length = [0], max(self.edges[-1] + MARGIN, self.style.least_length)
        if self.length > limit and self.rows[1:]:
            self.line_starts = line_starts(self._sheet, self.index, self.edges, max(limit - 2 * LINE_MARGIN, 1))
        if self.line_starts[1:]:
            rows = map(self.line_rows, range(len(self.line_starts)))
            self.length = max(self.edges[end] - self.edges[first] for first, end in rows) + 2 * LINE_MARGIN

    def signature(self) -> object:
        """Equal for two frames in which any tree is drawn alike."""
        return self.direction, self.options, self.measure, self.rows, self.edges, self.line_starts, self._folded

    def line_of(self, row: int) -> int:
        return bisect_right(self.line_starts, row) - 1

    def line_rows(self, line: int) -> tuple[int, int]:
        """Its first row, and the one after its last."""
        return self.line_starts[line], [*self.line_starts, len(self.rows)][line + 1]

    def on_line(self, first: int, last: int, row: int) -> tuple[float, float]:
        """Where those of the rows `first` to `last` that are on the line of `row` start and end."""
        start, end = self.line_rows(self.line_of(row))
        return self.edges[max(first, start)], self.edges[min(last + 1, end)]

    def drawn(self, tree: Tree) -> Tree:
        """One of the sheet's trees, over the rows as they are drawn."""
        return (self._sheet.tree(tree.name) or tree) if self._folding else tree

    def _notes(self) -> list[tuple[Font, list[str]]]:
        """Each kind of note that any row has, with its text for every row."""
        options, width = self.options, _MERGED_NOTE_WIDTH if self._folding else _NOTE_WIDTH
        columns: list[tuple[Font, list[str]]] = []
        for notes in zip(*(options.notes(row) for row in self.rows), strict=True):
            columns.append(("gloss", [elided(note, "gloss", width, self.measure) for note in notes]))
        tags = [options.grammar(row, self.style.note_letters) for row in self.rows]
        for place in range(max(map(len, tags), default=0)):
            texts = [each[place] if place < len(each) else "" for each in tags]
            columns.append(("small", [elided(text, "small", _WORD_WIDTH, self.measure) for text in texts]))
        return [(font, texts) for font, texts in columns if any(texts)]

    def _fitted(self, widths: list[float]) -> list[float]:
        """Rows broad enough that no name reaches over a neighbour's line."""
        measure, options = self.measure, self.options
        for font, notes in self.notes:
            widths = [max(width, measure(note, font)) for width, note in zip(widths, notes, strict=True)]
        for arc in (arc for tree in self._sheet.trees if isinstance(tree, ArcTree) for arc in tree.arcs):
            if (row := self.index.get(arc.dependent)) is not None:
                widths[row] = max(widths[row], measure(options.label(arc), "label"))
        widths = [max(width, _LEAST_BREADTH) + _ROW_PADDING for width in widths]
        for tree in (tree for tree in self._sheet.trees if isinstance(tree, PhraseTree)):
            for node, first, last, row in phrase_rows(tree, self.index):
                if node.role:
                    widths[row] = max(widths[row], measure(options.role(node), "small") + 2 * CHIP_PADDING)
                if name := options.name(node, tree):
                    needed = measure(name, "label" if node.strength else "small") + 4 * CHIP_PADDING
                    if needed > widths[row]:
                        start, end = self._written_word(row)
                        widths[row] += max(0, needed - sum(widths[max(first, start) : min(last, end) + 1]))
        return widths

    def _written_word(self, row: int) -> tuple[int, int]:
        """The first and last of the rows around this one that stay on one line with it."""
        first = last = row
        while first and not self.rows[first - 1].after:
            first -= 1
        while last < len(self.rows) - 1 and not self.rows[last].after:
            last += 1
        return first, last

    def extents(self, text: str, font: Font, padding: float = 0) -> tuple[float, float]:
        """The room that a text takes along the words, and in depth, with padding to its left and right."""
        return self.direction.turned(self.measure(text, font) + 2 * padding, FONT_SIZES[font] + 2.0)

    def inset(self, padding: float) -> float:
        """How much of such padding lies in depth."""
        return self.direction.turned(padding, 0)[1]

    def row_at(self, x: float, y: float) -> int | None:
        """In a frame of one line; a scene knows its own rows."""
        index = bisect_right(self.edges, self.direction.place(x, y)[0]) - 1
        return index if 0 <= index < len(self.rows) else None

    def text(self, text: str, font: Font, colour: Colour, along: float, near: float) -> Text:
        breadth, depth = self.direction.turned(self.measure(text, font), FONT_SIZES[font] + 2.0)
        return Text(self.rect(along - breadth / 2, along + breadth / 2, near, near + depth), text, font, colour)

    def add_words(self, scene: Scene, with_notes: bool) -> float:
        """Draw the words on the near side of depth 0. Returns the depth of their outer edge."""
        outer = -_GAP - self._room + self.style.word_shift
        if self._words is None:  # they are the same in every tree
            self._words = self._set_words(outer)
        scene.texts += self._words.texts
        scene.spots += self._words.spots
        scene.boxes += self._words.boxes
        scene.lines += self._words.lines
        outer -= _TIE_GAP
        for font, notes in self.notes if with_notes else ():
            outer -= self.style.note_gap
            colour: Colour = "muted" if font == "gloss" else "role"
            for row, note, centre in zip(self.rows, notes, self.centres, strict=True):
                if note:
                    scene.texts.append(self.text(note, font, colour, centre, outer - self.extents(note, font)[1]))
                    if font != "gloss":
                        scene.spots.append(Spot(scene.texts[-1].rect, "tag", row.id))
            outer -= self.direction.turned(max(self.measure(note, font) for note in notes), _NOTE_HEIGHT)[1]
        return outer

    def _set_words(self, outer: float) -> Scene:
        scene = Scene()
        near = outer + max(0, self.style.word_shift - 1)  # a column is flush with the side where reading starts
        for index, (row, word) in enumerate(zip(self.rows, self.words, strict=True)):
            text = self.text(word, "word", "muted" if row.implied else "ink", self.centres[index], near)
            scene.texts.append(text)
            rect = self.rect(self.edges[index], self.edges[index + 1], outer - 6, self.starts[index])
            scene.spots.append(Spot(rect, "word", row.id))
            if index in self.folded_rows:
                scene.boxes.append(Box(text.rect.grown(2), "chip"))
        self._add_ties(scene, outer - _TIE_GAP)
        return scene

    def _add_ties(self, scene: Scene, depth: float) -> None:
        """A stroke beside the rows that are written as one word."""
        first = 0
        for index, row in enumerate(self.rows):
            if row.after:
                if index > first:
                    ends = self.point(self.edges[first] + 7, depth), self.point(self.edges[index + 1] - 7, depth)
                    scene.lines.append(Line(ends, "faint", 1.5))
                first = index + 1

    def add_sentence_breaks(self, scene: Scene, near: float, far: float) -> None:
        """A rule across the tree wherever the numbering of the words starts again."""
        for index, row in enumerate(self.rows):
            if index not in self.line_starts and row.number.partition("–")[0] == "1":
                ends = self.point(self.edges[index], near), self.point(self.edges[index], far)
                scene.lines.insert(0, Line(ends, "faint", dashed=True))


class Skyline:
    """How far from the words each stretch is already taken, so that nothing is placed on anything else."""

    _CELL = 4.0

    def __init__(self, frame: Frame) -> None:
        self._depths = [0.0] * (int(max(frame.length, frame.edges[-1] + MARGIN) / self._CELL) + 2)
        for centre, depth in zip(frame.centres, frame.starts, strict=True):
            if depth:
                self.take(centre - _LETTER, centre + _LETTER, depth)

    def over(self, start: float, end: float) -> float:
        return max(self._depths[self._cells(start, end)], default=0.0)

    def take(self, start: float, end: float, depth: float) -> None:
        cells = self._cells(start, end)
        before = self._depths[cells]
        if max(before, default=depth) <= depth:
            self._depths[cells] = [depth] * len(before)
        else:
            self._depths[cells] = [taken if taken > depth else depth for taken in before]

    def top(self) -> float:
        return max(self._depths)

    def _cells(self, start: float, end: float) -> slice:
        return slice(int(start / self._CELL) if start > 0 else 0, int(end / self._CELL) + 1)
