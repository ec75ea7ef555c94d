"""The Search panel: a query, and its matches in context."""

from collections.abc import Sequence
from functools import cached_property, partial

from PySide6.QtCore import QModelIndex, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QHBoxLayout,
    QMenu,
    QPushButton,
    QSplitter,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from treeditor.gui import dialogs
from treeditor.gui.features.search.chart import BookChart
from treeditor.gui.features.search.context import MatchTable
from treeditor.gui.features.search.counting import CHART, CountChoice
from treeditor.gui.features.search.editor import QueryEditor
from treeditor.gui.features.search.form import QueryForm
from treeditor.gui.features.search.matches import Matches
from treeditor.gui.features.search.running import RangeBox, Runner, index_for
from treeditor.gui.features.search.syntax import syntax_sheet
from treeditor.gui.menus import literal
from treeditor.gui.tasks import run_task
from treeditor.gui.window import MainWindow
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress
from treeditor.model.reference import VerseRange
from treeditor.workbench.search import Results, search, write_csv
from treeditor.workbench.search.composing import query_of_selection
from treeditor.workbench.search.examples import EXAMPLES
from treeditor.workbench.search.export import write_sentences
from treeditor.workbench.search.plain import readings
from treeditor.workbench.search.spreadsheet import write_tally

_AFTER_EDIT = 700  # milliseconds, so that a drag and its new label cost one search
_RECENT, _NOTES_SHOWN = 12, 2
_NEARBY = 60  # rows in which to look for the current match after a search is repeated


