"""Copying the Hebrew that is selected in the passage or on the trees, or else the whole sentence."""

from PySide6.QtWidgets import QApplication, QTextEdit

from treeditor.gui.features.passage.view import PassageView
from treeditor.gui.panels import verses_of
from treeditor.gui.reading import verses_on_show
from treeditor.gui.window import MainWindow
from treeditor.workbench.reading.passage import copied


def copy_text(window: MainWindow, view: PassageView | None, spelling: str, with_reference: bool) -> None:
    focused = window.focusWidget()
    if isinstance(focused, QTextEdit) and focused is not view and focused.textCursor().hasSelection():
        focused.copy()  # such as a part of a dictionary entry
        return
    if view and view.isVisible() and view.textCursor().hasSelection():
        chosen, english = view.selected()
    else:
        words = [(verse, morpheme) for verse in verses_on_show(window) for morpheme in verse.morphemes]
        rows = set(window.board.selection.rows())
        # An ending has no row of its own, and goes with the morpheme before it.
        all_rows, inside, chosen, english = {row.id for row in window.sheet.rows}, False, [], ""
        for verse, morpheme in words:
            inside = morpheme.id in rows or (inside and morpheme.id not in all_rows)
            if inside or not rows:
                chosen.append((verse, morpheme))
    verses = list({verse.ref: verse for verse, _ in chosen}.values())
    if verses:
        reference = verses_of(window).treebank.title(verses) if with_reference else ""
        hebrew = "" if english else copied((morpheme for _, morpheme in chosen), spelling, reference)
        QApplication.clipboard().setText(hebrew or (f"{english} ({reference}, BSB)" if reference else english))
        window.say("Copied.")
