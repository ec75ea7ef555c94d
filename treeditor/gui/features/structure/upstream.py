"""Exporting the corrections to MACULA's constituents."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from treeditor.formats.text import write_text
from treeditor.gui import dialogs
from treeditor.gui.panels import counted, verses_of
from treeditor.gui.tasks import run_task
from treeditor.gui.window import MainWindow
from treeditor.workbench.upstream import lowfat
from treeditor.workbench.upstream.changes import list_changes


def export_lowfat(window: MainWindow) -> None:
    def done(paths: list[Path]) -> None:
        window.say(f"Wrote {counted(len(paths), 'chapter')} to {folder}" if paths else "No bracket has been corrected.")

    treebank = verses_of(window).treebank
    if folder := QFileDialog.getExistingDirectory(window, "A folder for the chapters whose brackets are corrected"):
        run_task(window, "Writing lowfat…", lambda step: lowfat.export_lowfat(treebank, None, Path(folder), step), done)


def export_changes(window: MainWindow) -> None:
    def done(result: tuple[int, str]) -> None:
        count, text = result
        path = dialogs.ask_save_path(window, "List of changes", "changes", {".md": "Markdown"}) if count else None
        if path and window.attempt(lambda: write_text(path, text)):
            window.say(f"Wrote the changes in {counted(count, 'verse')} to {path}")
        elif not count:
            window.say("No bracket or head has been corrected.")

    treebank = verses_of(window).treebank
    run_task(window, "Listing the changes…", lambda progress: list_changes(treebank, None, progress), done)
