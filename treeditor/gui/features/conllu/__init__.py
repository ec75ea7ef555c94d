"""What the window does only for a CoNLL-U file: its questions, its sentences and its review."""

from collections.abc import Callable
from functools import partial
from pkgutil import resolve_name

from treeditor.gui.features.conllu.scripts import ScriptWatch
from treeditor.gui.features.conllu.status import FileStatus
from treeditor.gui.window import MainWindow


def install(window: MainWindow) -> None:
    def later(name: str, *arguments: object) -> Callable[[], object]:
        return lambda: resolve_name(f"{__name__}.{name}")(window, *arguments)

    def in_file() -> bool:
        return window.document.edits_file

    def follow_document() -> None:
        if in_file():
            later("questions:ask_in")()

    add = partial(window.menus.add, "Edit/Sentences", enabled=in_file)
    add("Insert a sentence after…", later("sentences:insert", False), "Alt+Ins")
    add("Insert a sentence before…", later("sentences:insert", True))
    add("Delete this sentence", later("sentences:delete"), "Ctrl+Shift+Del")
    window.toolbar.add(FileStatus(window))
    ScriptWatch(window)
    window.document_changed.connect(follow_document)
    follow_document()
