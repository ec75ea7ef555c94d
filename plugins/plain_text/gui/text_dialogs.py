"""Pasting a new text, and emending a verse of one. Both say what they make of the text as it is typed."""

from typing import get_args

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QFont, QKeySequence, QShortcut, QTextOption
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QTextEdit,
    QVBoxLayout,
)

from treeditor.plugin import InputError, Progress, System, TreeditorError
from treeditor.plugin.gui import MainWindow, dialogs, run_quietly, run_task

from ..document import TextDocument
from ..edits import VerseEditor
from ..library import adding, pasted_text, summary, warm_up
from ..pasted import PastedVerse, read_pasted
from ..targets import IN_PROJECT
from ..text import MAX_TITLE

_PAUSE = 150  # milliseconds of no typing before the text is read
_READ_AS_TYPED = 200_000  # characters; more are read only when asked


def hebrew_font(window: MainWindow, size: int) -> QFont:
    font = window.appearance.fonts.font("word")
    font.setPixelSize(size)
    return font


class _TextDialog(QDialog):
    def __init__(self, window: MainWindow, title: str, advice: str, verb: str) -> None:
        super().__init__(window)
        self.main = window
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.text = QTextEdit(acceptRichText=False, tabChangesFocus=True)
        self.text.setAccessibleName("Hebrew text")
        self.text.setFont(hebrew_font(window, 24))
        option = QTextOption()
        option.setTextDirection(Qt.LayoutDirection.RightToLeft)
        self.text.document().setDefaultTextOption(option)
        self.text.document().setDocumentMargin(10)
        self.verdict = dialogs.plain_label()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.button = buttons.addButton(verb, QDialogButtonBox.ButtonRole.AcceptRole)
        self.button.setToolTip("Ctrl+Enter")
        buttons.accepted.connect(self._submit)
        buttons.rejected.connect(self.reject)
        for keys in ("Ctrl+Return", "Ctrl+Enter"):
            QShortcut(QKeySequence(keys), self, self._submit)
        self.column, foot = QVBoxLayout(self), QHBoxLayout()
        self.column.addWidget(dialogs.plain_label(advice))
        self.column.addWidget(self.text, 1)
        self.column.addLayout(foot)
        foot.addWidget(self.verdict, 1)
        foot.addWidget(buttons, 0, Qt.AlignmentFlag.AlignBottom)
        self.pause = QTimer(self, singleShot=True, interval=_PAUSE)
        self.pause.timeout.connect(self._check)
        self.text.textChanged.connect(self.pause.start)
        self.text.setFocus()

    def read(self, text: str) -> list[PastedVerse]:
        raise NotImplementedError

    def take(self, text: str) -> None:
        raise NotImplementedError

    def _check(self) -> None:
        text = self.text.toPlainText()
        try:
            self._say(summary(self.read(text)) if text.strip() and len(text) <= _READ_AS_TYPED else "")
        except TreeditorError as error:
            self._refuse(error)

    def _submit(self) -> None:
        self.pause.stop()
        try:
            self.take(self.text.toPlainText())
        except TreeditorError as error:
            self._refuse(error)

    def _refuse(self, error: TreeditorError) -> None:
        message = str(error)
        if isinstance(error, InputError):
            message = f"Line {error.line}: {error.cause}" if error.line and error.line > 1 else error.cause
        self._say(message[:1].upper() + message[1:].removesuffix(".") + ".", bold=True)

    def _say(self, message: str, bold: bool = False) -> None:
        font = self.verdict.font()
        font.setBold(bold)
        self.verdict.setFont(font)
        self.verdict.setText(message)


class NewTextDialog(_TextDialog):
    def __init__(self, window: MainWindow) -> None:
        advice = "Paste Hebrew, with or without vowels and accents. Verse numbers and paragraph signs can stay."
        super().__init__(window, "New from text", advice, "Analyse")
        self.name = QLineEdit(placeholderText="the first words", maxLength=MAX_TITLE)
        self.system = QComboBox()
        for system in (None, *get_args(System)):
            self.system.addItem((system or "detected").capitalize(), system)
        self.ketiv = QCheckBox("Read the &ketiv")
        self.ketiv.setToolTip("Where the text has both readings, take the written one in place of the qere")
        self.ketiv.toggled.connect(self._check)
        options = QHBoxLayout()
        for title, field in (("&Title", self.name), ("A&ccents", self.system)):
            label = QLabel(title)
            label.setBuddy(field)
            options.addWidget(label)
            options.addWidget(field)
            options.addSpacing(12)
        options.addWidget(self.ketiv)
        self.column.insertLayout(2, options)
        for earlier, later in ((self.text, self.name), (self.name, self.system), (self.system, self.ketiv)):
            self.setTabOrder(earlier, later)
        self.resize(720, 400)
        self._busy = False
        run_quietly(window, lambda _: warm_up(), lambda _: None)  # while the user pastes

    def read(self, text: str) -> list[PastedVerse]:
        return read_pasted(text, ketiv=self.ketiv.isChecked())

    def take(self, text: str) -> None:
        if self._busy:
            return
        window, system = self.main, self.system.currentData()
        new = pasted_text(self.name.text(), text, self.ketiv.isChecked())

        def analyse(progress: Progress) -> TextDocument:
            document = TextDocument(new, window.workspace, IN_PROJECT + new.id)
            document.prepare(document.first())
            return document

        def show(document: TextDocument) -> None:
            if window.attempt(lambda: document.project.apply(adding(new, system))):
                self.accept()
                window.attempt(lambda: window.show_document(document))
                window.board.setFocus()

        self._busy = True
        task = run_task(window, "Analysing the text…", analyse, show)
        task.ended.connect(self._idle)
        self.rejected.connect(task.cancel)

    def _idle(self) -> None:
        self._busy = False


class WordingDialog(_TextDialog):
    def __init__(self, window: MainWindow, editor: VerseEditor) -> None:
        super().__init__(window, "Edit wording", "Emend the verse. Words that stay keep their corrections.", "Apply")
        self._editor = editor
        self.text.setPlainText(PastedVerse(editor.corrections.words).text)
        self.resize(720, 260)

    def read(self, text: str) -> list[PastedVerse]:
        return read_pasted(" ".join(text.splitlines()), by_line=True)

    def take(self, text: str) -> None:
        edit = self._editor.reword(text)
        if self.main.edit(lambda: self.main.workspace.project.apply(edit)):
            self.accept()
