"""Moving a word's boundaries, and changing its tags and lemmas. The tagger fills in whatever is not set."""

from functools import partial
from itertools import accumulate, pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import (
    QComboBox,
    QCompleter,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QLineEdit,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from treeditor.plugin import Edit, EditError, Morpheme, TreeditorError, hooks
from treeditor.plugin.gui import MainWindow, dialogs
from treeditor.plugin.hebrew import consonants, describe

from ..corrections import Piece, marked_letters
from ..edits import VerseEditor
from .text_dialogs import hebrew_font

_ADVICE = "Click between two letters to cut the word there, or to join it again."
_SUGGESTIONS = 12
_FIELD_HEIGHT = 32
_GAP = """
QToolButton {{ border: none; border-left: 1px dotted {faint}; margin-left: 8px; background: transparent; }}
QToolButton:hover, QToolButton:focus {{ border-left: 1px solid {strong}; background: transparent; }}
QToolButton:checked {{ border-left: 3px solid {strong}; margin-left: 7px; }}
QToolButton:checked:focus {{ border-left: 5px solid {strong}; margin-left: 6px; }}
"""


class WordDialog(QDialog):
    def __init__(self, window: MainWindow, editor: VerseEditor, word: int) -> None:
        super().__init__(window)
        self._window, self._editor, self._word = window, editor, word
        self._letters = marked_letters(editor.verse.words[word].text)
        self._pieces = editor.pieces(word)
        self.setWindowTitle("Boundaries and tags")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.gaps: list[QToolButton] = []  # the first follows the first letter
        self.tags: list[QComboBox] = []
        self.lemmas: list[QLineEdit] = []
        self.verdict = dialogs.plain_label()
        self._table = QWidget()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self._buttons = buttons
        if word in editor.corrections.pieces:
            restore = buttons.addButton("Remove my correction", QDialogButtonBox.ButtonRole.ResetRole)
            restore.clicked.connect(lambda: self._apply(editor.restore(word)))
        buttons.accepted.connect(self.submit)
        buttons.rejected.connect(self.reject)
        self._column = QVBoxLayout(self)
        self._column.setSizeConstraint(QLayout.SizeConstraint.SetFixedSize)
        for widget in (_muted(_ADVICE), self._strip(), self._table, self.verdict, buttons):
            self._column.addWidget(widget)
        self._list_pieces()
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setFocus()

    def submit(self) -> None:
        try:
            pieces = self._entered()
            if pieces == self._editor.pieces(self._word):
                self.accept()
            else:
                self._apply(self._editor.set_pieces(self._word, pieces))
        except TreeditorError as error:
            self.verdict.setText(str(error))

    def _apply(self, edit: Edit) -> None:
        if self._window.edit(lambda: self._window.workspace.project.apply(edit)):
            self.accept()

    def _strip(self) -> QWidget:
        """The word, letter by letter, with a switch in each gap."""
        strip, theme = QWidget(autoFillBackground=True), self._window.appearance.theme
        strip.setBackgroundRole(QPalette.ColorRole.Base)
        row = QHBoxLayout(strip)
        row.setDirection(QHBoxLayout.Direction.RightToLeft)
        row.setSpacing(0)
        row.addStretch()
        cuts = set(accumulate(len(piece.letters) for piece in self._pieces))
        for number, letter in enumerate(self._letters, 1):
            row.addWidget(self._hebrew(letter, 48 if len(self._letters) < 16 else 22))
            if number < len(self._letters):
                gap = QToolButton()
                gap.setCheckable(True)
                gap.setChecked(number in cuts)
                gap.setFixedSize(18, 60)
                gap.setStyleSheet(_GAP.format(faint=theme.muted, strong=theme.corrected))
                gap.setCursor(Qt.CursorShape.PointingHandCursor)
                gap.setAccessibleName(f"Boundary after letter {number}")
                gap.toggled.connect(self._recut)
                self.gaps.append(gap)
                row.addWidget(gap)
        row.addStretch()
        return strip

    def _recut(self) -> None:
        """A piece that the change leaves where it was keeps what was said of it."""
        ends = list(accumulate(len(piece.letters) for piece in self._pieces))
        try:
            entered = self._entered()
        except EditError:
            entered = self._pieces
        earlier = dict(zip(pairwise([0, *ends]), entered, strict=True))
        cuts = [number for number, gap in enumerate(self.gaps, 1) if gap.isChecked()]
        self._pieces = [
            earlier.get((start, end), Piece(consonants("".join(self._letters[start:end]))))
            for start, end in pairwise([0, *cuts, len(self._letters)])
        ]
        self._list_pieces()

    def _retag(self, index: int) -> None:
        """The lemma and gloss follow the tag."""
        try:
            self._pieces = self._entered()
        except EditError as error:
            self.verdict.setText(str(error))
            return
        self._list_pieces()
        self.tags[index].setFocus()

    def _list_pieces(self) -> None:
        try:
            verse = self._editor.trying(self._word, self._pieces)
        except TreeditorError as error:
            self.verdict.setText(str(error))
            self.tags, self.lemmas = [], []
            self._table.setEnabled(False)
            return
        self.verdict.clear()
        table = QWidget()
        grid = QGridLayout(table)
        grid.setContentsMargins(0, 6, 0, 0)
        grid.setHorizontalSpacing(12)
        grid.setColumnMinimumWidth(0, 110)
        grid.setColumnMinimumWidth(3, 110)
        for column, title in enumerate(("Piece", "Tag", "Lemma", "Gloss")):
            grid.addWidget(_muted(title), 0, column)
        self.tags, self.lemmas = [], []
        indexes = [index for index, each in enumerate(verse) if each.word == self._word + 1 and each.text]
        self._shown = [verse[index] for index in indexes]
        for number, (index, piece) in enumerate(zip(indexes, self._pieces, strict=True)):
            self.tags.append(self._tag_box(verse, index))
            self.tags[-1].activated.connect(partial(lambda number, _: self._retag(number), number))
            lemma = QLineEdit(piece.lemma, placeholderText=verse[index].lemma)
            lemma.setFont(hebrew_font(self._window, 20))
            lemma.setFixedSize(130, _FIELD_HEIGHT)
            lemma.setAccessibleName(f"Lemma of piece {number + 1}")
            self.lemmas.append(lemma)
            cells = self._hebrew(verse[index].text, 26), self.tags[-1], lemma, dialogs.plain_label(verse[index].gloss)
            for column, cell in enumerate(cells):
                grid.addWidget(cell, number + 1, column)
        self._column.replaceWidget(self._table, table)
        self._table.hide()
        self._table.deleteLater()
        self._table = table
        fields = [field for pair in zip(self.tags, self.lemmas, strict=True) for field in pair]
        for earlier, later in pairwise([*self.gaps, *fields, *self._buttons.buttons()]):
            self.setTabOrder(earlier, later)

    def _tag_box(self, verse: tuple[Morpheme, ...], index: int) -> QComboBox:
        """It lists the tagger's likeliest tags, and completes any other from its code or its description."""
        morpheme = verse[index]
        box = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert, maxVisibleItems=_SUGGESTIONS + 1)
        box.setAccessibleName(f"Tag of {morpheme.text}")
        box.setFixedSize(440, _FIELD_HEIGHT)
        likely = dict.fromkeys(
            [morpheme.morph, *(tag.morph for tag, _ in hooks.tagger().likely_tags(verse, index, _SUGGESTIONS))]
        )
        box.addItems([_named(morph, morpheme.language) for morph in likely])
        completer = QCompleter([_named(morph, morpheme.language) for morph in hooks.tagger().known_morphs()], box)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        box.setCompleter(completer)
        if line := box.lineEdit():
            line.setCursorPosition(0)
        return box

    def _entered(self) -> list[Piece]:
        """A tag counts as the annotator's once it is changed, or has a lemma beside it."""
        if not self.tags:
            return self._pieces
        pieces = []
        for piece, shown, box, field in zip(self._pieces, self._shown, self.tags, self.lemmas, strict=True):
            morph, lemma = next(iter(box.currentText().split()), ""), field.text().strip()
            said = piece.morph or lemma or morph != shown.morph
            pieces.append(Piece(piece.letters, morph if said else "", lemma))
        self._editor.check(self._word, pieces)
        return pieces

    def _hebrew(self, text: str, size: int) -> QLabel:
        label = QLabel(text, textFormat=Qt.TextFormat.PlainText, indent=0)
        label.setFont(hebrew_font(self._window, size))
        label.setAlignment(Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignAbsolute)
        return label


def _named(morph: str, language: str) -> str:
    return f"{morph}  ·  {describe(morph, language)}"


def _muted(text: str) -> QLabel:
    label = QLabel(text)
    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    return label
