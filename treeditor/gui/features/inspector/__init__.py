"""The Word panel: what is known of the selected word or phrase, and why it is attached as it is."""

from collections.abc import Iterator
from html import escape
from urllib.parse import unquote

from PySide6.QtCore import QUrl
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QTextBrowser

from treeditor.gui.board import Board
from treeditor.gui.features.corpora import offer_download
from treeditor.gui.features.editing import runners_up
from treeditor.gui.features.inspector.markup import Markup
from treeditor.gui.features.inspector.study import DICTIONARY, GO, OCCURRENCES, Study
from treeditor.gui.gestures import find_branch
from treeditor.gui.panels import has_verses
from treeditor.gui.tips import RHYTHM
from treeditor.gui.window import MainWindow
from treeditor.layout.folding import spelling_of
from treeditor.layout.legend import legend
from treeditor.model import glossary
from treeditor.model.sentence import ROOT
from treeditor.model.sheet import ArcTree, PhraseTree


class Inspector(QTextBrowser):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(openLinks=False)
        self._window, self._markup, self._said = window, "", tuple[str, ...]()
        self._html, self.study, self._of = Markup(window), Study(window), tuple[str, ...]()
        self.study.arrived.connect(self._update)
        self.anchorClicked.connect(self._open_link)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.document().setDocumentMargin(10)
        window.selection_changed.connect(self._update)
        window.pace.settled.connect(self._update)
        window.appearance.changed.connect(self._update)
        window.board.folds_changed.connect(self._update)

    def showEvent(self, event: QShowEvent) -> None:
        self._update()

    def _update(self) -> None:
        board = self._window.active_board
        if self._window.pace.hurried and not self._of:  # the key to the signs can wait
            return
        if self.isVisible():
            markup = "".join(self._selection(board) if board.selection.ids else self._key(board))
            if markup != self._markup:
                scrolled = self.verticalScrollBar().value() if board.selection.ids == self._of else 0
                self._markup, self._of = markup, board.selection.ids
                self.setHtml(markup)
                self.verticalScrollBar().setValue(scrolled)
        elif self._window.side_dock.isHidden() and board.selection.ids != self._said:
            self._said = board.selection.ids
            for row in (row for row in board.sheet.rows if (row.id,) == self._said):
                facts = (row.gloss, row.detail("Morphology") or row.detail("Features"), "F5 shows the Word panel.")
                self._window.say(" · ".join(filter(None, facts)))

    def _key(self, board: Board) -> Iterator[str]:
        theme, options, sheet = self._window.appearance.theme, self._window.appearance.options, board.sheet
        yield f'<p style="color:{theme.muted}">Select a word or a phrase to inspect it.</p><table cellspacing="5">'
        for colour, sign, meaning in legend(sheet, options, bool(board.folded)):
            yield f'<tr><td align="center" style="color:{theme.colour(colour)}">{sign}</td>'
            yield f'<td style="color:{theme.muted}">{meaning}</td></tr>'
        yield '</table><table cellspacing="5">'
        for label, meaning in (each for tree in sheet.trees if isinstance(tree, ArcTree) for each in tree.meanings):
            yield f'<tr><td><b>{escape(label)}</b></td><td style="color:{theme.muted}">{escape(meaning)}</td></tr>'
        yield "</table>"
        roots = [root for tree in sheet.trees if isinstance(tree, PhraseTree) for root in tree.roots]
        for rival in dict.fromkeys(node.rival for root in roots for node in root.walk() if options.stands_out(node)):
            if rival:
                yield self._html.field("× Another reading", self._html.mixed(rival))

    def _selection(self, board: Board) -> Iterator[str]:
        chosen, frame = set(board.selection.rows()), board.frame
        rows = [row for row in board.sheet.rows if row.id in chosen]
        if len(rows) == 1:  # it may be drawn as one with others
            together = [row for row in board.sheet.rows if frame.index[row.id] == frame.index[rows[0].id]]
            if together[1:]:
                yield f'<p align="center">{self._html.word(frame.options.spelled(spelling_of(together)), 20)}</p>'
        text = "".join(row.text + row.after for row in rows if not row.implied).strip()
        text = board.appearance.options.word(rows[0]._replace(after="")) if len(rows) == 1 else text
        yield f'<p align="center">{self._html.word(text, 30 if len(rows) < 3 else 20)}</p>'
        if len(board.selection.ids) > 1:
            yield self._html.field("Gloss", escape(" ".join(row.gloss for row in rows)))
            return
        node = board.selection.ids[0]
        details = [detail for row in rows if row.id == node for detail in row.details]
        for tree in board.sheet.trees:
            if isinstance(tree, PhraseTree) and (branch := find_branch(tree, node)) and branch.children:
                details += [(tree.title, branch.label), *branch.details] if not tree.cuts else branch.details
                if branch.crossing:
                    crossed = RHYTHM if branch.rhythm else "A bracket of the other tree crosses this one."
                    yield self._html.field("Crossing", self._html.mixed(branch.rival or crossed))
            elif isinstance(tree, ArcTree):
                labels = [bar.label for bar in tree.bars if bar.id == node]
                details += [(label, meaning) for label, meaning in tree.meanings if label in labels]
        fields = [self._html.field(name, self._html.value(value)) for name, value in details if value]
        self.study.turn_to(node if board is self._window.board else "")
        yield from (*fields[:3], *self.study.context(), *self._arcs(board, node), *self.study.lexeme(), *fields[3:])

    def _arcs(self, board: Board, node: str) -> Iterator[str]:
        tree = board.arc_tree() or next((tree for tree in board.sheet.trees if isinstance(tree, ArcTree)), None)
        names = {row.id: board.appearance.options.word(row._replace(after="")) for row in board.sheet.rows}
        names |= {bar.id: bar.label for bar in (tree.bars if tree else ())}

        def relation(head: str, label: str, probability: float | None) -> str:
            of = "" if head == ROOT else f" of {self._html.word(names.get(head, head), 18)}&lrm;"
            name = glossary.plain_name("label", label) if not (tree and tree.meanings) else label
            plain = "" if name == label else f" ({escape(name)})"
            return f"<b>{escape(label)}</b>{plain}{of}" + ("" if probability is None else f" &nbsp;{probability:.0%}")

        for arc in (arc for arc in (tree.arcs if tree else ()) if arc.dependent == node):
            rule = "".join(f"<br>{escape(line)}" for line in (arc.rule, arc.invalid) if line)
            yield self._html.field(
                "Suggested arc" if arc.suggested else "Other arc" if arc.overlay else "Arc",
                relation(arc.head, arc.label, arc.probability) + rule,
            )
            if others := [f"{rank}. {relation(*other)}" for rank, other in enumerate(runners_up(arc), 1)]:
                yield self._html.field("Runners-up: press the number", "<br>".join(others))

    def _open_link(self, address: QUrl) -> None:
        window, link = self._window, unquote(address.toString())
        if link == OCCURRENCES:
            self.list_occurrences()
        elif link == DICTIONARY:
            offer_download(window, DICTIONARY)
        elif link.startswith(GO):
            place, _, word = link.removeprefix(GO).partition("/")
            window.attempt(lambda: window.go(window.document.locate(place), [word]))

    def list_occurrences(self) -> None:
        from treeditor.gui.features.inspector.occurrences import show_occurrences

        self.study.turn_to(self._window.board.selection.ids[0])
        if self.study.word:
            show_occurrences(self._window, self.study.word)


def install(window: MainWindow) -> None:
    inspector = Inspector(window)
    window.add_panel("Word", inspector)
    window.menus.add("View", "Word panel", lambda: window.show_panel(inspector), "F5")

    def one_word() -> bool:
        return has_verses(window) and len(window.board.selection.rows()) == 1

    occurrences = window.menus.add("Search", "All occurrences of this word", inspector.list_occurrences, "O", one_word)
    window.context_actions.append(occurrences)
