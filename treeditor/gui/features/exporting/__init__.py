"""Export: sentences as CoNLL-U, and figures to a file or the clipboard."""

from pkgutil import resolve_name

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.window import MainWindow


def install(window: MainWindow) -> None:
    def run(name: str) -> None:
        resolve_name(f"{__name__}.{name}")(window)

    def verses() -> bool:
        return isinstance(window.document, VerseDocument)

    window.menus.separate("File")
    export = window.menus.add("File", "Export CoNLL-U…", lambda: run("sentences:ask"), "Ctrl+E", verses)
    export.setIconText("Export")
    window.toolbar.add(export)
    window.menus.add("File", "Export figure…", lambda: run("figure:ask"), "Ctrl+Shift+E")
    window.context_actions.append(
        window.menus.add("File", "Copy as figure", lambda: run("figure:copy"), "Ctrl+Shift+C")
    )
    window.menus.separate("File")
