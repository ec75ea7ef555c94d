"""Getting the neighbours of the sheet on show ready, so that a step to one has only to copy it to the screen.

Converting is done on a thread, and for a held key in a second process too. Laying out and painting need the UI thread,
and are done there in short slices.
"""

import time
from collections.abc import Iterator, Sequence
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
_HELD = 0.08  # seconds between steps; at that pace, painting ahead and copying costs more than there is time for
_BETWEEN_KEYS = 40  # milliseconds
_SCOUT_EVERY = 8  # steps of a held key
_SCOUT_RESTS = 20_000  # milliseconds without them, after which its memory is given back
_AHEAD = 6  # enough to have read the next chapter before a held key reaches it


class Preparer(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._place, self._left = (window.document, window.key), ""
        self._stepped, self._hurried = 0.0, 0  # when, and how many steps in a row came at a held key's pace
        self._scout: Scout | None = None
        self._rest = QTimer(self, singleShot=True, interval=_SCOUT_RESTS)
        self._rest.timeout.connect(self._stop_scout)
        for signal in (window.document_changed, window.closing):
            signal.connect(self._stop_scout)
        self._near: Task | None = None
        self._far: Task | None = None
        self._slices: Iterator[None] = iter(())
        self._wait = QTimer(self, singleShot=True, interval=_PAINTED)
        self._wait.timeout.connect(self._start)
        self._slicer = QTimer(self, singleShot=True, interval=0)
        self._slicer.timeout.connect(self._slice)
        self._typing = QTimer(self, singleShot=True, interval=_BETWEEN_KEYS)
        self._typing.timeout.connect(self._prepare_typed)
        window.sheet_changed.connect(self._restart)
        window.toolbar.reference.textEdited.connect(lambda: self._typing.start())
        self._wait.start()

    def _restart(self) -> None:
        """After a step. An edit leaves the neighbours as they are."""
        place = self._window.document, self._window.key
        if place != self._place:
            self._left, self._place = self._place[1], place
            self._hurried = self._hurried + 1 if time.monotonic() - self._stepped < _HELD else 0
            self._stepped = time.monotonic()
            if self._hurried % _SCOUT_EVERY == _SCOUT_EVERY // 2:
                self._send_scout()
            self._slicer.stop()
            if self._near:
                self._near.cancel()
            self._wait.start(0 if self._hurried else _PAINTED)

    def _send_scout(self) -> None:
        document, key = self._place
        with suppress(TreeditorError, OSError):
            if isinstance(document, VerseDocument) and Scout.can_help(document):
                self._scout = self._scout or Scout(document)
                self._scout.go_on_from(key, _direction(document, key, self._left))
                self._rest.start()

    def _stop_scout(self) -> None:
        if self._scout:
            self._scout.stop()
            self._scout = None

    def _start(self) -> None:
        self._near = run_quietly(self, partial(_next, *self._place, self._left), self._draw)

    def _prepare_typed(self) -> None:
        """The place that the reference box names so far is ready by the time that Enter is pressed."""
        if self._near:
            self._near.cancel()
        with suppress(TreeditorError):
            self._near = run_quietly(
                self, partial(_typed, self._window.document, self._window.toolbar.typed()), self._draw
            )

    def _draw(self, found: tuple[int, list[str]]) -> None:
        self._slices = self._drawing(*found)
        self._slicer.start()

    def _drawing(self, direction: int, keys: Sequence[str]) -> Iterator[None]:
        window, paint = self._window, not (direction and self._hurried)
        with suppress(TreeditorError, OSError):  # it is reported on arrival
            for sheet in map(window.document.sheet, keys):
                yield
                yield from window.board.draw_ahead(sheet, paint)
                window.verse_text.draw_ahead(sheet, paint)
        if direction and self._far is None:  # one is enough, even if it began from an earlier sheet
            self._far = run_quietly(self, partial(_surroundings, *self._place, direction), lambda _: None)
            self._far.ended.connect(lambda: setattr(self, "_far", None))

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


def _direction(document: Document, key: str, left: str) -> int:
    return -1 if document.step(key, 1) == left else 1


def _next(document: Document, key: str, left: str, progress: Progress) -> tuple[int, list[str]]:
    """The way that the reader is going, and the next key that way, prepared."""
    direction = _direction(document, key, left)
    return direction, _prepare(document, key, direction, 1, progress)


def _typed(document: Document, text: str, progress: Progress) -> tuple[int, list[str]]:
    key = document.locate(text)
    progress(0, 1)
    document.prepare(key)
    return 0, [key]


def _surroundings(document: Document, key: str, direction: int, progress: Progress) -> None:
    _prepare(document, key, direction, _AHEAD, progress)
    _prepare(document, key, -direction, 1, progress)
