"""The Word panel: what is known of the selected word or phrase, and why it is attached as it is."""

from collections.abc import Iterator
from html import escape

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QTextBrowser

from treeditor.gui.board import Board
from treeditor.gui.features.editing import runners_up
from treeditor.gui.gestures import find_branch
from treeditor.gui.window import MainWindow
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import ArcTree, PhraseTree

_KEY = (
    ("corrected", "■", "a filled label is a correction"),
    ("doubtful", "?", "a dashed arc is doubtful"),
    ("line", "◆", "marks a phrase's head"),
    ("crossing", "×", "the accents and the syntax bracket these words in ways that cross"),
)


class Inspector(QTextBrowser):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(openLinks=False)
        self._window = window
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.document().setDocumentMargin(10)
        window.selection_changed.connect(self._update)
        window.appearance.changed.connect(self._update)

    def showEvent(self, event: QShowEvent) -> None:
        self._update()

    def _update(self) -> None:
        if self.isVisible():
            board = self._window.active_board
            self.setHtml("".join(self._selection(board) if board.selection.ids else self._key()))

    def _key(self) -> Iterator[str]:
        theme = self._window.appearance.theme
        yield f'<p style="color:{theme.muted}">Select a word or a phrase to inspect it.</p><table cellspacing="5">'
        for colour, sign, meaning in _KEY:
            yield f'<tr><td align="center" style="color:{theme.colour(colour)}">{sign}</td>'
            yield f'<td style="color:{theme.muted}">{meaning}</td></tr>'
        yield "</table>"

    def _selection(self, board: Board) -> Iterator[str]:
        rows = [board.frame.rows[board.frame.index[row]] for row in board.selection.rows()]
        text = "".join(row.text + row.after for row in rows if not row.implied).strip()
        text = board.appearance.options.word(rows[0]._replace(after="")) if len(rows) == 1 else text
        yield f'<p align="center">{self._word(text, 30 if len(rows) < 3 else 20)}</p>'
        if len(board.selection.ids) > 1:
            yield self._field("Gloss", escape(" ".join(row.gloss for row in rows)))
            return
        node = board.selection.ids[0]
        details = [detail for row in rows if row.id == node for detail in row.details]
        for tree in board.sheet.trees:
            if isinstance(tree, PhraseTree) and (branch := find_branch(tree, node)) and branch.children:
                details += [(tree.title, branch.label), *branch.details] if not tree.cuts else branch.details
                details += [("Crossing", "A bracket of the other tree crosses this one.")] * branch.crossing
        fields = [self._field(name, self._value(value)) for name, value in details if value]
        yield from (*fields[:4], *self._arcs(board, node), *fields[4:])

    def _arcs(self, board: Board, node: str) -> Iterator[str]:
        tree = board.arc_tree() or next((tree for tree in board.sheet.trees if isinstance(tree, ArcTree)), None)
        names = {row.id: board.appearance.options.word(row._replace(after="")) for row in board.sheet.rows}
        names |= {bar.id: bar.label for bar in (tree.bars if tree else ())}

        def relation(head: str, label: str, probability: float | None) -> str:
            of = "" if head == ROOT else f" of {self._word(names.get(head, head), 18)}&lrm;"
            return f"<b>{escape(label)}</b>{of}" + ("" if probability is None else f" &nbsp;{probability:.0%}")

        for arc in (arc for arc in (tree.arcs if tree else ()) if arc.dependent == node):
            rule = f"<br>{escape(arc.rule)}" if arc.rule else ""
            yield self._field(
                "Other arc" if arc.overlay else "Arc", relation(arc.head, arc.label, arc.probability) + rule
            )
            if others := [f"{rank}. {relation(*other)}" for rank, other in enumerate(runners_up(arc), 1)]:
                yield self._field("Runners-up: press the number", "<br>".join(others))

    def _value(self, text: str) -> str:
        """Hebrew, Greek and Arabic need the fonts that have all their marks."""
        return self._word(text, 18) if text[:1] >= "\u0370" else escape(text)

    def _word(self, text: str, size: int) -> str:
        families = ",".join(f"'{escape(name)}'" for name in self._window.appearance.fonts.font("word").families())
        return f'<span style="font-family:{families}; font-size:{size}px">{escape(text)}</span>'

    def _field(self, name: str, markup: str) -> str:
        title = f'<small style="color:{self._window.appearance.theme.muted}">{escape(name)}</small>'
        return f'<p dir="ltr" style="margin:0 0 6px 0">{title}<br>{markup}</p>'


def install(window: MainWindow) -> None:
    inspector = Inspector(window)
    window.add_panel("Word", inspector)
    window.menus.add("View", "Word panel", lambda: window.show_panel(inspector), "F5")
