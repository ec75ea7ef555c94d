"""The corpora, what each is for and under which licence, and getting them."""

from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QHeaderView,
    QProgressBar,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
)

from treeditor.documents.verse.document import VerseDocument
from treeditor.documents.workspace import Workspace
from treeditor.gui.dialogs import plain_label
from treeditor.gui.tasks import Task
from treeditor.gui.window import MainWindow
from treeditor.library import download
from treeditor.library.catalogue import CORPORA, Corpus, files_of, find_corpus, megabytes
from treeditor.library.source import BIBLE, SAMPLE
from treeditor.model.books import BOOKS
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress


class Manager(QDialog):
    """It is not modal, and a download goes on while it is closed."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle("Corpora")
        self._window = window
        self._task: Task | None = None
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setHeaderLabels(["Corpus", "Licence", "Size", "On this computer"])
        self.about, self.caution, self.status = plain_label(), plain_label(), plain_label()
        self.books = QComboBox(maxVisibleItems=20)
        self.bar = QProgressBar(textVisible=False)
        self.start, self.cancel = QPushButton("Download", default=True), QPushButton("Cancel")
        self.own = QPushButton()
        for corpus in CORPORA.values():
            size = megabytes(sum(file.size for file in files_of(corpus)))
            item = QTreeWidgetItem(self.list, [corpus.title, corpus.licence, f"{size}   "])
            item.setTextAlignment(2, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._arrange()
        self.list.currentItemChanged.connect(self._show_corpus)
        self.start.clicked.connect(self._download)
        self.cancel.clicked.connect(self._cancel)
        self.own.clicked.connect(self._add_or_forget)

    def _arrange(self) -> None:
        header, font = self.list.header(), self.caution.font()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.list.setStyleSheet("QTreeView::item { padding: 3px 8px 3px 2px; }")
        self.list.setFixedHeight(header.sizeHint().height() + len(CORPORA) * self.list.sizeHintForRow(0) + 8)
        for part, name in ((self.list, "Corpora"), (self.books, "Books"), (self.bar, "Download progress")):
            part.setAccessibleName(name)
        self.books.setMinimumWidth(230)
        self.bar.hide()
        self.cancel.hide()
        font.setBold(True)
        self.caution.setFont(font)
        close, buttons, column = QPushButton("Close"), QHBoxLayout(), QVBoxLayout(self)
        close.clicked.connect(self.hide)
        for widget in (self.books, self.start, self.cancel, self.own):
            buttons.addWidget(widget)
        buttons.addStretch()
        buttons.addWidget(close)
        column.setSpacing(9)
        for label in (self.about, self.status):
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        for above in (self.list, self.about, self.caution):
            column.addWidget(above)
        column.addStretch()
        column.addWidget(self.status)
        column.addWidget(self.bar)
        column.addLayout(buttons)
        self.resize(660, 450)

    @property
    def corpus(self) -> Corpus:
        return list(CORPORA.values())[self.list.currentIndex().row()]

    def choose(self, name: str) -> None:
        if self._task is None:
            self.list.setCurrentIndex(self.list.model().index(list(CORPORA).index(find_corpus(name).name), 0))
            self._show_corpus()

    def _show_corpus(self) -> None:
        corpus, data = self.corpus, self._window.workspace.data
        for row, each in enumerate(CORPORA.values()):
            if item := self.list.topLevelItem(row):
                item.setText(3, download.holding(data, each).summary)
        held, files = download.holding(data, corpus), files_of(corpus)
        self.about.setText(f"{corpus.use}\n\nCredit: {corpus.credit}")
        self.caution.setText(corpus.caution)
        self.status.setText(f"Read from {held.elsewhere}" if held.elsewhere else f"Kept in {data / corpus.name}")
        self.books.clear()
        self.books.addItem(f"Everything, {megabytes(sum(file.size for file in files))}", "")
        for book in BOOKS:
            if size := sum(file.size for file in files if file.book == book.code):
                here = not held.elsewhere and all(file.book != book.code for file in held.missing)
                self.books.addItem(f"{book.name}, {'installed' if here else megabytes(size)}", book.code)
        self.books.setEnabled(self.books.count() > 1 and not held.elsewhere)
        self.start.setEnabled(not held.elsewhere)
        self.start.setText("Download" if held.missing or held.elsewhere else "Check and mend")
        self.own.setText("Forget my copy" if held.elsewhere else "Use my own copy…")

    def _download(self) -> None:
        corpus, data, book = self.corpus, self._window.workspace.data, self.books.currentData()
        before = download.holding(data, corpus)
        outcome: list[int | Exception] = []

        def work(progress: Progress) -> None:
            outcome.append(download.download(data, corpus, [book] if book else [], progress))

        def ended() -> None:
            self._task = None
            self._set_busy(False)
            self._show_corpus()
            self.books.setCurrentIndex(self.books.findData(book))
            if (outcome and outcome[0]) or download.holding(data, corpus) != before:
                self._reopen(book)
            if outcome:
                self._say(f"{corpus.title} is ready." if outcome[0] else "Every file is here, and is as published.")
            else:
                self.start.setText("Try again")
                self._say("Cancelled. What was fetched is kept, and the next download goes on from there.")

        def failed(error: Exception) -> None:
            self._say(str(error))
            self.show()

        self._task = Task(self, work, lambda _: None, failed)
        self._task.progressed.connect(self._advance)
        self._task.ended.connect(ended)
        self._set_busy(True)

    def _cancel(self) -> None:
        if self._task:
            self._task.cancel()

    def _set_busy(self, busy: bool) -> None:
        for widget in (self.list, self.books, self.own):
            widget.setEnabled(not busy)
        self.bar.setRange(0, 0)
        self.bar.setVisible(busy)
        self.cancel.setVisible(busy)
        self.start.setVisible(not busy)
        (self.cancel if busy else self.list).setFocus()

    def _advance(self, done: int, total: int) -> None:
        self.bar.setRange(0, total)
        self.bar.setValue(done)
        self._say(f"Downloading {self.corpus.title}: {megabytes(done << 10)} of {megabytes(total << 10)}")

    def _say(self, message: str) -> None:
        self.status.setText(message)
        if not self.isVisible():
            self._window.say(message)

    def _add_or_forget(self) -> None:
        corpus, data = self.corpus, self._window.workspace.data
        try:
            if download.holding(data, corpus).elsewhere:
                download.forget(data, corpus)
            elif folder := QFileDialog.getExistingDirectory(self, f"Choose the folder of {corpus.title}"):
                download.add(data, corpus, Path(folder))
            else:
                return
        except (TreeditorError, OSError) as error:
            self._say(str(error))
            return
        self._show_corpus()
        self._reopen()

    def _reopen(self, book: str = "") -> None:
        """Converters keep what they have read, so they start afresh. The sample gives way to the Bible."""
        window, old = self._window, self._window.workspace
        document, key = window.document, window.key
        bible = isinstance(document, VerseDocument) and (document.target == SAMPLE or document.treebank is old.bible())
        if window.document.edits_file:  # opening it again would lose its undo
            old.corpora_changed()
            window.workspace_changed.emit()
            window.show_document(document, key)
        elif bible and self.corpus.name == BIBLE:
            window.workspace = Workspace(old.data, old.project, old.engine, old.registry)
            window.workspace_changed.emit()
            window.attempt(lambda: _show_bible(window, f"{book} 1:1" if book else key))
        else:
            window.attempt(lambda: window.use_workspace(Workspace(old.data, old.project, old.engine, old.registry)))


def _show_bible(window: MainWindow, place: str) -> None:
    document, key = window.workspace.open(BIBLE), None
    with suppress(TreeditorError):
        key = document.locate(place)
    window.show_document(document, key)
