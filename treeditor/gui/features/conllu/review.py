"""Approving, flagging and skipping in a file. The Review menu calls these in place of those for verses."""

from collections import Counter
from itertools import chain

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QProgressBar

from treeditor.documents.conllu.history import key_of
from treeditor.documents.conllu.review import NOTE, state_of, summary
from treeditor.gui.dialogs import plain_label
from treeditor.gui.features.conllu.questions import file_of
from treeditor.gui.features.word_edits.form import EditForm
from treeditor.gui.tasks import run_task
from treeditor.gui.window import MainWindow
from treeditor.model.review import APPROVED, FLAGGED, SKIPPED


def approve(window: MainWindow) -> None:
    from treeditor.workbench.review.validation import problems_of

    errors = [*window.sheet.problems, *problems_of(window.document, window.key, warnings=False)]
    remark = f" It is not valid UD. {errors[0].message}" if errors else ""
    window.edit(lambda: _mark(window, APPROVED, remark=remark))


def skip(window: MainWindow) -> None:
    """Passing over a sentence takes back no approval and no flag."""
    document = file_of(window)
    state = state_of(document.file.raw(document.position(window.key)))
    if state in (APPROVED, FLAGGED):
        _advance(window, f"{window.sheet.title} stays {state}.")
    else:
        window.edit(lambda: _mark(window, SKIPPED))


def flag(window: MainWindow) -> None:
    earlier = file_of(window).block(window.key).comment(NOTE) or ""
    form = EditForm(window, f"Flag {window.sheet.title}", "Flag")
    form.rows.addRow(plain_label("What needs a second look?"))
    note = form.add_field("note", "Note", earlier)
    form.ask(lambda: _mark(window, FLAGGED, note.text()), note)


def clear(window: MainWindow) -> None:
    if window.edit(lambda: file_of(window).mark(window.key, None)):
        window.say(f"{window.sheet.title} is to review again.")


def next_to_review(window: MainWindow) -> None:
    """Skipped sentences come last."""
    _go(window, _next(window, "") or _next(window, SKIPPED), "is left to review")


def next_flagged(window: MainWindow) -> None:
    _go(window, _next(window, FLAGGED), "is flagged")


def show_progress(window: MainWindow) -> None:
    document = file_of(window)

    def show(states: Counter[str]) -> None:
        dialog = QDialog(window)
        dialog.setWindowTitle(f"Progress of {document.title}")
        dialog.setMinimumWidth(420)
        rows = QFormLayout(dialog)
        rows.addRow(plain_label(f"{summary(states)}."))
        for state in (APPROVED, FLAGGED, SKIPPED, ""):
            bar = QProgressBar(maximum=states.total(), value=states[state])
            bar.setFormat(f"{states[state]:,} (%p%)")
            bar.setAccessibleName(title := state.capitalize() or "To review")
            rows.addRow(title, bar)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(dialog.reject)
        rows.addRow(buttons)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    run_task(window, "Counting…", lambda _: Counter(map(state_of, document.file.raws())), show)


def _mark(window: MainWindow, state: str, note: str = "", remark: str = "") -> None:
    document, project = file_of(window), window.workspace.project
    document.mark(window.key, state, note, project.author)
    _advance(window, f"{state.capitalize()} {window.sheet.title}.{remark}")


def _advance(window: MainWindow, message: str) -> None:
    if key := _next(window, ""):
        window.go(key)
    else:
        message += " Nothing is left to review in this file."
    window.say(message)


def _next(window: MainWindow, state: str) -> str | None:
    """Onward from the sentence on show, and round from the start."""
    document = file_of(window)
    file, here = document.file, document.position(window.key)
    onward = chain(enumerate(file.raws(here + 1), here + 1), enumerate(file.raws(0, here)))
    return next((key_of(position) for position, raw in onward if state_of(raw) == state), None)


def _go(window: MainWindow, key: str | None, missing: str) -> None:
    if key:
        window.go(key)
    else:
        window.say(f"No other sentence of {window.document.title} {missing}.")
