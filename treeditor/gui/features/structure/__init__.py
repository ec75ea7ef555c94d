"""The Edit menu's actions on a verse's brackets, accents and ellipsis. Their dialogs are imported when first needed."""

from collections.abc import Callable
from functools import partial
from pkgutil import resolve_name

from treeditor.documents.verse.sheets import CONSTITUENTS
from treeditor.gui.features.structure.notices import Notices
from treeditor.gui.panels import has_verses
from treeditor.gui.window import MainWindow
from treeditor.model.accents import ACCENTUATIONS


def install(window: MainWindow) -> None:
    def later(name: str, *given: str) -> Callable[..., object]:
        return lambda *more: resolve_name(f"{__name__}.{name}")(window, *given, *more)

    def selected(least: int, most: int = 1) -> Callable[[], bool]:
        board = window.board
        return lambda: has_verses(window) and window.active_board is board and least <= len(board.selection.ids) <= most

    def several_words() -> bool:
        return selected(1, 10_000)() and len(window.board.selection.rows()) > 1

    def one_phrase() -> bool:
        return selected(1)() and window.board.selection.ids[0].isdecimal()

    def one_word() -> bool:
        return selected(1)() and window.board.selection.ids[0] in window.board.frame.index

    def one_node() -> bool:
        return one_word() or one_phrase()

    brackets, accents, gaps = (
        partial(window.menus.add, f"Edit/{menu}") for menu in ("Brackets", "Accents", "Ellipsis")
    )
    window.context_actions += [
        brackets("Move into another phrase", later("brackets:pick_up"), "Shift+M", one_node),
        brackets("Group as a phrase", later("brackets:group"), "Shift+G", several_words),
        brackets("Dissolve phrase", later("brackets:dissolve"), "Shift+X", one_phrase),
        brackets("Class, rule and role…", later("brackets:rename"), "Shift+L", one_node),
        accents("Read with another accent…", later("accents:choose_accent"), "Shift+T", one_word),
        gaps("Supply an elided word…", later("ellipsis:insert_node"), "Shift+E", one_word),
        gaps("Add an enhanced arc…", later("ellipsis:add_arc"), "Shift+H", selected(1, 2)),
    ]
    notices = Notices(window, later("accents:choose_accentuation"))
    for name, title in ACCENTUATIONS.items():
        accents(f"{title} accentuation", later("accents:choose_accentuation", name), (), notices.accentuation)
    verses = partial(has_verses, window)

    def follow_document() -> None:
        window.board.gestures.bracket_movers = {CONSTITUENTS[0]: later("brackets:move")} if verses() else {}

    window.document_changed.connect(follow_document)
    follow_document()
