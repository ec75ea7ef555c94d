"""The File menu's corpus manager."""

from treeditor.gui.window import MainWindow
from treeditor.library.corpora import RECOMMENDED_SET


def install(window: MainWindow) -> None:
    window.menus.add("File", "Corpora…", lambda: offer_download(window, RECOMMENDED_SET))


def offer_download(window: MainWindow, name: str) -> None:
    """Show the manager at one corpus, with its licence. Nothing is fetched until the user asks.

    When a corpus arrives, the window gets a new workspace and emits `workspace_changed`.
    """
    from treeditor.gui.features.corpora.manager import Manager

    manager = window.findChild(Manager) or Manager(window)
    manager.choose(name)
    manager.show()
    manager.raise_()
    manager.activateWindow()
