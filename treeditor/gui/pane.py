"""One tree's place on the board: its title, its canvas and a scroll bar for its depth."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QMouseEvent, QPalette
from PySide6.QtWidgets import QGridLayout, QLabel, QScrollBar, QSizePolicy, QWidget

from treeditor.gui.canvas import Canvas
from treeditor.gui.drawings import Drawing
from treeditor.layout.direction import Axis, Direction
from treeditor.model.sheet import Tree

_BAR = 9  # pixels
_SLIM = f"""
QScrollBar {{ background: transparent; border: none; }}
QScrollBar:vertical {{ width: {_BAR}px; }}
QScrollBar:horizontal {{ height: {_BAR}px; }}
QScrollBar::handle {{ background: rgba(128, 128, 128, 140); border-radius: 3px; margin: 1px; }}
QScrollBar::handle:vertical {{ min-height: 24px; }}
QScrollBar::handle:horizontal {{ min-width: 24px; }}
QScrollBar::handle:disabled, QScrollBar::add-page, QScrollBar::sub-page {{ background: transparent; }}
QScrollBar::add-line, QScrollBar::sub-line {{ width: 0; height: 0; }}
"""


def slim(bar: QScrollBar) -> QScrollBar:
    """A bar that always keeps its place, so that rows stay in line, and shows only when there is more to see."""
    bar.setStyleSheet(_SLIM)
    bar.setAccessibleName("Scroll the trees")
    return bar


def orientation(axis: Axis) -> Qt.Orientation:
    return Qt.Orientation.Horizontal if axis.horizontal else Qt.Orientation.Vertical


def place_bar(grid: QGridLayout, row: int, bar: QScrollBar, axis: Axis) -> None:
    """Put a bar that scrolls along an axis under, or beside, what is in this row of the grid."""
    grid.addWidget(bar, *((row + 1, 0) if axis.horizontal else (row, 1)))
    bar.setOrientation(orientation(axis))
    bar.setInvertedAppearance(axis.backward)
    slim(bar)  # the style sheet's sizes depend on the orientation


class Pane(QWidget):
    title_clicked = Signal()

    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self.canvas, self.closed = canvas, False
        self._title = QLabel(textFormat=Qt.TextFormat.PlainText)
        self._title.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self._title.setContentsMargins(8, 2, 8, 2)
        self._title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(0)
        self._grid.addWidget(self._title, 0, 0)
        self._grid.addWidget(canvas, 1, 0)
        self.setMinimumHeight(self._title.sizeHint().height())

    def turn(self, direction: Direction) -> None:
        place_bar(self._grid, 1, self.canvas.depth_bar, direction.depth)
        self._title.setAlignment(direction.either(Qt.AlignmentFlag.AlignLeft, Qt.AlignmentFlag.AlignRight))

    def show_drawing(self, tree: Tree, drawing: Drawing) -> None:
        renamed = tree.title != self.canvas.tree.title or not self.canvas.accessibleName()
        if drawing is not self.canvas.drawing:
            self.canvas.show_drawing(tree, drawing)
        if renamed:
            self._name()

    def set_closed(self, closed: bool) -> None:
        """A pane for which there is no room shows its title alone."""
        if closed != self.closed:
            self.closed = closed
            self.canvas.setHidden(closed)
            self.canvas.depth_bar.setHidden(closed)
            self._name()

    def _name(self) -> None:
        title = self.canvas.tree.title
        self._title.setText(f"{title}: click to show" if self.closed else title)
        self.canvas.setAccessibleName(f"{title} tree")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.title_clicked.emit()

    def overhead(self, direction: Direction) -> tuple[float, float]:
        """What the title and the scroll bar take, along the words and in depth."""
        along, depth = direction.turned(0, self._title.sizeHint().height())
        return along + _BAR, depth
