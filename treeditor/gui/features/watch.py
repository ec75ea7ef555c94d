"""Noticing what other programs do to the open project: `git pull`, a second window, a text editor."""

import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from pkgutil import resolve_name
from typing import NamedTuple

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtGui import QGuiApplication

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.banner import Banner
from treeditor.gui.panels import counted
from treeditor.gui.tasks import Task, run_quietly
from treeditor.gui.window import MainWindow
from treeditor.model.errors import TreeditorError
from treeditor.model.progress import Progress, no_progress
from treeditor.project.codec import ConflictMarkers
from treeditor.project.store import Project
from treeditor.project.units import unit_label, unit_order

# Polling works on every file system, and needs no handle for each of a thousand folders.
_INTERVAL = 1500  # milliseconds between looks at the chapter on show
_WHOLE_EVERY = 20  # looks; the whole project is also looked at whenever the user comes back to the window
_RULES = "converter"  # the project's own rules and model


class _Look(NamedTuple):
    changed: list[str]
    rules: list[tuple[Path, int, int]]


class Watcher(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._project = window, window.workspace.project
        self._looking: Task | None = None
        self._looks = 0
        self._marked: set[str] = set()
        self._rules = _rule_stamps(self._project)
        self._banners: dict[str, Banner] = {}
        self._timer = QTimer(self, interval=_INTERVAL)
        self._timer.timeout.connect(self.look)
        self._timer.start()
        if isinstance(application := QGuiApplication.instance(), QGuiApplication):
            application.applicationStateChanged.connect(self._come_back)
        window.workspace_changed.connect(self._start_again)
        window.sheet_changed.connect(self._check_markers)
        self._start_again()

    def look(self, whole: bool = False) -> None:
        self._looks = -1 if whole else self._looks
        if self._looking or not self._timer.isActive():  # the timer stops when the window closes
            return
        self._looks += 1
        project, document, key = self._project, self._window.document, self._window.key
        everywhere = self._looks % _WHOLE_EVERY == 0
        in_project = document.history is project

        def work(progress: Progress) -> _Look:
            near = {key, *project.units(key.rpartition("/")[0] + "/")} if in_project and "/" in key else set()
            return _Look(project.changed_on_disk(None if everywhere else near), _rule_stamps(project))

        self._looking = Task(self, work, self._take_in, lambda error: self._announce("failure", str(error)))
        self._looking.ended.connect(self._stop_looking)

    def _stop_looking(self) -> None:
        self._looking = None

    def _come_back(self, state: Qt.ApplicationState) -> None:
        if state == Qt.ApplicationState.ApplicationActive:
            self.look(whole=True)

    def _start_again(self) -> None:
        if self._looking:
            self._looking.cancel()
        self._project, self._marked = self._window.workspace.project, set()
        self._rules = _rule_stamps(self._project)
        self._check_markers()
        folder = self._project.folder
        if any(os.path.exists(place / ".git" / "MERGE_HEAD") for place in (folder, *folder.parents)):  # noqa: PTH110
            self._scan(None)

    def _take_in(self, look: _Look) -> None:
        """On the UI thread, together with the redrawing, so that nobody approves a tree that is not yet on show."""
        window = self._window
        try:
            changed = self._project.refresh(look.changed) if look.changed else []
        except TreeditorError as error:
            self._announce("failure", str(error))
            return
        self._announce("failure", "")
        if new_rules := look.rules != self._rules:
            self._rules = look.rules
            window.workspace.bible().forget()
            if isinstance(window.document, VerseDocument):
                window.document.treebank.forget()
        if changed or new_rules:
            window.refresh()
            what = _some(changed) if changed else "the project's rules"
            window.say(f"Changed outside this window, and read again: {what}.")
        if changed:
            self._scan(changed)
            self._looks = -1  # a pull seldom changes one chapter alone

    def _scan(self, units: list[str] | None) -> None:
        project = self._project

        def done(marked: set[str]) -> None:
            if project is self._project:
                self._marked |= marked
                self._check_markers()

        run_quietly(self, lambda progress: _with_markers(project, units or project.units(), progress), done)

    def _check_markers(self) -> None:
        window = self._window
        here = [window.key] if window.document.history is self._project else []
        # A damaged file is read anew each time, so only enough are tried to tell whether any is left.
        if not _with_markers(self._project, sorted(self._marked)[:1]):
            self._marked = _with_markers(self._project, self._marked)
        self._marked |= _with_markers(self._project, here)
        text = f"Git left conflict markers in {_some(self._marked)}. Both sides are safe; settle them to go on there."
        self._announce("markers", text if self._marked else "")

    def _announce(self, topic: str, text: str) -> None:
        if text and topic not in self._banners:
            settle = {"Settle…": self._settle} if topic == "markers" else None
            self._banners[topic] = Banner(text, settle)
            self._window.add_banner(self._banners[topic])
        if banner := self._banners.get(topic):
            banner.label.setText(text)
            banner.setVisible(bool(text))

    def _settle(self) -> None:
        resolve_name("treeditor.gui.features.compare.merging:settle_markers")(self._window)


def _with_markers(project: Project, units: Iterable[str], progress: Progress = no_progress) -> set[str]:
    marked = set()
    for unit in units:
        progress(0, 0)
        try:
            project.skim(unit)
        except ConflictMarkers:
            marked.add(unit)
        except TreeditorError:
            continue  # other damage is reported at its verse
    return marked


def _rule_stamps(project: Project) -> list[tuple[Path, int, int]]:
    with suppress(OSError):
        files = [(path, path.stat()) for path in sorted((project.folder / _RULES).iterdir())]
        return [(path, status.st_mtime_ns, status.st_size) for path, status in files]
    return []


def _some(units: Iterable[str]) -> str:
    first, *others = sorted(units, key=unit_order) or [""]
    return unit_label(first) + f" and {counted(len(others), 'other verse')}" * bool(others)


def install(window: MainWindow) -> None:
    Watcher(window)
