"""Opening the window where the user asked, or where they left off."""

import gc
import os
import sys
import threading
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from pkgutil import resolve_name

from PySide6.QtCore import QDeadlineTimer, QEventLoop, QSettings, QThread, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

import treeditor_resources
from treeditor.documents.base import Document
from treeditor.documents.scout import await_first
from treeditor.documents.verse.document import VerseDocument
from treeditor.documents.workspace import Workspace, is_project
from treeditor.gui.features import import_features, install_features
from treeditor.gui.tasks import run_quietly, tasks_held
from treeditor.gui.window import MainWindow, user_settings
from treeditor.library.source import BIBLE, SAMPLE
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import UnknownReference, parse_reference
from treeditor.model.sheet import NoTree, Sheet

_PATIENCE = 500  # milliseconds to wait for the screen, which may keep the window hidden
_FIRST_TREE = 1.5  # seconds to wait for it before the window opens on the words alone
_WAITING = "Getting ready. This takes some seconds the first time."
_AFTER_LAUNCH = 30  # milliseconds
_THREAD_TURN = 0.001  # seconds for which a background thread can keep the window waiting
_COLLECTIONS = (400, 1, 2000)  # each stops the window: so lesser ones are kept small, and full ones rare
_SETTLED = 3000  # milliseconds, by when the UD validator has loaded its tables in the background


def open_window(
    target: str = "", data: Path | None = None, project: Path | None = None, engine: str | None = None
) -> MainWindow:
    """A window with its first sheet, for `finish_opening`. `target` is a reference, a project, or a document."""
    settings = user_settings()
    if target and is_project(Path(target)):
        project, target = Path(target), ""
    if data is None and not os.environ.get("TREEDITOR_DATA") and settings.value("data"):
        data = Path(str(settings.value("data")))
    workspace = Workspace(data, project, engine)
    if engine is None and settings.value("engine") in workspace.registry.offers("converters"):
        workspace.engine = str(settings.value("engine"))
    if not target:
        window = _where_left(workspace, settings)
    elif _is_reference(target):
        window = MainWindow(workspace, *_first_sheet(workspace, BIBLE, target))
    else:
        window = MainWindow(workspace, *_first_sheet(workspace, target, ""))
    window.closing.connect(lambda: _remember_place(window))
    return window


def run_window(window: MainWindow) -> int:
    sys.excepthook = lambda *fault: resolve_name("treeditor.gui.crash:report_crash")(*fault)
    finish_opening(window)
    shorten_collections()
    return QApplication.exec() if window.isVisible() else 0


def shorten_collections() -> None:
    """What is loaded by now stays, and need not be walked at each collection."""
    gc.freeze()
    gc.set_threshold(*_COLLECTIONS)
    gc.enable()
    sys.setswitchinterval(_THREAD_TURN)
    QTimer.singleShot(_SETTLED, gc.freeze)


def finish_opening(window: MainWindow) -> None:
    """The menus and panels are there before anything is drawn, so that nothing moves afterwards."""
    if window.sheet.origin == _WAITING:
        _show(window)
        document, key, waiting = window.document, window.key, QEventLoop()
        run_quietly(window, lambda _: _prepare(window.workspace, document, key), lambda _: None).ended.connect(
            waiting.quit
        )
        waiting.exec()
        if not window.isVisible():
            return
        window.refresh()
    window.winId()  # a feature may need the system's window
    with tasks_held():
        install_features(window)
        _show(window)
    later = QTimer(window, singleShot=True, interval=_AFTER_LAUNCH)
    later.timeout.connect(lambda: _load_the_rest(window))
    later.start()


def _show(window: MainWindow) -> None:
    window.show()
    patience = QDeadlineTimer(_PATIENCE)
    while not window.windowHandle().isExposed() and not patience.hasExpired():
        QApplication.processEvents()
        QThread.msleep(1)
    QApplication.processEvents()


def _load_the_rest(window: MainWindow) -> None:
    QApplication.setWindowIcon(QIcon(str(treeditor_resources.FOLDER / "icon.svg")))
    if isinstance(document := window.document, VerseDocument):  # its first tree may have come from the cache
        run_quietly(window, lambda progress: document.treebank.converter.load(), lambda _: None)
    run_quietly(window, lambda progress: resolve_name("filelock"), lambda _: None)  # or the first edit waits for it


def _is_reference(target: str) -> bool:
    path = Path(target)
    try:
        parse_reference(target)
    except UnknownReference:
        if " " in target and not path.exists() and not path.suffix[1:].isalpha():
            raise  # it was meant as one, and the error says which exist
        return False
    return not path.exists()


def _prepare(workspace: Workspace, document: Document, key: str) -> None:
    await_first(workspace)
    document.prepare(key)


def _first_sheet(workspace: Workspace, target: str, key: str) -> tuple[Document, Sheet]:
    """The sheet as it will stay; or if that takes long, its words with no trees."""
    document = workspace.open(target)
    key = document.locate(key) if key else document.first()

    def prepare() -> None:
        with suppress(Exception):  # the sheet will meet the same fault, and report it
            _prepare(workspace, document, key)

    thread = threading.Thread(target=prepare, name="treeditor launch", daemon=True)
    import_features()  # before the wait, which it shortens
    thread.start()
    thread.join(_FIRST_TREE)
    if not thread.is_alive():
        return document, document.sheet(key)
    draft = document.draft(key)
    return document, replace(draft, trees=tuple(NoTree(*tree[:2], "") for tree in draft.trees), origin=_WAITING)


def _where_left(workspace: Workspace, settings: QSettings) -> MainWindow:
    with suppress(TreeditorError):
        target, key = str(settings.value("place/target", BIBLE)), str(settings.value("place/key", ""))
        return MainWindow(workspace, *_first_sheet(workspace, target, key))
    try:
        return MainWindow(workspace, *_first_sheet(workspace, BIBLE, ""))
    except TreeditorError as error:
        window = MainWindow(workspace, *_first_sheet(workspace, SAMPLE, ""))
        window.report(error)
        return window


def _remember_place(window: MainWindow) -> None:
    # The sample stands in for the Bible, which may have been installed by the next run.
    window.settings.setValue("place/target", BIBLE if window.document.target == SAMPLE else window.document.target)
    window.settings.setValue("place/key", window.key)
