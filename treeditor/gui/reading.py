"""What the features for readers share."""

from collections.abc import Iterable

from PySide6.QtGui import QColor, QTextCursor, QTextDocument
from PySide6.QtWidgets import QTextEdit

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.window import MainWindow
from treeditor.model.errors import TreeditorError
from treeditor.model.verse import Verse


def bible_of(window: MainWindow) -> VerseDocument | None:
    """The document, if its words are MACULA's, to which the other corpora are keyed."""
    document = window.document
    return document if isinstance(document, VerseDocument) and document.source.canonical else None


def verses_on_show(window: MainWindow) -> tuple[Verse, ...]:
    if not isinstance(document := window.document, VerseDocument):
        return ()
    try:
        return document.treebank.sentence_verses(document.ref(window.key))
    except TreeditorError:
        return ()  # the panes say what is wrong


def marks(document: QTextDocument, spans: Iterable[tuple[int, int]], colour: str) -> list[QTextEdit.ExtraSelection]:
    """Bands behind stretches of a text, which leave the user's own selection alone."""
    made = []
    for start, end in spans:
        cursor, mark = QTextCursor(document), QTextEdit.ExtraSelection()
        cursor.setPosition(start)
        cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
        mark.cursor = cursor
        mark.format.setBackground(QColor(colour))
        made.append(mark)
    return made
