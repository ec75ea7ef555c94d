"""The navigator in order of doubt: a book lists its sentences, least certain first, with their confidence."""

from PySide6.QtCore import QObject

from treeditor.documents.base import Entry
from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.tasks import run_task
from treeditor.gui.window import MainWindow
from treeditor.model.review import status_of
from treeditor.workbench.review.queues import DECIDED, Doubt, by_doubt


class DoubtOrder(QObject):
    """A book's order is found when the book is first opened, and then keeps still while it is worked through."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._on = window, False
        self._start: str | None = None
        self._books: dict[str, list[Doubt]] = {}
        window.navigator.arrange = self._arrange
        window.document_changed.connect(lambda: self.switch(self._on))

    def switch(self, on: bool, start: bool = False) -> None:
        """With `start`, go to the least certain sentence of the book on show once its order is known."""
        self._on, self._books, self._start = on, {}, self._window.key if start else None
        self._window.navigator.reload()

    def after(self, key: str) -> str | None:
        """The next sentence to review in this order, going round at its end."""
        document = self._window.document
        if not isinstance(document, VerseDocument):
            return None
        keys = [doubt.key for doubt in self._books.get(document.ref(key).book, ())]
        here = keys.index(key) if key in keys else -1
        for other in (*keys[here + 1 :], *keys[: max(here, 0)]):
            if status_of(document.project.skim(other)) not in DECIDED:
                return other
        return None

    def _arrange(self, folder: str | None, entries: list[Entry]) -> list[Entry]:
        document = self._window.document
        if not (self._on and folder and entries and entries[0].folder and isinstance(document, VerseDocument)):
            return entries
        if folder not in self._books:
            self._find_order(document, folder)
        statuses = document.statuses(f"{document.source.prefix}{folder}/")
        return [
            Entry(
                doubt.key,
                doubt.title.rpartition(" ")[2],
                status=statuses.get(document.ref(doubt.key)) or f"{doubt.confidence:.0%}",
            )
            for doubt in self._books[folder]
        ] or entries

    def _find_order(self, document: VerseDocument, book: str) -> None:
        window, books = self._window, self._books
        chapters = [chapter for chapter in document.source.chapters() if chapter[0] == book]
        books[book] = []

        def done(doubts: list[Doubt]) -> None:
            books[book] = doubts
            window.navigator.reload()
            if not doubts:
                window.say(f"The {document.treebank.engine} engine does not say where it is unsure. See Preferences.")
            elif window.key == self._start and document.ref(window.key).book == book:
                window.go(next((doubt.key for doubt in doubts if doubt.status not in DECIDED), window.key))

        run_task(window, "Ordering by doubt…", lambda tell: by_doubt(document.treebank, chapters, None, tell), done)


def switch(window: MainWindow, on: bool) -> None:
    (window.findChild(DoubtOrder) or DoubtOrder(window)).switch(on, start=True)
