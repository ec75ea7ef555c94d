"""The official UD checks of the sentence on show, run off the UI thread. Errors are listed, and their arcs marked."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication

from treeditor.documents.base import Document
from treeditor.gui.tasks import Task, run_quietly, run_task
from treeditor.gui.window import MainWindow
from treeditor.model.progress import Progress
from treeditor.model.sheet import ArcTree, Problem, Sheet

_IDLE = 200  # milliseconds, so that paging through sentences checks none of them
_SETTING = "validation/on"
_ERROR = "UD error"  # how such a problem's message starts

Marks = dict[tuple[str, str, str], str]  # by an arc's dependent, head and label, why it is invalid


def errors_among(problems: list[Problem]) -> list[Problem]:
    return [problem for problem in problems if problem.message.startswith(_ERROR)]


class Validation(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._task: Task | None = None
        self._place: tuple[Document, str] | None = None  # what the listed problems are about
        self._marks: Marks = {}
        self._edited: str | None = None  # the key of a sheet that was changed, until its check is done
        self._timer = QTimer(self, singleShot=True, interval=_IDLE)
        self._timer.timeout.connect(self._start)
        self.on = bool(window.settings.value(_SETTING, True, bool))
        window.sheet_changed.connect(self._restart)
        window.edited.connect(self._note_edit)
        window.sheet_filters.append(self._marked)
        self._restart()

    def switch(self, on: bool) -> None:
        self.on = on
        self._window.settings.setValue(_SETTING, on)
        self._marks = {}
        self._window.refresh()

    def _note_edit(self) -> None:
        self._edited = self._window.key

    def _marked(self, sheet: Sheet) -> Sheet:
        if not self._marks or self._place != (self._window.document, sheet.key):
            return sheet
        trees = (
            tree._replace(arcs=tuple(arc._replace(invalid=self._marks.get(arc[:3], arc.invalid)) for arc in tree.arcs))
            if isinstance(tree, ArcTree) and tree.editable
            else tree
            for tree in sheet.trees
        )
        return replace(sheet, trees=tuple(trees))

    def _restart(self) -> None:
        if self._task:
            self._task.cancel()
        if self._place and (not self.on or self._place != (self._window.document, self._window.key)):
            self._marks = {}
            self._list([])
        if self.on:
            self._timer.start()
        else:
            self._timer.stop()

    def _start(self) -> None:
        self._task = run_quietly(self, partial(_check, self._window.document, self._window.key), self._show)

    def _show(self, problems: list[Problem]) -> None:
        window, errors = self._window, errors_among(problems)
        if window.board.gestures.move or QApplication.mouseButtons() != Qt.MouseButton.NoButton:
            self._timer.start()  # drawing the sheet anew would drop what is being dragged
            return
        new = [error for error in errors if error not in window.problems()]
        self._list(problems)
        if new and self._edited == window.key:
            window.say(f"{new[0].message}  {window.statusBar().currentMessage()}".strip())
        self._edited = None
        reasons = {error.row: error.message for error in reversed(errors)}
        arcs = (arc for tree in window.sheet.trees if isinstance(tree, ArcTree) for arc in tree.arcs)
        marks = {arc[:3]: reasons[arc.dependent] for arc in arcs if arc.dependent in reasons and not arc.overlay}
        if marks != self._marks:
            self._marks = marks
            window.go(window.key)

    def _list(self, problems: list[Problem]) -> None:
        self._place = (self._window.document, self._window.key) if problems else None
        self._window.set_problems("validation", problems)


def _check(document: Document, key: str, progress: Progress) -> list[Problem]:
    from treeditor.workbench.review.validation import problems_of

    return problems_of(document, key)


def _go_to_error(window: MainWindow, direction: int) -> None:
    document, key = window.document, window.key

    def search(progress: Progress) -> tuple[str | None, list[Problem]]:
        from treeditor.workbench.review.validation import next_invalid, problems_of

        found = next_invalid(document, key, direction, progress)
        return found, problems_of(document, found, warnings=False) if found else []

    def arrive(result: tuple[str | None, list[Problem]]) -> None:
        found, problems = result
        if found is None:
            window.say(f"There is no UD error {'after' if direction > 0 else 'before'} this sentence.")
        elif window.document is document and window.go(found, [each.row for each in problems if each.row][:1]):
            window.say(next((problem.message for problem in [*problems, *window.problems()]), ""))

    run_task(window, "Looking for a sentence with a UD error…", search, arrive)


def install(window: MainWindow) -> None:
    validation, add = Validation(window), partial(window.menus.add, "Tools")
    add("Check UD while editing", validation.switch, checked=validation.on)
    add("Next UD error", partial(_go_to_error, window, 1), "F8")
    add("Previous UD error", partial(_go_to_error, window, -1), "Shift+F8")
    window.menus.separate("Tools")
