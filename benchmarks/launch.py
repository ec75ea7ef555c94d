"""From starting the process to the first verse on screen, beside an empty PySide6 window."""

import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks._apart import SCREEN
from treeditor.library.folder import cache_folder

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
# It ends once the event loop has painted the dependency tree; with READY, once everything is loaded.
_EDITOR = """
import os, sys
from treeditor.cli import main
from treeditor.gui import application
if os.environ.get("READY"):
    application.QApplication.exec = lambda: os._exit(0)
else:
    application.load_the_rest = lambda window: os._exit(not window.windowHandle().isExposed())
main(sys.argv[1:])
"""


def measure(data: Path) -> Iterator[tuple[str, str]]:
    cases = {
        "first verse drawn": (["Ruth 1:1"], {}),
        "first verse drawn, with no cache yet": (["Ruth 1:1"], {"TREEDITOR_CACHE": str(cache_folder() / "none")}),
        "the model's tree, menus and panels too": (["Ruth 1:1"], {"READY": "1"}),
    }
    times: dict[str, list[float]] = {name: [] for name in ("empty", *cases)}
    for _ in range(_ROUNDS):  # in turns, so that all meet the same load
        shutil.rmtree(cache_folder() / "none", ignore_errors=True)
        times["empty"].append(_seconds(_EMPTY, [], {}))
        for name, (arguments, settings) in cases.items():
            times[name].append(_seconds(_EDITOR, arguments, settings))
    empty = median(times.pop("empty"))
    yield "an empty PySide6 window", f"{empty * 1000:.0f} ms"
    for name, seconds in times.items():
        yield name, f"{median(seconds) * 1000:.0f} ms: {median(seconds) / empty:.1f} times"


def _seconds(program: str, arguments: list[str], settings: dict[str, str]) -> float:
    compiled = {"PYTHONDONTWRITEBYTECODE": ""}  # as pip leaves every installed package
    start = time.perf_counter()
    subprocess.run(
        [sys.executable, "-c", program, *arguments], env=os.environ | SCREEN | compiled | settings, check=True
    )
    return time.perf_counter() - start
