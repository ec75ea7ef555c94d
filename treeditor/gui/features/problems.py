"""The Problems panel: whatever is wrong with the sheet on show. A click goes to the word."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem

from treeditor.gui.window import MainWindow
from treeditor.model.sheet import Problem

_ROW = Qt.ItemDataRole.UserRole


def install(window: MainWindow) -> None:
    panel = QListWidget()
    panel.setWordWrap(True)
    panel.setSpacing(3)
    panel.setFrameShape(QFrame.Shape.NoFrame)
    panel.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    panel.setTextElideMode(Qt.TextElideMode.ElideNone)
    window.add_panel("Problems", panel)
    listed: list[Problem] | None = None

    def update() -> None:
        nonlocal listed
        if (problems := window.problems()) == listed:
            return
        listed = problems
        window.panels.setTabText(window.panels.indexOf(panel), f"Problems {len(problems) or ''}".strip())
        panel.clear()
        for problem in problems:
            QListWidgetItem(problem.message, panel).setData(_ROW, problem.row)
        if not problems:
            QListWidgetItem("None found in this sentence.", panel).setFlags(Qt.ItemFlag.NoItemFlags)

    def go_to_word(item: QListWidgetItem) -> None:
        if row := item.data(_ROW):
            window.board.select([row], centre=True)

    panel.itemClicked.connect(go_to_word)
    panel.itemActivated.connect(go_to_word)
    window.problems_changed.connect(update)
    window.menus.add("View", "Problems panel", lambda: window.show_panel(panel), "F7")
    update()
