"""Converting verses in a second process, since Python's threads only take turns with the window.

A scout hands nothing over. It leaves its trees in the cache, where the window finds them or else makes its own.
"""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from treeditor.documents.verse.document import VerseDocument
from treeditor.documents.workspace import Workspace
from treeditor.learning.threads import use_one_thread
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import parse_reference
from treeditor.pipeline.cache import keep_trees
from treeditor.pipeline.treebank import LEARNED
from treeditor.project.store import Project

if TYPE_CHECKING:
    from subprocess import Popen

_HEAD_START, _REACH = 8, 48  # sentences; the window is at work on the nearer ones itself

_first: list[tuple[int, object]] = []  # the process that converts the first sentence, and what it converts it with


def scout_first(reference: str, data: Path | None, project: Path | None, engine: str | None) -> None:
    """Convert the sentence to open on while Qt starts. Only a fork is quick enough, and only before Qt is it safe."""
    if sys.platform != "linux" or "PySide6" in sys.modules or not _has_spare_core():
        return
    with suppress(TreeditorError, OSError):
        parse_reference(reference)
        workspace = Workspace(data, project, engine)
        if process := os.fork():
            _first.append((process, _converts_with(workspace)))
            return
        try:
            document = _bible(workspace.data, workspace.project.folder, engine)
            if document.treebank.converter.keeps_trees:
                document.prepare(document.locate(reference))
                _ = document.treebank.labels
        finally:
            os._exit(0)  # the window meets any fault itself, and reports it


def await_first(workspace: Workspace) -> None:
    """Wait for `scout_first`, unless the user's settings have since chosen another converter."""
    with suppress(IndexError, OSError):
        process, setting = _first[0]
        if setting != _converts_with(workspace):
            import signal

            os.kill(process, signal.SIGTERM)
        try:
            os.waitpid(process, 0)
        finally:
            _first.clear()


class Scout:
    """Keeps ahead of a reader who holds a key down."""

    def __init__(self, document: VerseDocument) -> None:
        import subprocess

        treebank = document.treebank
        folders = (treebank.data or Path(), treebank.project.folder)
        self._process: Popen[bytes] = subprocess.Popen(
            [sys.executable, "-m", __name__, *map(os.path.abspath, folders), treebank.engine or ""],
            bufsize=0,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            cwd=sys.prefix,  # modules are looked for there first, so it must not be a folder of the user's
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )

    @staticmethod
    def can_help(document: VerseDocument) -> bool:
        return document.treebank.converter.keeps_trees and _has_spare_core() and not getattr(sys, "frozen", False)

    def go_on_from(self, key: str, direction: int) -> None:
        with suppress(OSError):  # it has failed, and the window does without
            if self._process.stdin:
                self._process.stdin.write(f"{key} {direction}\n".encode())

    def stop(self) -> None:
        with suppress(OSError), self._process:
            self._process.terminate()


def _has_spare_core() -> bool:
    return (len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1) > 1


def _converts_with(workspace: Workspace) -> object:
    return workspace.data, workspace.project.folder, workspace.engine or LEARNED


def _bible(data: Path, project: Path, engine: str | None) -> VerseDocument:
    """What approved sentences teach is applied after the cache, so the scout need not learn it."""
    return VerseDocument(Workspace(data, Project(project, read_only=True), engine).bible().without_learning())


def _serve(data: str, project: str, engine: str) -> None:
    """Each line of the input is a key and a direction. It ends with the input, and so with the window."""
    use_one_thread()
    keep_trees()
    document = _bible(Path(data), Path(project), engine)
    for key, direction in map(str.split, sys.stdin):
        with suppress(TreeditorError):
            for distance in range(_REACH):
                key = document.step(key, int(direction)) or key
                if distance >= _HEAD_START:
                    document.analysis(key)


if __name__ == "__main__":
    _serve(*sys.argv[1:])
