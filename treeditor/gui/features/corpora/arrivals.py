"""Showing a corpus in the window as it arrives."""

from collections.abc import Sequence
from contextlib import suppress

from PySide6.QtCore import QObject, Qt, Signal

from treeditor.documents.verse.document import VerseDocument
from treeditor.documents.workspace import Workspace
from treeditor.gui.window import MainWindow
from treeditor.library.catalogue import File
from treeditor.library.corpora import Corpus
from treeditor.library.download import Watcher
from treeditor.library.macula import MaculaSource
from treeditor.library.source import BIBLE, SAMPLE
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import Ref


class Arrivals(QObject, Watcher):
    """Opens the chapter that the user asked for once it is here, and then adds each book without moving them."""

    opened = Signal()
    _arrived = Signal()

    def __init__(self, window: MainWindow, first: Ref) -> None:
        super().__init__(window)
        self._window, self._first, self._name = window, first, ""
        self.title = self.reason = ""
        self._arrived.connect(self._show, Qt.ConnectionType.QueuedConnection)

    def of(self, corpus: Corpus) -> Watcher:
        self._name, self.title = corpus.name, corpus.title
        return self

    def delayed(self, reason: str) -> None:
        self.reason = reason

    def readable(self, files: Sequence[File]) -> None:
        if self._name == BIBLE:
            self._arrived.emit()

    def _show(self) -> None:
        window, document = self._window, self._window.document
        if document.target == SAMPLE:
            with suppress(TreeditorError):  # until its own chapter has come
                workspace = _afresh(window.workspace)
                bible = workspace.open(BIBLE)
                key = bible.locate(str(self._first))
                window.workspace = workspace
                window.workspace_changed.emit()
                window.show_document(bible, key)
                self.opened.emit()
        elif isinstance(document, VerseDocument) and isinstance(document.source, MaculaSource):
            document.source.rescan()
            window.navigator.reload()


def reopen(window: MainWindow) -> None:
    """Converters keep what they have read, so they start afresh. The sample gives way to the Bible."""
    document, key = window.document, window.key
    if document.edits_file:  # opening it again would lose its undo
        window.workspace.corpora_changed()
        window.workspace_changed.emit()
        window.show_document(document, key)
    elif document.target == SAMPLE:
        window.workspace = _afresh(window.workspace)
        window.workspace_changed.emit()
        window.attempt(lambda: _show_bible(window, key))
    else:
        window.attempt(lambda: window.use_workspace(_afresh(window.workspace)))


def _afresh(old: Workspace) -> Workspace:
    return Workspace(old.data, old.project, old.engine, old.registry)


def _show_bible(window: MainWindow, place: str) -> None:
    document, key = window.workspace.open(BIBLE), None
    with suppress(TreeditorError):
        key = document.locate(place)
    window.show_document(document, key)
