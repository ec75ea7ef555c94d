"""The Help menu: the command palette, the shortcut sheet, the manual, the glossary and About."""

from pkgutil import resolve_name

from PySide6.QtCore import Qt

from treeditor.gui.window import MainWindow


def install(window: MainWindow) -> None:
    def show(name: str) -> None:
        dialog = resolve_name(f"{__name__}.{name}")(window)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.show()

    window.menus.add("Help", "Command palette…", lambda: show("palette:Palette"), ("Ctrl+K", "Ctrl+Shift+P"))
    window.menus.add("Help", "Keyboard and mouse", lambda: show("pages:shortcut_sheet"), "F1")
    window.menus.add("Help", "Manual", lambda: show("manual:Manual"), "Shift+F1")
    window.menus.add("Help", "Glossary", lambda: show("manual:Glossary"), "Ctrl+F1")
    window.menus.add("Help", "About treeditor", lambda: show("pages:about"))
