"""The review state of the sentence on show, its language and confidence, and how far its book has come."""

from html import escape

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.panels import counted
from treeditor.gui.quoting import left_to_right
from treeditor.gui.tasks import Task, run_quietly
from treeditor.gui.window import MainWindow
from treeditor.layout.options import DOUBTFUL
from treeditor.model.errors import TreeditorError
from treeditor.model.records import Record
from treeditor.model.review import APPROVED, CORRECTED, FLAGGED, SKIPPED, review_of
from treeditor.model.sheet import Problem
from treeditor.pipeline.analysis import Analysis
from treeditor.project.units import unit_label

_STATES = {  # each one's sign, as in the navigator, and its colour
    APPROVED: ("✓ approved", "overlay"),
    FLAGGED: ("⚑ flagged", "doubtful"),
    SKIPPED: ("↷ skipped", "muted"),
    CORRECTED: ("✎ corrected", "corrected"),
}
_UNSEEN = ("○ to review", "muted")
_CONFIDENCE = "<p>The converter's estimate that every arc which it gave this sentence is right.</p>"
_WIDEST = 380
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
        self.language = QLabel(textFormat=Qt.TextFormat.PlainText)
        self.language.setAccessibleName("Language")
        self.language.setContentsMargins(8, 0, 8, 0)
        self._flagged = False
        self._counting: Task | None = None
        self._timer = QTimer(self, singleShot=True, interval=_TALLY_DELAY)
        self._timer.timeout.connect(self._count)
        window.sheet_changed.connect(self._update)
        window.edited.connect(lambda: QTimer.singleShot(0, self, self._tell_withdrawn))
        window.appearance.changed.connect(self._update)
        self._update()

    def _update(self) -> None:
        window, document = self._window, self._window.document
        status, review, text, colour, doubts, language = "", None, "", "muted", "", ""
        if isinstance(document, VerseDocument):
            try:
                analysis = document.analysis(window.key)
            except TreeditorError:
                pass  # the Problems panel says why
            else:
                status, review = analysis.status, review_of(analysis.records)
                text, colour = _STATES.get(status, _UNSEEN)
                doubts, language = _doubts(analysis), _language(analysis)
        self.language.setText(language)
        note = " ".join(review.note[:300].split()) if review else ""
        text += "" if note else doubts
        self.setText(
            self.fontMetrics().elidedText(text + f": {note}" * bool(note), Qt.TextElideMode.ElideRight, _WIDEST)
        )
        self.setToolTip(f"<p>{escape(_story(status, review))}</p>" if review else _CONFIDENCE * ("%" in doubts))
        if (style := f"#state {{ color: {window.appearance.theme.colour(colour)} }}") != self.styleSheet():
            self.setStyleSheet(style)
        if self._flagged or status == FLAGGED:
            self._flagged = status == FLAGGED
            window.set_problems("review", [Problem(_story(status, review))] if review and self._flagged else [])
        self._timer.start()

    def _tell_withdrawn(self) -> None:
        """After the edit's own message, which would otherwise replace this one."""
        window, project = self._window, self._window.workspace.project
        units, project.withdrawn = project.withdrawn, []
        if units:
            which = f"{unit_label(units[0])} is" if len(units) == 1 else f"{len(units):,} sentences are"
            window.say(
                f"{which} no longer approved; Ctrl+Z restores that. {window.statusBar().currentMessage()}".strip()
            )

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


def _doubts(analysis: Analysis) -> str:
    """The count matters too, since a doubtful arc may be out of view."""
    if analysis.status == APPROVED:
        return ""
    chances = [word.probability for word in analysis.sentence.words if word.label != "punct"]
    count, confidence = sum(each is not None and each < DOUBTFUL for each in chances), analysis.sentence.confidence
    sure = "" if confidence is None else f" · {min(confidence, 0.99):.0%} sure"
    return sure + f" · {counted(count, 'doubtful arc')}" * bool(count)


def _language(analysis: Analysis) -> str:
    """Hebrew goes without saying."""
    aramaic = {morpheme.language == "A" for verse in analysis.verses for morpheme in verse.morphemes}
    return "" if True not in aramaic else "Hebrew and Aramaic" if False in aramaic else "Aramaic"


def _story(status: str, review: Record) -> str:
    story = f"{status.capitalize() or 'Reviewed'} by {review.author or 'someone'}, {review.date[:10]}"
    return f"{story}: {review.note}" if review.note else story
