"""The review state of the sentence on show, and how far its book has come."""

from html import escape

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.cards import left_to_right
from treeditor.gui.panels import counted
from treeditor.gui.tasks import Task, run_quietly
from treeditor.gui.window import MainWindow
from treeditor.layout.options import DOUBTFUL
from treeditor.model.errors import TreeditorError
from treeditor.model.records import Record
from treeditor.model.review import APPROVED, CORRECTED, FLAGGED, SKIPPED, review_of
from treeditor.model.sheet import Problem

_STATES = {  # each one's sign, as in the navigator, and its colour
    APPROVED: ("✓ approved", "overlay"),
    FLAGGED: ("⚑ flagged", "doubtful"),
    SKIPPED: ("↷ skipped", "muted"),
    CORRECTED: ("✎ corrected", "corrected"),
}
_UNSEEN = ("○ to review", "muted")
_WIDEST = 340
_TALLY_DELAY = 250  # milliseconds


class Status(QLabel):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setObjectName("state")
        self._window = window
        self.setAccessibleName("Review state")
        self.setContentsMargins(8, 0, 8, 0)
        self.tally = QLabel(textFormat=Qt.TextFormat.PlainText)
        self.tally.setAccessibleName("Progress of the book")
        self.tally.setContentsMargins(8, 0, 8, 0)
        self.tally.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        window.statusBar().addPermanentWidget(self.tally)
        self._flagged = False
        self._counting: Task | None = None
        self._timer = QTimer(self, singleShot=True, interval=_TALLY_DELAY)
        self._timer.timeout.connect(self._count)
        window.sheet_changed.connect(self._update)
        window.appearance.changed.connect(self._update)
        self._update()

    def _update(self) -> None:
        window, document = self._window, self._window.document
        status, review, text, colour, doubts = "", None, "", "muted", 0
        if isinstance(document, VerseDocument):
            try:
                analysis = document.analysis(window.key)
            except TreeditorError:
                pass  # the Problems panel says why
            else:
                status, review = analysis.status, review_of(analysis.records)
                text, colour = _STATES.get(status, _UNSEEN)
                chances = [word.probability for word in analysis.sentence.words if word.label != "punct"]
                doubts = sum(chance is not None and chance < DOUBTFUL for chance in chances)
        note = " ".join(review.note[:300].split()) if review else ""
        if doubts and not note:  # some may be out of view
            text += f" · {counted(doubts, 'doubtful arc')}"
        self.setText(
            self.fontMetrics().elidedText(text + f": {note}" * bool(note), Qt.TextElideMode.ElideRight, _WIDEST)
        )
        self.setToolTip(f"<p>{escape(_story(status, review))}</p>" if review else "")
        if (style := f"#state {{ color: {window.appearance.theme.colour(colour)} }}") != self.styleSheet():
            self.setStyleSheet(style)
        if self._flagged or status == FLAGGED:
            self._flagged = status == FLAGGED
            window.set_problems("review", [Problem(_story(status, review))] if review and self._flagged else [])
        self._timer.start()

    def _count(self) -> None:
        from treeditor.workbench.review.progress import book_summary

        document, key = self._window.document, self._window.key
        if self._counting:
            self._counting.cancel()
        if isinstance(document, VerseDocument):
            self._counting = run_quietly(
                self, lambda _: left_to_right(book_summary(document, document.ref(key).book)), self.tally.setText
            )
        else:
            self.tally.clear()


def _story(status: str, review: Record) -> str:
    story = f"{status.capitalize() or 'Reviewed'} by {review.author or 'someone'}, {review.date[:10]}"
    return f"{story}: {review.note}" if review.note else story
