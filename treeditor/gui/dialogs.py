"""Messages and questions. Whatever they quote from a file is shown as text, never as markup."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QCompleter, QDialog, QFileDialog, QLabel, QMessageBox, QWidget


def plain_label(text: str = "") -> QLabel:
    return QLabel(text, textFormat=Qt.TextFormat.PlainText, wordWrap=True)


class RangeEntry(QComboBox):
    """For choosing or typing verses. Completion would turn a typed "Jonah" into the offered "Jonah 1:5"."""

    def __init__(self) -> None:
        super().__init__(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.setCompleter(QCompleter(self))


def complain(label: QLabel, error: Exception) -> None:
    """Say in a dialog's own label what is wrong, and make room for all of it."""
    label.setText(str(error))
    label.setMinimumHeight(label.heightForWidth(max(label.width(), 300)))
    label.show()


def message_box(parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "treeditor", "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return box


def warn(parent: QWidget | None, text: str) -> None:
    """Shows the message and returns at once."""
    box = message_box(parent, QMessageBox.Icon.Warning, text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.open()


def confirm(parent: QWidget, question: str, yes: str) -> bool:
    box = message_box(parent, QMessageBox.Icon.Question, question)
    accept = box.addButton(yes, QMessageBox.ButtonRole.AcceptRole)
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(accept)
    box.exec()
    box.deleteLater()
    return box.clickedButton() is accept


def finish(dialog: QDialog) -> None:
    """Accept a dialog that has just had one of its own. X11 would otherwise leave no window with the keyboard."""
    dialog.accept()
    if parent := dialog.parentWidget():
        parent.activateWindow()


def ask_save_path(parent: QWidget, title: str, name: str, kinds: dict[str, str]) -> Path | None:
    """`kinds` maps suffixes to descriptions. A name typed without a suffix gets the chosen kind's."""
    suffixes = {f"{description} (*{suffix})": suffix for suffix, description in kinds.items()}
    dialog = QFileDialog(parent, title, acceptMode=QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(suffixes))
    dialog.setDefaultSuffix(next(iter(kinds)))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(suffixes[chosen]))
    dialog.selectFile("".join(c if c.isalnum() else "-" for c in name))
    accepted = dialog.exec()
    dialog.deleteLater()
    return Path(dialog.selectedFiles()[0]) if accepted else None
