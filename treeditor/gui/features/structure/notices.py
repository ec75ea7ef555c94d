"""Banners: a verse has two accentuations; the project was begun with a corpus that is not installed."""

from collections.abc import Callable

from PySide6.QtCore import QObject

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.banner import Banner
from treeditor.gui.window import MainWindow
from treeditor.model.accents import ACCENTUATIONS
from treeditor.model.errors import TreeditorError
from treeditor.project.corpora import caution


class Notices(QObject):
    def __init__(self, window: MainWindow, choose_accentuation: Callable[[str], object]) -> None:
        super().__init__(window)
        self._window, self._choose = window, choose_accentuation
        self._double: Banner | None = None
        self._lacking: Banner | None = None
        window.sheet_changed.connect(self._show_accentuation)
        window.document_changed.connect(self._show_lacking)
        self._show_accentuation()
        self._show_lacking()

    def accentuation(self) -> str:
        """The one that is shown, if the sentence has two."""
        document = self._window.document
        if not isinstance(document, VerseDocument):
            return ""
        try:
            prosody = document.treebank.prosody(document.source.verse(document.ref(self._window.key)))
        except TreeditorError:
            return ""
        return prosody.accentuation if prosody and prosody.accentuations else ""

    def _other(self) -> str:
        return next(name for name in ACCENTUATIONS if name != self.accentuation())

    def _show_accentuation(self) -> None:
        shown = self.accentuation()
        if shown and self._double is None:
            self._double = Banner("", {"": lambda: self._choose(self._other())})
            self._window.add_banner(self._double)
        if self._double:
            if shown:
                title = ACCENTUATIONS.get(shown, shown).lower()
                self._double.label.setText(f"This verse has two accentuations. The tree follows the {title}.")
                self._double.buttons[0].setText(f"Read the {self._other()}")
            self._double.setVisible(bool(shown))

    def _show_lacking(self) -> None:
        def download() -> None:
            from treeditor.gui.features.corpora import offer_download

            offer_download(self._window, lacking[0])

        document = self._window.document
        lacking = document.treebank.lacking_corpora() if isinstance(document, VerseDocument) else []
        self._dismiss()
        if lacking:
            self._lacking = Banner(caution(lacking), {"Download…": download, "Not now": self._dismiss})
            self._window.add_banner(self._lacking)

    def _dismiss(self) -> None:
        if self._lacking:
            self._lacking.hide()
            self._lacking.deleteLater()
            self._lacking = None
