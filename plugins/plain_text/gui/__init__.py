"""Texts in the window: File > New from text, and the Text menu. The models are imported when first needed."""

from functools import partial
from importlib import import_module
from typing import get_args

from PySide6.QtGui import QActionGroup

from treeditor.plugin import System
from treeditor.plugin.gui import Banner, MainWindow

_HINT_SEEN = "hints/texts"
_HINT = "Select a word and press B for its boundaries and tags. K pins selected words as a phrase. ] is the next parse."


def install(window: MainWindow) -> None:
    def run(name: str, *arguments: object) -> None:
        getattr(import_module(f"{__name__}.actions"), name)(window, *arguments)

    def is_text() -> bool:
        return hasattr(window.document, "text_source")

    def selected(least: int) -> bool:
        return is_text() and len(window.board.selection.rows()) >= least

    files = window.menus.menu("File")
    top, recent = files.actions()[0], window.menus.menu("File/Open recent").menuAction()
    files.insertAction(top, window.menus.add("File", "New from text…", partial(run, "new_text"), "Ctrl+N"))
    stored = window.menus.menu("File/Open text")
    stored.aboutToShow.connect(partial(run, "list_texts", stored))
    files.insertMenu(recent, stored)

    add = partial(window.menus.add, "Text")
    window.context_actions += [
        add("Boundaries and tags…", partial(run, "edit_word"), "B", partial(selected, 1)),
        add("Pin or unpin phrase", partial(run, "toggle_pin"), "K", partial(selected, 2)),
    ]
    add("Next parse", partial(run, "step_parse", 1), "]", is_text)
    add("Previous parse", partial(run, "step_parse", -1), "[", is_text)
    add("Keep this parse", partial(run, "keep_parse"), "\\", is_text)
    window.menus.separate("Text")
    add("Edit wording…", partial(run, "edit_wording"), "Ctrl+M", is_text)
    add("Analyse again", partial(run, "analyse_again"), enabled=is_text)
    window.menus.separate("Text")
    systems = QActionGroup(window)
    for system in (None, *get_args(System)):
        choose = partial(lambda system, _: run("set_accents", system), system)
        action = window.menus.add("Text/Accent system", (system or "detected").capitalize(), choose, (), is_text, False)
        systems.addAction(action).setData(system)
    window.menus.menu("Text/Accent system").aboutToShow.connect(partial(run, "show_accents", systems))
    add("Switch between qere and ketiv", partial(run, "switch_reading"), enabled=is_text)
    add("Remove text from project…", partial(run, "remove"), enabled=is_text)

    hint = _hint(window)

    def follow() -> None:
        window.menus.menu("Text").menuAction().setVisible(is_text())
        hint.setVisible(is_text() and not window.settings.value(_HINT_SEEN, False, bool))

    def leave_trials() -> None:
        if (leave := getattr(window.document, "leave_trials", None)) and window.key:
            leave(window.key)

    window.sheet_changed.connect(leave_trials)
    window.document_changed.connect(follow)
    follow()


def _hint(window: MainWindow) -> Banner:
    def dismiss() -> None:
        hint.hide()
        window.settings.setValue(_HINT_SEEN, True)

    hint = Banner(_HINT, {"Got it": dismiss})
    window.add_banner(hint)
    return hint
