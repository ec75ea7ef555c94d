"""The main window: one document, one sheet of it on the board, and places for features to add themselves."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from PySide6.QtCore import QByteArray, QPoint, QSettings, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QCloseEvent, QResizeEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget, QToolBar, QVBoxLayout, QWidget

from treeditor.documents.base import Document
from treeditor.documents.workspace import Workspace
from treeditor.gui import dialogs
from treeditor.gui.appearance import Appearance
from treeditor.gui.board import Board
from treeditor.gui.menus import Menus
from treeditor.gui.navigator import Navigator
from treeditor.gui.pace import Pace
from treeditor.gui.room import SidePanels
from treeditor.gui.tasks import paint_first, stop_tasks
from treeditor.gui.toolbar import MainToolBar
from treeditor.gui.verse_text import VerseText
from treeditor.library.folder import user_folder
from treeditor.model.errors import CycleError, EditError, TreeditorError
from treeditor.model.sheet import Problem, Sheet

_MESSAGE_TIME = 12_000  # milliseconds
_ROOMY, _FRAME = QSize(1600, 1000), QSize(4, 32)  # a first window, and what its title bar and border add
_SIDE_PANEL_NEEDS, _NAVIGATOR_NEEDS = 1100, 900  # the width of the window, or they make way for the trees
_NAVIGATOR_DELAY = 60  # so that the trees are redrawn first


def user_settings() -> QSettings:
    return QSettings(str(user_folder() / "settings.ini"), QSettings.Format.IniFormat)


class MainWindow(QMainWindow):
    workspace_changed = Signal()  # another project, data folder or engine; `document_changed` follows
    document_changed = Signal()
    sheet_changed = Signal()  # another sheet, or a new state of this one
    edited = Signal()  # the user changed something, undo and redo included; after `sheet_changed`
    selection_changed = Signal()  # on any board
    problems_changed = Signal()
    context_menu_requested = Signal(object, object, str, QPoint)  # board, document, key, where
    record_requested = Signal(str, str)  # the unit and key of a record that only a plugin's pane can show
    closing = Signal()

    def __init__(self, workspace: Workspace, document: Document, first: Sheet) -> None:
        super().__init__()
        self.workspace, self.document = workspace, document
        self.settings = user_settings()
        self.appearance = Appearance(self.settings, self)
        self.menus, self.pace = Menus(self, self.report), Pace(self)
        self.sheet_filters: list[Callable[[Sheet], Sheet]] = []  # each may add to a sheet before it is shown
        self.board, self.navigator, self.panels = Board(self.appearance), Navigator(), QTabWidget(documentMode=True)
        self.toolbar, self.verse_text = MainToolBar(), VerseText(self.board, self.pace)
        self._problems: dict[str, Sequence[Problem]] = {}
        self.context_actions: list[QAction] = []  # offered on a right click too, while they are enabled
        self._boards: list[Board] = []
        self._navigator_timer = QTimer(self, singleShot=True, interval=_NAVIGATOR_DELAY)
        self._navigator_timer.timeout.connect(self.navigator.reload)
        self._arrange()
        self.route_edits(self.board, lambda: (self.document, self.key))
        self.navigator.chosen.connect(self.go)
        self.navigator.failed.connect(self.say)
        self.toolbar.reference.returnPressed.connect(self._go_to_typed)
        self.board.hidden = set(str(self.settings.value("view/hidden", "")).split())
        self.navigator.show_document(document)
        self._show(first)
        self.board.setFocus()

    def _arrange(self) -> None:
        self.addToolBar(self.toolbar)
        self.addToolBarBreak()
        self.text_bar = QToolBar("Running text", self, movable=False)
        self.text_bar.setObjectName("text")
        self.text_bar.setStyleSheet("QToolBar { padding: 0; border: none; margin-bottom: 2px; }")
        self.text_bar.addWidget(self.verse_text)
        self.addToolBar(self.text_bar)
        centre = QWidget()
        self._centre = QVBoxLayout(centre)
        self._centre.setContentsMargins(0, 0, 0, 0)
        self._centre.setSpacing(1)
        self._centre.addWidget(self.board, 1)
        self.setCentralWidget(centre)
        self.panels.setAccessibleName("Side panel")
        self.side_dock = self._dock("Side panel", self.panels, Qt.DockWidgetArea.LeftDockWidgetArea)
        self.navigator_dock = self._dock("Navigator", self.navigator, Qt.DockWidgetArea.RightDockWidgetArea)
        for dock in (self.side_dock, self.navigator_dock):
            dock.setTitleBarWidget(QWidget())
        self.resizeDocks([self.side_dock, self.navigator_dock], [256, 150], Qt.Orientation.Horizontal)
        self.side_panels = SidePanels(
            {self.side_dock: _SIDE_PANEL_NEEDS, self.navigator_dock: _NAVIGATOR_NEEDS, self.text_bar: 0}
        )
        self.statusBar().setSizeGripEnabled(False)
        self.resize((self.screen().availableSize() - _FRAME).boundedTo(_ROOMY))
        if isinstance(geometry := self.settings.value("window/geometry"), QByteArray):
            self.restoreGeometry(geometry)
        if isinstance(state := self.settings.value("window/state"), QByteArray):
            self.restoreState(state)

    @property
    def sheet(self) -> Sheet:
        return self.board.sheet

    @property
    def key(self) -> str:
        return self.sheet.key

    @property
    def active_board(self) -> Board:
        """The board that has the keyboard, else the main one."""
        return next((board for board in self._boards if board is self.focusWidget()), self.board)

    def open(self, target: str | Path, key: str | None = None) -> bool:
        """Open whatever `Workspace.open` can. On failure says why, and keeps what was open."""
        return self.attempt(lambda: self.show_document(self.workspace.open(target), key))

    def show_document(self, document: Document, key: str | None = None) -> None:
        document.wanted_trees = self.document.wanted_trees
        sheet = document.sheet(document.locate(key) if key else document.first())
        self.document = document
        self.navigator.show_document(document)
        self.board.sheet = Sheet("", "", (), ())  # keys mean nothing from one document to another
        self.document_changed.emit()
        self._show(sheet)

    def use_workspace(self, workspace: Workspace) -> None:
        """Show the same place under another project, data folder or engine, or its Bible if that is not possible."""
        key: str | None
        try:
            document = workspace.open(self.document.target)
            key = document.locate(self.key)
        except TreeditorError:
            document, key = workspace.open(), None
        self.workspace = workspace
        self.workspace_changed.emit()
        self.show_document(document, key)

    def go(self, key: str, select: Iterable[str] = ()) -> bool:
        """Show a sheet of this document, with these nodes selected and centred."""
        paint_first(self)
        shown = self.attempt(lambda: self._show(self.document.sheet(key)))
        if shown and select:
            self.board.select(select, centre=True)
        return shown

    def refresh(self) -> None:
        """Show this sheet again, after something that it depends on changed."""
        self.go(self.key)
        self._navigator_timer.start()

    def edit(self, change: Callable[[], object]) -> bool:
        """Run a change to the project or document, then show its result or say why it was refused."""
        done = self.attempt(change)
        self.refresh()
        if done:
            self.edited.emit()
        return done

    def attempt(self, action: Callable[[], object]) -> bool:
        try:
            action()
        except (TreeditorError, OSError) as error:
            self.report(error)
            return False
        return True

    def report(self, error: Exception) -> None:
        self.say(str(error))
        if not isinstance(error, EditError):  # a refused edit needs no dialog: nothing happened
            dialogs.warn(self, str(error))

    def say(self, message: str) -> None:
        self.statusBar().showMessage(message, _MESSAGE_TIME)

    def problems(self) -> list[Problem]:
        return [*self.sheet.problems, *(problem for found in self._problems.values() for problem in found)]

    def set_problems(self, source: str, problems: Sequence[Problem]) -> None:
        """Replace what one feature has to say in the Problems panel."""
        self._problems[source] = problems
        self.problems_changed.emit()

    def add_banner(self, banner: QWidget) -> None:
        self._centre.insertWidget(self._centre.count() - 1, banner)

    def add_panel(self, title: str, widget: QWidget) -> None:
        """A tab of the narrow side panel."""
        widget.setAccessibleName(title)
        self.panels.addTab(widget, title)

    def show_panel(self, widget: QWidget) -> None:
        self.side_dock.show()
        self.panels.setCurrentWidget(widget)

    def add_dock(
        self, title: str, widget: QWidget, area: Qt.DockWidgetArea = Qt.DockWidgetArea.BottomDockWidgetArea
    ) -> QDockWidget:
        """A pane that the user can close, move and resize. Those in the bottom area share it as tabs."""
        others = [dock for dock in self.findChildren(QDockWidget) if self.dockWidgetArea(dock) == area]
        dock = self._dock(title, widget, area)
        if others and area == Qt.DockWidgetArea.BottomDockWidgetArea:
            self.tabifyDockWidget(others[0], dock)
        dock.show()
        dock.raise_()
        return dock

    def _dock(self, title: str, widget: QWidget, area: Qt.DockWidgetArea) -> QDockWidget:
        dock = QDockWidget(title, self)
        dock.setObjectName(title)
        dock.setWidget(widget)
        self.addDockWidget(area, dock)
        return dock

    def route_edits(self, board: Board, place: Callable[[], tuple[Document, str]]) -> None:
        """Send a board's edits to the document and key that `place` gives, and let the Edit menu act on it."""

        def attach(tree: str, dependent: str, head: str, label: str) -> None:
            document, key = place()
            try:
                document.attach(key, tree, dependent, head, label or None)
            except CycleError:
                question = "The new head depends on this word. Swap the two, so that it takes this word's place?"
                if dialogs.confirm(self, question, "Swap"):
                    document.attach(key, tree, dependent, head, label or None, swap=True)

        self._boards.append(board)
        board.attach_requested.connect(lambda *what: self.edit(lambda: attach(*what)))
        board.relabel_requested.connect(lambda *what: self.edit(lambda: place()[0].relabel(place()[1], *what)))
        board.head_requested.connect(lambda *what: self.edit(lambda: place()[0].set_head(place()[1], *what)))
        board.menu_requested.connect(lambda point: self.context_menu_requested.emit(board, *place(), point))
        board.message.connect(self.say)
        board.selection.changed.connect(self.menus.update)
        board.selection.changed.connect(self.selection_changed)

    def _show(self, sheet: Sheet) -> None:
        for add_to in self.sheet_filters:
            sheet = add_to(sheet)
        moved = sheet.key != self.key
        self.board.show_sheet(sheet)
        self.toolbar.show_sheet(sheet)
        if moved:
            self.say("")
            self.navigator.show_key(sheet.key)
            self.setWindowTitle(f"{sheet.title} · {self.document.title} · {self.workspace.project.folder.name}")
        self.sheet_changed.emit()
        self.problems_changed.emit()

    def _go_to_typed(self) -> None:
        try:
            key = self.document.locate(self.toolbar.typed())
        except TreeditorError as error:
            self.say(str(error))
            self.toolbar.refuse(str(error))
            return
        self.board.setFocus()
        self.go(key)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.side_panels.follow_width(self.width())

    def closeEvent(self, event: QCloseEvent) -> None:
        self.closing.emit()
        for timer in self.findChildren(QTimer):
            timer.stop()
        stop_tasks(self)
        self.settings.setValue("window/geometry", self.saveGeometry())
        self.side_panels.restore()
        self.settings.setValue("window/state", self.saveState())
        self.settings.setValue("view/hidden", " ".join(sorted(self.board.hidden)))
        self.settings.sync()
        super().closeEvent(event)
