"""The dialog that exports a verse, a range, or the corrected or approved sentences."""

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout

from treeditor.documents.export import Only, export_conllu
from treeditor.documents.verse.document import VerseDocument
from treeditor.gui import dialogs
from treeditor.gui.tasks import run_task
from treeditor.gui.window import MainWindow
from treeditor.model.books import BY_CODE
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress
from treeditor.model.reference import WHOLE_BIBLE, VerseRange, parse_range
from treeditor.workbench.review.invalid import Invalid, export_warning, find_invalid
from treeditor.workbench.review.progress import tally_chapters, total

_ONLY: dict[str, Only] = {
    "Every sentence": None,
    "Only corrected sentences": "corrected",
    "Only approved sentences": "approved",
}


class ExportDialog(QDialog):
    def __init__(self, window: MainWindow, document: VerseDocument) -> None:
        super().__init__(window)
        self.setWindowTitle("Export CoNLL-U")
        self._window, self._treebank = window, document.treebank
        ref = document.ref(window.key)
        self._this = {window.sheet.title: VerseRange(ref, ref)}
        self.range, self.only, self.complaint = dialogs.RangeEntry(), QComboBox(), dialogs.plain_label()
        book = [f"{BY_CODE[ref.book].osis} {ref.chapter}", BY_CODE[ref.book].name] if ref.book in BY_CODE else []
        self.range.addItems([*self._this, *book, "all"])
        if book and (tally := total(tally_chapters(document, ref.book).values())).approved == tally.verses:
            self.range.setCurrentText(book[-1])  # a book that has just been finished
        self.range.setMinimumWidth(260)
        self.only.addItems(list(_ONLY))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        accept = buttons.addButton("Export…", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self._export)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow("&Verses", self.range)
        form.addRow("&Sentences", self.only)
        form.addRow(self.complaint)
        form.addRow(buttons)
        accept.setDefault(True)  # only once it is in the dialog
        self.range.setFocus()

    def _export(self) -> None:
        window, treebank, typed = self._window, self._treebank, self.range.currentText()
        try:
            asked = self._this.get(typed) or parse_range(typed)
            within = None if asked == WHOLE_BIBLE else asked
            treebank.chapters(within)
        except TreeditorError as error:
            dialogs.complain(self.complaint, error)
            return
        path = dialogs.ask_save_path(self, self.windowTitle(), typed, {".conllu": "CoNLL-U"})
        if path is None:
            return
        only = _ONLY[self.only.currentText()]
        dialogs.finish(self)

        def write(progress: Progress) -> tuple[int, list[Invalid]]:
            return export_conllu(treebank, within, path, only, progress), find_invalid(treebank, within, only, progress)

        def done(result: tuple[int, list[Invalid]]) -> None:
            count, invalid = result
            window.say(f"Wrote {count:,} sentence{'s' * (count != 1)} to {path}")
            if invalid:
                dialogs.warn(window, export_warning(invalid))

        run_task(window, f"Exporting {typed}…", write, done)


def ask(window: MainWindow) -> None:
    if isinstance(window.document, VerseDocument):
        dialog = ExportDialog(window, window.document)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()
