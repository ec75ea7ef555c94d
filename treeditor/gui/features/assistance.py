"""Suggested arcs after a correction, learning from approved sentences, and importing checked trees."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from treeditor.documents.verse.document import VerseDocument
from treeditor.documents.verse.sheets import DEPENDENCIES
from treeditor.gui import dialogs
from treeditor.gui.label_editor import LabelEditor
from treeditor.gui.panels import counted, has_verses, save, verses_of
from treeditor.gui.tasks import Task, run_quietly, run_task
from treeditor.gui.window import MainWindow
from treeditor.model.attachment import Arcs
from treeditor.model.errors import Cancelled, TreeditorError
from treeditor.model.overrides import arcs_of
from treeditor.model.progress import Progress
from treeditor.model.review import status_of
from treeditor.model.sheet import Arc, ArcTree, Problem, Sheet
from treeditor.pipeline.assistance import learning

if TYPE_CHECKING:
    from treeditor.workbench.checked.importing import Import

_SETTING = "assistance/follow_up"
_REASON = "it follows from your corrections"
_PAINTED = 40  # milliseconds, by when an edit is on the screen
_AFTER_LAUNCH = 300

_Tree = tuple[object, str, tuple[tuple[str, ...], ...]]  # a document, a sheet's key, and its arcs


class FollowUp(QObject):
    """Suggestions belong to one state of one tree, and are gone with it."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self.on = bool(window.settings.value(_SETTING, True, bool))
        self._asked: _Tree | None = None
        self._offered: Arcs = {}
        self._dismissed: set[tuple[str, tuple[str, str]]] = set()
        self._task: Task | None = None
        self._timer = QTimer(self, singleShot=True, interval=_PAINTED)
        self._timer.timeout.connect(self._ask)
        window.sheet_filters.append(self._overlay)
        window.sheet_changed.connect(self._restart)
        window.workspace_changed.connect(self._dismissed.clear)
        self._restart()

    @property
    def offered(self) -> Arcs:
        return self._offered if self._offered and self._asked == self._tree(self._window.sheet) else {}

    def take(self, selected: bool) -> None:
        from treeditor.documents.verse.suggestions import take

        window, document = self._window, verses_of(self._window)
        edit = take(document.analysis(window.key), self.offered, window.board.selection.rows() if selected else None)
        if window.edit(lambda: document.project.apply(edit)):
            window.say(f"Took {counted(len(edit.steps), 'suggested arc')}. Ctrl+Z undoes that.")

    def dismiss(self) -> None:
        self._dismissed.update(self.offered.items())
        self._offered = {}
        self._window.refresh()
        self._window.say("")

    def switch(self, on: bool) -> None:
        self.on, self._asked, self._offered = on, None, {}
        self._window.settings.setValue(_SETTING, on)
        self._window.refresh()

    def _tree(self, sheet: Sheet) -> _Tree | None:
        """None unless it has a corrected arc."""
        tree, document = sheet.tree(DEPENDENCIES[0]), self._window.document
        if self.on and isinstance(document, VerseDocument) and isinstance(tree, ArcTree):
            arcs = [arc for arc in tree.arcs if not arc.overlay]
            if any(arc.corrected for arc in arcs):
                state = status_of(document.project.records(sheet.key))
                return document, sheet.key, (*(arc[:3] for arc in arcs), (state,))
        return None

    def _overlay(self, sheet: Sheet) -> Sheet:
        if not self._offered or self._asked != self._tree(sheet):
            return sheet
        from treeditor.workbench.merging.overlays import with_overlay

        arcs = [Arc(word, *arc, rule=_REASON, suggested=True) for word, arc in self._offered.items()]
        return with_overlay(sheet, DEPENDENCIES[0], arcs)

    def _restart(self) -> None:
        if (tree := self._tree(self._window.sheet)) != self._asked:
            self._asked, self._offered = tree, {}
            self._timer.stop()
            if self._task:
                self._task.cancel()
            if tree:
                self._timer.start()

    def _ask(self) -> None:
        from treeditor.documents.verse.suggestions import suggestions_for

        document, key = verses_of(self._window), self._window.key
        self._task = run_quietly(self, lambda _: suggestions_for(document.treebank, document.analysis(key)), self._show)

    def _show(self, arcs: Arcs) -> None:
        window = self._window
        if self._dismissed.issuperset(arcs.items()):
            return
        if _is_busy(window):  # redrawing would take the word out of the annotator's hand
            self._timer.start()
            return
        self._offered, said = arcs, window.statusBar().currentMessage()
        window.refresh()
        window.menus.update()
        keys = f"press I to take {'it' if len(arcs) == 1 else 'them'}"
        window.say(f"{said} {counted(len(arcs), 'arc')} suggested: {keys}.".strip())


