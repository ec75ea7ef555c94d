"""Books, chapters and verses with their status; for another document, whatever its outline has."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QHeaderView, QTreeWidget, QTreeWidgetItem

from treeditor.documents.base import Document, Entry
from treeditor.model.errors import TreeditorError

_KEY = Qt.ItemDataRole.UserRole
_SIGNS = {"approved": "✓", "flagged": "⚑", "skipped": "↷", "corrected": "✎", "damaged": "!"}
_FOLDER = QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator


class Navigator(QTreeWidget):
    chosen = Signal(str)
    pointed = Signal(str)
    failed = Signal(str)

    def __init__(self) -> None:
        super().__init__(columnCount=2)
        self.setHeaderHidden(True)
        self.setUniformRowHeights(True)
        self.setIndentation(10)
        # Given a folder and its entries, returns them as they are to be listed.
        self.arrange: Callable[[str | None, list[Entry]], list[Entry]] = lambda folder, entries: entries
        self._document: Document | None = None
        self._opened: list[str] = []
        self._listed: dict[str | None, dict[str, QTreeWidgetItem]] = {}  # each folder's items, by key
        self._key = ""
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName("Navigator")
        self.setExpandsOnDoubleClick(False)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        self.itemExpanded.connect(self._fill)
        self.setMouseTracking(True)
        self.itemEntered.connect(self._point)
        self.itemClicked.connect(self._choose)
        self.itemActivated.connect(self._choose)

    def show_document(self, document: Document) -> None:
        self._document, self._opened, self._key = document, [], ""
        self._listed.clear()
        self.clear()
        self._fill(self.invisibleRootItem())

    def show_key(self, key: str) -> None:
        """Open the folders that lead to a key, and close those that were opened for the last one."""
        if self._document is None:
            return
        folders, self._key = self._document.folders_of(key), key
        for item in self._path(self._opened):
            item.setExpanded(item.data(0, _KEY) in folders)
        self._opened = folders
        for depth in range(len(folders)):
            for item in self._path(folders[: depth + 1])[-1:]:
                item.setExpanded(True)
        for item in self._path([*folders, key])[-1:]:
            in_view = self.viewport().rect().contains(self.visualItemRect(item).center())
            self.setCurrentItem(item)
            if not in_view:
                self.scrollToItem(item, QTreeWidget.ScrollHint.PositionAtCenter)

    def showEvent(self, event: QShowEvent) -> None:
        """Only now is its height known."""
        super().showEvent(event)
        if item := self.currentItem():
            self.scrollToItem(item, QTreeWidget.ScrollHint.PositionAtCenter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """A long verse's text takes room from the list, which must not push that verse out of sight."""
        item = self.currentItem()
        was_in_view = item is not None and 0 <= self.visualItemRect(item).top() < event.oldSize().height()
        super().resizeEvent(event)
        if item and was_in_view:
            self.scrollToItem(item)

    def reload(self) -> None:
        """Read the open folders again, after statuses or the order changed."""
        waiting = [self.invisibleRootItem()]
        while waiting:
            item = waiting.pop()
            self._fill(item)
            waiting += [child for child in _children(item) if child.isExpanded()]
        self.show_key(self._key)

    def _path(self, keys: list[str]) -> list[QTreeWidgetItem]:
        path: list[QTreeWidgetItem] = []
        folder: str | None = None
        for key in keys:
            if item := self._listed.get(folder, {}).get(key):
                path.append(item)
                folder = key
        return path

    def _unlist(self, folder: str | None) -> None:
        for key in self._listed.pop(folder, ()):
            self._unlist(key)

    def _fill(self, item: QTreeWidgetItem) -> None:
        folder = item.data(0, _KEY)
        try:
            entries = self.arrange(folder, self._document.outline(folder)) if self._document else []
        except TreeditorError as error:
            self.failed.emit(str(error))
            return
        if [child.data(0, _KEY) for child in _children(item)] != [entry.key for entry in entries]:
            self._unlist(folder)
            item.takeChildren()
            item.addChildren([QTreeWidgetItem() for _ in entries])
        listed = self._listed[folder] = {}
        for child, entry in zip(_children(item), entries, strict=True):
            listed.setdefault(entry.key, child)
            child.setText(0, entry.label)
            child.setData(0, _KEY, entry.key)
            child.setText(1, _SIGNS.get(entry.status, entry.status))
            child.setData(1, Qt.ItemDataRole.AccessibleTextRole, entry.status)
            child.setToolTip(1, entry.status if entry.status in _SIGNS else "")
            if entry.folder:
                child.setChildIndicatorPolicy(_FOLDER)

    def _point(self, item: QTreeWidgetItem) -> None:
        if item.childIndicatorPolicy() != _FOLDER:
            self.pointed.emit(item.data(0, _KEY))

    def _choose(self, item: QTreeWidgetItem) -> None:
        if item.childIndicatorPolicy() == _FOLDER:
            item.setExpanded(not item.isExpanded())
        else:
            self.chosen.emit(item.data(0, _KEY))


def _children(item: QTreeWidgetItem) -> list[QTreeWidgetItem]:
    return [child for index in range(item.childCount()) if (child := item.child(index))]
