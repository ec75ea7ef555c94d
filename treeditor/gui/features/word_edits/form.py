"""A dialog that makes one edit. If the edit is refused it says why, and keeps what was typed."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont
from PySide6.QtWidgets import QCompleter, QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QVBoxLayout, QWidget

from treeditor.gui.dialogs import complain, plain_label
from treeditor.gui.window import MainWindow
from treeditor.model.errors import TreeditorError


class EditForm(QDialog):
    def __init__(self, window: MainWindow, title: str, verb: str) -> None:
        super().__init__(window)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setMinimumWidth(460)
        self._window = window
        self._change: Callable[[], object] = lambda: None
        self.fields: dict[str, QLineEdit] = {}
        self.rows, self.refusal = QFormLayout(), plain_label()
        self.refusal.setStyleSheet(f"color: {window.appearance.theme.colour('crossing')}")
        self.refusal.hide()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, self)
        buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addLayout(self.rows, 1)
        column.addWidget(self.refusal)
        column.addWidget(buttons)

    def word_font(self, size: int = 20) -> QFont:
        font = self._window.appearance.fonts.font("word")
        font.setPixelSize(size)
        return font

    def add_heading(self, text: str) -> None:
        label = plain_label(text)
        label.setFont(self.word_font(28))
        label.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.rows.addRow(label)

    def add_field(
        self, name: str, title: str, value: str = "", choices: Iterable[str] = (), script: bool = False
    ) -> QLineEdit:
        """With `script`, in the font that has the text's marks."""
        field = self.fields[name] = QLineEdit(maxLength=2**23)
        field.setAccessibleName(title)
        field.setText(value)
        field.setCursorPosition(0)
        if script:
            field.setFont(self.word_font())
        if choices:
            field.setCompleter(QCompleter(list(choices), field, caseSensitivity=Qt.CaseSensitivity.CaseInsensitive))
        self.rows.addRow(title, field)
        return field

    def ask(self, change: Callable[[], object], focus: QWidget) -> None:
        self._change = change
        self.open()
        focus.setFocus(Qt.FocusReason.TabFocusReason)

    def accept(self) -> None:
        try:
            self._change()
        except (TreeditorError, OSError) as error:
            complain(self.refusal, error)
            return
        super().accept()
        self._window.edit(lambda: None)  # show it, and tell the other features
