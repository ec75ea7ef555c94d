"""`convert all` by each engine, beside a bare lxml parse of the same files. Memory is the largest process's."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil

from treeditor.documents.batch import cores
from treeditor.library.folder import corpus_folder
from treeditor.model.errors import TreeditorError

_PARSE = """
import sys
from pathlib import Path
from lxml import etree
for path in sorted(Path(sys.argv[1]).rglob("*.xml")):
    etree.parse(path)
"""


def measure(data: Path) -> Iterator[tuple[str, str]]:
    macula = corpus_folder(data, "macula")
    if macula is None:
        raise TreeditorError(f"MACULA is not in {data}.")
    bare = min(_run("-c", _PARSE, str(macula))[0] for _ in range(2))
    yield "a bare lxml parse, on one core", f"{bare:.1f} s"
    with tempfile.TemporaryDirectory() as folder:
        for engine in ("rules", "learned"):
            seconds, largest = _run("-m", "treeditor", "convert", "all", "--engine", engine, "-o", f"{folder}/out")
            yield f"{engine}, on {cores()} cores", f"{seconds:.1f} s: {seconds / bare:.1f} times; {largest:.0f} MB"


def _run(*arguments: str) -> tuple[float, float]:
    """Seconds, and megabytes."""
    start, largest = time.perf_counter(), 0
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    process = psutil.Popen([sys.executable, *arguments], env=environment, stderr=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.NoSuchProcess):
            largest = max(largest, *(each.memory_info().rss for each in (process, *process.children())))
        with suppress(psutil.TimeoutExpired):
            process.wait(0.25)
    if process.returncode:
        raise TreeditorError(f"It ended with status {process.returncode}.")
    return time.perf_counter() - start, largest / 1e6
