"""The manual and the glossary, which need no network."""

import re
from html import escape
from pathlib import Path

from PySide6.QtCore import QUrl
from PySide6.QtGui import QCursor, QDesktopServices, QTextDocument, QTextTable
from PySide6.QtWidgets import QDialog, QHBoxLayout, QLineEdit, QListWidget, QTextBrowser, QToolTip, QVBoxLayout

import treeditor_manual
from treeditor.gui.window import MainWindow
from treeditor.model import glossary

FOLDER = Path(treeditor_manual.__file__).parent

_FIRST = ("tutorial", "window", "reading", "crossings", "correcting", "review", "search")
_KINDS = {
    "term": "Terms",
    "label": "Labels of dependencies",
    "upos": "Parts of speech",
    "class": "Classes of phrase",
    "role": "Roles in a clause",
    "rule": "The commonest rules (a tooltip explains any other)",
    "accent": "Accents",
}


class Manual(QDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle("Manual")
        order = {name: place for place, name in enumerate(_FIRST)}
        self.pages = sorted(FOLDER.glob("*.md"), key=lambda path: (order.get(path.stem, len(order)), path.stem))
        self.contents, self.page = QListWidget(), QTextBrowser(openLinks=False)
        self.contents.addItems([_read(path).partition("\n")[0].lstrip("# ") for path in self.pages])
        self.contents.setFixedWidth(230)
        self.contents.setWordWrap(True)
        self.contents.setAccessibleName("Contents")
        self.page.setAccessibleName("Manual")
        self.page.setSearchPaths([str(FOLDER)])
        self.contents.currentRowChanged.connect(self._show)
        self.page.anchorClicked.connect(self.follow)
        row = QHBoxLayout(self)
        row.addWidget(self.contents)
        row.addWidget(self.page)
        self.resize(1080, 680)
        self.contents.setCurrentRow(0)

    def _show(self, row: int) -> None:
        document = self.page.document()
        document.setMarkdown(_read(self.pages[row]))
        document.setDocumentMargin(14)
        _fit_pictures(document, self.width() - self.contents.width() - 100)
        for table in document.rootFrame().childFrames():
            if isinstance(table, QTextTable):
                layout = table.format()
                layout.setCellPadding(4)
                layout.setBorderCollapse(True)
                layout.setBorderBrush(self.palette().mid())
                table.setFormat(layout)

    def follow(self, address: QUrl) -> None:
        if address.scheme() == "https":
            QDesktopServices.openUrl(address)
            return
        if FOLDER / address.path() in self.pages:
            self.contents.setCurrentRow(self.pages.index(FOLDER / address.path()))
        elif address.path():
            QToolTip.showText(QCursor.pos(), f"<p>This is in the source code: {escape(address.path())}</p>", self)
        block = self.page.document().begin()
        while block.isValid():
            if block.blockFormat().headingLevel() and _anchor(block.text()) == address.fragment():
                top = self.page.document().documentLayout().blockBoundingRect(block).top()
                self.page.verticalScrollBar().setValue(round(top))
            block = block.next()


def _read(page: Path) -> str:
    return page.read_text(encoding="utf-8")


def _anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def _fit_pictures(document: QTextDocument, width: int) -> None:
    cursor = document.find("\ufffc")  # what stands for a picture in the text
    while not cursor.isNull():
        picture = cursor.charFormat().toImageFormat()
        if picture.isValid():
            picture.setWidth(width)
            cursor.setCharFormat(picture)
        cursor = document.find("\ufffc", cursor)


class Glossary(QDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle("Glossary")
        self.filter, self.page = QLineEdit(placeholderText="Find a term", clearButtonEnabled=True), QTextBrowser()
        self.filter.setAccessibleName("Find a term")
        self.page.setAccessibleName("Glossary")
        self.page.document().setDocumentMargin(14)
        self.filter.textChanged.connect(self._show)
        column = QVBoxLayout(self)
        column.addWidget(self.filter)
        column.addWidget(self.page)
        self.resize(780, 620)
        self._show("")

    def _show(self, wanted: str) -> None:
        rows = []
        for kind, title in _KINDS.items():
            entries = [(term, glossary.explain(kind, term)) for term in glossary.terms(kind)]
            if found := [(term, text) for term, text in entries if wanted.casefold() in text.casefold()]:
                rows.append(f'<tr><td colspan="2"><h3>{title}</h3></td></tr>')
            for term, text in found:
                meaning = escape(text.removeprefix(term).lstrip(":. "))
                rows.append(
                    f'<tr><td width="140"><b>{escape(term)}</b></td><td>{meaning[0].upper()}{meaning[1:]}</td></tr>'
                )
        self.page.setHtml(f'<table cellpadding="3">{"".join(rows)}</table>' if rows else "No term has those words.")
