"""The Edit menu and the context menu: undo, arcs, labels, heads and sentence boundaries."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu

from treeditor.documents.base import Document
from treeditor.documents.verse import edits
from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.board import Board
from treeditor.gui.menus import literal
from treeditor.gui.window import MainWindow
from treeditor.model.errors import TreeditorError
from treeditor.model.sentence import ROOT, Alternative
from treeditor.model.sheet import Arc, PhraseTree

RUNNERS_UP = 3


def runners_up(arc: Arc | None) -> list[Alternative]:
    return [other for other in arc.alternatives if other[:2] != (arc.head, arc.label)][:RUNNERS_UP] if arc else []


def install(window: MainWindow) -> None:
    add, history = partial(window.menus.add, "Edit"), lambda: window.document.history
    undo = add("Undo", lambda: _travel(window, history().undo), "Ctrl+Z", lambda: history().undo_text())
    redo = add(
        "Redo", lambda: _travel(window, history().redo), ("Ctrl+Shift+Z", "Ctrl+Y"), lambda: history().redo_text()
    )

    def name_steps() -> None:
        undo.setText(literal(f"Undo {(history().undo_text() or '').lower()}".strip()))
        redo.setText(literal(f"Redo {(history().redo_text() or '').lower()}".strip()))

    def arc() -> Arc | None:
        return window.active_board.selected_arc()

    def one() -> bool:
        return len(window.active_board.selection.ids) == 1

    window.sheet_changed.connect(name_steps)
    window.menus.separate("Edit")
    offered = [
        add("Choose a new head", lambda: window.active_board.pick_up(), "H", one),
        add("Change label", lambda: _edit_label(window.active_board), ("L", "F2"), arc),
        add("Make root", lambda: _attach(window.active_board, ROOT, ""), "R", arc),
        add("Select enclosing phrase", lambda: _select_parent(window.active_board), "U", one),
    ]
    for rank in range(RUNNERS_UP):
        window.menus.add(
            "Edit/Accept a runner-up",
            f"Runner-up {rank + 1}",
            partial(_accept, window, rank),
            str(rank + 1),
            partial(lambda rank: runners_up(arc())[rank:], rank),
        )
    add("More for the selection…", lambda: _ask_menu(window.active_board), "Shift+F10")
    window.menus.separate("Edit")

    def divisible() -> bool:
        return isinstance(window.document, VerseDocument) or window.document.edits_file

    add("Join with the next sentence", lambda: window.edit(lambda: _join(window)), "Ctrl+J", divisible)
    add("Split sentence here", lambda: window.edit(lambda: _split(window)), "Ctrl+Shift+J", divisible)
    window.menus.separate("Edit")
    window.context_menu_requested.connect(lambda *where: _context_menu(window, offered, *where))


def _travel(window: MainWindow, step: Callable[[], Sequence[str]]) -> None:
    """Undo or redo, and show where it happened."""

    def change() -> None:
        keys = [key for unit in step() if (key := window.document.key_of_unit(unit))]
        if keys and window.key not in keys:
            window.go(keys[0])

    window.edit(change)


def _edit_label(board: Board) -> None:
    board.edit_label(board.selection.ids[0])


def _attach(board: Board, head: str, label: str) -> None:
    tree, arc = board.arc_tree(), board.selected_arc()
    if tree and arc:
        board.attach_requested.emit(tree.name, arc.dependent, head, label)


def _accept(window: MainWindow, rank: int) -> None:
    for other in runners_up(window.active_board.selected_arc())[rank : rank + 1]:
        _attach(window.active_board, other.head, other.label)


def _select_parent(board: Board) -> None:
    trees = [tree for tree in board.sheet.trees if isinstance(tree, PhraseTree) and tree.name in board.panes]
    for tree in sorted(trees, key=lambda tree: tree.name != board.active_tree):
        for node in (node for root in tree.roots for node in root.walk()):
            if any(child.id in board.selection.ids for child in node.children):
                board.select([node.id])
                return


def _join(window: MainWindow) -> None:
    document, following = window.document, window.document.step(window.key, 1)
    if isinstance(document, VerseDocument) and following:
        document.project.apply(edits.join(document.treebank, document.ref(following), True))
    elif document.edits_file:
        document.join_with_next(window.key)


def _split(window: MainWindow) -> None:
    """Split before the selected word's verse, or else before the last verse."""
    document = window.document
    if not isinstance(document, VerseDocument):
        document.split_before(window.key, next(iter(window.board.selection.rows()), "1"))
        return
    analysis, selected = document.analysis(window.key), window.board.selection.rows()
    if len(analysis.verses) == 1:
        window.say("This sentence is a single verse.")
        return
    index = (analysis.units.index(analysis.unit_of(selected[0])) if selected else 0) or -1
    document.project.apply(edits.join(document.treebank, analysis.verses[index].ref, False))


def _ask_menu(board: Board) -> None:
    board.menu_requested.emit(board.mapToGlobal(board.rect().center()))


def _context_menu(
    window: MainWindow, offered: list[QAction], board: Board, document: Document, key: str, where: QPoint
) -> None:
    menu = QMenu(window)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    menu.addActions([action for action in (*offered, *window.context_actions) if action.isEnabled()])
    menu.addSeparator()
    try:
        commands = document.commands(key, board.selection.ids)
    except TreeditorError as error:
        window.say(str(error))
        commands = []
    groups = {"": menu}
    for command in commands:
        if command.group not in groups:
            groups[command.group] = menu.addMenu(literal(command.group))
        groups[command.group].addAction(literal(command.label), partial(window.edit, command.run))
    menu.popup(where)
