"""What searching and fixing everywhere share: the document's index, a choice of range, and one search at a time."""

from collections.abc import Callable
from html import escape
from typing import TypeVar
from weakref import WeakKeyDictionary

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QSizePolicy, QToolButton, QWidget

from treeditor.documents.base import Document
from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.dialogs import RangeEntry, plain_label
from treeditor.gui.tasks import Task
from treeditor.gui.window import MainWindow
from treeditor.model.books import BY_CODE
from treeditor.model.progress import Progress
from treeditor.model.reference import WHOLE_BIBLE, VerseRange, parse_range
from treeditor.workbench.search import Index, index_of

Result = TypeVar("Result")

_EVERYWHERE = "Everywhere"
_FEW = 3  # steps of indexing that need no explanation
_indexes: WeakKeyDictionary[Document, Index] = WeakKeyDictionary()


def index_for(document: Document) -> Index:
    if document not in _indexes:
        _indexes[document] = index_of(document)
    return _indexes[document]


class RangeBox(RangeEntry):
    """Everywhere, the book or chapter on show, or any range that is typed."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._window = window
        self.setAccessibleName("Verses to search")
        self.setToolTip("Choose or type a range, such as Ruth or Gen 1-11")
        self.setMinimumContentsLength(11)
        self.addItem(_EVERYWHERE)

    def within(self) -> VerseRange | None:
        typed = self.currentText().strip()
        asked = WHOLE_BIBLE if typed.casefold() in ("", _EVERYWHERE.casefold()) else parse_range(typed)
        return None if asked == WHOLE_BIBLE else asked

    def showPopup(self) -> None:
        document, typed = self._window.document, self.currentText()
        ref = document.ref(self._window.key) if isinstance(document, VerseDocument) else None
        book = BY_CODE.get(ref.book) if ref else None
        self.clear()
        self.addItems([_EVERYWHERE, *([book.name, f"{book.osis} {ref.chapter}"] if ref and book else [])])
        self.setCurrentText(typed)
        super().showPopup()


class Runner(QWidget):
    """A line that says how a search is going, and then what came of it. A new search cancels the one before."""

    failed = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self._task: Task | None = None
        self.label, self._bar = plain_label(), QProgressBar(textVisible=False)
        self._bar.setMaximumSize(160, 10)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.label.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self._bar.setAccessibleName("Progress of indexing")
        self.stop_button = QToolButton()
        self.stop_button.setText("Stop")
        self.stop_button.clicked.connect(self._stop)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        for widget in (self.label, self._bar, self.stop_button):
            row.addWidget(widget)
        self.say("")

    @property
    def busy(self) -> bool:
        return self._task is not None

    def start(self, work: Callable[[Progress], Result], done: Callable[[Result], object], quiet: bool = False) -> None:
        def finish(result: Result) -> None:
            self.say("")
            done(result)

        def fail(error: Exception) -> None:
            self.say(str(error))
            self.failed.emit(error)

        self.say(self.label.text() if quiet else "Searching…")
        task = self._task = Task(self, work, finish, fail)
        task.progressed.connect(lambda done, total: self._show_progress(done, total) if self._task is task else None)
        task.ended.connect(lambda: self.say("") if self._task is task else None)
        self.stop_button.setVisible(not quiet)

    def say(self, text: str, details: str = "") -> None:
        """Ends any search that is going on."""
        if self._task:
            self._task.cancel()
        self._task = None
        self.label.setText(text)
        self.label.setToolTip(f"<p>{escape(details)}</p>".replace("\n", "<br>") if details else "")
        self._bar.hide()
        self.stop_button.hide()

    def _stop(self) -> None:
        self.say("Stopped. What is indexed is kept." if self._bar.isVisible() else "Stopped.")

    def _show_progress(self, done: int, total: int) -> None:
        if total > _FEW:
            self.label.setText(
                f"Indexing, {done:,} of {total:,}. Later searches are quick, and you can work meanwhile."
            )
            self._bar.setRange(0, total)
            self._bar.setValue(done)
            self._bar.show()
            self.stop_button.show()
