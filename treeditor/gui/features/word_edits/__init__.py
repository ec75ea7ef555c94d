"""The Edit menu's actions on words: their tags, splitting and joining, and in a CoNLL-U file its other structure."""

from collections.abc import Callable
from functools import partial
from importlib import import_module

from PySide6.QtCore import QTimer

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.window import MainWindow

_WATCH_INTERVAL = 1000  # milliseconds


def install(window: MainWindow) -> None:
    def later(module: str, name: str) -> Callable[[], object]:
        return lambda: getattr(import_module(f"{__name__}.{module}"), name)(window)

    def words() -> int:
        """How many are selected on the main board."""
        selected = window.board.selection.ids if window.active_board is window.board else ()
        return len(selected) if all(each in window.board.frame.index for each in selected) else 0

    def in_file(*counts: int) -> Callable[[], bool]:
        return lambda: window.document.edits_file and (not counts or min(words(), 3) in counts)

    def one_word() -> bool:
        return words() == 1 and (window.document.edits_file or isinstance(window.document, VerseDocument))

    add, add_token = partial(window.menus.add, "Edit"), partial(window.menus.add, "Edit/Tokens and nodes")
    window.context_actions += [
        add("Edit word…", later("words", "edit_word"), "W", one_word),
        add("Split word…", later("words", "split_word"), "Shift+W", one_word),
        add("Join with the next word", later("words", "join_words"), "J", one_word),
        add_token("Insert a word after…", later("file", "insert_word"), (), in_file(1)),
        add_token("Insert an empty node after", later("file", "insert_empty_node"), (), in_file(1)),
        add_token("Delete word", later("file", "delete"), (), in_file(1)),
        add_token("Make a multiword token", later("file", "group_words"), (), in_file(2, 3)),
        add_token("Take the multiword token apart", later("file", "ungroup_words"), (), in_file(1)),
        add_token("Add an enhanced dependency…", later("file", "add_enhanced"), (), in_file(2)),
    ]
    add("Sentence as text…", later("file", "edit_source"), (), in_file())
    window.menus.separate("Edit")
    window.menus.add("File", "Save a copy of this file…", later("file", "save_copy"), (), in_file())

    def follow_document() -> None:
        watcher.start() if window.document.edits_file else watcher.stop()

    watcher = QTimer(window, interval=_WATCH_INTERVAL)
    watcher.timeout.connect(later("file", "notice_changes"))
    window.document_changed.connect(follow_document)
    follow_document()
