"""What can be done only to a CoNLL-U file: its tokens and nodes, its text, and the file itself."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QTextOption
from PySide6.QtWidgets import QPlainTextEdit

from treeditor.documents.conllu.document import ConlluDocument
from treeditor.formats.conllu import columns, structure
from treeditor.formats.conllu.block import Block
from treeditor.formats.text import replacing
from treeditor.gui.dialogs import ask_save_path
from treeditor.gui.features.word_edits.form import EditForm
from treeditor.gui.window import MainWindow
from treeditor.model.attachment import UNIVERSAL_LABELS
from treeditor.model.errors import EditError, TreeditorError


def _document(window: MainWindow) -> ConlluDocument:
    assert isinstance(window.document, ConlluDocument)
    return window.document


def _change_word(window: MainWindow, description: str, edit: Callable[[Block, str], Block]) -> None:
    word = window.board.selection.ids[0]
    window.edit(lambda: _document(window).change(window.key, description, lambda block: edit(block, word)))


def insert_empty_node(window: MainWindow) -> None:
    _change_word(window, "Insert empty node", structure.insert_empty_node)


def delete(window: MainWindow) -> None:
    _change_word(window, "Delete word", structure.delete)


def ungroup_words(window: MainWindow) -> None:
    _change_word(window, "Take token apart", structure.ungroup_words)


def group_words(window: MainWindow) -> None:
    words = window.board.selection.ids
    _change_word(window, "Make multiword token", lambda block, _: structure.group_words(block, words))


def insert_word(window: MainWindow) -> None:
    document, key, after = _document(window), window.key, window.board.selection.ids[0]
    block, form = document.block(key), EditForm(window, "Insert a word", "Insert")
    field = form.add_field("form", "Form", script=True)

    def insert() -> None:
        document.change(key, "Insert word", lambda block: structure.insert_word(block, after, field.text()), block)

    form.ask(insert, field)


def add_enhanced(window: MainWindow) -> None:
    """The word that was selected first depends on the other, as in dragging."""
    document, key, (word, head) = _document(window), window.key, window.board.selection.ids
    block, form = document.block(key), EditForm(window, "Add an enhanced dependency", "Add")
    for title, identifier in (("Dependent", word), ("Head", head)):
        form.add_field(title, title, block.by_id[identifier].form, script=True).setReadOnly(True)
    label = form.add_field("label", "Label", choices=(*UNIVERSAL_LABELS, "ref"))

    def add(block: Block) -> Block:
        return columns.add_enhanced(block, word, head, label.text().strip())

    form.ask(lambda: document.change(key, "Add enhanced dependency", add, block), label)


def edit_source(window: MainWindow) -> None:
    document, key = _document(window), window.key
    source, form = document.source(key), EditForm(window, "Sentence as text", "Save")
    editor = QPlainTextEdit(lineWrapMode=QPlainTextEdit.LineWrapMode.NoWrap)
    editor.setAccessibleName("CoNLL-U")
    editor.setFont(form.word_font(16))
    direction = QTextOption()
    direction.setTextDirection(Qt.LayoutDirection.LeftToRight)
    direction.setTabStopDistance(44)
    editor.document().setDefaultTextOption(direction)
    editor.setPlainText(source)
    form.rows.addRow(editor)
    form.resize(1000, 560)

    def save() -> None:
        if document.source(key) != source:
            raise EditError("Another program has changed this sentence meanwhile. Copy your text, and start again.")
        # `toPlainText` would turn no-break spaces into plain ones.
        document.set_source(key, editor.document().toRawText().replace("\u2029", "\n"))

    form.ask(save, editor)


def save_copy(window: MainWindow) -> None:
    """Go on in the copy, as after Save As elsewhere."""
    file = _document(window).file
    if path := ask_save_path(
        window, "Save a copy", f"{file.path.stem} copy", {file.path.suffix or ".conllu": "CoNLL-U"}
    ):
        with replacing(path) as target:
            file.write(target)
        window.open(path, window.key)


def notice_changes(window: MainWindow) -> None:
    document = _document(window)
    try:
        if document.changed_on_disk():
            document.sheet(window.key)
            window.refresh()
            window.say(f"{document.title} was changed by another program, and has been read again.")
    except TreeditorError as error:
        window.say(str(error))  # it may be half written, and whole at the next look
