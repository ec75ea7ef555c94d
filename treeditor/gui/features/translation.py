"""The sentence in English, under its Hebrew. Pointing at either marks the other."""

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import QMouseEvent, QTextOption
from PySide6.QtWidgets import QFrame, QTextBrowser, QToolBar

from treeditor.gui.pane import slim
from treeditor.gui.reading import bible_of, marks, verses_on_show
from treeditor.gui.tasks import Task, run_quietly
from treeditor.gui.window import MainWindow
from treeditor.library.translation import CORPUS, Piece, Translation
from treeditor.model.errors import TreeditorError
from treeditor.model.reference import Ref
from treeditor.model.verse import Verse

_SHOWN = "view/translation"
_LINES = 2  # fixed, so that the trees do not jump from verse to verse; a longer text scrolls
_CHAPTERS_KEPT = 3


class TranslationStrip(QTextBrowser):
    cover_changed = Signal()

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._window, self.covered = window, False
        self._chapters: dict[Ref, dict[Ref, tuple[Piece, ...]] | str] = {}  # by first verse; or what went wrong
        self._task: Task | None = None
        self.spans: list[tuple[int, int, tuple[str, ...]]] = []
        self.setAccessibleName("Translation")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMouseTracking(True)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        slim(self.verticalScrollBar())
        self.document().setDocumentMargin(2)
        self.document().setDefaultTextOption(QTextOption(Qt.AlignmentFlag.AlignRight))
        self.setViewportMargins(12, 0, 12, 0)
        self.setAutoFillBackground(True)
        self.setBackgroundRole(self.viewport().backgroundRole())
        self._restyle()
        window.appearance.changed.connect(self._restyle)
        window.board.selection.changed.connect(self._mark)
        window.board.selection.hover_changed.connect(self._mark)

    def cover(self, covered: bool) -> None:
        """It makes way while the passage, which has the English too, is in sight."""
        self.covered = covered
        self.cover_changed.emit()

    def forget(self) -> None:
        self._chapters.clear()

    def show_sentence(self) -> None:
        document, verses = bible_of(self._window), () if self._window.pace.hurried else verses_on_show(self._window)
        pieces: list[Piece] = []
        if document and verses:
            chapter = document.source.chapter(*verses[0].ref[:2])
            english = self._chapters.get(chapter[0].ref)
            if english is None:
                self._load(chapter)
            elif isinstance(english, str):
                pieces = [Piece(english)]
            else:
                pieces = [piece for verse in verses for piece in (Piece(" "), *english.get(verse.ref, ()))][1:]
        self.spans, start = [], 0
        for piece in pieces:
            self.spans.append((start, start + len(piece.text), piece.morphemes))
            start += len(piece.text)
        if (text := "".join(piece.text for piece in pieces)) != self.toPlainText():
            self.setPlainText(text)
            self.verticalScrollBar().setEnabled(self.verticalScrollBar().maximum() > 0)
        self._mark()

    def _load(self, chapter: tuple[Verse, ...]) -> None:
        translation = Translation(self._window.workspace.data)

        def work(_: object) -> dict[Ref, tuple[Piece, ...]] | str:
            try:
                return translation.of(chapter)
            except TreeditorError as error:
                return str(error)

        def done(english: dict[Ref, tuple[Piece, ...]] | str) -> None:
            self._task = None
            self._chapters = dict([*self._chapters.items()][1 - _CHAPTERS_KEPT :]) | {chapter[0].ref: english}
            self.show_sentence()

        self._task = self._task or run_quietly(self, work, done)

    def _restyle(self) -> None:
        font = self._window.appearance.fonts.font("gloss")
        font.setItalic(False)
        font.setPixelSize(15)
        if font != self.font():
            self.setFont(font)
        self.setFixedHeight(_LINES * self.fontMetrics().lineSpacing() + 5)
        self._mark()

    def _mark(self) -> None:
        selection, theme = self._window.board.selection, self._window.appearance.theme
        made = []
        for rows, colour in ((selection.rows(selection.hovered), theme.chip), (selection.rows(), theme.selected)):
            spans = [(start, end) for start, end, morphemes in self.spans if not set(morphemes).isdisjoint(rows)]
            made += marks(self.document(), spans, colour)
        if made or self.extraSelections():
            self.setExtraSelections(made)
        if made and not self.underMouse():
            top, bar = self.cursorRect(made[0].cursor).top(), self.verticalScrollBar()
            if not 0 <= top < self.height() - self.fontMetrics().lineSpacing():
                bar.setValue(bar.value() + top)

    def _morphemes_at(self, point: QPoint) -> tuple[str, ...]:
        place = point + QPoint(0, self.verticalScrollBar().value())
        position = self.document().documentLayout().hitTest(place, Qt.HitTestAccuracy.ExactHit)
        return next((morphemes for start, end, morphemes in self.spans if start <= position < end), ())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        self._window.board.selection.hover(self._morphemes_at(event.position().toPoint()))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and not self.textCursor().hasSelection():
            self._window.board.select(self._morphemes_at(event.position().toPoint()), centre=True)

    def leaveEvent(self, event: QEvent) -> None:
        self._window.board.selection.hover(())


def install(window: MainWindow) -> None:
    strip, bar = TranslationStrip(window), QToolBar("Translation", window, movable=False)
    bar.setObjectName("translation")
    installed = False
    bar.setStyleSheet(window.text_bar.styleSheet())
    bar.toggleViewAction().setVisible(False)
    bar.addWidget(strip)
    window.addToolBarBreak()
    window.addToolBar(bar)

    def update() -> None:
        available = bible_of(window) is not None and installed
        bar.setVisible(available and switch.isChecked() and not window.text_bar.isHidden() and not strip.covered)
        if not bar.isHidden():
            strip.show_sentence()

    def look_again() -> None:
        nonlocal installed
        installed = Translation(window.workspace.data).installed
        strip.forget()
        update()

    def toggle(on: bool) -> None:
        window.settings.setValue(_SHOWN, on)
        if on and not installed:
            from treeditor.gui.features.corpora import offer_download

            offer_download(window, CORPUS)
        update()

    switch = window.menus.add(
        "View", "Translation", toggle, "Shift+F4", checked=bool(window.settings.value(_SHOWN, True, bool))
    )
    strip.cover_changed.connect(update)
    window.sheet_changed.connect(update)
    window.pace.settled.connect(update)
    window.text_bar.visibilityChanged.connect(update)
    window.workspace_changed.connect(look_again)
    window.document_changed.connect(strip.forget)
    look_again()
