"""What the menu entries for texts do."""

from functools import partial

from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu

from treeditor.plugin import EditError, System
from treeditor.plugin.gui import MainWindow, dialogs, literal

from ..comparison import new_groups
from ..document import TextDocument
from ..edits import VerseEditor, remove_text, set_accent_system
from ..targets import IN_PROJECT, KETIV
from ..text import stored_titles
from .text_dialogs import NewTextDialog, WordingDialog
from .word_dialog import WordDialog


def new_text(window: MainWindow) -> None:
    NewTextDialog(window).open()


def list_texts(window: MainWindow, menu: QMenu) -> None:
    menu.clear()
    titles = stored_titles(window.workspace.project)
    for identifier, title in sorted(titles.items(), key=lambda item: item[1].casefold()):
        alike = list(titles.values()).count(title) > 1
        name = f"{title} \u200e({identifier[-4:]})" if alike else title
        menu.addAction(literal(name), partial(window.open, IN_PROJECT + identifier))
    if not titles:
        menu.addAction("This project has no texts").setEnabled(False)


def edit_word(window: MainWindow) -> None:
    editor, bracket = _document(window).selected(window.key, window.board.selection.rows()[:1])
    if bracket is None:
        raise EditError("Select a written word first.")
    WordDialog(window, editor, editor.verse.morphemes[bracket[0]].word - 1).open()


def toggle_pin(window: MainWindow) -> None:
    document = _document(window)
    if window.edit(lambda: document.project.apply(document.toggle_pin(window.key, window.board.selection.rows()))):
        pinned = (document.project.undo_text() or "").startswith("Pin")
        window.say("Pinned: every parse now has this phrase, marked [ ]. K unpins it." if pinned else "Unpinned.")


def step_parse(window: MainWindow, direction: int) -> None:
    """What is new in the parse is selected, since two parses look much alike."""
    document, editor = _document(window), _editor(window)
    which = editor.try_parse(direction)
    window.refresh()
    changed = new_groups(document.editor(editor.verse.ref).verse.tree, editor.verse.tree)
    window.board.select([node.id for node in changed])
    advice = " Press \\ to keep it." if editor.verse.ref in document.text_source.on_trial() else ""
    window.say(f"{which}. What changed is selected.{advice}")


def keep_parse(window: MainWindow) -> None:
    document = _document(window)
    tried = document.text_source.on_trial()
    editor = _editor(window)
    edit = (editor if editor.verse.ref in tried or not tried else document.editor(tried[0])).keep_parse()
    if window.edit(lambda: document.project.apply(edit)):
        window.say("The parse is kept.")


def edit_wording(window: MainWindow) -> None:
    WordingDialog(window, _editor(window)).open()


def analyse_again(window: MainWindow) -> None:
    editor = _editor(window)
    if window.edit(lambda: window.workspace.project.apply(editor.analyse_again())):
        same = _document(window).editor(editor.verse.ref).verse == editor.verse
        window.say("The analysis is the same as before." if same else "Analysed again, under your corrections.")


def show_accents(window: MainWindow, systems: QActionGroup) -> None:
    document, editor = _document(window), _editor(window)
    chosen, prosody = editor.reading.system, document.treebank.prosody(editor.verse)
    found = prosody.system if prosody else "no accents"
    systems.actions()[0].setText("Detected" if chosen else f"Detected ({found} in this verse)")
    for action in systems.actions():
        action.setChecked(action.data() == chosen)


def set_accents(window: MainWindow, system: System | None) -> None:
    document = _document(window)
    window.edit(lambda: document.project.apply(set_accent_system(document.text_source, system)))


def switch_reading(window: MainWindow) -> None:
    """The two readings of a file are two texts, each with its own corrections."""
    document = _document(window)
    if document.target.startswith(IN_PROJECT):
        raise EditError("The project holds one reading of this text. Open its file, or paste it again, for the other.")
    ketiv = not document.target.startswith(KETIV)
    verse = document.ref(window.key)
    if window.open(KETIV * ketiv + document.target.removeprefix(KETIV)):
        window.go(_document(window).source.unit(verse))
        window.say(f"This is the {'ketiv' if ketiv else 'qere'}, wherever the text has both.")


def remove(window: MainWindow) -> None:
    document = _document(window)
    edit = remove_text(document.text_source)
    if not edit.steps:
        raise EditError("The project holds nothing of this text: it enters with its first correction.")
    if dialogs.confirm(window, f"Remove “{document.title}” and all its corrections from the project?", "Remove"):
        document.project.apply(edit)
        window.open(window.workspace.open().target)
        window.say("The text is removed. Undo brings it back to File > Open text.")


def _document(window: MainWindow) -> TextDocument:
    assert isinstance(window.document, TextDocument)
    return window.document


def _editor(window: MainWindow) -> VerseEditor:
    """Of a sentence of several verses, the one where the selection starts."""
    return _document(window).selected(window.key, window.board.selection.rows()[:1])[0]
