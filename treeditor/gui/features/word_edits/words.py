"""Editing, splitting and joining the selected word, in a verse or in a CoNLL-U file."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem

from treeditor.documents.conllu.document import ConlluDocument
from treeditor.documents.verse import word_edits
from treeditor.documents.verse.document import VerseDocument
from treeditor.documents.word_table import word_table
from treeditor.formats.conllu import columns, structure
from treeditor.gui.dialogs import plain_label
from treeditor.gui.feature_field import complete_features
from treeditor.gui.features.structure.ellipsis import edit_node
from treeditor.gui.features.word_edits.form import EditForm
from treeditor.gui.window import MainWindow
from treeditor.model.errors import EditError
from treeditor.model.hebrew import consonants
from treeditor.model.word_edits import UNIVERSAL_TAGS
from treeditor.workbench.review.validation import language_of

_TITLES = {
    "form": "Form",
    "lemma": "Lemma",
    "upos": "UPOS",
    "xpos": "XPOS",
    "feats": "Features",
    "gloss": "Gloss",
    "deps": "Enhanced",
    "misc": "Other",
}
_EXAMPLES = {"feats": "Gender=Fem|Number=Sing", "deps": "2:nsubj|4:nsubj", "misc": "SpaceAfter=No"}


def edit_word(window: MainWindow) -> None:
    document, row = window.document, window.board.selection.ids[0]
    if isinstance(document, VerseDocument) and document.analysis(window.key).graph.node(row):
        edit_node(window, row)
        return
    table = word_table(window.document, window.key)
    line = table.line_of_row(window.board.selection.ids[0]) if table else None
    if table is None or line is None:
        raise EditError("This is not a word of the UD sentence.")
    form = EditForm(window, "Edit word", "Save")
    if "form" not in table.editable(line):
        form.add_heading(line.form)
    for name, title in _TITLES.items():
        if name in table.editable(line):
            value = getattr(line, name) if name != "misc" else line.with_item("Gloss", "").misc
            shown = "" if value == "_" and name != "form" else value
            field = form.add_field(name, title, shown, UNIVERSAL_TAGS * (name == "upos"), name in ("form", "lemma"))
            field.setPlaceholderText(f"such as {_EXAMPLES[name]}" if name in _EXAMPLES else "")
    if "feats" in form.fields and "upos" in form.fields:
        named = document.title, table.block.comment("sent_id") or ""
        language = "hbo" if isinstance(document, VerseDocument) else language_of(*named)
        complete_features(form.fields["feats"], form.fields["upos"].text, language)
    before = {name: field.text() for name, field in form.fields.items()}

    def save() -> None:
        values = {name: field.text() for name, field in form.fields.items() if field.text() != before[name]}
        if "misc" in values and "Gloss=" not in values["misc"]:
            values["gloss"] = form.fields["gloss"].text()
        table.change(line, values)

    form.setMinimumWidth(620)
    form.ask(save, form.fields["upos"])


def split_word(window: MainWindow) -> None:
    document, word = window.document, window.board.selection.ids[0]
    if isinstance(document, ConlluDocument):
        _split_typed(window, document, window.key, word)
    elif isinstance(document, VerseDocument):
        _split_chosen(window, document, window.key, word)


def _split_chosen(window: MainWindow, document: VerseDocument, key: str, word: str) -> None:
    """A source's letters stay as they are, so the choice is only where to cut."""
    cuts = word_edits.cuts_of(document.analysis(key), word)
    if not cuts:
        raise EditError("A word of one letter cannot be split.")
    form, choices = EditForm(window, "Split word", "Split"), QListWidget()
    choices.setAccessibleName("Where to split")
    choices.setFont(form.word_font(24))
    for cut in cuts:
        item = QListWidgetItem(f"\u200f{cut.first.form}  |  {cut.second.form}", choices)
        item.setTextAlignment(Qt.AlignmentFlag.AlignCenter)
    choices.setCurrentRow(0)
    choices.itemDoubleClicked.connect(form.accept)
    form.rows.addRow(plain_label("Both parts keep the word's tags, and the second depends on the first."))
    form.rows.addRow(choices)

    def split() -> None:
        letters = len(consonants(cuts[choices.currentRow()].first.form))
        document.project.apply(word_edits.split_word(document.analysis(key), word, letters))

    form.ask(split, choices)


def _split_typed(window: MainWindow, document: ConlluDocument, key: str, word: str) -> None:
    block = document.block(key)
    line = columns.word_of(block, word)
    form = EditForm(window, "Split word", "Split")
    form.rows.addRow(plain_label("Put a space between the parts. Each keeps the word's lemma, tags and features."))
    parts = form.add_field("parts", "Parts", line.form, script=True)
    multiword = QCheckBox("They stay one token, as “de el” is written “del”")
    multiword.setChecked(" " not in line.form)
    multiword.setEnabled(multiword.isChecked() and not block.token_of(word).is_range)
    form.rows.addRow("", multiword)

    def split() -> None:
        forms, one = parts.text().split(), multiword.isChecked()
        document.change(key, "Split word", lambda block: structure.split_word(block, word, forms, one), block)

    form.ask(split, parts)
    parts.end(False)


def join_words(window: MainWindow) -> None:
    document, key, word = window.document, window.key, window.board.selection.ids[0]
    if isinstance(document, ConlluDocument):
        window.edit(lambda: document.change(key, "Join words", lambda block: structure.join_words(block, word)))
    elif isinstance(document, VerseDocument):
        window.edit(lambda: document.project.apply(word_edits.join_words(document.analysis(key), word)))
