"""The Septuagint's pane and its menu. The pane is built when it is first shown."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import Qt, QTimer

from treeditor.plugin.gui import MainWindow

from ..names import BRENTON, PREFIX, TARGET

if TYPE_CHECKING:
    from ..document import GreekDocument
    from .pane import SeptuagintPane

_MENU, _SHOWN = "Tools/Septuagint", "septuagint/shown"
_SHARE_OF_HEIGHT = 0.46


def install(window: MainWindow) -> None:
    panes: list[SeptuagintPane] = []

    def show(on: bool) -> None:
        if on and not panes:
            from .pane import SeptuagintPane

            panes.append(SeptuagintPane(window))
            dock = panes[0].dock = window.add_dock("Septuagint", panes[0])
            window.resizeDocks([dock], [round(window.height() * _SHARE_OF_HEIGHT)], Qt.Orientation.Vertical)
            dock.toggleViewAction().toggled.connect(toggle.setChecked)
        for pane in panes:
            pane.dock.setVisible(on)
            pane.dock.raise_()
        toggle.setChecked(on)

    def add(
        text: str,
        run: Callable[[SeptuagintPane], object],
        keys: str = "",
        when: Callable[[SeptuagintPane], object] | None = None,
    ) -> None:
        def trigger() -> None:
            show(True)
            run(panes[0])

        enabled = (lambda: panes and panes[0].isVisible() and when(panes[0])) if when else None
        window.menus.add(_MENU, text, trigger, keys or (), enabled)

    def show_record(unit: str, key: str) -> None:
        if unit.startswith(PREFIX):
            show(True)
            panes[0].show_record(unit, key)

    def selected_word() -> tuple[GreekDocument, str, str] | None:
        """In the pane, or in the window if the Septuagint is open on its own."""
        if window.document.target in (TARGET, BRENTON):
            document, key, board = cast("GreekDocument | None", window.document), window.key, window.board
        elif panes and panes[0].isVisible() and panes[0].analysis:
            document, key, board = panes[0].document, panes[0].key, panes[0].board
        else:
            return None
        words = [word for word in board.selection.ids if word.isdecimal()]
        return (document, key, words[0]) if document and len(words) == 1 else None

    def correct_tags() -> None:
        from .tag_dialog import TagDialog

        if selected := selected_word():
            document, key, word = selected
            analysis = document.analysis(key)
            form, reading = analysis.sentence.by_id[word].form, analysis.reading(word)
            TagDialog(window, form, reading, lambda new: window.edit(lambda: document.retag(key, word, new))).open()

    def open_alone() -> None:
        shown = panes[0].document if panes else None
        target, key = (shown.target, panes[0].key) if shown and shown.edition else (TARGET, "")
        if window.open(target, key or None):
            show(False)

    window.record_requested.connect(show_record)
    toggle = window.menus.add("View", "Septuagint", show, "Ctrl+G", checked=False)
    add("Link the Greek word to…", lambda pane: pane.offer_links(), "V", lambda pane: pane.linkable_word())
    add(
        "Unlink the Greek word",
        lambda pane: pane.link(pane.linkable_word(), ""),
        "Shift+V",
        lambda p: p.linkable_word(),
    )
    window.menus.add(_MENU, "Correct the Greek word's tags…", correct_tags, "Shift+K", selected_word)
    add("Count renderings…", lambda pane: pane.count_renderings(), "Ctrl+Shift+G")
    window.menus.add(_MENU, "Open the Septuagint on its own, to read or search", open_alone)
    window.menus.separate(_MENU)
    add("Next Greek sentence", lambda pane: pane.step_sentence(1), when=lambda pane: pane.key)
    add("Previous Greek sentence", lambda pane: pane.step_sentence(-1), when=lambda pane: pane.key)
    add("Next merge", lambda pane: pane.step(1), ".", lambda pane: pane.analysis)
    add("Previous merge", lambda pane: pane.step(-1), ",", lambda pane: pane.analysis)
    add("Compare with the file's arcs", lambda pane: pane.controls.compare.toggle(), when=lambda pane: pane.analysis)
    window.menus.separate(_MENU)
    add("Open Greek…", lambda pane: pane.ask_corpus())
    add("Paste Greek…", lambda pane: pane.paste())
    add("Use the downloaded Greek", lambda pane: pane.use_corpus(""))
    add("Use Brenton's text throughout", lambda pane: pane.use_corpus(BRENTON))
    add("Export this Greek sentence…", lambda pane: pane.export(whole=False), when=lambda pane: pane.analysis)
    add("Export all the Greek…", lambda pane: pane.export(whole=True), when=lambda pane: pane.document)
    window.closing.connect(lambda: window.settings.setValue(_SHOWN, toggle.isChecked()))
    if window.settings.value(_SHOWN, False, bool):
        later = QTimer(window, singleShot=True)
        later.timeout.connect(lambda: show(True))
        later.start()
