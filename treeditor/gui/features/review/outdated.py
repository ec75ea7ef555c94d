"""The list of approved sentences that have drifted and of stale corrections, with keep and accept."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QWidget

from treeditor.documents.verse.sheets import DEPENDENCIES
from treeditor.gui.cards import Card, CardList
from treeditor.gui.dialogs import plain_label, warn
from treeditor.gui.panels import buttons, column, counted, row, save, show_dock, verses_of
from treeditor.gui.tasks import run_task, stop_tasks
from treeditor.gui.window import MainWindow
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress
from treeditor.model.sheet import Arc, Sheet
from treeditor.project.units import unit_order
from treeditor.workbench.merging.overlays import with_overlay
from treeditor.workbench.review import outdated
from treeditor.workbench.review.corrections import signature
from treeditor.workbench.review.outdated import DAMAGED, Outdated, Settlement

_ADVICE = "Keep stands by your analysis. Accept takes the converter's, which is drawn dashed."
_REFUSALS_SHOWN = 8
_DELAY = 60  # milliseconds, so that the trees are redrawn first


class OutdatedPanel(QWidget):
    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._window = window
        self._changed: list[str] = []
        self._unsubscribe = window.workspace.project.subscribe(self._changed.extend)
        self.cards = CardList(window.appearance, "Drift and stale corrections", _card)
        actions = {"&Keep": lambda: self._settle(True), "&Accept": lambda: self._settle(False)}
        self.keep, self.accept = buttons(window, actions)
        column(self, row(plain_label(_ADVICE)), self.cards, row(self.keep, self.accept))
        self.dock = window.add_dock("Drift and stale corrections", self, Qt.DockWidgetArea.LeftDockWidgetArea)
        self.dock.hide()
        self.dock.visibilityChanged.connect(self._wipe_if_closed)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY)
        self._timer.timeout.connect(self._catch_up)
        self.cards.opened.connect(self._go_to)
        self.cards.selection_changed.connect(self._enable)
        window.sheet_changed.connect(self._timer.start)
        window.document_changed.connect(self.dock.hide)
        window.sheet_filters.append(self._overlay)

    def check(self) -> None:
        treebank = verses_of(self._window).treebank
        stop_tasks(self)
        self._unsubscribe()
        self._unsubscribe = treebank.project.subscribe(self._changed.extend)
        self._changed.clear()
        show_dock(self._window, self.dock)
        self.cards.show_items([], "Checking…")
        self._enable()

        def done(items: list[Outdated]) -> None:
            self._show(items)
            self.cards.setFocus()
            self._open_row(0)

        run_task(self, "Checking the project…", lambda progress: outdated.find_outdated(treebank, None, progress), done)

    def _show(self, items: list[Outdated]) -> None:
        self.cards.show_items(items, "No approved sentence has drifted, and no correction is stale.")

    def _open_row(self, number: int) -> None:
        if self.cards.items and not self.dock.isHidden():
            number = min(number, len(self.cards.items) - 1)
            self.cards.select_rows([number])
            self._go_to(self.cards.items[number])

    def _catch_up(self) -> None:
        """Look again at the chapters that were edited."""
        if self.dock.isHidden() or not self._changed:
            return
        treebank = verses_of(self._window).treebank
        refs = {ref for unit in self._changed if (ref := treebank.source.ref_of_unit(unit))}
        chapters = {ref[:2] for ref in refs}.intersection(treebank.source.chapters())
        self._changed.clear()
        if len(chapters) > 2:
            self.check()
            return
        items = [item for item in self.cards.items if verses_of(self._window).ref(item.unit)[:2] not in chapters]
        found = (item for chapter in chapters for item in outdated.in_chapter(None, treebank, *chapter))
        self._window.attempt(lambda: items.extend(found))
        self._show(sorted(items, key=lambda item: unit_order(item.unit)))

    def _wipe_if_closed(self) -> None:
        if self.dock.isHidden() and self.cards.items and self._window.key:
            self.cards.show_items([], "")
            self._window.refresh()

    def _enable(self) -> None:
        for button in (self.keep, self.accept):
            button.setEnabled(any(item.kind != DAMAGED for item in self.cards.chosen()))

    def _go_to(self, item: Outdated) -> None:
        self._window.go(item.unit, item.words)

    def _settle(self, keep: bool) -> None:
        window, treebank = self._window, verses_of(self._window).treebank
        items, number = [item for item in self.cards.chosen() if item.kind != DAMAGED], self.cards.currentIndex().row()

        def work(progress: Progress) -> Settlement:
            return outdated.settle(treebank, items, keep, progress)

        def saved(settlement: Settlement) -> None:
            self._catch_up()
            self._open_row(number)
            window.say(f"{'Kept' if keep else 'Accepted'} {counted(len(settlement.settled), 'item')}.")
            if refusals := settlement.refusals:
                more = [f"And {len(refusals) - _REFUSALS_SHOWN:,} more."] * (len(refusals) > _REFUSALS_SHOWN)
                warn(window, "\n\n".join(refusals[:_REFUSALS_SHOWN] + more))

        run_task(self, "Settling…", work, lambda settlement: save(window, settlement.edit, lambda: saved(settlement)))

    def _overlay(self, sheet: Sheet) -> Sheet:
        if self.dock.isHidden():
            return sheet
        try:
            analysis = verses_of(self._window).analysis(sheet.key)
        except TreeditorError:
            return sheet
        now = [analysis.current.by_id[word] for word in analysis.drift if word in analysis.current.by_id]
        arcs = [Arc(word.id, word.head, word.label, rule="what the converter now gives") for word in now]
        return with_overlay(sheet, DEPENDENCIES[0], arcs)


def _card(item: Outdated) -> Card:
    record = item.record
    return Card(item.title, item.kind, item.lines, record.note if record else "", signature(record) if record else "")


def show_outdated(window: MainWindow) -> None:
    (window.findChild(OutdatedPanel) or OutdatedPanel(window)).check()
