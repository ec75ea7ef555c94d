"""The table, whose selection is the trees' own."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QItemSelection, QItemSelectionModel, QSize, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence, QShowEvent
from PySide6.QtWidgets import QApplication, QFrame, QLineEdit, QTableView

from treeditor.documents.word_table import word_table
from treeditor.gui.features.table.model import COLUMNS, Lines
from treeditor.gui.window import MainWindow

_WIDTHS = {"id": 52, "form": 120, "lemma": 100, "gloss": 120, "feats": 330, "head": 52, "deprel": 130, "deps": 110}
_Trigger = QTableView.EditTrigger


class Table(QTableView):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(wordWrap=False, showGrid=False)
        self.setAlternatingRowColors(True)
        self.setAccessibleName("Table of words")
        self._window, self.lines = window, Lines(window)
        self._following = False  # while one selection is made to match the other
        self._place: object = None
        self.setModel(self.lines)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setEditTriggers(_Trigger.DoubleClicked | _Trigger.EditKeyPressed | _Trigger.AnyKeyPressed)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(28)
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        for column, name in enumerate(COLUMNS):
            self.setColumnWidth(column, _WIDTHS.get(name, 66))
        self.lines.modelReset.connect(self._fit_columns)
        self.selectionModel().selectionChanged.connect(self._select_words)
        window.sheet_changed.connect(self._update)
        window.closing.connect(lambda: self._typed()())
        window.board.selection.changed.connect(self._select_lines)

    def _fit_columns(self) -> None:
        """With further columns after it, MISC is no longer the one that takes the rest of the width."""
        for column in range(len(COLUMNS) - 1, self.lines.columnCount() - 1):
            self.setColumnWidth(column, 130)

    def sizeHint(self) -> QSize:
        return QSize(600, 250)

    def showEvent(self, event: QShowEvent) -> None:
        self._update()

    def event(self, event: QEvent) -> bool:
        """Typing in a cell must not set off the window's one-key shortcuts, and Ctrl+C copies cells here."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            plain = not event.modifiers() & ~Qt.KeyboardModifier.ShiftModifier
            copying = event.matches(QKeySequence.StandardKey.Copy)
            if copying or (plain and event.text().strip()) or event.key() == Qt.Key.Key_F2:
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            rows: dict[int, list[str]] = {}
            for index in sorted(self.selectedIndexes(), key=lambda index: (index.row(), index.column())):
                rows.setdefault(index.row(), []).append(index.data())
            QApplication.clipboard().setText("\n".join("\t".join(row) for row in rows.values()))
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.state() != self.State.EditingState:
            self.edit(self.currentIndex(), _Trigger.EditKeyPressed, event)
        elif event.key() == Qt.Key.Key_Escape:
            self._window.board.setFocus()
        else:
            super().keyPressEvent(event)

    def _update(self) -> None:
        if self.isVisible():
            place = (self._window.document, self._window.key)
            if place != self._place:
                QTimer.singleShot(0, self, self._typed())  # once the new sheet is all on show
                self.lines.show(None)
                self._place = place
            self.lines.show(word_table(*place))
            self._select_lines()

    def _typed(self) -> Callable[[], object]:
        """What saves a cell that is still being typed in, so that leaving its sentence does not drop it."""
        editor = self.indexWidget(self.currentIndex())
        return self.lines.saving(self.currentIndex(), editor.text()) if isinstance(editor, QLineEdit) else lambda: None

    def _select_words(self) -> None:
        table = self.lines.table
        if table and not self._following and self.hasFocus():
            rows = (table.nearest_row(self.lines.lines[index.row()]) for index in self.selectedIndexes())
            self._following = True
            self._window.board.select([row for row in rows if row])
            self._following = False

    def _select_lines(self) -> None:
        table, focus = self.lines.table, QApplication.focusWidget()
        if table is None or self._following or not self.isVisible() or (focus and self.isAncestorOf(focus)):
            return
        chosen, selection = set(self._window.board.selection.rows()), QItemSelection()
        for row, line in enumerate(self.lines.lines):
            if table.rows.get(line.id) in chosen:
                selection.select(self.lines.index(row, 0), self.lines.index(row, self.lines.columnCount() - 1))
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        for index in selection.indexes()[:1]:
            self.selectionModel().setCurrentIndex(index, QItemSelectionModel.SelectionFlag.NoUpdate)
