"""The chapter around the sentence on show, kept in step with the window."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette, QShowEvent
from PySide6.QtWidgets import QComboBox, QDockWidget, QHBoxLayout, QPushButton, QWidget

from treeditor.documents.verse.document import VerseDocument
from treeditor.gui.dialogs import plain_label
from treeditor.gui.features.corpora import offer_download
from treeditor.gui.features.passage.view import PassageView
from treeditor.gui.features.translation import TranslationStrip
from treeditor.gui.panels import column
from treeditor.gui.reading import bible_of, verses_on_show
from treeditor.gui.tasks import Task
from treeditor.gui.window import MainWindow
from treeditor.library.translation import CORPUS, Translation
from treeditor.model.reference import Ref
from treeditor.workbench.reading.passage import CLAUSES, SETTINGS, SetVerse, set_chapter

_SETTING = "view/passage-setting"
_SHARE = 0.34  # of the window's height
_HINTS = {CLAUSES: "A dependent clause is indented. Each bar is a level of quotation."}


class PassagePane(QWidget):
    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._window = window
        self._shown: object = None
        self._chapter: object = None
        self._task: Task | None = None
        self.view, self.title, self.hint = PassageView(window), plain_label(), plain_label()
        self.setting, self._get_english = QComboBox(), QPushButton("Add a translation…")
        self.setting.addItems(SETTINGS)
        self.setting.setCurrentText(str(window.settings.value(_SETTING, "")))
        self.setting.setAccessibleName("How the passage is set")
        self.setting.currentTextChanged.connect(self._set_otherwise)
        self._get_english.clicked.connect(lambda: offer_download(window, CORPUS))
        self.header = QWidget()
        header = QHBoxLayout(self.header)
        header.setContentsMargins(8, 2, 6, 2)
        for widget in (self.title, self.hint):
            widget.setWordWrap(False)
            header.addWidget(widget)
        self.hint.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        header.addStretch()
        for control in (self._get_english, self.setting):
            control.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            header.addWidget(control)
        column(self, self.view)
        self.view.chosen.connect(self._go)
        window.sheet_changed.connect(self._follow)
        window.edited.connect(self._edited)
        window.workspace_changed.connect(self._forget)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def _set_otherwise(self, setting: str) -> None:
        self._window.settings.setValue(_SETTING, setting)
        self._follow()

    def _forget(self) -> None:
        self._shown = None

    def _edited(self) -> None:
        """Lines follow corrected accents and clauses. The view keeps what has not changed."""
        self._forget()
        self._follow()

    def _follow(self) -> None:
        if not self.isVisible():
            return
        window, document, verses = self._window, self._window.document, verses_on_show(self._window)
        setting, data = self.setting.currentText(), window.workspace.data if bible_of(window) else None
        self.view.mark_sentence([verse.ref for verse in verses])
        wanted = (document, verses[0].ref[:2] if verses else None, setting)
        if wanted == self._shown:
            return
        if wanted[:2] != self._chapter:
            self.view.show_verses(())
        self._shown, self._chapter = wanted, wanted[:2]
        if self._task:
            self._task.cancel()
        self.hint.setText("Finding the clauses…" if setting == CLAUSES and verses else "")
        self._get_english.setVisible(data is not None and not Translation(data).installed)
        if not isinstance(document, VerseDocument) or not verses:
            self.title.setText("Passage")
            self.view.show_message(f"{document.title} has no chapter of Hebrew to show here.")
            return
        book, chapter, _ = verses[0].ref
        self.title.setText(document.source.label(verses[0].ref).rpartition(":")[0] or document.title)
        work = partial(set_chapter, document.treebank, book, chapter, setting, data)
        self._task = Task(self, work, self._arrived, lambda error: self.view.show_message(str(error)))

    def _arrived(self, verses: list[SetVerse]) -> None:
        self._task = None
        self.hint.setText(_HINTS.get(self.setting.currentText(), ""))
        self.view.show_verses(verses)

    def _go(self, ref: Ref, morphemes: tuple[str, ...]) -> None:
        if isinstance(document := self._window.document, VerseDocument):
            self._window.go(document.source.unit(ref), morphemes)
            self._window.board.setFocus()


def add_pane(window: MainWindow) -> tuple[QDockWidget, PassagePane]:
    pane = PassagePane(window)
    dock = window.add_dock("Passage", pane)
    if strip := window.findChild(TranslationStrip):
        dock.visibilityChanged.connect(strip.cover)
        strip.cover(True)
    dock.setTitleBarWidget(pane.header)
    window.resizeDocks([dock], [round(window.height() * _SHARE)], Qt.Orientation.Vertical)
    return dock, pane
