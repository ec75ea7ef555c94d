"""The rows that all of a sheet's trees share.

Trees are laid out in two abstract directions: `along` the words, and in `depth` away from them. Only `Frame.point`
knows which way those run on the page, so both layouts and both writing directions share one algorithm.
"""

from bisect import bisect_right
from itertools import accumulate, pairwise

from treeditor.layout.options import Options
from treeditor.layout.scene import FONT_SIZES, Colour, Font, Line, Measure, Point, Rect, Scene, Spot, Text, around
from treeditor.model.sheet import ArcTree, Sheet

MARGIN = 10.0
_ROW_HEIGHT = 29.0
_WORD_HEIGHT = 32.0
_NOTE_HEIGHT = 16.0
_NOTE_WIDTH = 84.0
_WORD_WIDTH = 260.0
_COLUMN_WIDTH = 64.0  # a longer word pushes only its own branch aside
_LETTER = 11.5  # half the height of one with its marks
_LONGEST_NAME = 160.0  # of a phrase, which must fit over even two short words
_GAP = 7.0  # between a word and its tree


def elided(text: str, font: Font, width: float, measure: Measure) -> str:
    text = " ".join(text[:200].split(None)) if font == "gloss" else text[:200]
    while len(text) > 2 and measure(text, font) > width:
        text = text.removesuffix("…")[:-1].rstrip() + "…"
    return text


class Frame:
    def __init__(self, sheet: Sheet, options: Options, measure: Measure) -> None:
        self.rows, self.options, self.measure = sheet.rows, options, measure
        self.stacked, self.right_to_left = options.stacked, sheet.right_to_left
        self.index = {row.id: index for index, row in enumerate(sheet.rows)}
        # The mark keeps brackets and final punctuation on their own side of a right-to-left word.
        mark = "\u200f" if sheet.right_to_left else ""
        self.words = [mark + elided(options.word(row), "word", _WORD_WIDTH, measure) for row in sheet.rows]
        notes = [[elided(note, "gloss", _NOTE_WIDTH, measure) for note in options.notes(row)] for row in sheet.rows]
        self.notes = [column for column in zip(*notes, strict=True) if any(column)]
        sizes = self._column_widths(sheet) if self.stacked else [_ROW_HEIGHT + sheet.headroom] * len(sheet.rows)
        self.edges = list(accumulate(sizes, initial=MARGIN))
        self.centres = [(start + end) / 2 for start, end in pairwise(self.edges)]
        self.length = max(self.edges[-1] + MARGIN, _LONGEST_NAME * self.stacked)
        depths = [_WORD_HEIGHT + sheet.headroom if self.stacked else measure(word, "word") for word in self.words]
        self._room = min(max(depths, default=0), _COLUMN_WIDTH)
        self.starts = [max(0, depth - self._room) for depth in depths]  # the depth at which each row's tree begins

    def _column_widths(self, sheet: Sheet) -> list[float]:
        widths = [self.measure(word, "word") for word in self.words]
        for notes in self.notes:
            widths = [max(width, self.measure(note, "gloss")) for width, note in zip(widths, notes, strict=True)]
        for arc in (arc for tree in sheet.trees if isinstance(tree, ArcTree) for arc in tree.arcs):
            if (index := self.index.get(arc.dependent)) is not None:
                widths[index] = max(widths[index], self.measure(self.options.label(arc), "label"))
        return [max(width, 30) + 14 for width in widths]

    def point(self, along: float, depth: float) -> Point:
        """Trees grow up from a line of words, or from a column of them in the direction of writing."""
        forward = -1 if self.right_to_left else 1
        return (forward * along, -depth) if self.stacked else (forward * depth, along)

    def along(self, x: float, y: float) -> float:
        return y if not self.stacked else -x if self.right_to_left else x

    def rect(self, start: float, end: float, near: float, far: float) -> Rect:
        return around((self.point(start, near), self.point(end, far)))

    def extents(self, text: str, font: Font, padding: float = 0) -> tuple[float, float]:
        """The room that a text takes along the words, and in depth."""
        width, height = self.measure(text, font) + 2 * padding, FONT_SIZES[font] + 2.0
        return (width, height) if self.stacked else (height, width)

    def row_at(self, x: float, y: float) -> int | None:
        index = bisect_right(self.edges, self.along(x, y)) - 1
        return index if 0 <= index < len(self.rows) else None

    def text(self, text: str, font: Font, colour: Colour, along: float, near: float) -> Text:
        breadth, depth = self.extents(text, font)
        return Text(self.rect(along - breadth / 2, along + breadth / 2, near, near + depth), text, font, colour)

    def add_words(self, scene: Scene, with_notes: bool) -> float:
        """Draw the words on the near side of depth 0. Returns the depth of their outer edge."""
        outer = -_GAP - self._room + 5 * self.stacked
        for index, (row, word) in enumerate(zip(self.rows, self.words, strict=True)):
            # A column is flush with the side where reading starts; a line sits on one baseline.
            near = outer + 4 * self.stacked
            scene.texts.append(self.text(word, "word", "muted" if row.implied else "ink", self.centres[index], near))
            rect = self.rect(self.edges[index], self.edges[index + 1], outer - 6, self.starts[index])
            scene.spots.append(Spot(rect, "word", row.id))
        outer -= 5
        self._add_ties(scene, outer)
        for notes in self.notes if with_notes else ():
            outer -= 2 if self.stacked else 7
            for note, centre in zip(notes, self.centres, strict=True):
                if note:
                    scene.texts.append(
                        self.text(note, "gloss", "muted", centre, outer - self.extents(note, "gloss")[1])
                    )
            outer -= _NOTE_HEIGHT if self.stacked else max(self.measure(note, "gloss") for note in notes)
        return outer

    def _add_ties(self, scene: Scene, depth: float) -> None:
        """A stroke beside the rows that are written as one word."""
        first = 0
        for index, row in enumerate(self.rows):
            if row.after:
                if index > first:
                    ends = self.point(self.edges[first] + 7, depth), self.point(self.edges[index + 1] - 7, depth)
                    scene.lines.append(Line(ends, "faint", 1.5))
                first = index + 1


class Skyline:
    """How far from the words each stretch is already taken, so that nothing is placed on anything else."""

    _CELL = 4.0

    def __init__(self, frame: Frame) -> None:
        self._depths = [0.0] * (int(frame.length / self._CELL) + 2)
        for centre, depth in zip(frame.centres, frame.starts, strict=True):
            if depth:
                self.take(centre - _LETTER, centre + _LETTER, depth)

    def over(self, start: float, end: float) -> float:
        return max(self._depths[self._cells(start, end)], default=0.0)

    def take(self, start: float, end: float, depth: float) -> None:
        cells = self._cells(start, end)
        self._depths[cells] = [taken if taken > depth else depth for taken in self._depths[cells]]

    def top(self) -> float:
        return max(self._depths)

    def _cells(self, start: float, end: float) -> slice:
        return slice(max(0, int(start / self._CELL)), int(end / self._CELL) + 1)
