"""A dialog that shows tables of figures, and copies them."""

from collections.abc import Iterable, Iterator
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QFrame, QTextBrowser, QVBoxLayout

from treeditor.gui.window import MainWindow
from treeditor.workbench.tables import Table


class TablesDialog(QDialog):
    def __init__(self, window: MainWindow, title: str, tables: Iterable[Table]) -> None:
        super().__init__(window)
        self.setWindowTitle(title)
        self._theme = window.appearance.theme
        self.page = QTextBrowser(openLinks=False)
        self.page.setAccessibleName(title)
        self.page.setFrameShape(QFrame.Shape.NoFrame)
        self.page.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.page.document().setDocumentMargin(14)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.copy = buttons.addButton("C&opy", QDialogButtonBox.ButtonRole.ActionRole)
        self.copy.setAutoDefault(False)
        self.copy.clicked.connect(self._copy)
        buttons.button(QDialogButtonBox.StandardButton.Close).setAutoDefault(False)
        buttons.rejected.connect(self.reject)
        self.column = QVBoxLayout(self)
        self.column.addWidget(self.page)
        self.column.addWidget(buttons)
        self.finished.connect(self.deleteLater)
        self.show_tables(tables)
        self.page.document().setTextWidth(690)
        self.resize(720, min(620, round(self.page.document().size().height()) + 110))

    def show_tables(self, tables: Iterable[Table]) -> None:
        self.tables = list(tables)
        self.page.setHtml("".join(markup for table in self.tables for markup in self._markup(table)))

    def _markup(self, table: Table) -> Iterator[str]:
        yield f'<p><b>{escape(table.title)}</b></p><table width="100%" cellpadding="3" cellspacing="0"'
        yield ' style="border-collapse:collapse; margin-bottom:8px">'
        heading = f"color:{self._theme.muted}; border-bottom:1px solid {self._theme.border}"
        for number, cells in enumerate([table.columns, *table.cells()]):
            yield "<tr>"
            for index, cell in enumerate(cells):
                yield f'<td align="{"right" if index else "left"}" style="{"" if number else heading}">'
                yield f"{escape(cell)}</td>"
            yield "</tr>"
        yield "</table>"

    def _copy(self) -> None:
        QApplication.clipboard().setText("\n\n".join(table.text() for table in self.tables) + "\n")
