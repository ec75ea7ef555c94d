"""One tree's place on the board: its title, its canvas and a scroll bar for its depth."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QGridLayout, QLabel, QScrollBar, QSizePolicy, QWidget

from treeditor.gui.canvas import Canvas
from treeditor.layout.scene import Scene
from treeditor.model.sheet import NoTree, Tree

_BAR = 9  # pixels
_MESSAGE_ROOM = 160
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


def orient(bar: QScrollBar, horizontal: bool, backward: bool) -> None:
    bar.setOrientation(Qt.Orientation.Horizontal if horizontal else Qt.Orientation.Vertical)
    bar.setInvertedAppearance(backward)
    slim(bar)  # the style sheet's sizes depend on the orientation


class Pane(QWidget):
    def __init__(self, canvas: Canvas) -> None:
        super().__init__()
        self.canvas, self._stacked = canvas, False
        self._title = QLabel(textFormat=Qt.TextFormat.PlainText)
        self._title.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self._title.setContentsMargins(8, 2, 8, 2)
        self._title.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(0)
        self._grid.addWidget(self._title, 0, 0)
        self._grid.addWidget(canvas, 1, 0)

    def turn(self, stacked: bool, right_to_left: bool) -> None:
        self._stacked = stacked
        orient(self.canvas.depth_bar, horizontal=not stacked, backward=stacked or right_to_left)
        self._grid.addWidget(self.canvas.depth_bar, *((1, 1) if stacked else (2, 0)))
        self._title.setAlignment(Qt.AlignmentFlag.AlignRight if right_to_left else Qt.AlignmentFlag.AlignLeft)

    def show_scene(self, tree: Tree, scene: Scene) -> None:
        self._title.setText(tree.title)
        self.canvas.show_scene(tree, scene)

    def depth_needed(self, zoom: float) -> float:
        depth = _MESSAGE_ROOM if isinstance(self.canvas.tree, NoTree) else self.canvas.tree_depth() * zoom
        return depth + self._title.sizeHint().height() * self._stacked + 4
