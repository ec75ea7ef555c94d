"""The File menu's import and export of override files in the gold treebank's published format."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox

from treeditor.formats.published_overrides import ARCS_FOLDER, HEADS_FOLDER
from treeditor.gui import dialogs
from treeditor.gui.tasks import run_task
from treeditor.gui.window import MainWindow
from treeditor.library.folder import corpus_folder
from treeditor.model.records import Edit

if TYPE_CHECKING:
    from treeditor.workbench.published import Transfer

_MENU = "File/Published overrides"


def install(window: MainWindow) -> None:
    window.menus.add(_MENU, "Import overrides…", partial(_import, window))
    window.menus.add(_MENU, "Export overrides…", partial(_export, window))


def _import(window: MainWindow) -> None:
    from treeditor.workbench.published import plan_import

    def store(planned: tuple[Edit, Transfer]) -> None:
        if window.edit(lambda: treebank.project.apply(planned[0])):
            _report(window, planned[1])

    treebank, gold = window.workspace.bible(), corpus_folder(window.workspace.data, "ptnk-hbo")
    start = gold / "overrides" if gold and (gold / "overrides").is_dir() else ""
    if folder := _ask_folder(window, f"Import the folder that holds {ARCS_FOLDER} and {HEADS_FOLDER}", str(start)):
        run_task(window, "Importing overrides…", partial(plan_import, treebank, folder), store)


def _export(window: MainWindow) -> None:
    from treeditor.workbench.published import export_overrides

    if folder := _ask_folder(window, "Export overrides to a folder", ""):
        taken = any(next((folder / name).glob("*.tsv"), None) for name in (ARCS_FOLDER, HEADS_FOLDER))
        question = f"{folder} already has override files. Replace those of the books that this project corrects?"
        if not taken or dialogs.confirm(window, question, "Replace"):
            work = partial(export_overrides, window.workspace.bible(), folder)
            run_task(window, "Exporting overrides…", work, partial(_report, window))


def _ask_folder(window: MainWindow, title: str, start: str) -> Path | None:
    name = QFileDialog.getExistingDirectory(window, title, start)
    if not name:
        return None
    return Path(name).parent if Path(name).name in (ARCS_FOLDER, HEADS_FOLDER) else Path(name)


def _report(window: MainWindow, transfer: Transfer) -> None:
    window.say(transfer.summary)
    if count := len(transfer.problems):
        text = f"{transfer.summary}\n\n{count:,} need{'s' * (count == 1)} a look; the details say which, and why."
        box = dialogs.message_box(window, QMessageBox.Icon.Information, text)
        box.setDetailedText("\n\n".join(transfer.problems))
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()
