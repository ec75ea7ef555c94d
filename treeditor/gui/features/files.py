"""The File menu's openers: files, folders, projects, recent ones, and whatever is dropped on the window."""

from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QApplication, QFileDialog

from treeditor.documents.workspace import Workspace, is_project
from treeditor.gui.finder import FinderFiles
from treeditor.gui.menus import literal
from treeditor.gui.window import MainWindow
from treeditor.library.source import BIBLE, SAMPLE
from treeditor.model.errors import TreeditorError

_RECENT = 8
_LAST_VERSE = "place/verse"
_PATTERNS = "*.conllu *.conll *.conllup *.cupt *.conllx *.xml *.txt *.usfm *.sfm *.csv"
_KINDS = f"Treebanks and texts ({_PATTERNS});;All files (*)"


def install(window: MainWindow) -> None:
    add = partial(window.menus.add, "File")
    add("Open file…", lambda: choose_file(window), "Ctrl+O")
    add("Open MACULA folder…", lambda: choose_folder(window), "Ctrl+Shift+O")
    add("Open the Hebrew Bible", lambda: _return_to_bible(window), "Ctrl+B")
    add("Open the sample", lambda: window.open(SAMPLE))
    add("Open or create project…", lambda: _choose_project(window), ["Ctrl+Shift+N", "Ctrl+Alt+O"])
    window.menus.menu("File/Open recent").aboutToShow.connect(lambda: _list_recent(window))
    window.menus.separate("File")
    window.setAcceptDrops(True)
    window.installEventFilter(_Drops(window))
    window.sheet_changed.connect(lambda: _remember_verse(window))
    _remember_verse(window)
    window.closing.connect(lambda: window.settings.setValue(_LAST_VERSE, _last_verse(window)))
    window.document_changed.connect(lambda: _remember(window, "files", Path(window.document.target)))
    window.workspace_changed.connect(lambda: _remember(window, "projects", window.workspace.project.folder))
    window.closing.connect(lambda: _remember(window, "projects", window.workspace.project.folder))
    if (application := QApplication.instance()) and (finder := application.findChild(FinderFiles)):
        # Once every feature is installed, so that each hears of the new document.
        QTimer.singleShot(0, window, lambda: finder.deliver_to(partial(open_path, window)))


def _remember_verse(window: MainWindow) -> None:
    if window.document.target in (BIBLE, SAMPLE):
        window.setProperty(_LAST_VERSE, window.key)


def _last_verse(window: MainWindow) -> str:
    return str(window.property(_LAST_VERSE) or window.settings.value(_LAST_VERSE, ""))


def _return_to_bible(window: MainWindow) -> None:
    document, key = window.workspace.open(BIBLE), None
    with suppress(TreeditorError):
        key = document.locate(_last_verse(window))
    window.show_document(document, key)


def open_path(window: MainWindow, path: Path) -> None:
    if is_project(path):
        open_project(window, path)
    else:
        window.open(path)


def open_project(window: MainWindow, folder: Path) -> None:
    old = window.workspace
    _remember(window, "projects", old.project.folder)
    window.attempt(lambda: window.use_workspace(Workspace(old.data, folder, old.engine, old.registry)))


def choose_file(window: MainWindow) -> None:
    if name := QFileDialog.getOpenFileName(window, "Open file", filter=_KINDS)[0]:
        window.open(name)


def choose_folder(window: MainWindow) -> None:
    if name := QFileDialog.getExistingDirectory(window, "Open a MACULA folder"):
        open_path(window, Path(name))


def _choose_project(window: MainWindow) -> None:
    if name := QFileDialog.getExistingDirectory(window, "Choose a project, or an empty folder for a new one"):
        open_project(window, Path(name))


def _recent(window: MainWindow, kind: str) -> list[str]:
    return str(window.settings.value(f"recent/{kind}", "")).splitlines()


def _remember(window: MainWindow, kind: str, path: Path) -> None:
    if path.is_absolute() or kind == "projects":
        names = dict.fromkeys([str(path.resolve()), *_recent(window, kind)])
        window.settings.setValue(f"recent/{kind}", "\n".join(list(names)[:_RECENT]))


def _list_recent(window: MainWindow) -> None:
    menu = window.menus.menu("File/Open recent")
    menu.clear()
    for kind in ("projects", "files"):
        menu.addSection(kind.capitalize())
        for path in map(Path, _recent(window, kind)):
            if path.exists():
                opener = open_project if kind == "projects" else open_path
                menu.addAction(literal(str(path)), partial(opener, window, path))


class _Drops(QObject):
    def eventFilter(self, window: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent) or not isinstance(window, MainWindow):
            return False
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if paths:
            event.acceptProposedAction()
            if event.type() == QEvent.Type.Drop:
                open_path(window, paths[0])
        return bool(paths)
