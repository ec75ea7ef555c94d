"""Banners for a newcomer: where to get the Bible, and how to correct a tree."""

from treeditor.gui.banner import Banner
from treeditor.gui.features.files import choose_folder
from treeditor.gui.window import MainWindow
from treeditor.library.corpora import RECOMMENDED_SET
from treeditor.library.source import SAMPLE
from treeditor.model.sheet import PhraseTree

_HINT_SEEN = "hints/dragging"


def install(window: MainWindow) -> None:
    def download() -> None:
        from treeditor.gui.features.corpora import offer_download

        offer_download(window, RECOMMENDED_SET)

    sample = Banner(
        "This is a sample, Genesis 1:1-5 and Psalm 117. It is model-labelled: a program made its trees.",
        {"Download the Bible…": download, "Open a folder…": lambda: choose_folder(window)},
    )
    window.add_banner(sample)
    sample.setVisible(window.document.target == SAMPLE)
    window.document_changed.connect(lambda: sample.setVisible(window.document.target == SAMPLE))

    def dismiss() -> None:
        hint.hide()
        window.settings.setValue(_HINT_SEEN, True)

    if not window.settings.value(_HINT_SEEN, False, bool):
        text = "To correct an arc, drag a word onto its new head."
        if any(isinstance(tree, PhraseTree) and tree.editable for tree in window.sheet.trees):
            text += " To change a phrase's head, drag its ◆ to another child."
        hint = Banner(text, {"Got it": dismiss})
        window.add_banner(hint)
        window.board.attach_requested.connect(dismiss)
