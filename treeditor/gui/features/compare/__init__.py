"""Comparing with a gold file or a colleague's project, and merging a colleague's project."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QFileDialog

from treeditor.gui.panels import has_verses
from treeditor.gui.window import MainWindow

if TYPE_CHECKING:
    from treeditor.gui.features.compare.panel import ComparePanel


def install(window: MainWindow) -> None:
    built: list[ComparePanel] = []

    def panel() -> ComparePanel:
        if not built:
            from treeditor.gui.features.compare.panel import ComparePanel

            built.append(ComparePanel(window))
        return built[0]

    def comparing() -> bool:
        return bool(built and built[0].differences)

    def with_file() -> None:
        kinds = "CoNLL-U (*.conllu *.conll);;All files (*)"
        if name := QFileDialog.getOpenFileName(window, "Compare with a CoNLL-U file", filter=kinds)[0]:
            panel().compare_with(Path(name))

    def with_project() -> None:
        if name := QFileDialog.getExistingDirectory(window, "Compare with a project"):
            panel().compare_with(Path(name))

    def merge() -> None:
        if name := QFileDialog.getExistingDirectory(window, "Merge a project into this one"):
            resolve_name(f"{__name__}.merging:merge_project")(window, Path(name))

    add = partial(window.menus.add, "Review")
    add("Compare with a CoNLL-U file…", with_file, "Ctrl+D")
    add("Compare with a project…", with_project, "Ctrl+Shift+D", partial(has_verses, window))
    add("Next difference", lambda: panel().next_difference(), "C", comparing)
    add("Take theirs", lambda: panel().take_theirs(), "Y", comparing).setAutoRepeat(False)
    add("Keep mine", lambda: panel().keep_mine(), "M", comparing).setAutoRepeat(False)
    add("Stop comparing", lambda: panel().stop(), "Shift+C", comparing)
    window.menus.separate("Review")
    add("Merge a project into this one…", merge)
    add("Settle git conflicts…", lambda: resolve_name(f"{__name__}.merging:settle_markers")(window))
