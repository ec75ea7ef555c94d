"""Progress by book and chapter. Choosing a line goes to its first verse that is still to review."""

from collections.abc import Iterable

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
)

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.cards import Index
from treeditor.gui.panels import verses_of
from treeditor.gui.tasks import run_task
from treeditor.gui.window import MainWindow
from treeditor.layout.theme import Theme
from treeditor.library.source import Chapter
from treeditor.model.progress import Progress
from treeditor.workbench.review.progress import Tally, book_name, chapter_statuses, tally_chapters, total
from treeditor.workbench.review.queues import DECIDED
from treeditor.workbench.tables import Share

_COLUMNS = ("Book", "Verses", "Approved", "Flagged", "Skipped", "Corrected", "Unseen", "Done", "")
_BAR = len(_COLUMNS) - 1
_ROW = Qt.ItemDataRole.UserRole

Tallies = dict[Chapter, Tally]


class ProgressDialog(QDialog):
    def __init__(self, window: MainWindow, document: VerseDocument, books: dict[str, Tallies]) -> None:
        super().__init__(window)
        self.setWindowTitle("Progress, in verses")
        self._window, self._document = window, document
        self._rows: list[Tallies] = []
        self.tree = tree = QTreeWidget()
        tree.setUniformRowHeights(True)
        tree.setAllColumnsShowFocus(True)
        tree.setExpandsOnDoubleClick(False)
        tree.setAccessibleName("Progress")
        tree.setHeaderLabels(_COLUMNS)
        tree.setItemDelegateForColumn(_BAR, _Bar(self, self._rows, window.appearance.theme))
        tree.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        _align(tree.headerItem())
        here = document.ref(window.key)
        if len(books) > 1:
            everything = {chapter: tally for tallies in books.values() for chapter, tally in tallies.items()}
            tree.addTopLevelItem(self._item("All books", everything))
        for book, tallies in books.items():
            tree.addTopLevelItem(item := self._item(book_name(document.source, book), tallies))
            item.addChildren([self._item(f"Chapter {each[1]}", {each: tally}) for each, tally in tallies.items()])
            if book == here.book:
                item.setExpanded(True)
                tree.setCurrentItem(item)
        tree.itemActivated.connect(self._go)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.button(QDialogButtonBox.StandardButton.Close).setAutoDefault(False)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(tree)
        layout.addWidget(buttons)
        self.resize(820, 560)
        self.finished.connect(self.deleteLater)

    def _item(self, name: str, tallies: Tallies) -> QTreeWidgetItem:
        tally = total(tallies.values())
        counts = [f"{count:,}" if count else "" for count in (*tally, tally.unseen)]
        item = QTreeWidgetItem([name, *counts, str(Share(tally.approved, tally.verses)) if tally.approved else ""])
        item.setData(_BAR, _ROW, len(self._rows))
        self._rows.append(tallies)
        _align(item)
        return item

    def _go(self, item: QTreeWidgetItem) -> None:
        tallies, source = self._rows[item.data(_BAR, _ROW)], self._document.source
        chapter = min(tallies, key=lambda chapter: tallies[chapter].unseen + tallies[chapter].corrected == 0)

        def go() -> None:
            statuses = chapter_statuses(self._document, *chapter)
            first = min(source.chapter(*chapter), key=lambda verse: statuses.get(verse.ref) in DECIDED)
            self._window.go(source.unit(first.ref))

        self.accept()
        self._window.attempt(go)


class _Bar(QStyledItemDelegate):
    def __init__(self, parent: QDialog, rows: list[Tallies], theme: Theme) -> None:
        super().__init__(parent)
        self._rows, self._theme = rows, theme

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        tally, theme = total(self._rows[index.data(_ROW)].values()), self._theme
        rect = QRectF(option.rect.adjusted(10, 5, -8, -5))
        painter.fillRect(rect, QColor(theme.chip))
        scale = rect.width() / max(1, tally.verses)
        colours: Iterable[str] = (theme.overlay, theme.doubtful, theme.faint, theme.corrected)
        for count, colour in zip(tally[1:], colours, strict=True):
            rect.setWidth(count * scale)
            painter.fillRect(rect, QBrush(QColor(colour)))
            rect.moveLeft(rect.right())


def _align(item: QTreeWidgetItem) -> None:
    for column in range(1, _BAR):
        item.setTextAlignment(column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


def show_progress(window: MainWindow) -> None:
    document = verses_of(window)
    codes = list(dict.fromkeys(book for book, _ in document.source.chapters()))

    def count(progress: Progress) -> dict[str, Tallies]:
        books = {}
        for done, book in enumerate(codes):
            progress(done, len(codes))
            books[book] = tally_chapters(document, book)
        return books

    def show(books: dict[str, Tallies]) -> None:
        if window.document is document:
            ProgressDialog(window, document, books).open()

    run_task(window, "Counting…", count, show)
