"""The sentence as a table of CoNLL-U columns, under the trees."""

from PySide6.QtWidgets import QDockWidget

from treeditor.gui.window import MainWindow


def install(window: MainWindow) -> None:
    docks: list[QDockWidget] = []

    def toggle() -> None:
        if not docks:
            from treeditor.gui.features.table.view import Table

            docks.append(window.add_dock("Table", Table(window)))
        else:
            docks[0].setVisible(docks[0].visibleRegion().isEmpty())
            docks[0].raise_()

    window.menus.add("View", "Table", toggle, "Ctrl+T")
