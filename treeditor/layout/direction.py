"""The one place that knows the layout and the direction of writing.

Everything else works in two abstract directions: `along` the words, and in `depth` away from them. A `Direction`
turns those into the page's, and its `Style` holds what the two layouts draw differently.
"""

from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from treeditor.layout.options import Options
from treeditor.layout.scene import Point, Rect
from treeditor.model.sheet import Sheet

Item = TypeVar("Item")


class Axis(NamedTuple):
    horizontal: bool
    backward: bool  # it runs leftward or upward

    def of(self, x: float, y: float) -> float:
        return x if self.horizontal else y

    def ends(self, rect: Rect) -> tuple[float, float]:
        """Where a rectangle starts and ends, counted in this axis's own direction."""
        low, high = (rect.left, rect.right) if self.horizontal else (rect.top, rect.bottom)
        return (-high, -low) if self.backward else (low, high)

    def from_start(self, place: float, length: float) -> float:
        """Turns a distance from the left or top of a widget into one from where the axis starts, and back."""
        return length - place if self.backward else place


class Style(NamedTuple):
    """Lengths are in pixels."""

    word_height: float
    word_shift: float  # toward the tree, to put a line of words on one baseline
    note_gap: float
    note_letters: int  # a longer list of features goes on in another note
    fitted_rows: bool  # each row is as broad as its word and labels need; otherwise all are alike
    least_length: float  # the longest name of a phrase must fit over even two short words
    corner: float  # the radius of an arc's
    shared_trunks: bool  # arcs that leave a head in one direction share one, which keeps the tree shallow
    names_in_cuts: bool  # an accent's name stands between the halves, and not on their bracket
    wraps: bool  # whether a long sentence is set in several lines, or scrolls
    next_line: int  # which way in depth a further line, or the next tree of a figure, lies


_SIDE_BY_SIDE = Style(
    word_height=29,
    word_shift=0,
    note_gap=7,
    note_letters=200,
    fitted_rows=False,
    least_length=0,
    corner=6,
    shared_trunks=True,
    names_in_cuts=True,
    wraps=False,
    next_line=1,
)
_STACKED = Style(
    word_height=32,
    word_shift=5,
    note_gap=2,
    note_letters=12,
    fitted_rows=True,
    least_length=160,
    corner=16,
    shared_trunks=False,
    names_in_cuts=False,
    wraps=True,
    next_line=-1,
)


class Direction(NamedTuple):
    """Trees grow up from a line of words, or from a column of them in the direction of writing."""

    stacked: bool
    right_to_left: bool

    @property
    def style(self) -> Style:
        return _STACKED if self.stacked else _SIDE_BY_SIDE

    @property
    def writing(self) -> Axis:
        return Axis(True, self.right_to_left)

    @property
    def along(self) -> Axis:
        return self.writing if self.stacked else Axis(False, False)

    @property
    def depth(self) -> Axis:
        return Axis(False, True) if self.stacked else self.writing

    @property
    def panes(self) -> Axis:
        """The way that panes follow each other: down, or from the left."""
        return Axis(not self.stacked, False)

    def point(self, along: float, depth: float) -> Point:
        if self.stacked:
            return -along if self.right_to_left else along, -depth
        return -depth if self.right_to_left else depth, along

    def place(self, x: float, y: float) -> tuple[float, float]:
        """The inverse of `point`."""
        forward = -x if self.right_to_left else x
        return (forward, -y) if self.stacked else (y, forward)

    def rect(self, start: float, end: float, near: float, far: float) -> Rect:
        if self.stacked:
            return Rect(-end, -far, -start, -near) if self.right_to_left else Rect(start, -far, end, -near)
        return Rect(-far, start, -near, end) if self.right_to_left else Rect(near, start, far, end)

    def turned(self, width: float, height: float) -> tuple[float, float]:
        """A size on the page as one along the words and in depth, or the reverse."""
        return (width, height) if self.stacked else (height, width)

    def in_line(self, start: float, size: float, width: float, top: float, bottom: float) -> Rect:
        """A stretch of a line of text that is `width` wide, `start` from where reading begins."""
        left = width - start - size if self.right_to_left else start
        return Rect(left, top, left + size, bottom)

    def marked(self, text: str) -> str:
        """With the mark that keeps brackets and final punctuation on their own side of a right-to-left word."""
        return f"\u200f{text}" if self.right_to_left else text

    def from_left(self, items: Sequence[Item]) -> Sequence[Item]:
        return items[::-1] if self.right_to_left else items

    def either(self, left_to_right: Item, right_to_left: Item) -> Item:
        """For a format that has its own way to say which way a script runs."""
        return right_to_left if self.right_to_left else left_to_right


def direction_of(sheet: Sheet, options: Options) -> Direction:
    return Direction(options.stacked, sheet.right_to_left)
