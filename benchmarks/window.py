"""The window at work: the next verse, an edit and a drag, each to the end of its repaint; and memory."""

import shutil
import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median, quantiles
from typing import Any

from benchmarks._apart import measured_apart

_READING = 0.3  # seconds between steps; a reader is slower still
_HELD = 0.033  # between the repeats of a key
_VERSES = 100
_PAGED = 2000
_ARRIVALS = 8
_LONGEST = "Esth 8:9"


def measure(data: Path) -> Iterator[tuple[str, str]]:
    """In a process of its own, so that its memory is the window's alone."""
    yield from measured_apart(__name__)


class _Reader:
    def __init__(self) -> None:
        from treeditor.gui.start import start_qt

        self.application = start_qt()
        from treeditor.gui.application import finish_opening, open_window, shorten_collections
        from treeditor.pipeline.cache import keep_trees

        keep_trees()
        self.forget()
        self.window = open_window("Gen 1:1")
        self.window.resize(1366, 768)
        finish_opening(self.window)
        shorten_collections()
        self.next = self.action("Next sentence")

    def forget(self) -> None:
        """No verse is helped by having been seen in an earlier run."""
        from treeditor.library.folder import cache_folder

        shutil.rmtree(cache_folder() / "trees", ignore_errors=True)

    def timed(self, action: Callable[[], object], rest: float = _READING) -> float:
        """From when the key is pressed, so that waiting for background work counts too."""
        start = time.perf_counter() + rest
        while (left := start - time.perf_counter()) > 0:
            self.application.processEvents()
            time.sleep(min(left, 0.0005))
        action()
        self.application.processEvents()
        return (time.perf_counter() - start) * 1000

    def hold(self, count: int) -> list[float]:
        times = [0.0]
        for _ in range(count):
            times.append(self.timed(self.step, max(0, _HELD - times[-1] / 1000)))
        return times[1:]

    def action(self, entry: str) -> Any:
        return next(action for _, action in self.window.menus.actions() if action.text() == entry)

    def choose(self, entry: str) -> None:
        self.action(entry).trigger()
        self.timed(lambda: None, 2)

    def start_afresh(self, reference: str) -> None:
        """Go there with nothing of Esther read, converted or drawn."""
        self.forget()
        self.window.workspace.corpora_changed()
        self.window.open(self.window.document.target, "Obad 1:1")
        for _ in range(6):
            self.timed(self.step, 0.15)
        self.go(reference)

    def type(self, reference: str) -> None:
        self.window.toolbar.reference.setText(reference)
        self.window.toolbar.reference.textEdited.emit(reference)

    def go(self, reference: str) -> None:
        self.window.go(self.window.document.locate(reference))

    def step(self) -> None:
        self.next.trigger()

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
    slow = quantiles(times, n=20, method="inclusive")[-1]
    print(f"{name}\tmedian {median(times):.0f} ms, 95th percentile {slow:.0f} ms of {len(times)}")


def _main() -> None:
    import psutil

    reader = _Reader()
    _report("next verse", [reader.timed(reader.step) for _ in range(_VERSES)])
    arcs, heads = [], []
    for _ in range(20):
        reader.step()
        for arc, head in islice(reader.edits(), 1):
            arcs.append(arc)
            heads.append(head)
    _report("an arc edit, saved and repainted", arcs)
    _report("a head edit, saved and repainted", heads)
    reader.choose("Stacked")
    _report("next verse, stacked", [reader.timed(reader.step) for _ in range(_VERSES // 2)])
    reader.choose("Side by side")
    reader.go("Josh 1:1")
    _report("next verse, with the key held down", reader.hold(_PAGED))
    own, *others = (each.memory_info().rss / 1e6 for each in (psutil.Process(), *psutil.Process().children()))
    print(f"memory after those {_PAGED:,} verses\t{own:.0f} MB, and {sum(others):.0f} MB in the second process")
    reader.go("Ps 119:1")
    reader.choose("Passage")
    _report("next verse in Psalm 119, with the passage open", [reader.timed(reader.step) for _ in range(_VERSES // 2)])
    reader.choose("Passage")
    steps, typed, jumps = [], [], []  # last, since starting the converter afresh would count toward the memory
    for _ in range(_ARRIVALS):
        reader.start_afresh("Esth 8:8")
        steps.append(reader.timed(reader.step))
        reader.start_afresh("Obad 1:1")
        reader.timed(partial(reader.type, _LONGEST))
        typed.append(reader.timed(reader.window.toolbar.reference.returnPressed.emit))
        reader.start_afresh("Obad 1:1")
        jumps.append(reader.timed(partial(reader.go, _LONGEST)))
    _report(f"next verse, to {_LONGEST}", steps)
    _report(f"to {_LONGEST}, with Enter {_READING} s after typing it", typed)
    _report(f"to {_LONGEST} from another book, with no warning", jumps)
    reader.go(_LONGEST)
    for kind, times in zip(("an arc", "a head"), zip(*reader.edits(), strict=True), strict=True):
        _report(f"{kind} edit on {_LONGEST}", list(times))
    _report(f"a dragged arc on {_LONGEST}", reader.drag())
    reader.window.close()


if __name__ == "__main__":
    _main()
