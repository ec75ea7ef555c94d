"""The menu bar, which holds every action, so that the palette and the shortcut sheet can list them all."""

from collections.abc import Callable, Iterator, Sequence

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu

from treeditor.model.errors import TreeditorError

_ORDER = ("&File", "&Edit", "&Go", "&View", "&Review", "&Search", "&Tools", "&Help")


class Menus:
    def __init__(self, window: QMainWindow, report: Callable[[Exception], None]) -> None:
        self._window, self._report = window, report
        self._menus = {title.replace("&", ""): window.menuBar().addMenu(title) for title in _ORDER}
        self._conditions: dict[QAction, Callable[[], object]] = {}
        for menu in self._menus.values():
            menu.menuAction().setVisible(False)  # until it has something

    def menu(self, path: str) -> QMenu:
        """`File`, or a submenu such as `File/Open recent`. It is made when first asked for."""
        if path not in self._menus:
            parent, _, title = path.rpartition("/")
            menu = self._menus[path] = QMenu(title, self._window)
            if parent:
                self.menu(parent).addMenu(menu)
            else:
                self._window.menuBar().insertMenu(self._menus["Help"].menuAction(), menu)
        self._menus[path].menuAction().setVisible(True)
        return self._menus[path]

    def add(
        self,
        path: str,
        text: str,
        run: Callable[..., object],
        shortcut: str | Sequence[str] = (),
        enabled: Callable[[], object] | None = None,
        checked: bool | None = None,
    ) -> QAction:
        """`enabled` is asked after each change of sheet or selection. A `checked` action passes `run` its state."""

        def trigger(on: bool) -> None:
            try:
                run() if checked is None else run(on)
            except (TreeditorError, OSError) as error:
                self._report(error)

        action = QAction(text, self._window, checkable=checked is not None, checked=bool(checked))
        action.setShortcuts([QKeySequence(keys) for keys in ([shortcut] if isinstance(shortcut, str) else shortcut)])
        if shortcut:
            action.setToolTip(f"{action.iconText()} ({keys_of(action)})")
        action.triggered.connect(trigger)
        self.menu(path).addAction(action)
        if enabled:
            self._conditions[action] = enabled
            action.setEnabled(bool(enabled()))
        return action

    def separate(self, path: str) -> None:
        self.menu(path).addSeparator()

    def update(self) -> None:
        for action, enabled in self._conditions.items():
            action.setEnabled(bool(enabled()))

    def actions(self) -> Iterator[tuple[str, QAction]]:
        """Every action, with the path of its menu."""
        submenus = {menu.menuAction() for menu in self._menus.values()}
        for path, menu in self._menus.items():
            yield from ((path, each) for each in menu.actions() if not each.isSeparator() and each not in submenus)


def keys_of(action: QAction) -> str:
    return ", ".join(keys.toString(QKeySequence.SequenceFormat.NativeText) for keys in action.shortcuts())


def literal(text: str) -> str:
    """Users' text for a menu or button, where & would mark a mnemonic."""
    return text.replace("&", "&&")
