"""The concordance of renderings: counts for a lemma of either language, and the verses behind each."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QHBoxLayout, QLineEdit, QPushButton, QTreeWidget, QTreeWidgetItem, QVBoxLayout

from treeditor.plugin import Progress
from treeditor.plugin.gui import MainWindow, dialogs, run_task

from ..document import GreekDocument
from ..renderings import NOTHING, Pair, Rendering, Renderings

_DATA = Qt.ItemDataRole.UserRole
_LEFT_TO_RIGHT = "\u200e"


class RenderingsDialog(QDialog):
    def __init__(self, window: MainWindow, document: GreekDocument, show: Callable[[str, str], object]) -> None:
        """`show` is given the key and the word of an example."""
        super().__init__(window)
        self.setWindowTitle("Renderings in the Septuagint")
        self.document, self._show = document, show
        self._counted: tuple[str, Renderings] | None = None
        self._listed: list[Rendering] = []
        self.lemma = QLineEdit(placeholderText="A Hebrew or Greek lemma")
        self.within = QLineEdit(placeholderText="All books, or such as Isa")
        self.summary, count = dialogs.plain_label(), QPushButton("Count", default=True)
        self.table = QTreeWidget()
        self.table.setUniformRowHeights(True)
        for named, name in ((self.lemma, "Lemma"), (self.within, "Range"), (self.table, "Renderings")):
            named.setAccessibleName(name)
        self.table.setHeaderLabels(["Rendering", "Count", "Share", "Gloss"])
        self.table.setColumnWidth(0, 300)
        row, column = QHBoxLayout(), QVBoxLayout(self)
        for widget in (self.lemma, self.within, count):
            row.addWidget(widget)
        column.addLayout(row)
        column.addWidget(self.table)
        column.addWidget(self.summary)
        self.resize(640, 420)
        count.clicked.connect(self.count)
        self.table.itemExpanded.connect(self._list_examples)
        self.table.currentItemChanged.connect(self._choose)
        window.edited.connect(self._forget)

    def _forget(self) -> None:
        self._counted = None

    def count(self) -> None:
        within = self.within.text().strip() or "all"
        if not self.lemma.text().strip():
            self.summary.setText("Type a lemma, with or without its points and accents.")
        elif self._counted and self._counted[0] == within:
            self._list(within, self._counted[1])
        else:

            def work(progress: Progress) -> Renderings:
                return Renderings(self.document, self.document.keys_in(within), progress)

            title = "Linking the Greek to the Hebrew. Only the first time takes minutes…"
            run_task(self, title, work, lambda renderings: self._list(within, renderings))

    def _list(self, within: str, renderings: Renderings) -> None:
        self._counted, self._listed = (within, renderings), renderings.of(self.lemma.text())
        self.table.clear()
        totals: dict[str, int] = {}
        for rendering in self._listed:
            totals[rendering.source] = totals.get(rendering.source, 0) + len(rendering.pairs)
        for source, lemma, pairs in self._listed:
            name = f"{source}{_LEFT_TO_RIGHT} → {'nothing' if lemma == NOTHING else lemma}"
            glosses = [pair.gloss for pair in pairs[:200]]
            cells = [name, f"{len(pairs):,}", f"{len(pairs) / totals[source]:.0%}", max(glosses, key=glosses.count)]
            item = QTreeWidgetItem(self.table, [_LEFT_TO_RIGHT + cell for cell in cells])
            item.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
        found = f"{sum(totals.values()):,} occurrences, by automatic links. Open a row for its verses."
        self.summary.setText(found if totals else "No verse that has both languages has this lemma.")

    def _list_examples(self, item: QTreeWidgetItem) -> None:
        if not item.childCount() and not item.parent():
            for pair in self._listed[self.table.indexOfTopLevelItem(item)].pairs:
                words = f"{pair.hebrew_form or NOTHING}{_LEFT_TO_RIGHT}  {pair.greek_form or NOTHING}"
                child = QTreeWidgetItem(item, [f"{self.document.places[pair.key].title}   {words}", "", "", pair.gloss])
                child.setData(0, _DATA, list(pair))

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if item and item.parent():
            self._show(*Pair(*item.data(0, _DATA))[:2])
