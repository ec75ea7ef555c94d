"""The Crossings panel: a book's disagreements between accents and syntax, strongest first."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.cards import Card, CardList
from treeditor.gui.dialogs import plain_label
from treeditor.gui.panels import column, row, show_dock, verses_of
from treeditor.gui.tasks import run_task
from treeditor.gui.window import MainWindow
from treeditor.model.books import BY_CODE
from treeditor.model.reference import parse_range
from treeditor.model.sheet import PhraseTree
from treeditor.workbench.crossings import Disagreement, Survey, survey


class CrossingsPanel(QWidget):
    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._window = window
        self.summary = plain_label()
        self.cards = CardList(window.appearance, "Crossings", self._card)
        self.cards.opened.connect(self._open)
        column(self, row(self.summary), self.cards)
        self._dock = window.add_dock("Crossings", self, Qt.DockWidgetArea.LeftDockWidgetArea)
        self._dock.hide()
        window.document_changed.connect(self._close)

    def list_book(self) -> None:
        """The book on show; of a text that is no book of the Bible, all."""
        document = verses_of(self._window)
        book = BY_CODE.get(document.ref(self._window.key).book)
        work = partial(survey, document.treebank, parse_range(book.code) if book else None)
        name = book.name if book else document.title
        run_task(self._window, f"Comparing accents and syntax in {name}…", work, partial(self._show, document, name))

    def _show(self, document: VerseDocument, name: str, found: Survey) -> None:
        if document is self._window.document:
            self.summary.setText(f"{name}: {found.summary()}")
            self.cards.show_items(found.disagreements, "")
            show_dock(self._window, self._dock)

    def _close(self) -> None:
        self.cards.show_items([], "")
        self._dock.hide()

    def _card(self, found: Disagreement) -> Card:
        return Card(verses_of(self._window).source.label(found.ref), found.accent, [found.words])

    def _open(self, found: Disagreement) -> None:
        window = self._window
        if window.go(verses_of(window).source.unit(found.ref)):
            trees = [tree for tree in window.sheet.trees if isinstance(tree, PhraseTree)]
            nodes = [node for tree in trees for root in tree.roots for node in root.walk()]
            window.board.select([node.id for node in nodes if found.explanation in node.rival][:1], centre=True)
            window.board.reveal(found.morphemes, centre=True)
