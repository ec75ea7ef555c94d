"""The reading pane, which is built when it is first opened, and copying text."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QDockWidget

from treeditor.gui.panels import has_verses
from treeditor.gui.window import MainWindow

if TYPE_CHECKING:
    from treeditor.gui.features.passage.pane import PassagePane

_OPEN, _WITH_REFERENCE = "view/passage", "copy/reference"
_COPIES = {"With accents": "Ctrl+C", "With vowels": "", "Consonants": ""}


def install(window: MainWindow) -> None:
    panes: list[tuple[QDockWidget, PassagePane]] = []

    def toggle(on: bool) -> None:
        if on and not panes:
            from treeditor.gui.features.passage.pane import add_pane

            panes.append(add_pane(window))
            panes[0][0].toggleViewAction().toggled.connect(lambda _: switch.setChecked(not panes[0][0].isHidden()))
            panes[0][1].view.copy_actions = copies
        for dock, _ in panes:
            dock.setVisible(on)
            dock.raise_()

    def copy(spelling: str) -> None:
        from treeditor.gui.features.passage.copying import copy_text

        copy_text(window, panes[0][1].view if panes else None, spelling, with_reference.isChecked())

    switch = window.menus.add("View", "Passage", toggle, "F4", checked=False)
    add = partial(window.menus.add, "Edit/Copy text")
    copies = [add(name, partial(copy, name), keys or (), partial(has_verses, window)) for name, keys in _COPIES.items()]
    window.menus.separate("Edit/Copy text")
    wanted = bool(window.settings.value(_WITH_REFERENCE, True, bool))
    with_reference = add("Add the reference", partial(window.settings.setValue, _WITH_REFERENCE), checked=wanted)
    copies.append(with_reference)
    window.closing.connect(lambda: window.settings.setValue(_OPEN, switch.isChecked()))
    if window.settings.value(_OPEN, False, bool):
        switch.trigger()