class BackgroundLearning(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._task: Task | None = None
        self._seen: tuple[object, int] | None = None  # the learning and the project's revision, as last caught up with
        self._failure = ""
        self._timer = QTimer(self, singleShot=True, interval=_PAINTED)
        self._timer.timeout.connect(self._start)
        self.action = window.menus.add("Review", "Learn from approved sentences", self._switch, checked=True)
        window.sheet_changed.connect(self._notice)
        self._notice()

    def _state(self) -> tuple[learning.Learning, int] | None:
        document = self._window.document
        its = document.treebank.learning if isinstance(document, VerseDocument) else None
        return (its, self._window.workspace.project.revision) if its else None

    def _notice(self) -> None:
        if (state := self._state()) and state != self._seen:
            state[0].in_background = True
            self._timer.start(_PAINTED if self._seen else _AFTER_LAUNCH)

    def _switch(self, on: bool) -> None:
        self._seen = None
        self._timer.start(0)
        learning.switch(self._window.workspace.project.folder, on)

    def _start(self) -> None:
        if self._task is None and (state := self._state()):
            self._seen = state
            self._task = run_quietly(self, partial(self._learn, state[0]), self._show)
            self._task.ended.connect(self._ended)

    def _learn(self, its: learning.Learning, progress: Progress) -> tuple[bool, str]:
        """Whether it is on, and why it failed if it did."""
        try:
            its.catch_up(progress)
            return learning.is_on(self._window.workspace.project.folder), ""
        except Cancelled:
            raise
        except (TreeditorError, OSError) as error:
            return False, str(error)

    def _ended(self) -> None:
        self._task = None
        self._notice()

    def _show(self, result: tuple[bool, str]) -> None:
        window, (on, failure) = self._window, result
        self.action.setChecked(on)
        if failure != self._failure:
            self._failure = failure
            window.set_problems("learning", [Problem(failure)] if failure else [])
        if count := _arcs_outdated(window):
            window.refresh()
            cause = "What your approved sentences teach" if on else "Switching learning off"
            window.say(f"{cause} has just changed {counted(count, 'arc')} here.")


def _arcs_outdated(window: MainWindow) -> int:
    """How many of the arcs on show the latest rules give otherwise."""
    document, tree = window.document, window.sheet.tree(DEPENDENCIES[0])
    if not isinstance(document, VerseDocument) or not isinstance(tree, ArcTree):
        return 0
    try:
        analysis = document.analysis(window.key)
    except TreeditorError:
        return 0  # it is said when the sheet is next shown
    if not learning.is_untouched(analysis.records):
        return 0
    shown = {arc[:3] for arc in tree.arcs if not arc.overlay}
    return sum((word, *arc) not in shown for word, arc in arcs_of(analysis.sentence).items())


def _is_busy(window: MainWindow) -> bool:
    held = window.board.gestures.move or QApplication.mouseButtons() != Qt.MouseButton.NoButton
    return bool(held) or isinstance(window.focusWidget(), LabelEditor)


def _import(window: MainWindow) -> None:
    from treeditor.workbench.checked.importing import import_checked
    from treeditor.workbench.review.invalid import invalid_among, warning_lines

    def work(progress: Progress) -> Import:
        result = import_checked(window.workspace.bible(), Path(name), progress=progress)
        for done, analysis in enumerate(result.approved):
            progress(done, len(result.approved))
            result.notes += warning_lines(invalid_among([analysis]))
        return result

    name, _ = QFileDialog.getOpenFileName(window, "Import checked trees", "", "CoNLL-U (*.conllu);;All files (*)")
    if name:
        run_task(window, "Importing…", work, lambda result: save(window, result.edit, partial(_report, window, result)))


def _report(window: MainWindow, result: Import) -> None:
    window.say(result.summary)
    if lines := [*(f"Not imported: {refusal}" for refusal in result.refusals), *result.notes]:
        text = f"{result.summary}\n\nThe details name what needs a look, and say why."
        box = dialogs.message_box(window, QMessageBox.Icon.Information, text)
        box.setDetailedText("\n\n".join(lines))
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()


def install(window: MainWindow) -> None:
    follow_up, add = FollowUp(window), partial(window.menus.add, "Review")

    def offered() -> bool:
        return bool(follow_up.offered)

    window.context_actions += [
        add("Take the suggested arcs", partial(follow_up.take, False), "I", offered),
        add("Take the selected words' suggested arcs", partial(follow_up.take, True), "Shift+I", offered),
        add("Dismiss the suggested arcs", follow_up.dismiss, "Ctrl+I", offered),
    ]
    add("Suggest arcs after a correction", follow_up.switch, checked=follow_up.on)
    BackgroundLearning(window)
    add("Import checked trees…", partial(_import, window), enabled=partial(has_verses, window))
    window.menus.separate("Review")
