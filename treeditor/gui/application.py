"""Opening the window where the user asked, or where they left off."""

import gc
import os
import sys
from pathlib import Path

from PySide6.QtCore import QDeadlineTimer, QSettings, QThread
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

import treeditor_resources
from treeditor.gui.crash import report_crash
from treeditor.gui.features import install_features
from treeditor.gui.window import MainWindow, user_settings
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import UnknownReference, parse_reference
from treeditor.pipeline.workspace import BIBLE, SAMPLE, Workspace, is_project

_PATIENCE = 500  # milliseconds to wait for the screen, which may keep the window hidden


def open_window(
    target: str = "", data: Path | None = None, project: Path | None = None, engine: str | None = None
) -> MainWindow:
    """A window with its first sheet. `target` is a reference, a project, or whatever a workspace opens."""
    settings = user_settings()
    if target and is_project(Path(target)):
        project, target = Path(target), ""
    if data is None and not os.environ.get("TREEDITOR_DATA") and settings.value("data"):
        data = Path(str(settings.value("data")))
    workspace = Workspace(data, project, engine)
    if engine is None and settings.value("engine") in workspace.registry.offers("converters"):
        workspace.engine = str(settings.value("engine"))
    window = _at_target(workspace, target) if target else _where_left(workspace, settings)
    window.closing.connect(lambda: _remember_place(window))
    return window


def run_window(window: MainWindow) -> int:
    sys.excepthook = report_crash
    finish_opening(window)
    return QApplication.exec()


def finish_opening(window: MainWindow) -> None:
    """Draw the verse, and only then build the menus and panels."""
    window.show()
    patience = QDeadlineTimer(_PATIENCE)
    while not window.windowHandle().isExposed() and not patience.hasExpired():
        QApplication.processEvents()
        QThread.msleep(1)
    QApplication.processEvents()
    QApplication.setWindowIcon(QIcon(str(treeditor_resources.FOLDER / "icon.svg")))
    install_features(window)
    gc.freeze()  # what is loaded by now stays, and need not be walked at each collection


def _at_target(workspace: Workspace, target: str) -> MainWindow:
    if not Path(target).is_file():
        try:
            parse_reference(target)
        except UnknownReference:
            if " " in target and not Path(target).exists() and not Path(target).suffix[1:].isalpha():
                raise  # it was meant as a reference, and the error says which exist
        else:
            if not Path(target).is_dir():
                return MainWindow(workspace, workspace.open(), target)
    return MainWindow(workspace, workspace.open(target))


def _where_left(workspace: Workspace, settings: QSettings) -> MainWindow:
    target, key = str(settings.value("place/target", BIBLE)), str(settings.value("place/key", ""))
    failure: TreeditorError | None = None
    for each_target, each_key in ((target, key), (BIBLE, ""), (SAMPLE, "")):
        try:
            document = workspace.open(each_target)
            document.sheet(document.locate(each_key) if each_key else document.first())
        except TreeditorError as error:
            failure = error
            continue
        window = MainWindow(workspace, document, each_key)
        if failure and each_target == SAMPLE:  # the Bible itself cannot be read
            window.report(failure)
        return window
    assert failure
    raise failure


def _remember_place(window: MainWindow) -> None:
    # The sample stands in for the Bible, which may have been installed by the next run.
    window.settings.setValue("place/target", BIBLE if window.document.target == SAMPLE else window.document.target)
    window.settings.setValue("place/key", window.key)
