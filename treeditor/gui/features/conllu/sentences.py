"""Inserting and deleting a sentence of a file."""

from treeditor.gui.dialogs import plain_label
from treeditor.gui.features.conllu.questions import file_of
from treeditor.gui.features.word_edits.form import EditForm
from treeditor.gui.window import MainWindow


def insert(window: MainWindow, before: bool) -> None:
    document, key, form = file_of(window), window.key, EditForm(window, "Insert a sentence", "Insert")
    form.rows.addRow(plain_label("Its words are parted at spaces and punctuation, and at first depend on the first."))
    text = form.add_field("text", "Text", script=True)

    def save() -> None:
        document.insert_sentence(key, text.text(), before)
        window.go(key if before else document.step(key, 1) or key)

    form.setMinimumWidth(620)
    form.ask(save, text)


def delete(window: MainWindow) -> None:
    title = window.sheet.title
    if window.edit(lambda: file_of(window).delete_sentence(window.key)):
        window.say(f"Deleted {title}. Undo brings it back.")
