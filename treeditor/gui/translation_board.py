"""A translation's tree over its words, left to right, with the Hebrew beneath."""

from PySide6.QtWidgets import QGridLayout

from treeditor.gui.appearance import Appearance
from treeditor.gui.board import Board
from treeditor.gui.link_strip import LinkStrip


class TranslationBoard(Board):
    def __init__(self, appearance: Appearance, tree: str) -> None:
        super().__init__(appearance)
        self.fixed_options = {"stacked": True}
        self.strip = LinkStrip(self, tree)
        self.strip.hide()

    def lay_out(self, keep_sizes: bool = False) -> None:
        super().lay_out(keep_sizes)
        self.strip.lay_out()
        self.frame.length = max(self.frame.length, self.strip.length)
        if isinstance(grid := self.layout(), QGridLayout):
            grid.addWidget(self.strip, 1, 0)
            grid.addWidget(self.along_bar, 2, 0)
        self.fit_bar()
        self.redraw()

    def fit_panes(self) -> None:
        super().fit_panes()
        self.strip.fit_height()

    def redraw(self) -> None:
        super().redraw()
        self.strip.update()
