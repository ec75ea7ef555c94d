"""Merging a colleague's project, or the files in which git left conflict markers. Conflicts are decided in a table."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QHeaderView, QTableWidget, QTableWidgetItem, QVBoxLayout

from treeditor.gui.cards import left_to_right
from treeditor.gui.dialogs import plain_label, warn
from treeditor.gui.panels import counted, save
from treeditor.gui.tasks import run_task
from treeditor.gui.window import MainWindow
from treeditor.project.units import unit_label
from treeditor.workbench.merging.git_conflicts import Marked, find_marked
from treeditor.workbench.merging.merge import Conflict, Merge, merge_projects, side_text

_MINE, _THEIRS = 1, 2  # columns
_CHECK = {True: Qt.CheckState.Checked, False: Qt.CheckState.Unchecked}


class MergeDialog(QDialog):
    """`merge` is given the conflicts that their side wins."""

    def __init__(
        self, window: MainWindow, summary: str, plan: Merge, merge: Callable[[list[Conflict]], object]
    ) -> None:
        super().__init__(window)
        self.setWindowTitle("Merge")
        self._conflicts = plan.conflicts
        self.table = self._table(plan.conflicts)
        outline = window.appearance.theme.muted  # the style's own cannot be seen in the dark theme
        self.table.setStyleSheet(f"QTableView::indicator:unchecked {{ border: 1px solid {outline} }}")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        accept = buttons.addButton("Merge", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        left_out = f" Left out as unreadable: {counted(len(plan.damaged), 'file')}, first {''.join(plan.damaged[:1])}."
        conflicts = f"{counted(len(plan.conflicts), 'conflict')}: tick the side that wins."
        self.summary = plain_label(
            f"{summary} {conflicts if plan.conflicts else 'There is no conflict.'}{left_out * bool(plan.damaged)}"
        )
        layout = QVBoxLayout(self)
        for widget in (self.summary, self.table, buttons):
            layout.addWidget(widget)
        self.table.setVisible(bool(plan.conflicts))
        self.setMinimumWidth(420)
        if plan.conflicts:
            self.resize(900, 480)
            self.table.setCurrentCell(0, _MINE)
            for title, side in (("All &mine", _MINE), ("All &theirs", _THEIRS)):
                button = buttons.addButton(title, QDialogButtonBox.ButtonRole.ResetRole)
                button.clicked.connect(
                    partial(lambda side, _=False: self.choose(range(len(self._conflicts)), side), side)
                )
        accept.setDefault(True)  # only once it is in the dialog
        self.accepted.connect(lambda: merge(self._lost()))
        self.finished.connect(self.deleteLater)

    def _table(self, conflicts: Sequence[Conflict]) -> QTableWidget:
        table = QTableWidget(len(conflicts), 3)
        table.setTabKeyNavigation(False)
        table.setAccessibleName("Conflicts")
        table.setHorizontalHeaderLabels(["Verse", "Mine", "Theirs"])
        table.setEditTriggers(table.EditTrigger.NoEditTriggers)
        table.setSelectionMode(table.SelectionMode.SingleSelection)
        table.setVerticalScrollMode(table.ScrollMode.ScrollPerPixel)
        table.verticalHeader().hide()
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self._cells = [[QTableWidgetItem(left_to_right(text)) for text in _texts(conflict)] for conflict in conflicts]
        for number, cells in enumerate(self._cells):
            for side, cell in enumerate(cells):
                if side:
                    cell.setCheckState(_CHECK[side == _MINE])
                table.setItem(number, side, cell)
        table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        table.itemChanged.connect(self._tick)
        table.itemClicked.connect(self._tick)
        return table

    def _tick(self, cell: QTableWidgetItem) -> None:
        if cell.column() in (_MINE, _THEIRS):
            self.choose([cell.row()], cell.column())

    def choose(self, rows: Sequence[int], winner: int) -> None:
        self.table.blockSignals(True)
        for number in rows:
            for side in (_MINE, _THEIRS):
                self._cells[number][side].setCheckState(_CHECK[side == winner])
        self.table.blockSignals(False)

    def _lost(self) -> list[Conflict]:
        pairs = zip(self._conflicts, self._cells, strict=True)
        return [conflict for conflict, cells in pairs if cells[_THEIRS].checkState() == Qt.CheckState.Checked]


def merge_project(window: MainWindow, theirs: Path) -> None:
    project = window.workspace.project
    revision = project.revision

    def merge(plan: Merge, lost: list[Conflict]) -> None:
        if project is not window.workspace.project or project.revision != revision:
            warn(window, "The project changed while the merge was being prepared, so nothing was merged. Merge again.")
        else:
            save(window, plan.edit(lost), lambda: window.say(f"Merged {theirs.name}. Undo takes all of it back."))

    def ask(plan: Merge) -> None:
        if plan == Merge((), ()):
            window.say(f"{theirs.name} has nothing that this project lacks.")
        else:
            summary = f"From {theirs.name}, {counted(len(plan.steps), 'record')} can simply be taken."
            MergeDialog(window, summary, plan, partial(merge, plan)).open()

    run_task(window, f"Reading {theirs.name}…", lambda progress: merge_projects(project, theirs, None, progress), ask)


def settle_markers(window: MainWindow) -> None:
    project = window.workspace.project

    def settle(marked: Marked, lost: list[Conflict]) -> None:
        if window.edit(lambda: marked.settle(project, lost, [])):
            window.say(f"Settled {counted(len(marked.mine), 'file')}. Finish with `git add` and `git commit`.")

    def ask(marked: Marked) -> None:
        if marked.mine:
            summary = f"Git left conflict markers in {counted(len(marked.mine), 'file')}. Both sides' work is joined."
            MergeDialog(window, summary, marked.merge, partial(settle, marked)).open()
        elif marked.merge.damaged:
            warn(window, marked.merge.damaged[0])
        else:
            window.say("No file of the project has conflict markers.")

    run_task(window, "Reading the project…", lambda progress: find_marked(project, progress), ask)


def _texts(conflict: Conflict) -> tuple[str, str, str]:
    return f"{unit_label(conflict.unit)}: {conflict.reason}", side_text(conflict.mine), side_text(conflict.theirs)
