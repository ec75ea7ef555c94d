"""The View menu: layout, panes, marks, zoom and theme."""

from functools import partial

from PySide6.QtGui import QAction, QActionGroup

from treeditor.gui.appearance import FIT, SCHEMES
from treeditor.gui.menus import literal
from treeditor.gui.window import MainWindow
from treeditor.layout.fitting import LEGIBLE
from treeditor.layout.folding import clause_parts

_OPTIONS = {
    "vowels": ("Vowels", "Alt+1"),
    "accents": ("Accents", "Alt+2"),
    "glosses": ("Glosses", "Alt+3"),
    "transliteration": ("Transliteration", "Alt+4"),
    "crossings": ("Crossings that imply another reading", "Alt+5"),
    "rhythm": ("Crossings of mere rhythm", ""),
    "doubts": ("Doubtful arcs", "Alt+6"),
    "tags": ("Parts of speech (UPOS)", "Alt+7"),
    "features": ("Features", "Alt+8"),
    "numbers": ("Word numbers", "Alt+9"),
}
_ZOOM_STEP = 1.12


def install(window: MainWindow) -> None:
    add, appearance = partial(window.menus.add, "View"), window.appearance
    _add_layouts(window)
    add("Wrap long lines", partial(appearance.set_option, "wrap"), checked=appearance.options.wrap)
    window.menus.separate("View")
    _add_folding(window)
    add("Plain words", partial(appearance.set_option, "plain"), "Shift+P", checked=appearance.options.plain)
    window.menus.separate("View")
    _add_panes(window)
    for name, (text, keys) in _OPTIONS.items():
        on = getattr(appearance.options, name)
        window.menus.add("View/Show", text, partial(appearance.set_option, name), keys or (), checked=on)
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
    _add_fit(window)
    window.menus.separate("View")
    for holder, keys in ((window.side_dock, "F9"), (window.navigator_dock, "Shift+F9"), (window.text_bar, "Ctrl+F9")):
        action = holder.toggleViewAction()
        action.setShortcut(keys)
        window.menus.menu("View").addAction(action)


def _add_layouts(window: MainWindow) -> None:
    appearance, group = window.appearance, QActionGroup(window)

    def choose(stacked: bool) -> None:
        appearance.set_option("stacked", stacked)
        window.board.reveal(window.board.selection.ids)

    separator = QAction(window)
    separator.setSeparator(True)
    window.toolbar.add(separator, trailing=False)
    for stacked, text in ((False, "Side by side"), (True, "Stacked")):
        run = partial(lambda stacked, _: choose(stacked), stacked)
        action = group.addAction(window.menus.add("View", text, run, checked=stacked == appearance.options.stacked))
        window.toolbar.add(action, trailing=False)
    window.menus.add("View", "Switch layout", lambda: choose(not appearance.options.stacked), "T")
    appearance.changed.connect(lambda: group.actions()[appearance.options.stacked].setChecked(True))


def _add_folding(window: MainWindow) -> None:
    add, appearance, board = partial(window.menus.add, "View"), window.appearance, window.board

    def by_word(on: bool) -> None:
        appearance.set_option("by_word", on)
        board.reveal(board.selection.ids)

    def fold_all() -> None:
        parts = () if board.folded else list(clause_parts(board.sheet))
        if not (parts or board.folded):
            window.say("This sentence has no such phrases. Select a word and press - to fold what depends on it.")
        board.fold(parts)

    add("By written word", by_word, "Alt+0", checked=appearance.options.by_word)
    one = add("Fold or unfold", lambda: board.toggle_fold(board.selection.ids[0]), "-", lambda: _one_selected(window))
    window.context_actions.append(one)
    add("Fold or unfold all phrases", fold_all, "Shift+Z")


def _one_selected(window: MainWindow) -> bool:
    return window.active_board is window.board and len(window.board.selection.ids) == 1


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


def _add_fit(window: MainWindow) -> None:
    appearance, board = window.appearance, window.board

    def fit(on: bool) -> None:
        board.forget_sizes()
        appearance.set_zoom(FIT, whole=on)
        if on and board.zoom < LEGIBLE:
            window.side_panels.clear(True)
            hint = "" if appearance.options.by_word else " Alt+0 shows written words, and Shift+Z folds phrases."
            window.say(f"Z again brings back the usual size.{hint}")

    def follow() -> None:
        action.setChecked(appearance.whole)
        if not appearance.whole:
            window.side_panels.clear(False)

    action = window.menus.add("View", "Fit the whole sentence", fit, "Z", checked=False)
    appearance.changed.connect(follow)
