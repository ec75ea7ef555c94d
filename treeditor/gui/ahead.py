"""Getting the neighbours of the sheet on show ready, so that a step to one has only to copy it to the screen.

Converting is done on a thread, and for a held key in a second process too. Laying out and painting need the UI thread,
and are done there in short slices.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject, QTimer

from treeditor.documents.base import Document
from treeditor.documents.scout import Scout
from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.tasks import Task, run_quietly
from treeditor.gui.window import MainWindow
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress

_PAINTED = 25  # milliseconds, by when the sheet on show is on the screen
_BETWEEN_KEYS = 40  # milliseconds
_AHEAD = 8  # enough to have read the next chapter before a held key reaches it
_STRIDE = 4  # steps of a held key between two looks ahead
_SCOUT_RESTS = 20_000  # milliseconds without a held key, after which its memory is given back


class Preparer(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._place, self._left = (window.document, window.key), ""
        self._near: Task | None = None
        self._far: Task | None = None
        self._scout: Scout | None = None
        self._ready: list[str] = []  # the keys that were last prepared, in the order of travel
        self._named: Callable[[], str] = window.toolbar.typed
        self._slices: Iterator[None] = iter(())
        self._wait, self._slicer = self._timer(_PAINTED, self._start), self._timer(0, self._slice)
        self._naming = self._timer(_BETWEEN_KEYS, self._prepare_named)
        self._rest = self._timer(_SCOUT_RESTS, self._stop_scout)
        window.sheet_changed.connect(self._restart)
        window.pace.settled.connect(self._start)
        window.toolbar.reference.textEdited.connect(lambda: self._expect(window.toolbar.typed))
        window.navigator.pointed.connect(lambda key: self._expect(lambda: key))
        for signal in (window.document_changed, window.closing):
            signal.connect(self._stop_scout)
        self._wait.start()

    def _timer(self, interval: int, then: Callable[[], None]) -> QTimer:
        timer = QTimer(self, singleShot=True, interval=interval)
        timer.timeout.connect(then)
        return timer

    def _restart(self) -> None:
        """After a step. An edit leaves the neighbours as they are."""
        place = self._window.document, self._window.key
        if place != self._place:
            self._left, self._place = self._place[1], place
            self._slicer.stop()
            if self._near:
                self._near.cancel()
            if self._window.pace.hurried:
                self._wait.stop()
                self._hurry()
            else:
                self._wait.start()

    def _start(self) -> None:
        self._near = run_quietly(self, partial(_next, *self._place, self._left), self._draw)

    def _hurry(self) -> None:
        """At this pace there is no time for a thread at each step, nor for painting ahead and then copying."""
        (document, key), pace = self._place, self._window.pace
        if pace.steps % _STRIDE == 0:
            self._look_far(partial(_prepare, document, key, pace.direction, _AHEAD))
            self._send_scout()
        if key in self._ready:
            self._draw((0, self._ready[self._ready.index(key) + 1 :][:1]))

    def _send_scout(self) -> None:
        document, key = self._place
        with suppress(OSError):
            if isinstance(document, VerseDocument) and Scout.can_help(document):
                self._scout = self._scout or Scout(document)
                self._scout.go_on_from(key, self._window.pace.direction)
                self._rest.start()

    def _stop_scout(self) -> None:
        self._ready = []
        if self._scout:
            self._scout.stop()
            self._scout = None

    def _expect(self, named: Callable[[], str]) -> None:
        """A place that is being typed, or pointed at, is ready by the time of the Enter or the click."""
        self._named = named
        self._naming.start()

    def _prepare_named(self) -> None:
        if self._near:
            self._near.cancel()
        with suppress(TreeditorError):
            self._near = run_quietly(self, partial(_named, self._window.document, self._named()), self._draw)

    def _look_far(self, work: Callable[[Progress], list[str]]) -> None:
        if self._far is None:  # one is enough, even if it began from an earlier sheet
            self._far = run_quietly(self, work, lambda keys: setattr(self, "_ready", keys))
            self._far.ended.connect(lambda: setattr(self, "_far", None))

    def _draw(self, found: tuple[int, list[str]]) -> None:
        self._slices = self._drawing(*found)
        self._slicer.start()

    def _drawing(self, direction: int, keys: Sequence[str]) -> Iterator[None]:
        window, paint = self._window, not self._window.pace.hurried
        with suppress(TreeditorError, OSError):  # it is reported on arrival
            yield
            for sheet in map(window.document.sheet, keys):
                yield
                yield from window.board.draw_ahead(sheet, paint)
                yield
                window.verse_text.draw_ahead(sheet, paint)
        if direction:
            self._look_far(partial(_surroundings, *self._place, direction))

    def _slice(self) -> None:
        if next(self._slices, False) is None:
            self._slicer.start()


def _prepare(document: Document, key: str, direction: int, count: int, progress: Progress) -> list[str]:
    keys: list[str] = []
    while len(keys) < count and (neighbour := document.step(keys[-1] if keys else key, direction)):
        progress(len(keys), count)
        document.prepare(neighbour)
        keys.append(neighbour)
    return keys


def _next(document: Document, key: str, left: str, progress: Progress) -> tuple[int, list[str]]:
    """The way that the reader is going, and the next key that way, prepared."""
    direction = -1 if document.step(key, 1) == left else 1
    return direction, _prepare(document, key, direction, 1, progress)


def _named(document: Document, text: str, progress: Progress) -> tuple[int, list[str]]:
    key = document.locate(text)
    progress(0, 1)
    document.prepare(key)
    return 0, [key]


def _surroundings(document: Document, key: str, direction: int, progress: Progress) -> list[str]:
    ahead = _prepare(document, key, direction, _AHEAD, progress)
    _prepare(document, key, -direction, 1, progress)
    return ahead
