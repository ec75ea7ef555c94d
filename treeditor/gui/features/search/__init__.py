"""The Search menu. Its panel is built when it is first wanted."""

from __future__ import annotations

from functools import cache, partial
from typing import TYPE_CHECKING

from treeditor.gui.window import MainWindow

if TYPE_CHECKING:
    from treeditor.gui.features.search.panel import SearchPanel


def install(window: MainWindow) -> None:
    @cache
    def panel() -> SearchPanel:
        from treeditor.gui.features.search.panel import SearchPanel

        return SearchPanel(window)

    add = partial(window.menus.add, "Search")
    add("Search…", lambda: panel().begin(), "Ctrl+F")
    like = add(
        "Search for the selection", lambda: panel().from_selection(), "Ctrl+Shift+F", window.board.selection.rows
    )
    window.context_actions.append(like)
    add("Next match", lambda: panel().step(1), "F3")
    add("Previous match", lambda: panel().step(-1), "Shift+F3")
    add("Export matches as CSV…", lambda: panel().export())
    add("Search syntax", lambda: panel().explain())
    window.menus.separate("Search")
