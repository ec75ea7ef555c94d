"""Stepping through a parse: the actions in a list, the stack and the queue beside it, the graph so far on the board."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QGridLayout, QLabel, QListWidget, QPushButton, QWidget

from treeditor.plugin import Sheet, TreeditorError
from treeditor.plugin.gui import MainWindow

from ..editing.document import GraphDocument
from ..editing.stepping import Snapshot, oracle_steps, parser_steps, snapshot
from ..parsing.transitions import Step

_SOURCES = {"The oracle, building this graph": oracle_steps, "The trained parser": parser_steps}
_END = "The graph as it stands"
_HEIGHT = 210


class Stepper(QWidget):
    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._window = window
        self._steps: list[Step] = []
        self._made_for: object = None
        self._now: Snapshot | None = None
        self.source, self.actions_list, self.stack, self.queue = QComboBox(), *(QListWidget() for _ in range(3))
        self.back, self.forward = QPushButton("Back"), QPushButton("Forward")
        self.source.addItems(list(_SOURCES))
        self.source.setAccessibleName("Whose steps")
        self._arrange()
        self.dock = window.add_dock("Hybrid parse", self)
        window.resizeDocks([self.dock], [_HEIGHT], Qt.Orientation.Vertical)
        window.sheet_filters.append(self._so_far)
        window.sheet_changed.connect(self._follow)
        self.dock.visibilityChanged.connect(self._leave_if_hidden)
        self.source.activated.connect(self._rewind)
        self.actions_list.currentRowChanged.connect(self._show)
        self.back.clicked.connect(lambda: self._move(-1))
        self.forward.clicked.connect(lambda: self._move(1))

    def _arrange(self) -> None:
        grid = QGridLayout(self)
        grid.setContentsMargins(6, 2, 6, 4)
        for column, control in enumerate((self.source, self.back, self.forward)):
            grid.addWidget(control, 0, column)
        grid.addWidget(self.actions_list, 1, 0, 1, 3)
        self.actions_list.setAccessibleName("Actions")
        font = self._window.appearance.fonts.font("word")
        font.setPixelSize(17)
        for column, (title, nodes) in enumerate((("Stack, top first", self.stack), ("Queue", self.queue)), 3):
            grid.addWidget(QLabel(title), 0, column)
            grid.addWidget(nodes, 1, column)
            grid.setColumnStretch(column, 1)
            nodes.setAccessibleName(title)
            nodes.setFont(font)
            nodes.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        grid.setColumnStretch(0, 1)

    def start(self) -> None:
        """Show the first step: the parser's for a proposal, and otherwise the oracle's."""
        document, key = self._window.document, self._window.key
        proposed = isinstance(document, GraphDocument) and not document.place(key).block
        self.source.setCurrentIndex(int(proposed))
        self.dock.show()
        self.dock.raise_()
        self._rewind()
        self.actions_list.setFocus()

    def _rewind(self) -> None:
        self._made_for = None
        self._follow()
        self.actions_list.setCurrentRow(0)

    def _subject(self) -> object:
        """What the steps are of. When it changes, by an edit or a move, they are out of date."""
        document = self._window.document
        try:
            return document.shown(self._window.key).graph if isinstance(document, GraphDocument) else ()
        except TreeditorError:
            return ()

    def _follow(self) -> None:
        if self.dock.isHidden() or (subject := self._subject()) == self._made_for:
            return
        self._made_for, self._steps, last = subject, [], _END
        document = self._window.document
        try:
            if not isinstance(document, GraphDocument):
                raise TreeditorError("This document has no hybrid graphs.")
            self._steps = _SOURCES[self.source.currentText()](document.shown(self._window.key).graph)
        except TreeditorError as error:
            last = str(error)
        self.actions_list.blockSignals(True)
        self.actions_list.clear()
        self.actions_list.addItems([*(_described(number, step) for number, step in enumerate(self._steps, 1)), last])
        self.actions_list.setCurrentRow(len(self._steps))
        self.actions_list.blockSignals(False)
        self._show(len(self._steps))

    def _move(self, direction: int) -> None:
        self.actions_list.setCurrentRow(max(0, min(self.actions_list.currentRow() + direction, len(self._steps))))

    def _leave_if_hidden(self, visible: bool) -> None:
        if visible:
            self._follow()
        else:
            self.actions_list.setCurrentRow(len(self._steps))

    def _show(self, row: int) -> None:
        """The state after the chosen action."""
        before, step = self._now, self._steps[row] if 0 <= row < len(self._steps) else None
        self._now = now = snapshot(self._window.key, step.state.after(step.action)) if step else None
        for nodes, texts in ((self.stack, now.stack if now else ()), (self.queue, now.queue if now else ())):
            nodes.clear()
            nodes.addItems(list(texts))
        self.back.setEnabled(row > 0)
        self.forward.setEnabled(row < len(self._steps))
        if now or before:
            self._window.go(self._window.key, now.top if now else ())

    def _so_far(self, sheet: Sheet) -> Sheet:
        now = self._now
        if now is None or now.sheet.key != sheet.key or self._subject() != self._made_for:
            return sheet
        origin = f"step {self.actions_list.currentRow() + 1} of {len(self._steps)}"
        return replace(sheet, rows=now.sheet.rows, trees=now.sheet.trees, origin=origin)


def _described(number: int, step: Step) -> str:
    return f"{number}.  {step.action}" + ("" if step.probability is None else f"\u200e   {step.probability:.0%}")
