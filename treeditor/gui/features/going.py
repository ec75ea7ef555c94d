"""The Go menu: next and previous, back and forward."""

from functools import partial

from PySide6.QtGui import QAction

from treeditor.gui.ahead import Preparer
from treeditor.gui.window import MainWindow

_TRAIL_LENGTH = 200


class Trail:
    """Where the reader has been, as in a browser."""

    def __init__(self, window: MainWindow) -> None:
        self.window = window
        self.places = [(window.document.target, window.key)]
        self.index = 0
        self.actions: dict[int, QAction] = {}  # by direction
        window.sheet_changed.connect(lambda: self.visit())

    def visit(self) -> None:
        place = (self.window.document.target, self.window.key)
        if place != self.places[self.index]:
            self.places = [*self.places[: self.index + 1], place][-_TRAIL_LENGTH:]
            self.index = len(self.places) - 1
            self.moved()

    def moved(self) -> None:
        for direction, action in self.actions.items():
            action.setEnabled(self.can_move(direction))

    def can_move(self, direction: int) -> bool:
        return 0 <= self.index + direction < len(self.places)

    def move(self, direction: int) -> None:
        self.index += direction
        target, key = self.places[self.index]
        if not (self.window.go(key) if target == self.window.document.target else self.window.open(target, key)):
            self.index -= direction


def install(window: MainWindow) -> None:
    add, trail = partial(window.menus.add, "Go"), Trail(window)
    Preparer(window)

    def step(direction: int) -> None:
        if key := window.document.step(window.key, direction):
            window.pace.step(direction)
            window.go(key)
        else:
            window.say(f"This is the {'end' if direction > 0 else 'start'} of {window.document.title}.")

    def type_reference() -> None:
        window.toolbar.reference.setFocus()
        window.toolbar.reference.selectAll()

    add("Go to reference", type_reference, ("Ctrl+L", "G"))
    for text, sign, direction, keys in (("Previous", "‹", -1, ("P", "PgUp")), ("Next", "›", 1, ("N", "PgDown"))):
        action = add(f"{text} sentence", partial(step, direction), keys)
        action.setIconText(f" {sign} ")
        window.toolbar.add(action, trailing=False)
        window.toolbar.widgetForAction(action).setAccessibleName(action.text())
    window.menus.separate("Go")
    trail.actions[-1] = add("Back", partial(trail.move, -1), "Alt+Left", partial(trail.can_move, -1))
    trail.actions[1] = add("Forward", partial(trail.move, 1), "Alt+Right", partial(trail.can_move, 1))
    window.menus.separate("Go")
