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
from treeditor.gui.features import structure
from treeditor.gui.menus import literal
from treeditor.gui.window import MainWindow
from treeditor.model.errors import EditError, TreeditorError
from treeditor.model.sentence import ROOT, Alternative
from treeditor.model.sheet import Arc, PhraseTree

RUNNERS_UP = 3


def runners_up(arc: Arc | None) -> list[Alternative]:
    return [other for other in arc.alternatives if other[:2] != (arc.head, arc.label)][:RUNNERS_UP] if arc else []


def install(window: MainWindow) -> None:
    window.workspace.project.keep_history()
    window.workspace_changed.connect(lambda: window.workspace.project.keep_history())
    add, history = partial(window.menus.add, "Edit"), lambda: window.document.history
    undo = add(
        "Undo",
        lambda: _travel(window, history().undo, f"Undone: {history().undo_text()}."),
        "Ctrl+Z",
        lambda: history().undo_text(),
    )
    redo = add(
        "Redo",
        lambda: _travel(window, history().redo, f"Redone: {history().redo_text()}."),
        ("Ctrl+Shift+Z", "Ctrl+Y"),
        lambda: history().redo_text(),
    )

    def name_steps() -> None:
        undo.setText(literal(f"Undo {(history().undo_text() or '').lower()}".strip()))
        redo.setText(literal(f"Redo {(history().redo_text() or '').lower()}".strip()))

    def arc() -> Arc | None:
        return window.active_board.selected_arc()

    def one() -> bool:
        return len(window.active_board.selection.ids) == 1

    window.sheet_changed.connect(name_steps)
    name_steps()
    window.menus.separate("Edit")
    offered = [
        add("Choose a new head", lambda: window.active_board.pick_up(), "H", one),
        add("Change label", lambda: _edit_label(window.active_board), ("L", "F2"), arc),
        add(
            "Make root",
            lambda: _attach(window.active_board, ROOT, ""),
            "R",
            lambda: _selected_node(window.active_board),
        ),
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
    structure.install(window)
    window.menus.separate("Edit")
    window.context_menu_requested.connect(lambda *where: _context_menu(window, offered, *where))


def _travel(window: MainWindow, step: Callable[[], Sequence[str]], message: str) -> None:
    """Undo or redo, and show where it happened. It may be an edit of an earlier sitting, or of another text."""

    def change() -> None:
        keys = [key for unit in step() if (key := window.document.key_of_unit(unit))]
        if keys and window.key not in keys:
            window.go(keys[0])
        window.say(message)

    window.edit(change)


def _edit_label(board: Board) -> None:
    board.edit_label(board.selection.ids[0])


def _selected_node(board: Board) -> str | None:
    """The one selected word or bar of an editable dependency tree. It may have no arc yet."""
    ids, tree = board.selection.ids, board.arc_tree()
    is_node = tree and len(ids) == 1 and (ids[0] in board.frame.index or any(bar.id == ids[0] for bar in tree.bars))
    return ids[0] if is_node else None


def _attach(board: Board, head: str, label: str) -> None:
    tree, node = board.arc_tree(), _selected_node(board)
    if tree and node:
        board.attach_requested.emit(tree.name, node, head, label)


def _accept(window: MainWindow, rank: int) -> None:
    for other in runners_up(window.active_board.selected_arc())[rank : rank + 1]:
        _attach(window.active_board, other.head, other.label)


def _select_parent(board: Board) -> None:
    if board.gestures.widen():
        return
    trees = [tree for tree in board.sheet.trees if isinstance(tree, PhraseTree) and tree.name in board.panes]
    for tree in sorted(trees, key=lambda tree: tree.name != board.active_tree):
        for node in (node for root in tree.roots for node in root.walk()):
            if any(child.id in board.selection.ids for child in node.children):
                board.select([node.id])
                return


def _join(window: MainWindow) -> None:
    """Inside a verse that was split, the selected word's sentence joins the next."""
    document, following = window.document, window.document.step(window.key, 1)
    if not isinstance(document, VerseDocument):
        document.join_with_next(window.key)
    elif edit := edits.unsplit(document.analysis(window.key), next(iter(window.board.selection.rows()), None)):
        document.project.apply(edit)
    elif following:
        document.project.apply(edits.join(document.treebank, document.ref(following), True))


def _split(window: MainWindow) -> None:
    """Split before the selected word, or with none before the last verse."""
    document, selected = window.document, window.board.selection.rows()
    if not isinstance(document, VerseDocument):
        document.split_before(window.key, next(iter(selected), "1"))
        return
    analysis = document.analysis(window.key)
    if selected and selected[0] != analysis.sentence.words[0].id:
        document.project.apply(edits.split_before(document.treebank, analysis, selected[0]))
        if (count := len(document.analysis(window.key).parts)) > 1:
            window.say(f"{analysis.title} is exported as {count} sentences, each with its root. Ctrl+J joins them.")
    elif analysis.verses[1:]:
        document.project.apply(edits.join(document.treebank, analysis.verses[-1].ref, False))
    else:
        raise EditError("This sentence is a single verse. Select the word that is to start a second one.")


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
