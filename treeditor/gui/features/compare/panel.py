"""The Compare panel: scores, and each arc that differs. Theirs is drawn dashed over mine."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QWidget

from treeditor.documents.verse.document import VerseDocument
from treeditor.documents.verse.sheets import DEPENDENCIES
from treeditor.gui.cards import Card, CardList
from treeditor.gui.dialogs import plain_label
from treeditor.gui.panels import buttons, column, counted, row, save, show_dock
from treeditor.gui.tables import TablesDialog
from treeditor.gui.tasks import run_task, stop_tasks
from treeditor.gui.window import MainWindow
from treeditor.model.errors import EditError, TreeditorError
from treeditor.model.progress import Progress
from treeditor.model.sheet import Arc, Sheet
from treeditor.workbench.merging import adjudication
from treeditor.workbench.merging.compare import Comparison, open_opinion
from treeditor.workbench.merging.differences import Differences, Pending
from treeditor.workbench.merging.overlays import with_overlay
from treeditor.workbench.tables import Share

_FEW = 10  # sentences; more are compared off the UI thread
_DELAY = 60  # milliseconds, so that the trees are redrawn first


class ComparePanel(QWidget):
    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self.differences: Differences | None = None
        self._window, self._path = window, Path()
        self._changed: list[str] = []
        self._unsubscribe: Callable[[], None] | None = None
        self.summary = plain_label()
        self.cards = CardList(window.appearance, "Differences", _card)
        deciding = buttons(window, {"Take theirs": self.take_theirs, "Keep mine": self.keep_mine})
        for button, key in zip(deciding, "YM", strict=True):
            button.setToolTip(f"{button.text()} ({key})")
        self._buttons = [*deciding, *buttons(window, {"Scores": self._show_scores})]
        column(self, row(self.summary), self.cards, row(*self._buttons))
        self.dock = window.add_dock("Compare", self, Qt.DockWidgetArea.LeftDockWidgetArea)
        self.dock.hide()
        self.dock.visibilityChanged.connect(self._stop_if_closed)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY)
        self._timer.timeout.connect(self._catch_up)
        self.cards.opened.connect(self._go_to)
        window.sheet_changed.connect(self._timer.start)
        window.selection_changed.connect(self._follow_selection)
        window.document_changed.connect(self.dock.hide)
        window.closing.connect(self._forget)
        window.sheet_filters.append(self._overlay)

    def compare_with(self, path: Path) -> None:
        window, document, project = self._window, self._window.document, self._window.workspace.project

        def work(progress: Progress) -> Differences:
            return Differences(project, document, open_opinion(path, document, progress), progress)

        def done(differences: Differences) -> None:
            if window.document is document:
                self.differences, self._path = differences, path
                show_dock(window, self.dock)
                window.refresh()
                self._catch_up()

        self._forget()
        self._unsubscribe = project.subscribe(self._changed.extend)
        run_task(self, f"Comparing with {path.name}…", work, done)

    def stop(self) -> None:
        self.dock.hide()

    def next_difference(self) -> None:
        """The first after the selected word, going round at the end."""
        self._catch_up()
        window, items = self._window, self.cards.items
        if not items or not self.differences:
            window.say("No difference is left to decide.")
            return
        index = window.board.frame.index
        selected = max((index[word] for word in window.board.selection.rows()), default=-1)
        later = [each for each in items if each.key == window.key and index.get(each.difference.word, -1) > selected]
        self._go_to(later[0] if later else self.differences.first_after(window.key) or items[0])

    def take_theirs(self) -> None:
        window, (differences, chosen) = self._window, self._chosen()
        possible = [each for each in chosen if adjudication.can_be_taken(each.difference)]
        if not possible:
            raise EditError("Their arc cannot be taken: its head is not in this sentence, or its label is not UD's.")

        def take(comparisons: list[Comparison]) -> None:
            if isinstance(differences.document, VerseDocument):
                save(window, adjudication.taking(differences.document, comparisons), lambda: self._decided(possible))
            elif window.edit(lambda: adjudication.take_theirs(differences.document, comparisons)):
                self._decided(possible)

        if len({each.key for each in possible}) > _FEW:
            run_task(self, "Taking their arcs…", lambda progress: differences.narrowed(possible, progress), take)
        else:
            take(differences.narrowed(possible))

    def keep_mine(self) -> None:
        differences, chosen = self._chosen()
        edit = adjudication.keeping_mine(differences.document, [(each.key, each.difference) for each in chosen])
        save(self._window, edit, lambda: self._decided(chosen))

    def _chosen(self) -> tuple[Differences, list[Pending]]:
        """What is selected in the list, which follows the words that are selected in the trees."""
        self._catch_up()
        if not (self.differences and (chosen := self.cards.chosen())):
            raise EditError("Select a word whose arc differs first. C goes to the next.")
        return self.differences, chosen

    def _decided(self, chosen: list[Pending]) -> None:
        self._changed += [each.key for each in chosen]
        self.next_difference()

    def _overlay(self, sheet: Sheet) -> Sheet:
        if self.differences is None or self.differences.document is not self._window.document:
            return sheet
        try:
            pending = self.differences.update(sheet.key)
        except TreeditorError as error:
            self._window.say(str(error))
            return sheet
        rule = f"in {self.differences.opinion.name}"
        arcs = [Arc(each.difference.word, *each.difference.theirs, rule=rule) for each in pending]
        return with_overlay(sheet, DEPENDENCIES[0], arcs)

    def _catch_up(self) -> None:
        differences = self.differences
        if differences is None:
            return
        units = {unit.removeprefix(adjudication.kept_unit(differences.document, "")) for unit in self._changed}
        keys = {key for unit in units if (key := differences.document.key_of_unit(unit))}
        self._changed.clear()
        if len(keys) > _FEW:
            self.cards.show_items([], "Comparing…")
            self.compare_with(self._path)
            return
        for key in keys:
            with suppress(TreeditorError):  # it is said when that sentence is shown
                differences.update(key)
        pending, scores, name = differences.pending(), differences.scores.all, differences.opinion.name
        self.cards.show_items(pending, "No difference is left to decide." if scores.sentences else "")
        self.dock.setWindowTitle(f"Compare: {counted(len(pending), 'difference')}")
        self.summary.setText(
            f"With {name}: LAS {Share(scores.arcs, scores.words)}. "
            f"Identical: {scores.identical:,} of {counted(scores.sentences, 'sentence')}."
            if scores.sentences
            else f"{name} has no sentence to compare with {differences.document.title}."
        )
        self._follow_selection()

    def _follow_selection(self) -> None:
        if self.differences and not (self.cards.hasFocus() and len(self.cards.chosen()) > 1):
            key, words = self._window.key, self._window.board.selection.rows()
            rows = [n for n, each in enumerate(self.cards.items) if each.key == key and each.difference.word in words]
            self.cards.select_rows(rows)

    def _go_to(self, pending: Pending) -> None:
        if pending.key == self._window.key:
            self._window.board.select([pending.difference.word], centre=True)
        else:
            self._window.go(pending.key, [pending.difference.word])

    def _show_scores(self) -> None:
        if self.differences:
            TablesDialog(self._window, "Scores", [self.differences.scores.table()]).open()

    def _stop_if_closed(self) -> None:
        if self.dock.isHidden() and self.differences:
            same = self.differences.document is self._window.document
            self._forget()
            if same:
                self._window.refresh()

    def _forget(self) -> None:
        stop_tasks(self)
        if self._unsubscribe:
            self._unsubscribe()
        self.differences = self._unsubscribe = None
        self._changed.clear()


def _card(pending: Pending) -> Card:
    word, mine, theirs = pending.words
    return Card(f"{pending.title}  {word}", "", [f"mine: {mine}", f"theirs: {theirs}"])
