"""A form that writes a query from menus: a word, and if need be a second that is related to it."""

import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QGridLayout, QLabel, QLineEdit, QWidget

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.dialogs import plain_label
from treeditor.gui.window import MainWindow
from treeditor.workbench.search.composing import LINKS, query_of_form
from treeditor.workbench.search.terms import menus


class WordFields(QWidget):
    def __init__(self, form: "QueryForm", window: MainWindow, which: str) -> None:
        super().__init__()
        rows = QFormLayout(self)
        rows.setContentsMargins(0, 0, 0, 0)
        self.text = QLineEdit(placeholderText="king, or אמר")
        font = window.appearance.fonts.font("word")
        font.setPixelSize(17)
        self.text.setFont(font)
        self.text.setAccessibleName(f"{which}: word or gloss")
        self.text.textChanged.connect(form.update_query)
        rows.addRow("Word or gloss", self.text)
        self.menus: dict[str, QComboBox] = {}
        for title, terms in menus(isinstance(window.document, VerseDocument)).items():
            box = self.menus[title] = QComboBox(maxVisibleItems=20)
            box.setAccessibleName(f"{which}: {title}")
            box.addItem("any")
            for term, test in terms.items():
                box.addItem(term, test)
            box.currentIndexChanged.connect(form.update_query)
            rows.addRow(title, box)

    def chosen(self) -> tuple[str, list[str]]:
        return self.text.text().strip(), [box.currentData() for box in self.menus.values() if box.currentData()]

    def clear(self) -> None:
        self.text.clear()
        for box in self.menus.values():
            box.setCurrentIndex(0)


class QueryForm(QDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle("Build a query")
        self.link, self.order, self.shown = QComboBox(), QComboBox(), plain_label()
        self.link.setAccessibleName("A second word")
        self.order.setAccessibleName("Where the second word stands")
        self.link.addItems(["and no second word", *LINKS])
        for text, sign in (("anywhere", ""), ("before it", "Y << X"), ("after it", "X << Y")):
            self.order.addItem(text, sign)
        self.word, self.other = WordFields(self, window, "Word"), WordFields(self, window, "Second word")
        self.shown.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.shown.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.shown.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        self._search = buttons.addButton("Search", QDialogButtonBox.ButtonRole.AcceptRole)
        self._search.setDefault(True)
        buttons.addButton("Clear", QDialogButtonBox.ButtonRole.ResetRole).clicked.connect(self._clear)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        grid = QGridLayout(self)
        grid.setHorizontalSpacing(6)
        grid.setColumnMinimumWidth(1, 18)
        for column, stretch in ((0, 2), (2, 1), (3, 1)):
            grid.setColumnStretch(column, stretch)
        grid.addWidget(QLabel("Find a word"), 0, 0)
        grid.addWidget(self.word, 1, 0)
        grid.addWidget(self.link, 0, 2)
        grid.addWidget(self.order, 0, 3)
        grid.addWidget(self.other, 1, 2, 1, 2)
        grid.addWidget(self.shown, 2, 0, 1, 4)
        grid.addWidget(buttons, 3, 0, 1, 4)
        self.link.currentIndexChanged.connect(self.update_query)
        self.order.currentIndexChanged.connect(self.update_query)
        self.setMinimumWidth(700)
        self.word.text.setFocus()
        self.update_query()

    def query(self) -> str:
        link = self.link.currentText() if self.link.currentIndex() else ""
        return query_of_form(self.word.chosen(), link, self.order.currentData(), self.other.chosen())

    def update_query(self) -> None:
        query, linked = self.query(), self.link.currentIndex() > 0
        self.other.setEnabled(linked)
        self.order.setEnabled(linked and "->" in LINKS[self.link.currentText()][1])
        self._search.setEnabled(bool(query))
        self.shown.setText(_readable(query))

    def _clear(self) -> None:
        for box in (self.link, self.order):
            box.setCurrentIndex(0)
        self.word.clear()
        self.other.clear()


def _readable(query: str) -> str:
    """A mark after each quotation keeps the signs that follow Hebrew in their order."""
    return " ".join(re.sub(r"(?<!{)\n  ", "; ", query).split()).replace('"', '\u200e"')
