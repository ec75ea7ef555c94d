"""Approving, flagging and skipping. Each goes on to the next sentence that is still to review."""

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QVBoxLayout

from treeditor.gui.dialogs import confirm, plain_label
from treeditor.gui.features.review.finding import key_to_review
from treeditor.gui.panels import verses_of
from treeditor.gui.window import MainWindow
from treeditor.model.review import APPROVED, FLAGGED, SKIPPED, review_of
from treeditor.workbench.review.corrections import reviewing
from treeditor.workbench.review.invalid import errors_of
from treeditor.workbench.review.progress import tally_chapters, total

_ERRORS_LISTED = 5


def approve(window: MainWindow) -> None:
    """An invalid tree is approved only on a second word."""
    analysis = verses_of(window).analysis(window.key)
    errors = errors_of(analysis) if analysis.status != APPROVED else []
    listed = "\n".join(error.text for error in errors[:_ERRORS_LISTED])
    if not errors or confirm(window, f"{analysis.title} is not valid UD.\n\n{listed}", "Approve anyway"):
        _mark(window, APPROVED)
    else:
        window.board.select([errors[0].word], centre=True)


def skip(window: MainWindow) -> None:
    """Passing over a sentence takes back no approval and no flag."""
    status = verses_of(window).analysis(window.key).status
    if status in (APPROVED, FLAGGED):
        _advance(window, f"{window.sheet.title} stays {status}.")
    else:
        _mark(window, SKIPPED)


def flag(window: MainWindow) -> None:
    FlagDialog(window).open()


def clear(window: MainWindow) -> None:
    document = verses_of(window)
    if window.edit(lambda: document.project.apply(reviewing(document.analysis(window.key), None))):
        document.project.withdrawn = []  # this was asked for, and needs no further word
        window.say(f"{window.sheet.title} is to review again.")


class FlagDialog(QDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle(f"Flag {window.sheet.title}")
        self._window = window
        earlier = review_of(verses_of(window).analysis(window.key).records)
        self.note = QLineEdit(earlier.note if earlier else "")
        self.note.setAccessibleName("Note")
        self.note.setMinimumWidth(440)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        accept = buttons.addButton("Flag", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._flag)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (plain_label("What needs a second look?"), self.note, buttons):
            layout.addWidget(widget)
        accept.setDefault(True)  # only once it is in the dialog
        self.finished.connect(self.deleteLater)

    def _flag(self) -> None:
        if _mark(self._window, FLAGGED, self.note.text().strip()):  # otherwise the note would be lost
            self.accept()


def _mark(window: MainWindow, status: str, note: str | None = None) -> bool:
    document = verses_of(window)

    def change() -> None:
        document.project.apply(reviewing(document.analysis(window.key), status, note))
        _advance(window, f"{status.capitalize()} {window.sheet.title}.")

    return window.edit(change)


def _advance(window: MainWindow, message: str) -> None:
    document = verses_of(window)
    if key := key_to_review(window):
        window.go(key)
    else:
        tally = total(tally_chapters(document, document.ref(window.key).book).values())
        message += " Nothing is left to review in this book."
        message += " Shift+F goes to what is flagged." * bool(tally.flagged)
        message += " Shift+S goes to what was skipped." * bool(tally.skipped)
        message += " Ctrl+E exports it." * (tally.approved == tally.verses)
    window.say(message)
