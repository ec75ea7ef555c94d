"""The Review menu, and the sentence's state beside Approve in the toolbar."""

from collections.abc import Callable
from functools import partial
from pkgutil import resolve_name

from PySide6.QtGui import QAction

from treeditor.gui.features.review.status import Status
from treeditor.gui.panels import has_verses
from treeditor.gui.window import MainWindow


def install(window: MainWindow) -> None:
    def later(name: str) -> Callable[..., object]:
        return lambda *state: resolve_name(f"{__name__}.{name}")(window, *state)

    def add(text: str, name: str, keys: str) -> QAction:
        return window.menus.add("Review", text, later(name), keys, verses)

    verses = partial(has_verses, window)
    marks = (
        approve := add("Approve and advance", "marking:approve", "A"),
        add("Flag with a note…", "marking:flag", "F"),
        add("Skip and advance", "marking:skip", "S"),
        add("Take back approval, flag or skip", "marking:clear", "Shift+A"),
    )
    for action in marks:
        action.setAutoRepeat(False)  # a held key must not approve what nobody has read
    approve.setIconText("Approve")
    window.toolbar.add(Status(window))
    window.toolbar.add(approve)
    window.menus.separate("Review")
    add("Next to review", "finding:next_to_review", "Shift+S")
    add("Next flagged", "finding:next_flagged", "Shift+F")
    window.menus.add("Review", "Next doubtful arc", later("finding:next_doubtful"), "D")
    window.menus.add("Review", "Next problem", later("finding:next_problem"), "E")
    window.menus.add("Review", "Order the navigator by doubt", later("doubt_order:switch"), "Shift+D", verses, False)
    window.menus.separate("Review")
    add("Progress…", "progress:show_progress", "Ctrl+R")
    add("Report…", "report:show_report", "Ctrl+Shift+R")
    add("Drift and stale corrections", "outdated:show_outdated", "Ctrl+Alt+R")
    window.menus.separate("Review")
