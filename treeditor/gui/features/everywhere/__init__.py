"""Fix it everywhere: after a correction, the status bar offers the same construction elsewhere."""

from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QToolButton

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.menus import keys_of
from treeditor.gui.tasks import Task, run_quietly
from treeditor.gui.window import MainWindow
from treeditor.model.progress import Progress

_AFTER_EDIT = 900  # milliseconds, so that a drag and its new label are taken as one correction


def install(window: MainWindow) -> None:
    def open_dialog() -> None:
        from treeditor.gui.features.everywhere.dialog import EverywhereDialog

        dialog = EverywhereDialog(window)
        dialog.open()

    def open_rewriting() -> None:
        from treeditor.gui.features.everywhere.rewriting import RewriteDialog

        RewriteDialog(window).open()

    changeable = partial(_changeable, window)
    action = window.menus.add("Search", "Fix it everywhere…", open_dialog, "X", changeable)
    window.menus.add("Search", "Rewrite with a rule…", open_rewriting, "Ctrl+H", changeable)
    window.context_actions.append(action)
    Hint(window, keys_of(action)).clicked.connect(action.trigger)


def _changeable(window: MainWindow) -> bool:
    return isinstance(window.document, VerseDocument) or window.document.edits_file


class Hint(QToolButton):
    """It counts the places if the index is ready, and never starts a long indexing by itself."""

    def __init__(self, window: MainWindow, keys: str) -> None:
        super().__init__(autoRaise=True)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._window, self._keys, self._key = window, keys, ""
        self._task: Task | None = None
        self._timer = QTimer(self, singleShot=True, interval=_AFTER_EDIT)
        self._timer.timeout.connect(self._look)
        self.setStyleSheet("QToolButton { color: palette(link); border: none; padding: 0 8px; }")
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        window.statusBar().insertPermanentWidget(0, self)
        self.hide()
        window.edited.connect(self._edited)
        window.sheet_changed.connect(lambda: None if window.key == self._key else self._withdraw())
        window.document_changed.connect(self._withdraw)

    def _edited(self) -> None:
        self._withdraw()
        self._key = self._window.key
        self._timer.start()

    def _withdraw(self) -> None:
        self._timer.stop()
        if self._task:
            self._task.cancel()
        self._task = None
        self.hide()

    def _look(self) -> None:
        document, key, selected = self._window.document, self._window.key, self._window.board.selection.ids

        def count(progress: Progress) -> tuple[int | None, bool]:
            from treeditor.gui.features.everywhere.counting import count_places

            return count_places(document, key, selected, progress)

        if _changeable(self._window):
            self._task = run_quietly(self, count, self._offer)

    def _offer(self, found: tuple[int | None, bool]) -> None:
        count, invalid = found
        places = f"Same construction in {count:,} more place{'s' * (count != 1)}. " if count else ""
        self.setText(f"{'Not valid UD. ' * invalid}{places}Fix it everywhere ({self._keys})")
        self.setVisible(count != 0)
