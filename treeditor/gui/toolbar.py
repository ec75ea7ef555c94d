"""The toolbar: the reference box on one side, and features' buttons after it."""

from collections.abc import Callable
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QLineEdit, QSizePolicy, QToolBar, QToolTip, QWidget

from treeditor.gui.dialogs import plain_label
from treeditor.model.sheet import Sheet


class MainToolBar(QToolBar):
    def __init__(self) -> None:
        super().__init__("Toolbar", movable=False)
        self.setObjectName("toolbar")
        self.setStyleSheet("QToolBar { spacing: 3px; padding: 2px 6px; border: none; }")
        self.toggleViewAction().setVisible(False)
        self.reference = QLineEdit(placeholderText="Gen 1:1")
        self.reference.setAccessibleName("Reference")
        self.reference.setFixedWidth(215)
        self.addWidget(self.reference)
        self.interpret: Callable[[str], str] = str
        self.origin = plain_label()
        self.origin.setWordWrap(False)
        self.origin.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        self.origin.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.origin.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self._middle = self.addWidget(self.origin)

    def add(self, item: QAction | QWidget, trailing: bool = True) -> None:
        """Put a button or widget at the far end, or beside the reference box."""
        if isinstance(item, QAction):
            self.addAction(item) if trailing else self.insertAction(self._middle, item)
        else:
            self.addWidget(item) if trailing else self.insertWidget(self._middle, item)

    def show_sheet(self, sheet: Sheet) -> None:
        if not self.reference.hasFocus():
            self.reference.setText(sheet.title)
            self.reference.setCursorPosition(0)
        self.origin.setText(sheet.origin[:1].upper() + sheet.origin[1:])

    def typed(self) -> str:
        """What is in the reference box, as the document should read it."""
        return self.interpret(self.reference.text())

    def refuse(self, reason: str) -> None:
        """Say, where the user is looking, why what was typed names nothing."""
        place = self.reference.mapToGlobal(self.reference.rect().bottomLeft())
        QToolTip.showText(place, f"<p>{escape(reason)}</p>", self.reference)
