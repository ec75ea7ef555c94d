"""The corpora, what each is for and under which licence, and getting them."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QFileDialog,
    QHBoxLayout,
    QHeaderView,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
)

from treeditor.gui.dialogs import plain_label
from treeditor.gui.features.corpora.arrivals import Arrivals, reopen
from treeditor.gui.tasks import Task
from treeditor.gui.window import MainWindow
from treeditor.library import download
from treeditor.library.catalogue import files_of, find_corpus, megabytes, size_of
from treeditor.library.corpora import CORPORA, RECOMMENDED, RECOMMENDED_SET, Corpus
from treeditor.library.source import BIBLE
from treeditor.model.books import BOOKS
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress
from treeditor.model.reference import Ref, parse_reference

_ROWS = [None, *CORPORA.values()]
_ROWS_IN_SIGHT = 12
_RECOMMENDED = [CORPORA[name] for name in RECOMMENDED]
_ABOUT_RECOMMENDED = "\n".join(
    [
        "The Hebrew Bible with an English translation, a dictionary, English verse numbers, and ketiv and qere. "
        "You can read as soon as the first chapter is here.\n",
        *(f"{corpus.title} ({corpus.licence}): {corpus.credit}" for corpus in _RECOMMENDED),
    ]
)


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
        self.first, self._first_label = QLineEdit(placeholderText="Gen 1"), plain_label("Start with")
        for corpus in _ROWS:
            title, licence = (corpus.title, corpus.licence) if corpus else ("Recommended for reading", "open licences")
            size = size_of(corpus) if corpus else size_of(*_RECOMMENDED)
            item = QTreeWidgetItem(self.list, [title, licence, f"{megabytes(size)}   "])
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
        self.list.setFixedHeight(header.sizeHint().height() + _ROWS_IN_SIGHT * self.list.sizeHintForRow(0) + 2)
        for part, name in ((self.list, "Corpora"), (self.books, "Books"), (self.bar, "Download progress")):
            part.setAccessibleName(name)
        self.books.setMinimumWidth(200)
        self.first.setAccessibleName("The chapter to start with")
        self.first.setFixedWidth(110)
        self._first_label.setWordWrap(False)
        self.bar.hide()
        self.cancel.hide()
        font.setBold(True)
        self.caution.setFont(font)
        close, buttons, column = QPushButton("Close"), QHBoxLayout(), QVBoxLayout(self)
        close.clicked.connect(self.hide)
        for widget in (self.books, self._first_label, self.first, self.start, self.cancel, self.own):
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
        self.resize(760, 560)

    @property
    def corpus(self) -> Corpus | None:
        """None for the first row, the recommended set."""
        return _ROWS[self.list.currentIndex().row()]

    def choose(self, name: str) -> None:
        if self._task is None:
            row = 0 if name == RECOMMENDED_SET else _ROWS.index(find_corpus(name))
            self.list.setCurrentIndex(self.list.model().index(row, 0))
            self._show_corpus()

    def _show_corpus(self) -> None:
        corpus, data = self.corpus, self._window.workspace.data
        holdings = {each: download.holding(data, each) for each in CORPORA.values()}
        lacking = sum(bool(holdings[each].missing) for each in _RECOMMENDED)
        summaries = [f"{len(_RECOMMENDED) - lacking} of {len(_RECOMMENDED)} corpora" if lacking else "installed"]
        for row, summary in enumerate(summaries + [held.summary for held in holdings.values()]):
            if item := self.list.topLevelItem(row):
                item.setText(3, summary)
        chosen = [corpus] if corpus else _RECOMMENDED
        elsewhere = holdings[corpus].elsewhere if corpus else None
        missing = [file for each in chosen for file in holdings[each].missing]
        self.about.setText(f"{corpus.use}\n\nCredit: {corpus.credit}" if corpus else _ABOUT_RECOMMENDED)
        self.caution.setText(corpus.caution if corpus else "")
        self.status.setText(
            f"Read from {elsewhere}" if elsewhere else f"Kept in {data / corpus.name if corpus else data}"
        )
        self.books.clear()
        self.books.addItem(f"Everything, {megabytes(size_of(*chosen))}", "")
        for book in BOOKS if corpus else ():
            if size := sum(file.size for file in files_of(chosen[0]) if file.book == book.code):
                here = not elsewhere and all(file.book != book.code for file in missing)
                self.books.addItem(f"{book.name}, {'installed' if here else megabytes(size)}", book.code)
        self.books.setEnabled(self.books.count() > 1 and not elsewhere)
        for widget in (self._first_label, self.first):
            widget.setVisible(any(each.name == BIBLE and holdings[each].missing for each in chosen))
        self.start.setEnabled(not elsewhere)
        self.start.setText("Download" if missing or elsewhere else "Check and mend")
        self.own.setVisible(corpus is not None)
        self.own.setText("Forget my copy" if elsewhere else "Use my own copy…")

    def _download(self) -> None:
        window, corpus, book = self._window, self.corpus, self.books.currentData()
        data = window.workspace.data
        corpora = [corpus] if corpus else download.recommended(data)
        try:
            first = parse_reference(self.first.text().strip() or f"{book or BOOKS[0].code} 1:1")
        except TreeditorError as error:
            self._say(str(error))
            return
        if book and first.book != book:
            first = Ref(book, 1, 1)
        before, arrivals = [download.holding(data, each) for each in corpora], Arrivals(window, first)
        outcome: list[int] = []

        def work(progress: Progress) -> None:
            sizes = [sum(file.size for file in download.chosen_files(each, books)) >> 10 for each in corpora]
            count = 0
            for index, each in enumerate(corpora):
                overall = partial(_add_progress, progress, sum(sizes[:index]), sum(sizes))
                count += download.download(data, each, books, overall, first[:2], arrivals.of(each))
            outcome.append(count)

        def ended() -> None:
            self._task = None
            self._set_busy(False)
            self._show_corpus()
            self.books.setCurrentIndex(self.books.findData(book))
            if any(outcome) or [download.holding(data, each) for each in corpora] != before:
                reopen(window)
            arrivals.deleteLater()
            if outcome:
                title = corpus.title if corpus else "The recommended set"
                self._say(f"{title} is ready." if outcome[0] else "Every file is here, and is as published.")
            else:
                self.start.setText("Try again")
                self._say("Cancelled. What was fetched is kept, and the next download goes on from there.")

        def failed(error: Exception) -> None:
            self._say(str(error))
            self.show()

        books = [book] if book else []
        arrivals.opened.connect(self.hide)
        self._task = Task(self, work, lambda _: None, failed)
        self._task.progressed.connect(lambda done, total: self._advance(done, total, arrivals))
        self._task.ended.connect(ended)
        self._set_busy(True)

    def _cancel(self) -> None:
        if self._task:
            self._task.cancel()

    def _set_busy(self, busy: bool) -> None:
        for widget in (self.list, self.books, self.own, self.first):
            widget.setEnabled(not busy)
        self.bar.setRange(0, 0)
        self.bar.setVisible(busy)
        self.cancel.setVisible(busy)
        self.start.setVisible(not busy)
        (self.cancel if busy else self.list).setFocus()

    def _advance(self, done: int, total: int, arrivals: Arrivals) -> None:
        self.bar.setRange(0, total)
        self.bar.setValue(done)
        sizes = f"{megabytes(done << 10)} of {megabytes(total << 10)}"
        self._say(f"Downloading {arrivals.title}: {sizes}. {arrivals.reason}".rstrip())

    def _say(self, message: str) -> None:
        self.status.setText(message)
        if not self.isVisible():
            self._window.say(message)

    def _add_or_forget(self) -> None:
        corpus, data = self.corpus, self._window.workspace.data
        assert corpus is not None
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
        reopen(self._window)


def _add_progress(progress: Progress, before: int, whole: int, done: int, total: int) -> None:
    progress(before + done, whole)
