"""From starting the process to the model's tree on screen, with menus and panels, beside an empty PySide6 window."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks._apart import SCREEN

_ROUNDS = 9
_EMPTY = """
import os
from PySide6.QtWidgets import QApplication, QMainWindow
application = QApplication([])
window = QMainWindow()
window.show()
while not window.windowHandle().isExposed():
    application.processEvents()
application.processEvents()
os._exit(0)
"""
# It ends where the event loop would start, and fails unless the model's tree and the last of the menus are there.
_EDITOR = """
import os
import sys
from treeditor.cli import main
from treeditor.gui import start

def check():
    [window] = [each for each in start.start_qt().topLevelWidgets() if hasattr(each, "board")]
    arcs, exposed = window.board.canvas("dependencies").tree.arcs, window.windowHandle().isExposed()
    drawn = exposed and window.sheet.title == "Ruth 1:1" and any(arc.probability for arc in arcs)
    os._exit(not (drawn and window.menus.menu("Help").actions()))

def start_qt(real=start.start_qt):
    application = real()
    type(application).exec = check
    return application

start.start_qt = start_qt
main(sys.argv[1:])
"""
_NAMED = (_EDITOR, "Ruth 1:1")


def measure(data: Path) -> Iterator[tuple[str, str]]:
    times: list[list[float]] = []
    with tempfile.TemporaryDirectory() as home:
        Path(home, "settings.ini").write_text("[place]\nkey=RUT/001/001\n", encoding="utf-8")
        first = _seconds(home, *_NAMED)  # which also leaves bytecode, as pip does
        for _ in range(_ROUNDS):  # in turns, so that all meet the same load
            shutil.rmtree(Path(home, "cache", "trees"))
            times.append([_seconds(home, *launch) for launch in ((_EMPTY,), _NAMED, _NAMED, (_EDITOR,))])
    empty, cold, warm, resumed = map(median, zip(*times, strict=True))
    yield "an empty PySide6 window", f"{empty * 1000:.0f} ms"
    for name, seconds in (
        ("where it was left", resumed),
        ("at a named verse that was seen before", warm),
        ("at a named verse that is not in the cache", cold),
        ("the very first time, which indexes the BHSA", first),
    ):
        yield name, f"{seconds * 1000:.0f} ms: {seconds / empty:.1f} times"


def _seconds(home: str, *program: str) -> float:
    settings = {"PYTHONDONTWRITEBYTECODE": "", "TREEDITOR_HOME": home, "TREEDITOR_CACHE": str(Path(home, "cache"))}
    start = time.perf_counter()
    subprocess.run([sys.executable, "-c", *program], env=os.environ | SCREEN | settings, check=True)
    return time.perf_counter() - start
