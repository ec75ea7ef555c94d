"""A list of a word's occurrences by construction, with counts."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QDockWidget, QFrame, QHeaderView, QTreeWidget, QTreeWidgetItem

from treeditor.gui.panels import counted, verses_of
from treeditor.gui.tasks import run_task
from treeditor.gui.window import MainWindow
from treeditor.model.glosses import plain_gloss
from treeditor.model.hebrew import without_accents
from treeditor.model.verse import Morpheme
from treeditor.workbench.reading.occurrences import Occurrence, grouped, occurrences

_TITLE = "Occurrences"
_PLACE, _COUNT, _AFTER, _WORD, _BEFORE, _GLOSS = range(6)  # the Hebrew's columns run right to left
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LEFT_TO_RIGHT_MARK, _RIGHT_TO_LEFT_MARK = "\u200e", "\u200f"


class _Item(QTreeWidgetItem):
    waiting: Sequence[Occurrence] = ()  # listed when it is first opened
    occurrence: Occurrence | None = None


class OccurrenceList(QTreeWidget):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(columnCount=6)
        self._window = window
        self.target = window.document.target  # of the document that the places are in
        self.setAccessibleName(_TITLE)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHeaderHidden(True)
        self.header().setStretchLastSection(False)
        for column, width in ((_PLACE, 270), (_COUNT, 56), (_WORD, 130), (_GLOSS, 150)):
            self.setColumnWidth(column, width)
        for column in (_AFTER, _BEFORE):
            self.header().setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        self.itemExpanded.connect(self._fill)
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)
        window.document_changed.connect(self._leave)

    def _leave(self) -> None:
        """In another document the same references mean other places, or none."""
        if self._window.document.target != self.target:
            self.clear()
            if dock := self._window.findChild(QDockWidget, _TITLE):
                dock.setWindowTitle(_TITLE)
                dock.hide()

    def show_found(self, found: Sequence[Occurrence]) -> None:
        self.clear()
        for form, constructions in grouped(found).items():
            parent = self.invisibleRootItem()
            if form:
                parent = self._group(parent, form, sum(each.form == form for each in found))
            for construction, its in constructions.items():
                self._group(parent, construction, len(its)).waiting = its
            parent.setExpanded(True)
        self._group(self.invisibleRootItem(), "all, in the order of the text", len(found)).waiting = found

    def _group(self, parent: QTreeWidgetItem, name: str, count: int) -> _Item:
        item = _Item(parent, [_LEFT_TO_RIGHT_MARK + name, f"{count:,}"])
        item.setTextAlignment(_COUNT, _RIGHT)
        item.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
        return item

    def _fill(self, group: _Item) -> None:
        appearance = self._window.appearance
        font = appearance.fonts.font("word")
        font.setPixelSize(19)
        for each in group.waiting:
            before, word, after = (_RIGHT_TO_LEFT_MARK + without_accents(text) for text in each.context)
            item = _Item(group, [each.ref.label, "", after, word, before, plain_gloss(each.gloss)])
            item.occurrence = each
            item.setTextAlignment(_AFTER, _RIGHT | Qt.AlignmentFlag.AlignAbsolute)
            item.setTextAlignment(_WORD, Qt.AlignmentFlag.AlignCenter)
            item.setForeground(_WORD, QColor(appearance.theme.corrected))
            for column in (_AFTER, _WORD, _BEFORE):
                item.setFont(column, font)
        group.waiting = ()

    def _choose(self, item: _Item) -> None:
        window, each = self._window, item.occurrence
        if each is None:
            item.setExpanded(not item.isExpanded())
        else:
            window.attempt(lambda: window.go(window.document.locate(str(each.ref)), [each.id]))


def show_occurrences(window: MainWindow, word: Morpheme) -> None:
    target = window.document.target

    def show(found: list[Occurrence]) -> None:
        if window.document.target != target:
            return
        listing = window.findChild(OccurrenceList) or OccurrenceList(window)
        dock = window.findChild(QDockWidget, _TITLE)
        if dock is None:
            dock = window.add_dock(_TITLE, listing)
            window.resizeDocks([dock], [window.height() // 3], Qt.Orientation.Vertical)
        dock.setWindowTitle(f"{counted(len(found), 'occurrence')} of {word.lemma.replace('&', '')}")
        listing.target = target
        listing.show_found(found)
        dock.show()
        dock.raise_()

    run_task(window, "Finding the occurrences…", partial(occurrences, verses_of(window).source, word), show)
