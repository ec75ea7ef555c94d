"""The View menu: layout, panes, marks, zoom and theme."""

from functools import partial

from PySide6.QtGui import QAction, QActionGroup

from treeditor.gui.appearance import FIT, SCHEMES
from treeditor.gui.menus import literal
from treeditor.gui.window import MainWindow

_OPTIONS = {
    "vowels": ("Vowels", "Alt+1"),
    "accents": ("Accents", "Alt+2"),
    "glosses": ("Glosses", "Alt+3"),
    "transliteration": ("Transliteration", "Alt+4"),
    "crossings": ("Crossing brackets", "Alt+5"),
    "doubts": ("Doubtful arcs", "Alt+6"),
}
_ZOOM_STEP = 1.12


def install(window: MainWindow) -> None:
    add, appearance = partial(window.menus.add, "View"), window.appearance
    _add_layouts(window)
    window.menus.separate("View")
    _add_panes(window)
    for name, (text, keys) in _OPTIONS.items():
        on = getattr(appearance.options, name)
        window.menus.add("View/Show", text, partial(appearance.set_option, name), keys, checked=on)
    themes = QActionGroup(window)
    for scheme in SCHEMES:
        choose = partial(lambda scheme, _: appearance.set_scheme(scheme), scheme)
        themes.addAction(
            window.menus.add("View/Theme", scheme.capitalize(), choose, checked=scheme == appearance.scheme)
        )
    window.menus.separate("View")
    add("Zoom in", lambda: appearance.set_zoom(window.board.zoom * _ZOOM_STEP), ("Ctrl++", "Ctrl+="))
    add("Zoom out", lambda: appearance.set_zoom(window.board.zoom / _ZOOM_STEP), "Ctrl+-")
    add("Actual size", lambda: appearance.set_zoom(1.0), "Ctrl+0")
    add("Fit the trees", lambda: _fit(window), "Z")
    window.menus.separate("View")
    for holder, keys in ((window.side_dock, "F9"), (window.navigator_dock, "Shift+F9"), (window.text_bar, "Ctrl+F9")):
        action = holder.toggleViewAction()
        action.setShortcut(keys)
        window.menus.menu("View").addAction(action)


def _add_layouts(window: MainWindow) -> None:
    appearance, group = window.appearance, QActionGroup(window)

    def choose(stacked: bool) -> None:
        appearance.set_option("stacked", stacked)
        group.actions()[stacked].setChecked(True)
        window.board.reveal(window.board.selection.ids)

    separator = QAction(window)
    separator.setSeparator(True)
    window.toolbar.add(separator, trailing=False)
    for stacked, text in ((False, "Side by side"), (True, "Stacked")):
        run = partial(lambda stacked, _: choose(stacked), stacked)
        action = group.addAction(window.menus.add("View", text, run, checked=stacked == appearance.options.stacked))
        window.toolbar.add(action, trailing=False)
    window.menus.add("View", "Switch layout", lambda: choose(not appearance.options.stacked), "T")


def _add_panes(window: MainWindow) -> None:
    """An entry for each tree that has been on offer, enabled while it is."""
    actions: dict[str, QAction] = {}

    def show(name: str, on: bool) -> None:
        if name in window.document.optional_trees:
            wanted = window.document.wanted_trees
            window.document.wanted_trees = wanted | {name} if on else wanted - {name}
        else:
            (window.board.hidden.discard if on else window.board.hidden.add)(name)
        window.refresh()

    def update() -> None:
        titles = {tree.name: tree.title for tree in window.sheet.trees}
        titles |= {
            name: titles.get(name, name.replace("_", " ").capitalize()) for name in window.document.optional_trees
        }
        for name, title in titles.items():
            if name not in actions:
                keys = f"Ctrl+{len(actions) + 1}" if len(actions) < 9 else ()
                actions[name] = window.menus.add("View/Panes", literal(title), partial(show, name), keys, checked=False)
        for name, action in actions.items():
            action.setVisible(name in titles)
            action.setChecked(name in window.board.panes)

    window.sheet_changed.connect(update)
    update()


def _fit(window: MainWindow) -> None:
    window.board.shares = {}
    window.appearance.set_zoom(FIT)
