"""What is asked before an edit of a file: whether to go on if something cannot follow, and which comment stays."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QCheckBox, QComboBox, QDialog, QDialogButtonBox, QFormLayout, QMessageBox

from treeditor.documents.conllu.document import ConlluDocument
from treeditor.formats.conllu.boundaries import Difference
from treeditor.gui import dialogs
from treeditor.gui.cards import left_to_right
from treeditor.gui.window import MainWindow

_SHOWN = 8


def file_of(window: MainWindow) -> ConlluDocument:
    assert isinstance(window.document, ConlluDocument)
    return window.document


def ask_in(window: MainWindow) -> None:
    document = file_of(window)
    document.confirm, document.choose = partial(_confirm, window), partial(_choose, window)


def listed(texts: Sequence[str]) -> str:
    more = [f"And {len(texts) - _SHOWN:,} more."] if texts[_SHOWN:] else []
    return "\n\n".join([*(left_to_right(text[:400]) for text in texts[:_SHOWN]), *more])


def _confirm(window: MainWindow, description: str, cautions: Sequence[str]) -> bool:
    box = dialogs.message_box(QApplication.activeModalWidget() or window, QMessageBox.Icon.Question, listed(cautions))
    box.setWindowTitle(description)
    accept = box.addButton(description or "Go on", QMessageBox.ButtonRole.AcceptRole)
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(accept)
    quiet = QCheckBox("While this file is open, tell me in the status bar instead")
    box.setCheckBox(quiet)
    box.exec()
    box.deleteLater()
    if box.clickedButton() is accept and quiet.isChecked():
        file_of(window).confirm = partial(_tell, window)
    return box.clickedButton() is accept


def _tell(window: MainWindow, description: str, cautions: Sequence[str]) -> bool:
    QTimer.singleShot(0, window, lambda: window.say(left_to_right(" ".join(cautions[:_SHOWN]))))
    return True


def _choose(window: MainWindow, differences: Sequence[Difference]) -> dict[str, str] | None:
    dialog, boxes = QDialog(window), {}
    dialog.setWindowTitle("Join sentences")
    dialog.setMinimumWidth(420)
    rows = QFormLayout(dialog)
    rows.addRow(dialogs.plain_label("These comments differ. Choose or type what the joined sentence is to say."))
    for name, first, second in differences[:20]:
        box = boxes[name] = QComboBox(editable=True, minimumContentsLength=24)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        box.setAccessibleName(name)
        box.addItems([first, second, f"{first}, {second}"])
        rows.addRow(dialogs.plain_label(name[:40]), box)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel, dialog)
    buttons.addButton("Join", QDialogButtonBox.ButtonRole.AcceptRole).setDefault(True)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    rows.addRow(buttons)
    accepted = dialog.exec()
    dialog.deleteLater()
    return {name: " ".join(box.currentText().split()) for name, box in boxes.items()} if accepted else None
