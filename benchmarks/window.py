"""The window at work: the next verse, an edit and a drag, each to the end of its repaint; and memory."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median, quantiles

from benchmarks._apart import measured_apart

_READING = 0.3  # seconds between steps; a reader is slower still
_VERSES = 200
_PAGED = 2000
_LONGEST = "Esth 8:9"


def measure(data: Path) -> Iterator[tuple[str, str]]:
    """In a process of its own, so that its memory is the window's alone."""
    yield from measured_apart(__name__)


class _Reader:
    def __init__(self) -> None:
        from treeditor.gui.start import start_qt

        self.application = start_qt()
        from treeditor.gui.application import finish_opening, open_window, shorten_collections

        self.window = open_window("Gen 1:1")
        self.window.resize(1366, 768)
        finish_opening(self.window)
        shorten_collections()

    def timed(self, action: Callable[[], object], rest: float = _READING) -> float:
        until = time.perf_counter() + rest
        while time.perf_counter() < until:
            self.application.processEvents()
            time.sleep(0.005)
        start = time.perf_counter()
        action()
        self.application.processEvents()
        return (time.perf_counter() - start) * 1000

    def go(self, reference: str) -> None:
        self.window.go(self.window.document.locate(reference))

    def step(self) -> None:
        self.window.go(self.window.document.step(self.window.key, 1) or self.window.key)

    def edits(self) -> Iterator[tuple[float, float]]:
        """An arc, then a phrase's head; both are undone."""
        from treeditor.model.sheet import ArcTree, PhraseTree

        board, (arcs, phrases, *_) = self.window.board, self.window.sheet.trees
        assert isinstance(arcs, ArcTree) and isinstance(phrases, PhraseTree)
        root = next(arc.dependent for arc in arcs.arcs if arc.label == "root")
        words = [arc.dependent for arc in arcs.arcs if arc.label != "root" and arc.head != root]
        groups = [node for node in phrases.roots[0].walk() if node.head is not None]
        for word, group in zip(words, groups, strict=False):
            arc = self.timed(partial(board.attach_requested.emit, arcs.name, word, root, ""))
            head = self.timed(partial(board.head_requested.emit, phrases.name, group.id, int(not group.head)))
            for _ in range(2):
                self.window.edit(self.window.document.history.undo)
            yield arc, head

    def drag(self) -> list[float]:
        from PySide6.QtCore import QPointF

        board = self.window.board
        canvas = board.canvas("dependencies")
        board.gestures.pick_up(canvas, board.sheet.rows[0].id)
        places = [QPointF(canvas.width() / 2, 40 + step * 7 % (canvas.height() - 80)) for step in range(200)]
        times = [self.timed(partial(board.gestures.point, canvas, place), 0.01) for place in places]
        board.gestures.cancel()
        return times


def _report(name: str, times: list[float]) -> None:
    print(f"{name}\tmedian {median(times):.0f} ms, 95th percentile {quantiles(times, n=20)[-1]:.0f} ms of {len(times)}")


def _main() -> None:
    import psutil

    reader = _Reader()
    _report("next verse", [reader.timed(reader.step) for _ in range(_VERSES)])
    arcs, heads = [], []
    for _ in range(40):
        reader.step()
        for arc, head in islice(reader.edits(), 1):
            arcs.append(arc)
            heads.append(head)
    _report("an arc edit, saved and repainted", arcs)
    _report("a head edit, saved and repainted", heads)
    reader.go("Josh 1:1")
    _report("next verse, with the key held down", [reader.timed(reader.step, 0.03) for _ in range(_PAGED)])
    print(f"memory after those {_PAGED:,} verses\t{psutil.Process().memory_info().rss / 1e6:.0f} MB")
    arrivals = []  # last, since starting the converter afresh each time would count toward the memory
    for _ in range(20):
        reader.window.workspace.bible().forget()
        reader.go("Esth 8:8")
        arrivals.append(reader.timed(reader.step))
    _report(f"next verse, to {_LONGEST}", arrivals)
    reader.go(_LONGEST)
    for kind, times in zip(("an arc", "a head"), zip(*reader.edits(), strict=True), strict=True):
        _report(f"{kind} edit on {_LONGEST}", list(times))
    _report(f"a dragged arc on {_LONGEST}", reader.drag())
    reader.window.close()


if __name__ == "__main__":
    _main()
