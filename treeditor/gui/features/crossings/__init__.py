"""The list of a book's crossings that imply another reading. Its panel is built when it is first wanted."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

from treeditor.gui.panels import has_verses
from treeditor.gui.window import MainWindow

if TYPE_CHECKING:
    from treeditor.gui.features.crossings.panel import CrossingsPanel


def install(window: MainWindow) -> None:
    @cache
    def panel() -> CrossingsPanel:
        from treeditor.gui.features.crossings.panel import CrossingsPanel

        return CrossingsPanel(window)

    text = "Where accents and syntax disagree"
    window.menus.add("Search", text, lambda: panel().list_book(), "Ctrl+Shift+X", lambda: has_verses(window))