class SearchPanel(QSplitter):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(childrenCollapsible=False)
        self._window, self.matches = window, Matches()
        self._asked: tuple[str, VerseRange | None] | None = None
        self._form: QueryForm | None = None
        self._following = True  # whether the window goes to the current match
        self._resume = 0  # the row that is next while none is current
        self.editor, self.range, self.runner = QueryEditor(window.appearance), RangeBox(window), Runner()
        self.table, self.chart = MatchTable(window.appearance, "Matches"), BookChart(window.appearance)
        self.counting, self._views = CountChoice(), QStackedWidget()
        self.count_by = self.counting.first
        self._export_button = QPushButton("Export")
        self._again = QTimer(self, singleShot=True, interval=_AFTER_EDIT)
        self._arrange()
        self.editor.submitted.connect(self.run)
        self.runner.failed.connect(self._fail)
        self.counting.changed.connect(self._count)
        self.chart.chosen.connect(self._narrow)
        self.range.activated.connect(lambda: self._asked and self.run())
        self.table.selectionModel().currentRowChanged.connect(self._go)
        self.table.clicked.connect(self._go)
        self.table.activated.connect(lambda: window.board.setFocus())
        self._again.timeout.connect(self._repeat)
        window.edited.connect(self._again.start)
        window.document_changed.connect(self._clear)
        self._dock = window.add_dock("Search", self)
        window.resizeDocks([self._dock], [215], Qt.Orientation.Vertical)

    def _arrange(self) -> None:
        self.editor.setPlaceholderText(
            "A Hebrew word, a gloss, terms such as hiphil wayyiqtol, or a pattern:\nV -[obj]-> O; cut(V, O) = atnah"
        )
        self.count_by.setAccessibleName("List the matches, or count them")
        self.count_by.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.table.setModel(self.matches)
        self.table.set_widths(14, 28, 0)
        start, queries, menu = QPushButton("Search"), QPushButton("Queries"), QMenu(self)
        start.clicked.connect(self.run)
        queries.setMenu(menu)
        menu.aboutToShow.connect(partial(self._list_queries, menu))
        form, exports = QPushButton("Form…"), QMenu(self)
        form.setToolTip("Build a query from menus")
        form.clicked.connect(self.build)
        exports.addAction("What is shown, as CSV…", self.export)
        exports.addAction("The sentences, as CoNLL-U…", self.export_sentences)
        self._export_button.setMenu(exports)
        self._views.addWidget(self.table)
        self._views.addWidget(self.chart)
        sides = (
            ((self.range, form, queries, start), self.editor),
            ((self.runner, self.counting, self._export_button), self._views),
        )
        for controls, body in sides:
            side, row = QWidget(), QHBoxLayout()
            for control in controls:
                row.addWidget(control, int(control is controls[0]))
            column = QVBoxLayout(side)
            column.setContentsMargins(4, 2, 4, 2)
            column.setSpacing(4)
            column.addLayout(row)
            column.addWidget(body, 1)
            self.addWidget(side)
        self.setSizes([3600, 10_000])
        self._show(None)

    def begin(self) -> None:
        self._dock.show()
        self._dock.raise_()
        self.editor.setFocus()
        self.editor.selectAll()

    def ask(self, query: str, count_by: Sequence[str] = ()) -> None:
        self.begin()
        self.counting.choose(count_by)
        self.editor.set_query(query)
        self.run()

    def build(self) -> None:
        """The form keeps its choices while the document is the same."""
        if self._form is None:
            self._form = form = QueryForm(self._window)
            form.accepted.connect(lambda: self.ask(form.query()))
        self._form.open()

    def show_chart(self) -> None:
        self.begin()
        self.counting.choose([CHART])
        self._count()

    def from_selection(self) -> None:
        window, selection = self._window, self._window.board.selection
        self.ask(query_of_selection(window.document, window.key, selection.ids, selection.rows()))

    def run(self) -> None:
        try:
            self._asked = self.editor.toPlainText(), self.range.within()
            self._start(repeated=False)
        except TreeditorError as error:
            self.runner.say(str(error))
            self._show(None)

    def step(self, direction: int) -> None:
        """Go to the next or previous match, round from the last to the first."""
        if not self.matches.results:
            self.begin()
            return
        if self.matches.counts is not None:
            self.counting.choose(())
            self._count()
        current = self.table.currentIndex()
        row = current.row() + direction if current.isValid() else self._resume + min(direction, 0)
        self.table.selectRow(row % self.matches.rowCount())
        self._go(self.table.currentIndex())

    def export(self) -> None:
        window, results, counts = self._window, self.matches.results, self.matches.counts
        if not results:
            self.begin()
            window.say("There are no matches to export. Search first.")
            return
        keys = ["book" if key == CHART else key for key in self.counting.chosen()]
        path = dialogs.ask_save_path(window, "Export", "matches", {".csv": "CSV"})

        def write(progress: Progress) -> int:
            assert path is not None
            write_csv(results, path, progress) if counts is None else write_tally(keys, counts, path)
            return len(results if counts is None else counts)

        if path:
            run_task(window, "Exporting…", write, lambda rows: window.say(f"Wrote {rows:,} rows to {path}"))

    def export_sentences(self) -> None:
        window, results = self._window, self.matches.results
        if not results:
            self.begin()
            window.say("There are no matches to export. Search first.")
        elif path := dialogs.ask_save_path(window, "Export", "matches", {".conllu": "CoNLL-U"}):
            write = partial(write_sentences, window.document, results, path)
            run_task(window, "Exporting…", write, lambda count: window.say(f"Wrote {count:,} sentences to {path}"))

    def explain(self) -> None:
        self._syntax.show()
        self._syntax.raise_()

    @cached_property
    def _syntax(self) -> QDialog:
        return syntax_sheet(self._window)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._window.board.setFocus()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.range.hasFocus():
            self.run()
        else:
            super().keyPressEvent(event)

    def _start(self, repeated: bool) -> None:
        assert self._asked is not None
        work = partial(search, index_for(self._window.document), *self._asked)
        self.runner.start(work, self._found_again if repeated else self._found, quiet=repeated)

    def _repeat(self) -> None:
        """Matches follow the user's edits."""
        if self.runner.busy:
            self._again.start()
        elif self.matches.results is not None:
            self._start(repeated=True)

    def _found(self, results: Results) -> None:
        self._resume = 0
        self._show(results)
        if self._asked:
            recent = dict.fromkeys([self._asked[0].strip(), *self._recent()])
            self._window.settings.setValue("search/recent", "\f".join(list(recent)[:_RECENT]))

    def _found_again(self, results: Results) -> None:
        """Keep the user's place. If the match that they were on is gone, the one after it is next."""
        row, scrolled = self.table.currentIndex().row(), self.table.verticalScrollBar().value()
        old = self.matches.hit(row) if row >= 0 and self.matches.counts is None else None
        self._show(results)
        if old:
            self._resume = row
            for other in sorted(
                range(max(0, row - _NEARBY), min(len(results), row + _NEARBY)), key=lambda r: abs(r - row)
            ):
                if (results[other].sentence.key, results[other].ids) == (old.sentence.key, old.ids):
                    self._following = False
                    self.table.selectRow(other)
                    self._following = True
                    break
        self.table.verticalScrollBar().setValue(scrolled)

    def _show(self, results: Results | None) -> None:
        self.counting.offer(results)
        self._export_button.setEnabled(bool(results))
        self.matches.results = results
        self._count()

    def _count(self) -> None:
        results, keys = self.matches.results, self.counting.chosen()
        charted = bool(results) and keys == [CHART]
        keys, counts = ["book"] if charted else keys, None
        if results is not None:
            notes = results.notes()
            try:
                counts = results.cross_tally(keys) if results and keys else None
            except TreeditorError as error:
                notes.insert(0, str(error))
            more = [f"({len(notes) - _NOTES_SHOWN:,} more.)"] if notes[_NOTES_SHOWN:] else []
            self.runner.say(" ".join([results.summary(), *notes[:_NOTES_SHOWN], *more]), "\n".join(notes[:20]))
        self.matches.show(results, counts, keys)
        self.chart.show_books(results.by_book() if results and charted else [])
        self._views.setCurrentWidget(self.chart if charted else self.table)

    def _narrow(self, book: str) -> None:
        self.range.setCurrentText(book)
        self.counting.choose(())
        self.run()

    def _fail(self, error: Exception) -> None:
        self._show(None)
        if self._asked and readings(self._asked[0]) == [self.editor.toPlainText()]:
            self.editor.point_at(error)

    def _clear(self) -> None:
        if self._form:
            self._form.deleteLater()
        self._form = None
        self.runner.say("")
        self._show(None)

    def _go(self, index: QModelIndex) -> None:
        if index.isValid() and self.matches.counts is None and self._following:
            hit = self.matches.hit(index.row())
            if hit.sentence.key == self._window.key:
                self._window.board.select(hit.ids, centre=True)
            else:
                self._window.go(hit.sentence.key, hit.ids)

    def _recent(self) -> list[str]:
        return [query for query in str(self._window.settings.value("search/recent", "")).split("\f") if query]

    def _list_queries(self, menu: QMenu) -> None:
        menu.clear()
        menu.addAction("Search syntax", self.explain)
        recent = {" ".join(query.split())[:70]: query for query in self._recent()}
        for title, queries in (("Examples", EXAMPLES), ("Recent", recent)):
            submenu = menu.addMenu(title)
            submenu.setEnabled(bool(queries))
            for name, query in queries.items():
                submenu.addAction(literal(name), partial(self.ask, query))
