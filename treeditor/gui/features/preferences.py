"""Preferences, and the end of the File menu."""

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QLineEdit

from treeditor.documents.workspace import Workspace
from treeditor.gui.fonts import hebrew_families
from treeditor.gui.window import MainWindow


class Preferences(QDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle("Preferences")
        self._window, workspace = window, window.workspace
        self.author = QLineEdit(workspace.project.author)
        self.data = QLineEdit(str(workspace.data))
        self.data.setMinimumWidth(340)
        self.family, self.engine = QComboBox(), QComboBox()
        self.family.addItems(hebrew_families())
        self.family.setCurrentText(window.appearance.fonts.hebrew)
        self.engine.addItems(list(workspace.registry.offers("converters")))
        self.engine.setCurrentText(workspace.bible().engine or "")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self._apply)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow("&Name on corrections", self.author)
        form.addRow("Hebrew &font", self.family)
        form.addRow("Converter &engine", self.engine)
        form.addRow("&Data folder", self.data)
        form.addRow(buttons)

    def _apply(self) -> None:
        window, old = self._window, self._window.workspace
        data, engine = self.data.text().strip(), self.engine.currentText() or None
        if (data, engine) != (str(old.data), old.bible().engine):
            if not window.attempt(lambda: window.use_workspace(Workspace(data, old.project, engine, old.registry))):
                return
            window.settings.setValue("engine", engine)
            if data != str(old.data):
                window.settings.setValue("data", data)
        window.settings.setValue("author", self.author.text().strip())
        _sign(window)
        window.appearance.set_font(self.family.currentText())
        self.accept()


def _sign(window: MainWindow) -> None:
    if author := str(window.settings.value("author", "")):
        window.workspace.project.author = author


def install(window: MainWindow) -> None:
    def show() -> None:
        dialog = Preferences(window)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    _sign(window)
    window.workspace_changed.connect(lambda: _sign(window))
    window.menus.separate("File")
    window.menus.add("File", "Preferences…", show, "Ctrl+,").setMenuRole(QAction.MenuRole.PreferencesRole)
    window.menus.add("File", "Quit", window.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)
