"""What fixing everywhere and rewriting share: a list of places, each shown before and after, and the change."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QHBoxLayout, QPushButton, QSplitter, QVBoxLayout, QWidget

from treeditor.gui import dialogs
from treeditor.gui.board import EMPTY, Board
from treeditor.gui.cards import left_to_right
from treeditor.gui.features.conllu.questions import listed
from treeditor.gui.features.everywhere.places import CAUTION_COLUMN, Places
from treeditor.gui.features.search.context import MatchTable
from treeditor.gui.features.search.editor import QueryEditor
from treeditor.gui.features.search.running import RangeBox, Runner, index_for
from treeditor.gui.tasks import Task, run_quietly, run_task, stop_tasks
from treeditor.gui.window import MainWindow
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress
from treeditor.model.sheet import NoTree, Sheet
from treeditor.workbench.everywhere import Offer, Pattern, Proposal
from treeditor.workbench.everywhere.fixers import Plan, Spoiled, fixer_of, spoiled


class PlacesDialog(QDialog):
    """A subclass gives `search`, which ends in `show_offer`."""

    done_verb = "Fixed"

    def __init__(self, window: MainWindow, title: str) -> None:
        super().__init__(window)
        self.setWindowTitle(title)
        self._window, self._fixer, self.index = window, fixer_of(window.document), index_for(window.document)
        self.pattern: Pattern | None = None
        self._checking: Task | None = None
        self.places, self.runner, self.board = Places(), Runner(), Board(window.appearance)
        self.range, self.editor = RangeBox(window), QueryEditor(window.appearance)
        self.table, self.warning = MatchTable(window.appearance, "Places to change"), dialogs.plain_label()
        self.apply_ticked, self.apply_all = button(""), button("")
        self.table.setModel(self.places)
        self.range.activated.connect(self.search)
        self.editor.submitted.connect(self.search)
        self.runner.failed.connect(self._fail)
        self.table.selectionModel().currentRowChanged.connect(self._preview)
        self.table.installEventFilter(self)
        self.places.dataChanged.connect(self._count)
        self.apply_ticked.clicked.connect(lambda: self._plan(self.places.ticked()))
        self.apply_all.clicked.connect(lambda: self._plan(self.places.all()))
        self.finished.connect(self._close)
        self.show_offer(None)

    def arrange(self, heading: QWidget, controls: Sequence[QWidget]) -> None:
        tick, untick, cancel = map(button, ("Tic&k all", "U&ntick all", "Cancel"))
        tick.clicked.connect(lambda: self.places.set_ticks(self.places.all()))
        untick.clicked.connect(lambda: self.places.set_ticks([]))
        cancel.clicked.connect(self.reject)
        self.editor.setToolTip("Enter searches again; Shift+Enter starts a line")
        self.warning.setStyleSheet(f"color: {self._window.appearance.theme.colour('crossing')}")
        self.table.set_widths(15, 13, 22, 22, 10, 0)
        above, body = QSplitter(), QSplitter(Qt.Orientation.Vertical)
        for splitter, parts, sizes in ((above, (self.editor, self.table), [3, 8]), (body, (above, self.board), [4, 5])):
            splitter.setChildrenCollapsible(False)
            for part in parts:
                splitter.addWidget(part)
            splitter.setSizes([size * 1000 for size in sizes])
        layout = QVBoxLayout(self)
        layout.addWidget(heading)
        layout.addLayout(_row(*controls, wide=self.runner))
        layout.addWidget(self.warning)
        layout.addWidget(body, 1)
        advice = dialogs.plain_label("Space ticks a place. One that is approved or corrected changes only if ticked.")
        buttons = _row(tick, untick, wide=advice)
        for each in (cancel, self.apply_ticked, self.apply_all):
            buttons.addWidget(each)
        layout.addLayout(buttons)
        self.resize(self._window.size() * 0.92)

    def search(self) -> None:
        raise NotImplementedError

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Space ticks the current row, whichever of its cells has the focus."""
        pressed = event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent) and event.key()
        if pressed == Qt.Key.Key_Space and self.table.currentIndex().isValid():
            self.places.toggle(self.table.currentIndex().row())
            return True
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.range.hasFocus():
            self.search()
        else:
            super().keyPressEvent(event)

    def show_offer(self, found: Offer | None) -> None:
        if self._checking:
            self._checking.cancel()
        self.places.show(found)
        self.board.show_sheet(EMPTY)
        self.warning.hide()
        self._count()
        if found is not None and self.pattern:
            count, cautions = len(found.proposals), sum(bool(each.caution) for each in found.proposals)
            places = (
                f"{count:,} place{'s' * (count != 1)}" if count else f"No {'other ' * bool(self.pattern.queries)}place"
            )
            held = f", {cautions:,} with a caution." if cautions else "."
            refused = [f"{len(found.refusals):,} cannot be changed. {found.refusals[0]}."] if found.refusals else []
            notes = refused + (found.results.problems if self.pattern.queries else found.results.notes())
            self.runner.say(left_to_right(" ".join([places + held, *notes[:1]])), "\n".join(found.refusals[:20]))
            self.table.setColumnHidden(CAUTION_COLUMN, not cautions)
            self.table.selectRow(0)
            self._checking = run_quietly(self, partial(spoiled, self._fixer, self.pattern, found.proposals), self._warn)

    def _warn(self, found: Spoiled) -> None:
        if found.errors:
            self.warning.setText(left_to_right(found.warning()))
            self.warning.show()
            self.places.mark_invalid(found.errors)
            self.table.showColumn(CAUTION_COLUMN)

    def _fail(self, error: Exception) -> None:
        if self.editor.isVisible():
            self.editor.point_at(error)

    def _count(self) -> None:
        for each, text, chosen in (
            (self.apply_ticked, "Apply to &ticked", self.places.ticked()),
            (self.apply_all, "Apply to &all", self.places.all()),
        ):
            each.setText(f"{text} ({len(chosen):,})")
            each.setEnabled(bool(chosen))

    def _preview(self, index: QModelIndex) -> None:
        if index.isValid() and self.pattern:
            proposal = self.places.proposals[index.row()]
            try:
                sheet = self._fixer.preview(self.pattern, proposal)
            except TreeditorError as error:
                sheet = Sheet("", "", (), (NoTree("after", "After", f"{proposal.title} cannot be changed: {error}"),))
            self.board.show_sheet(sheet)
            self.board.select(proposal.ids.values(), centre=True)
            self.board.select([proposal.node])

    def _plan(self, chosen: list[Proposal]) -> None:
        fixer, pattern = self._fixer, self.pattern

        def work(progress: Progress) -> tuple[Plan, Spoiled]:
            assert pattern is not None
            return fixer.plan(pattern, chosen, progress), spoiled(fixer, pattern, chosen, progress)

        if self._checking:
            self._checking.cancel()
        run_task(self, f"Preparing {len(chosen):,} places…", work, lambda planned: self._apply(*planned))

    def _apply(self, plan: Plan, invalid: Spoiled) -> None:
        window, verb, count = self._window, self.done_verb, plan.count
        self._warn(invalid)
        cautions = [invalid.warning()] * bool(invalid.errors) + plan.cautions
        if cautions and not dialogs.confirm(self, listed(cautions), "Apply anyway"):
            return

        def done(_: object) -> None:
            window.say(f"{verb} {count:,} place{'s' * (count != 1)}." + " Undo takes them all back." * (count > 1))
            if plan.refusals:
                dialogs.warn(window, listed(plan.refusals))

        dialogs.finish(self)
        task = run_task(window, f"Saving {count:,} places…", lambda _: plan.save(), done)
        task.ended.connect(lambda: window.edit(lambda: None))

    def _close(self) -> None:
        self.runner.say("")
        stop_tasks(self)
        self.deleteLater()


def button(text: str) -> QPushButton:
    """No button is the default, so that a stray Enter changes nothing."""
    return QPushButton(text, autoDefault=False)


def _row(*widgets: QWidget, wide: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    row.addSpacing(8)
    row.addWidget(wide, 1)
    return row
