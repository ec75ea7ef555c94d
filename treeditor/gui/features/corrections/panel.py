"""The corrections of the sentence on show, or of the whole project: add, edit, remove, and go to one."""

from collections.abc import Callable
from contextlib import suppress

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeySequence, QPalette, QShortcut, QShowEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.cards import Card, CardList
from treeditor.gui.dialogs import plain_label
from treeditor.gui.features.corrections.dialog import correct_selection, edit_correction
from treeditor.gui.panels import buttons, column, counted, has_verses, row, save, verses_of
from treeditor.gui.tasks import Task
from treeditor.gui.window import MainWindow
from treeditor.library.source import BIBLE
from treeditor.model.errors import TreeditorError
from treeditor.model.records import Record
from treeditor.project.units import unit_label, verse_of_unit
from treeditor.workbench.review.catalogue import Catalogue
from treeditor.workbench.review.corrections import Placed, describe, is_correction, removing, signature

_DELAY = 60  # milliseconds, so that the trees are redrawn first


class CorrectionsPanel(QWidget):
    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._window = window
        self._catalogue: Catalogue | None = None
        self._reading: Task | None = None
        self._stale: tuple[Record, ...] = ()
        self.scope = QComboBox()
        self.scope.addItems(["This sentence", "Whole project"])
        self.scope.setAccessibleName("Corrections of")
        self.filter = QLineEdit(placeholderText="Filter", clearButtonEnabled=True)
        self.filter.setAccessibleName("Filter by verse, word, label, note or author")
        self.filter.setToolTip(self.filter.accessibleName())
        self.cards = CardList(window.appearance, "Corrections", self._card, usual_lines=4)
        actions = {"Add…": lambda: correct_selection(window), "Edit…": self._edit, "Remove": self._remove}
        self._buttons = buttons(window, actions)
        self.count = plain_label()
        self.count.setContentsMargins(10, 0, 6, 4)
        self.count.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        column(self, row(self.scope, self.filter), self.count, self.cards, row(*self._buttons))
        for key, button in ((Qt.Key.Key_Insert, 0), (Qt.Key.Key_Return, 1), (Qt.Key.Key_Delete, 2)):
            _bind(QKeySequence(key), self.cards, self._buttons[button].click)
        _bind(QKeySequence("Escape"), self, window.board.setFocus)
        self._timer = QTimer(self, singleShot=True, interval=_DELAY)
        self._timer.timeout.connect(self.reload)
        for signal in (window.sheet_changed, self.filter.textChanged):
            signal.connect(self._reload_soon)
        self.scope.currentIndexChanged.connect(self.reload)
        window.workspace_changed.connect(self._forget)
        self.cards.opened.connect(self._go_to)
        self.cards.doubleClicked.connect(self._buttons[1].click)
        self.cards.selection_changed.connect(self._enable)

    @property
    def whole_project(self) -> bool:
        return self.scope.currentIndex() == 1

    def showEvent(self, event: QShowEvent) -> None:
        self.reload()

    def _reload_soon(self) -> None:
        if self.isVisible():
            self._timer.start()

    def reload(self) -> None:
        self.filter.setVisible(self.whole_project)
        self.count.setVisible(self.whole_project)
        try:
            here = self._of_sentence()
            empty = "No corrections in this sentence. Drag a word onto its new head to make one."
        except TreeditorError as error:
            here, empty = [], str(error)
        if not self.whole_project:
            self.cards.show_items(here, empty)
        elif self._catalogue is None:
            self.cards.show_items([], "Reading the project…")
            self._read()
        else:
            items, damaged = self._catalogue.matching(self.filter.text()), len(self._catalogue.damaged)
            self.cards.show_items(items, "None matches." if self.filter.text() else "The project has no corrections.")
            unread = f" ({counted(damaged, 'file')} unreadable)" * bool(damaged)
            self.count.setText(counted(len(items), "correction") + unread)
        self._enable()

    def _of_sentence(self) -> list[Placed]:
        document, project, self._stale = self._window.document, self._window.workspace.project, ()
        if document.history is not project:
            raise TreeditorError(f"Edits go straight into {document.title}, so it has no list of corrections.")
        units: tuple[str, ...] = (self._window.key,)
        if isinstance(document, VerseDocument):
            with suppress(TreeditorError):  # the records can be listed though the converter fails
                analysis = document.analysis(self._window.key)
                units, self._stale = analysis.units, analysis.stale
        return [Placed(unit, record) for unit in units for record in project.records(unit) if is_correction(record)]

    def _read(self) -> None:
        def done(_: object) -> None:
            self._catalogue = catalogue
            self.reload()

        if self._reading is None:
            catalogue = Catalogue(self._window.workspace.project)
            self._reading = Task(self, catalogue.read, done, self._window.report)

    def _forget(self) -> None:
        if self._reading:
            self._reading.cancel()
        self._catalogue = self._reading = None

    def _card(self, placed: Placed) -> Card:
        unit, record = placed
        description, place = describe(record), self._label(unit) if self.whole_project else ""
        kind = f"stale {record.kind}" if record in self._stale else record.kind
        title = "  ".join(filter(None, (place, description.subject))) or self._label(unit)
        lines = [description.before, f"→ {description.after}"] if description.before else [description.after]
        return Card(title, kind, lines, record.note, signature(record))

    def _label(self, unit: str) -> str:
        document = self._window.document
        ref = document.source.ref_of_unit(unit) if isinstance(document, VerseDocument) else None
        return document.source.label(ref) if ref and isinstance(document, VerseDocument) else unit_label(unit)

    def _enable(self) -> None:
        chosen = len(self.cards.chosen())
        for button, enabled in zip(self._buttons, (has_verses(self._window), chosen == 1, chosen > 0), strict=True):
            button.setEnabled(enabled)

    def _go_to(self, placed: Placed) -> bool:
        window, (unit, record) = self._window, placed
        if window.document.history is window.workspace.project and (key := window.document.key_of_unit(unit)):
            try:
                window.document.locate(key)
            except TreeditorError as error:
                window.say(str(error))
                return False
            subject = record.key
            with suppress(TreeditorError):
                subject = verses_of(window).analysis(key).subject_of(record)
            return window.go(key, [subject])
        if verse := verse_of_unit(unit):  # also for a plugin's own tree of that verse
            shown = window.open(BIBLE, str(verse[1])) and window.go(window.key, [record.key])
            window.record_requested.emit(unit, record.key)
            return shown
        window.say(f"That correction is to another text than {window.document.title}. Open the text to see it.")
        return False

    def _edit(self) -> None:
        for placed in self.cards.chosen()[:1]:
            self._go_to(placed)
            edit_correction(self._window, placed)

    def _remove(self) -> None:
        window, chosen = self._window, self.cards.chosen()
        edit = removing(chosen, verses_of(window).treebank if has_verses(window) else window.workspace.bible())
        save(window, edit, lambda: window.say(f"Removed {counted(len(chosen), 'correction')}."))
        self.reload()


def _bind(keys: QKeySequence, widget: QWidget, run: Callable[[], object]) -> None:
    """Only while the widget has the keyboard. PySide drops a context that is given beside a callable."""
    QShortcut(keys, widget, run).setContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
