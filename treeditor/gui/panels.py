"""What the panels that list a project's work have in common."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDockWidget, QHBoxLayout, QProgressDialog, QPushButton, QVBoxLayout, QWidget

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.tasks import Task
from treeditor.gui.window import MainWindow
from treeditor.model.errors import EditError
from treeditor.model.records import Edit

_QUICK_EDIT = 50  # units; saving more is felt


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def has_verses(window: MainWindow) -> bool:
    return isinstance(window.document, VerseDocument)


def verses_of(window: MainWindow) -> VerseDocument:
    if not isinstance(window.document, VerseDocument):
        raise EditError(f"{window.document.title} is not made of verses that a project corrects.")
    return window.document


def column(panel: QWidget, *parts: QWidget | QHBoxLayout) -> QVBoxLayout:
    layout = QVBoxLayout(panel)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(0)
    for part in parts:
        layout.addWidget(part) if isinstance(part, QWidget) else layout.addLayout(part)
    return layout


def row(*widgets: QWidget) -> QHBoxLayout:
    layout = QHBoxLayout()
    layout.setContentsMargins(6, 5, 6, 5)
    layout.setSpacing(4)
    for widget in widgets:
        layout.addWidget(widget)
    return layout


def buttons(window: MainWindow, actions: Mapping[str, Callable[[], object]]) -> list[QPushButton]:
    """Narrow buttons that leave the keyboard where it is, and whose failures are reported."""
    made = [QPushButton(title) for title in actions]
    for button, run in zip(made, actions.values(), strict=True):
        button.setMinimumWidth(40)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.clicked.connect(partial(lambda run, _=False: window.attempt(run), run))
    return made


def show_dock(window: MainWindow, dock: QDockWidget) -> None:
    """Below the side panel, with the larger share of its room."""
    if dock.isHidden():
        dock.show()
        sizes = [window.board.height() * share // 100 for share in (35, 65)]
        window.resizeDocks([window.side_dock, dock], sizes, Qt.Orientation.Vertical)


def save(window: MainWindow, edit: Edit, then: Callable[[], object]) -> None:
    """Apply an edit of any size. A large one is saved off the UI thread; it cannot be cancelled, only undone."""
    project = window.workspace.project
    if len({step.unit for step in edit.steps}) <= _QUICK_EDIT:
        if window.edit(lambda: project.apply(edit)):
            then()
        return

    def done(_: object) -> None:
        window.edit(lambda: None)
        then()

    dialog = QProgressDialog("Saving…", "", 0, 0, window)
    dialog.setWindowTitle("treeditor")
    dialog.setCancelButton(None)
    dialog.setWindowModality(Qt.WindowModality.WindowModal)
    dialog.show()
    task = Task(window, lambda _: project.apply(edit), done, window.report)
    task.ended.connect(dialog.hide)
    task.ended.connect(dialog.deleteLater)
