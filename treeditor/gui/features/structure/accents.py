"""Reading a word with another accent, and choosing between two accentuations."""

from treeditor.documents.verse import accents
from treeditor.gui.dialogs import plain_label
from treeditor.gui.features.structure.choices import add_choice
from treeditor.gui.features.word_edits.form import EditForm
from treeditor.gui.panels import verses_of
from treeditor.gui.window import MainWindow
from treeditor.model.errors import EditError
from treeditor.model.hebrew import PASEQ

_EXPLAINED = {"legarmeh": "legarmeh: the stroke divides", "paseq": "paseq: the stroke divides nothing"}


def choose_accent(window: MainWindow) -> None:
    document, key, word = verses_of(window), window.key, window.board.selection.ids[0]
    found = accents.accented_word(document.analysis(key), word)
    if not found.choices:
        raise EditError("The last word closes the verse, so it is always read with silluq.")
    written, form = found.verse.words[found.place], EditForm(window, "Read with another accent", "Save")
    stroke = PASEQ in written.after
    form.add_heading(written.text + f" {PASEQ}" * stroke)
    form.rows.addRow(plain_label(f"It is read with {found.accent or 'no accent'}. The text itself stays as it is."))
    choices = ((name, _EXPLAINED.get(name, name) if stroke else name) for name in found.choices)
    accent, note = add_choice(form, "Accent", choices, found.accent), form.add_field("note", "Note")

    def save() -> None:
        edit = accents.set_accent(document.analysis(key), word, accent.currentData(), note.text().strip() or None)
        document.project.apply(edit)

    form.ask(save, accent)


def choose_accentuation(window: MainWindow, name: str) -> None:
    document = verses_of(window)
    window.edit(lambda: document.project.apply(accents.set_accentuation(document.analysis(window.key), name)))
