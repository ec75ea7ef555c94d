"""The Corrections panel, which is built when it is first shown."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from treeditor.gui.panels import column, has_verses
from treeditor.gui.window import MainWindow

if TYPE_CHECKING:
    from treeditor.gui.features.corrections.panel import CorrectionsPanel


class _Tab(QWidget):
    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._window = window
        self._panel: CorrectionsPanel | None = None

    def panel(self) -> CorrectionsPanel:
        if self._panel is None:
            from treeditor.gui.features.corrections.panel import CorrectionsPanel

            self._panel = CorrectionsPanel(self._window)
            column(self, self._panel)
        return self._panel

    def showEvent(self, event: QShowEvent) -> None:
        self.panel().show()


def install(window: MainWindow) -> None:
    tab = _Tab(window)
    window.add_panel("Corrections", tab)

    def show(whole_project: bool) -> None:
        """Pressed again, the key gives the keyboard back to the trees."""
        panel = tab.panel()
        if panel.cards.hasFocus() and panel.whole_project == whole_project:
            window.board.setFocus()
        else:
            panel.scope.setCurrentIndex(whole_project)
            window.show_panel(tab)
            panel.cards.setFocus()

    def correct() -> None:
        from treeditor.gui.features.corrections.dialog import correct_selection

        correct_selection(window)

    window.menus.add("View", "Corrections panel", lambda: show(False), "F6")
    window.menus.add("View", "All corrections of the project", lambda: show(True), "Shift+F6")
    action = window.menus.add("Edit", "Correct with a note…", correct, "Shift+N", lambda: has_verses(window))
    window.context_actions.append(action)
