"""Work that runs off the UI thread."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QProgressDialog, QWidget

from treeditor.gui.dialogs import plain_label, warn
from treeditor.model.errors import Cancelled, TreeditorError
from treeditor.model.progress import Progress
from treeditor.model.turns import give_way, take_turn, yield_turn

Result = TypeVar("Result")

_DIALOG_DELAY = 400  # milliseconds; quicker work shows no dialog
_LONGEST_HOLD = 2.0  # seconds

_may_run = threading.Event()
_may_run.set()


class Task(QObject):
    """`work(progress)` runs on its own thread. `done` and `failed` run on the UI thread, and neither after `cancel`."""

    progressed = Signal(int, int)
    ended = Signal()
    _finished = Signal(object, object)

    def __init__(
        self,
        parent: QObject,
        work: Callable[[Progress], Result],
        done: Callable[[Result], object],
        failed: Callable[[Exception], object],
    ) -> None:
        super().__init__(parent)
        self._done: Callable[[Any], object] = done
        self._failed = failed
        self._cancelled = threading.Event()
        self._finished.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        self._thread = threading.Thread(target=self._run, args=(work,), name="treeditor task", daemon=True)
        self._thread.start()

    def cancel(self) -> None:
        """The work stops when it next reports progress."""
        self._cancelled.set()

    def stop(self) -> None:
        self.cancel()
        self._thread.join()

    def _progress(self, done: int, total: int) -> None:
        give_way()
        if self._cancelled.is_set():
            raise Cancelled("Cancelled.")
        self.progressed.emit(done, total)

    def _run(self, work: Callable[[Progress], Result]) -> None:
        _may_run.wait(_LONGEST_HOLD)
        give_way()
        try:
            result, error = work(self._progress), None
        except Exception as failure:
            result, error = None, failure
        self._finished.emit(result, error)

    def _deliver(self, result: object, error: Exception | None) -> None:
        cancelled = self._cancelled.is_set()
        self.ended.emit()
        self.deleteLater()
        if cancelled:
            return
        if error is None:
            self._done(result)
        elif isinstance(error, TreeditorError | OSError):
            self._failed(error)
        else:
            sys.excepthook(type(error), error, error.__traceback__)


def run_task(parent: QWidget, title: str, work: Callable[[Progress], Result], done: Callable[[Result], object]) -> Task:
    """Long work, with a progress dialog that can cancel it. A failure is shown to the user."""
    task = Task(parent, work, done, lambda error: warn(parent, str(error)))
    dialog = QProgressDialog(parent, minimum=0, maximum=0, minimumDuration=_DIALOG_DELAY, autoReset=False)
    dialog.setWindowTitle("treeditor")
    dialog.setLabel(plain_label(title))
    dialog.setMinimumWidth(380)
    dialog.canceled.connect(task.cancel)
    task.progressed.connect(lambda _, total: dialog.setMaximum(total))
    task.progressed.connect(lambda count, _: dialog.setValue(count))
    task.ended.connect(dialog.reset)
    task.ended.connect(dialog.deleteLater)
    dialog.setValue(0)
    return task


def run_quietly(parent: QObject, work: Callable[[Progress], Result], done: Callable[[Result], object]) -> Task:
    """Background work that nobody waits for. What the user should be told of is `work`'s to catch and return."""
    return Task(parent, work, done, lambda error: None)


@contextmanager
def tasks_held() -> Iterator[None]:
    """New work waits meanwhile, since Python's threads would otherwise take turns with the window."""
    _may_run.clear()
    try:
        yield
    finally:
        _may_run.set()


def paint_first(window: QObject) -> None:
    """Work pauses where it next reports progress, until what the window is about to show has been painted."""
    take_turn()
    # A repaint goes before any timer, and is sent to the screen at the end of that turn of the event loop.
    QTimer.singleShot(0, window, lambda: QTimer.singleShot(1, window, yield_turn))


def stop_tasks(owner: QObject) -> None:
    """Cancel everything started under a window, and wait for it."""
    for task in owner.findChildren(Task):
        task.stop()
