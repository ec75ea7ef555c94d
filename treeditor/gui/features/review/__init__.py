"""The Review menu, and the sentence's state beside Approve in the toolbar."""

from collections.abc import Callable, Sequence
from functools import partial
from pkgutil import resolve_name

from PySide6.QtGui import QAction

from treeditor.gui.features.review.status import Status
from treeditor.gui.panels import has_verses
from treeditor.gui.window import MainWindow

_FILE_REVIEW = "treeditor.gui.features.conllu.review"
_ALSO_FOR_FILES = (
    *("marking:approve", "marking:flag", "marking:skip", "marking:clear"),
    *("finding:next_to_review", "finding:next_flagged", "progress:show_progress"),
)


def install(window: MainWindow) -> None:
    def run(name: str, *state: bool) -> None:
        """A CoNLL-U file keeps its review in itself, by functions of the same names."""
        in_file = window.document.edits_file and name in _ALSO_FOR_FILES
        resolve_name(f"{_FILE_REVIEW}:{name.partition(':')[2]}" if in_file else f"{__name__}.{name}")(window, *state)

    def later(name: str) -> Callable[..., object]:
        return partial(run, name)

    def add(text: str, name: str, keys: str | Sequence[str]) -> QAction:
        def enabled() -> bool:
            return verses() or (window.document.edits_file and name in _ALSO_FOR_FILES)

        return window.menus.add("Review", text, later(name), keys, enabled)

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
    status = Status(window)
    window.toolbar.add(status.language, trailing=False)
    window.toolbar.add(status)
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
    add("Drift and stale corrections", "outdated:show_outdated", ("Shift+R", "Ctrl+Alt+R"))
    window.menus.separate("Review")
