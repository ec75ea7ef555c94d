"""The dialog that lists a construction's places, shows each before and after, and changes those chosen."""

from functools import partial

from PySide6.QtCore import QEvent, QModelIndex, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QDialog, QHBoxLayout, QLabel, QPushButton, QSplitter, QVBoxLayout, QWidget

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui import dialogs
from treeditor.gui.board import EMPTY, Board
from treeditor.gui.features.everywhere.counting import meant
from treeditor.gui.features.everywhere.places import CAUTION_COLUMN, Places
from treeditor.gui.features.search.context import MatchTable
from treeditor.gui.features.search.editor import QueryEditor
from treeditor.gui.features.search.running import RangeBox, Runner, index_for
from treeditor.gui.tasks import run_task, stop_tasks
from treeditor.gui.window import MainWindow
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress
from treeditor.model.sheet import NoTree, Sheet
from treeditor.workbench.everywhere import Offer, Proposal, narrowest_offer, offer, plan, preview
from treeditor.workbench.everywhere.patterns import LIKENESSES

_REFUSALS_SHOWN = 12


class EverywhereDialog(QDialog):
    def __init__(self, window: MainWindow) -> None:
        document = window.document
        assert isinstance(document, VerseDocument)
        self._pattern = meant(document, window.key, window.board.selection.ids)
        super().__init__(window)
        self.setWindowTitle("Fix it everywhere")
        self._window, self._treebank, self._index = window, document.treebank, index_for(document)
        self.places, self.runner, self.board = Places(), Runner(), Board(window.appearance)
        self.likeness, self.range, self.editor = QComboBox(), RangeBox(window), QueryEditor(window.appearance)
        self.table = MatchTable(window.appearance, "Places with the same construction")
        self.apply_ticked, self.apply_all = _button(""), _button("")
        for name in self._pattern.queries:
            self.likeness.addItem(LIKENESSES[name], name)
        self._arrange()
        self.likeness.activated.connect(self._use_likeness)
        self.range.activated.connect(self.search)
        self.editor.submitted.connect(self.search)
        self.runner.failed.connect(self._fail)
        self.table.selectionModel().currentRowChanged.connect(self._preview)
        self.table.installEventFilter(self)
        self.places.dataChanged.connect(self._count)
        self.apply_ticked.clicked.connect(lambda: self._apply(self.places.ticked()))
        self.apply_all.clicked.connect(lambda: self._apply(self.places.all()))
        self.finished.connect(self._close)
        self._show(None)
        self.editor.set_query(self._pattern.queries[self.likeness.currentData()])
        self.runner.start(partial(narrowest_offer, self._index, self._pattern, None), self._found_first)

    def _arrange(self) -> None:
        heading = dialogs.plain_label(f"{self._pattern.title}, {self._pattern.summary}")
        font = self._window.appearance.fonts.font("title")
        font.setPixelSize(18)
        heading.setFont(font)
        edit, tick, untick, cancel = map(_button, ("&Edit pattern", "Tic&k all", "U&ntick all", "Cancel"))
        edit.setCheckable(True)
        edit.toggled.connect(self.editor.setVisible)
        tick.clicked.connect(lambda: self.places.set_ticks(self.places.all()))
        untick.clicked.connect(lambda: self.places.set_ticks([]))
        cancel.clicked.connect(self.reject)
        self.editor.setToolTip("Enter searches again; Shift+Enter starts a line")
        self.table.setModel(self.places)
        self.table.set_widths(15, 13, 22, 22, 10, 0)
        above, body = (
            QSplitter(childrenCollapsible=False),
            QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False),
        )
        for splitter, parts, sizes in ((above, (self.editor, self.table), [3, 8]), (body, (above, self.board), [4, 5])):
            for part in parts:
                splitter.addWidget(part)
            splitter.setSizes([size * 1000 for size in sizes])
        self.editor.hide()
        labels = QLabel("Places &with"), QLabel("&in")
        for label, box in zip(labels, (self.likeness, self.range), strict=True):
            label.setBuddy(box)
        layout = QVBoxLayout(self)
        layout.addWidget(heading)
        layout.addLayout(_row(labels[0], self.likeness, labels[1], self.range, edit, wide=self.runner))
        layout.addWidget(body, 1)
        advice = dialogs.plain_label("Space ticks a place. One with a caution changes only when you tick it.")
        buttons = _row(tick, untick, wide=advice)
        for button in (cancel, self.apply_ticked, self.apply_all):
            buttons.addWidget(button)
        layout.addLayout(buttons)
        self.resize(self._window.size() * 0.92)
        self.table.setFocus()

    def search(self) -> None:
        self._show(None)
        try:
            work = partial(offer, self._index, self._pattern, self.editor.toPlainText(), self.range.within())
        except TreeditorError as error:
            self.runner.say(str(error))
        else:
            self.runner.start(work, self._show)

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

    def _use_likeness(self) -> None:
        self.editor.set_query(self._pattern.queries[self.likeness.currentData()])
        self.search()

    def _found_first(self, found: tuple[str, Offer]) -> None:
        self.likeness.setCurrentIndex(self.likeness.findData(found[0]))
        self.editor.set_query(self._pattern.queries[found[0]])
        self._show(found[1])

    def _fail(self, error: Exception) -> None:
        if self.editor.isVisible():
            self.editor.point_at(error)

    def _show(self, found: Offer | None) -> None:
        self.places.show(found)
        self.board.show_sheet(EMPTY)
        self._count()
        if found is not None:
            count, cautions = len(found.proposals), sum(bool(each.caution) for each in found.proposals)
            places = f"{count:,} place{'s' * (count != 1)}" if count else "No other place"
            held = f", {cautions:,} with a caution." if cautions else "."
            self.runner.say(" ".join([places + held, *found.results.problems[:1]]))
            self.table.setColumnHidden(CAUTION_COLUMN, not cautions)
            self.table.selectRow(0)

    def _count(self) -> None:
        for button, text, chosen in (
            (self.apply_ticked, "Apply to &ticked", self.places.ticked()),
            (self.apply_all, "Apply to &all", self.places.all()),
        ):
            button.setText(f"{text} ({len(chosen):,})")
            button.setEnabled(bool(chosen))

    def _preview(self, index: QModelIndex) -> None:
        if index.isValid():
            proposal = self.places.proposals[index.row()]
            try:
                sheet = preview(self._treebank, self._pattern, proposal)
            except TreeditorError as error:
                sheet = Sheet("", "", (), (NoTree("after", "After", f"{proposal.title} cannot be changed: {error}"),))
            self.board.show_sheet(sheet)
            self.board.select(proposal.ids.values(), centre=True)
            self.board.select([proposal.node])

    def _apply(self, chosen: list[Proposal]) -> None:
        window, treebank, pattern = self._window, self._treebank, self._pattern

        def work(progress: Progress) -> tuple[int, list[str]]:
            edit, count, refusals = plan(treebank, pattern, chosen, progress)
            progress(0, 0)  # the last moment to cancel
            treebank.project.apply(edit)
            return count, refusals

        def done(outcome: tuple[int, list[str]]) -> None:
            count, refusals = outcome
            window.say(f"Fixed {count:,} place{'s' * (count != 1)}." + " Undo takes them all back." * (count > 1))
            if refusals:
                more = [f"And {len(refusals) - _REFUSALS_SHOWN:,} more."] if refusals[_REFUSALS_SHOWN:] else []
                dialogs.warn(window, "\n".join([*refusals[:_REFUSALS_SHOWN], *more]))

        dialogs.finish(self)
        task = run_task(window, f"Fixing {len(chosen):,} places…", work, done)
        task.ended.connect(lambda: window.edit(lambda: None))

    def _close(self) -> None:
        self.runner.say("")
        stop_tasks(self)
        self.deleteLater()


def _button(text: str) -> QPushButton:
    """No button is the default, so that a stray Enter changes nothing."""
    return QPushButton(text, autoDefault=False)


def _row(*widgets: QWidget, wide: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    for widget in widgets:
        row.addWidget(widget)
    row.addSpacing(8)
    row.addWidget(wide, 1)
    return row
