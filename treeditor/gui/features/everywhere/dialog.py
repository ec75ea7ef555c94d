"""The dialog that repeats a correction wherever its construction occurs."""

from functools import partial

from PySide6.QtWidgets import QComboBox, QLabel

from treeditor.gui import dialogs
from treeditor.gui.features.everywhere.choosing import PlacesDialog, button
from treeditor.gui.features.everywhere.counting import meant
from treeditor.gui.window import MainWindow
from treeditor.model.errors import TreeditorError
from treeditor.workbench.everywhere import Offer, Pattern, narrowest_offer, offer
from treeditor.workbench.everywhere.patterns import LIKENESSES


class EverywhereDialog(PlacesDialog):
    pattern: Pattern

    def __init__(self, window: MainWindow) -> None:
        pattern = meant(window.document, window.key, window.board.selection.ids)
        super().__init__(window, "Fix it everywhere")
        self.pattern, self.likeness = pattern, QComboBox()
        for name in pattern.queries:
            self.likeness.addItem(LIKENESSES[name], name)
        self.likeness.activated.connect(self._use_likeness)
        heading, font = (
            dialogs.plain_label(f"{pattern.title}, {pattern.summary}"),
            window.appearance.fonts.font("title"),
        )
        font.setPixelSize(18)
        heading.setFont(font)
        edit, labels = button("&Edit pattern"), (QLabel("Places &with"), QLabel("&in"))
        edit.setCheckable(True)
        edit.toggled.connect(self.editor.setVisible)
        for label, box in zip(labels, (self.likeness, self.range), strict=True):
            label.setBuddy(box)
        self.arrange(heading, (labels[0], self.likeness, labels[1], self.range, edit))
        self.editor.hide()
        self.table.setFocus()
        self.editor.set_query(pattern.queries[self.likeness.currentData()])
        self.runner.start(partial(narrowest_offer, self.index, pattern, None), self._found_first)

    def search(self) -> None:
        self.show_offer(None)
        try:
            work = partial(offer, self.index, self.pattern, self.editor.toPlainText(), self.range.within())
        except TreeditorError as error:
            self.runner.say(str(error))
        else:
            self.runner.start(work, self.show_offer)

    def _use_likeness(self) -> None:
        self.editor.set_query(self.pattern.queries[self.likeness.currentData()])
        self.search()

    def _found_first(self, found: tuple[str, Offer]) -> None:
        self.likeness.setCurrentIndex(self.likeness.findData(found[0]))
        self.editor.set_query(self.pattern.queries[found[0]])
        self.show_offer(found[1])
