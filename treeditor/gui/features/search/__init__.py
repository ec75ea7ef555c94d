"""The Search menu. Its panel is built when it is first wanted."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from treeditor.gui.window import MainWindow

if TYPE_CHECKING:
    from treeditor.gui.features.search.panel import SearchPanel


def ask(window: MainWindow, query: str, count_by: Sequence[str] = ()) -> None:
    """Show a query's matches in the panel, or their counts by one or two keys."""
    _panel(window).ask(query, count_by)


def _panel(window: MainWindow) -> SearchPanel:
    from treeditor.gui.features.search.panel import SearchPanel

    return window.findChild(SearchPanel) or SearchPanel(window)


def install(window: MainWindow) -> None:
    panel = partial(_panel, window)
    add = partial(window.menus.add, "Search")
    add("Search…", lambda: panel().begin(), "Ctrl+F")
    add("Build a query from menus…", lambda: panel().build(), "Ctrl+Shift+B")
    like = add(
        "Search for the selection", lambda: panel().from_selection(), "Ctrl+Shift+F", window.board.selection.rows
    )
    window.context_actions.append(like)
    add("Next match", lambda: panel().step(1), "F3")
    add("Previous match", lambda: panel().step(-1), "Shift+F3")
    add("Chart the matches by book", lambda: panel().show_chart())
    add("Export matches as CSV…", lambda: panel().export())
    add("Export matching sentences as CoNLL-U…", lambda: panel().export_sentences())
    add("Search syntax", lambda: panel().explain())
    window.menus.separate("Search")
