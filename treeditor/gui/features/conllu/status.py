"""The review state of a file's sentence in the toolbar, and the file's progress in the status bar."""

from collections import Counter

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QLabel

from treeditor.gui.tasks import Task, run_quietly
from treeditor.gui.window import MainWindow
from treeditor.model.errors import TreeditorError
from treeditor.model.review import APPROVED, FLAGGED, SKIPPED
from treeditor.model.sheet import Problem

_STATES = {APPROVED: ("✓ approved", "overlay"), FLAGGED: ("⚑ flagged", "doubtful"), SKIPPED: ("↷ skipped", "muted")}
_WIDEST = 340
_TALLY_DELAY = 250  # milliseconds


class FileStatus(QLabel):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setObjectName("file_state")
        self.setAccessibleName("Review state in the file")
        self._window = window
        self.tally = QLabel(textFormat=Qt.TextFormat.PlainText)
        self.tally.setAccessibleName("Progress of the file")
        self.tally.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        window.statusBar().addPermanentWidget(self.tally)
        self._shown: tuple[str, str] = ("", "")  # the key and state
        self._counted: object = None
        self._counting: Task | None = None
        self._timer = QTimer(self, singleShot=True, interval=_TALLY_DELAY)
        self._timer.timeout.connect(self._count)
        window.sheet_changed.connect(self._update)
        window.appearance.changed.connect(self._update)
        self._update()

    def _update(self) -> None:
        window = self._window
        if not window.document.edits_file:
            if self.text():
                self._show("", "", "")
                self.clear()
                self.tally.clear()
            return
        from treeditor.documents.conllu.review import NOTE, SIGNATURE, STATE
        from treeditor.gui.features.conllu.questions import file_of

        try:
            block = file_of(window).block(window.key)
            state, note, signature = (block.comment(name) or "" for name in (STATE, NOTE, SIGNATURE))
        except TreeditorError:
            state = note = signature = ""  # the Problems panel says why
        self._show(state, note[:300], signature[:100])
        self._timer.start()

    def _show(self, state: str, note: str, signature: str) -> None:
        window = self._window
        text, colour = _STATES.get(state, ("○ to review", "muted"))
        text += f": {note}" * bool(note)
        self.setText(self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, _WIDEST))
        if (style := f"#file_state {{ color: {window.appearance.theme.colour(colour)} }}") != self.styleSheet():
            self.setStyleSheet(style)
        if FLAGGED in (state, self._shown[1]):
            story = f"Flagged by {signature or 'someone'}" + f": {note}" * bool(note)
            window.set_problems("file review", [Problem(story)] * (state == FLAGGED))
        if self._shown == (window.key, APPROVED) and not state and window.document.edits_file:
            window.say(f"{window.sheet.title} is no longer approved.")
        self._shown = window.key, state

    def _count(self) -> None:
        from treeditor.documents.conllu.review import state_of, summary
        from treeditor.gui.features.conllu.questions import file_of

        if not self._window.document.edits_file:
            return
        file = file_of(self._window).file
        if self._counted != (version := (id(file), file.version, file.saves)) or not self.tally.text():
            if self._counting:
                self._counting.cancel()
            self._counted = version
            self._counting = run_quietly(
                self, lambda _: summary(Counter(map(state_of, file.raws()))) + "  ", self.tally.setText
            )
