"""For a plugin's menus and panes. Provisional, but for the members of `MainWindow` that docs/plugins.md names."""

from treeditor.gui import dialogs
from treeditor.gui.banner import Banner
from treeditor.gui.board import Board
from treeditor.gui.features.corpora import offer_download
from treeditor.gui.menus import literal
from treeditor.gui.tasks import Task, run_quietly, run_task
from treeditor.gui.translation_board import TranslationBoard
from treeditor.gui.window import MainWindow

__all__ = [
    "Banner",
    "Board",
    "MainWindow",
    "Task",
    "TranslationBoard",
    "dialogs",
    "literal",
    "offer_download",
    "run_quietly",
    "run_task",
]
