"""A list to choose from, in an edit's dialog."""

from collections.abc import Iterable

from PySide6.QtWidgets import QComboBox

from treeditor.gui.features.word_edits.form import EditForm
from treeditor.gui.quoting import left_to_right


def add_choice(
    form: EditForm, title: str, choices: Iterable[tuple[str, str]], chosen: str, script: bool = False
) -> QComboBox:
    """Each choice is a value and its text. With `script`, in the font that has the text's marks."""
    box = QComboBox(maxVisibleItems=24)
    box.setAccessibleName(title)
    for value, text in choices:
        box.addItem(left_to_right(text) if script else text, value)
    if script:
        box.setFont(form.word_font(17))
    box.setCurrentIndex(max(0, box.findData(chosen)))
    form.rows.addRow(title, box)
    return box
