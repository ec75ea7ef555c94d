"""A line of advice above the trees, with buttons."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from treeditor.gui.dialogs import plain_label


class Banner(QWidget):
    def __init__(self, text: str, buttons: Mapping[str, Callable[[], object]] | None = None) -> None:
        super().__init__()
        self.label = plain_label(text)
        self.buttons: list[QPushButton] = []
        self.setBackgroundRole(QPalette.ColorRole.Highlight)
        self.setAutoFillBackground(True)
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 3, 6, 3)
        row.addWidget(self.label, 1)
        for title, run in (buttons or {}).items():
            button = QPushButton(title)
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.clicked.connect(lambda _=False, run=run: run())
            row.addWidget(button)
            self.buttons.append(button)
