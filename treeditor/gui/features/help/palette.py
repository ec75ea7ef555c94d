"""The command palette: any menu entry, by typing some of its words."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QHeaderView, QLineEdit, QTreeWidget, QTreeWidgetItem, QVBoxLayout

from treeditor.gui.menus import keys_of
from treeditor.gui.window import MainWindow


class Palette(QDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, modal=True)
        self.setWindowTitle("Command palette")
        self._commands = [
            (f"{path.replace('/', ' › ')} › {action.text().replace('&&', '&')}", action)
            for path, action in window.menus.actions()
            if action.isEnabled() and action.isVisible()
        ]
        self._shown = self._commands
        self.query = QLineEdit(placeholderText="Type a command")
        self.query.setAccessibleName("Command")
        self.list = QTreeWidget(columnCount=2)
        self.list.setHeaderHidden(True)
        self.list.setRootIsDecorated(False)
        self.list.setAccessibleName("Matching commands")
        self.list.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.list.header().setStretchLastSection(False)
        self.list.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.list.header().setSectionResizeMode(1, QHeaderView.ResizeMode.ResizeToContents)
        column = QVBoxLayout(self)
        column.addWidget(self.query)
        column.addWidget(self.list)
        self.query.textChanged.connect(self._filter)
        self.query.returnPressed.connect(self._run)
        self.list.itemClicked.connect(self._run)
        self.resize(600, 400)
        self._filter("")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            self.list.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def _filter(self, typed: str) -> None:
        words = typed.casefold().split()
        self._shown = [each for each in self._commands if all(word in each[0].casefold() for word in words)]
        self.list.clear()
        self.list.addTopLevelItems([QTreeWidgetItem([title, keys_of(action)]) for title, action in self._shown])
        self.list.setCurrentIndex(self.list.model().index(0, 0))

    def _run(self) -> None:
        if self._shown:
            action = self._shown[max(0, self.list.currentIndex().row())][1]
            self.accept()
            action.trigger()
