"""Export: sentences as CoNLL-U, and figures to a file or the clipboard."""

from functools import partial
from pkgutil import resolve_name

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.window import MainWindow


def install(window: MainWindow) -> None:
    def run(name: str) -> None:
        resolve_name(f"{__name__}.{name}")(window)

    def run_upstream(name: str) -> None:
        resolve_name(f"treeditor.gui.features.structure.upstream:{name}")(window)

    def verses() -> bool:
        return isinstance(window.document, VerseDocument)

    window.menus.separate("File")
    export = window.menus.add("File", "Export CoNLL-U…", lambda: run("sentences:ask"), "Ctrl+E", verses)
    export.setIconText("Export")
    window.toolbar.add(export)
    for text, name in (("Lowfat XML…", "export_lowfat"), ("List of changes…", "export_changes")):
        window.menus.add("File/Export for MACULA", text, partial(run_upstream, name), (), verses)
    window.menus.add("File", "Export passage as a web page…", lambda: run("passage:ask"), (), verses)
    window.menus.add("File", "Export figure…", lambda: run("figure:ask"), "Ctrl+Shift+E")
    window.context_actions.append(
        window.menus.add("File", "Copy as figure", lambda: run("figure:copy"), "Ctrl+Shift+C")
    )
    window.menus.separate("File")
