"""The dialog that writes a passage as a web page, with the trees as the window shows them."""

from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout

from treeditor.gui import dialogs
from treeditor.gui.figures.passage import save_passage
from treeditor.gui.panels import counted, verses_of
from treeditor.gui.tasks import run_task
from treeditor.gui.window import MainWindow
from treeditor.model.books import BY_CODE
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import WHOLE_BIBLE, parse_range


class PassageDialog(QDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle("Export passage")
        self._window, self._document = window, verses_of(window)
        ref = self._document.ref(window.key)
        self.range, self.complaint = dialogs.RangeEntry(), dialogs.plain_label()
        book = BY_CODE.get(ref.book)
        self.range.addItems([f"{book.osis} {ref.chapter}", window.sheet.title, book.name] if book else ["all"])
        self.range.setMinimumWidth(260)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        buttons.addButton("Export…", QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
        buttons.accepted.connect(self.export)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(dialogs.plain_label("One file with the text, its translation and its trees, for any browser."))
        form.addRow("&Verses", self.range)
        form.addRow(self.complaint)
        form.addRow(buttons)

    def export(self) -> None:
        window, typed = self._window, self.range.currentText()
        try:
            within = None if (asked := parse_range(typed)) == WHOLE_BIBLE else asked
            self._document.treebank.chapters(within)
        except TreeditorError as error:
            dialogs.complain(self.complaint, error)
            return
        if path := dialogs.ask_save_path(self, self.windowTitle(), typed, {".html": "Web page"}):
            dialogs.finish(self)
            work = partial(save_passage, self._document, within, path, window.appearance.options._replace(doubts=False))
            run_task(window, f"Drawing {typed}…", work, partial(_wrote, window, path))


def _wrote(window: MainWindow, path: Path, count: int) -> None:
    window.say(f"Wrote {counted(count, 'sentence')} to {path}")


def ask(window: MainWindow) -> None:
    dialog = PassageDialog(window)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
