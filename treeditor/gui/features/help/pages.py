"""The shortcut sheet and About."""

from html import escape
from itertools import groupby

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser, QVBoxLayout

from treeditor import __version__
from treeditor.gui.menus import keys_of
from treeditor.gui.window import MainWindow
from treeditor.library.corpora import CORPORA

_GESTURES = (
    ("Attach a word", "Drag it onto its new head, or click its label and then the head"),
    ("Change a label", "Double-click it"),
    ("Change a phrase’s head", "Drag its ◆ to another child"),
    ("Move the selection", "Arrow keys, Home, End"),
    ("Select several words", "Shift or Ctrl with a click; Shift with the arrow keys"),
    ("Scroll through a long sentence", "Space, Shift+Space"),
    ("Cancel a move", "Esc"),
    ("Scroll into a deep tree", "Shift with the wheel"),
    ("Zoom", "Ctrl with the wheel"),
)
_CREDITS = (
    *((corpus.title, f"{corpus.credit} Licence: {corpus.licence}.") for corpus in CORPORA.values()),
    ("Models", "The converter's is trained on the Hebrew PTNK and the BHSA, and is for non-commercial use."),
    ("Methods", "Wu and Lowery 2006, Lee 2010, Dukes and Habash 2011, Zeldes 2018, Swanson 2025."),
    ("Fonts", "Cardo by David J. Perry and Amiri by Khaled Hosny, SIL Open Font License."),
    ("Software", "Qt and PySide6, LGPL 3. The UD validator and Udapi, GPL."),
)


def shortcut_sheet(window: MainWindow) -> QDialog:
    sections = {"On the trees": list(_GESTURES)}
    keyed = [(path.partition("/")[0], action) for path, action in window.menus.actions() if action.shortcuts()]
    for menu, entries in groupby(keyed, key=lambda entry: entry[0]):
        sections.setdefault(menu, []).extend(
            (action.text().replace("&&", "&"), keys_of(action)) for _, action in entries
        )
    rows = (
        f'<tr><td colspan="2"><h3>{escape(title)}</h3></td></tr>{_rows(pairs)}' for title, pairs in sections.items()
    )
    return _page(window, "Keyboard and mouse", f'<table cellpadding="3">{"".join(rows)}</table>')


def about(window: MainWindow) -> QDialog:
    return _page(
        window,
        "About treeditor",
        f"<h2>treeditor {__version__}</h2>"
        "<p>A verse’s cantillation, constituency and dependency trees, side by side.</p>"
        "<p>Free software under the GNU General Public License, version 3 or later, with no warranty.</p>"
        f'<table cellpadding="3">{_rows(list(_CREDITS))}</table>',
    )


def _rows(pairs: list[tuple[str, str]]) -> str:
    return "".join(
        f'<tr><td style="white-space:nowrap; padding-right:18px">{escape(name)}</td><td>{escape(text)}</td></tr>'
        for name, text in pairs
    )


def _page(window: MainWindow, title: str, markup: str) -> QDialog:
    dialog, page = QDialog(window), QTextBrowser(openLinks=False)
    dialog.setWindowTitle(title)
    page.document().setDocumentMargin(14)
    page.setAccessibleName(title)
    page.setHtml(markup)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    column = QVBoxLayout(dialog)
    column.addWidget(page)
    column.addWidget(buttons)
    dialog.resize(660, 560)
    return dialog
