"""A chapter's Hebrew beside its English, in which every word knows its morphemes."""

from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPoint, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QAction,
    QColor,
    QContextMenuEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextLength,
    QTextTable,
    QTextTableFormat,
)
from PySide6.QtWidgets import QFrame, QMenu, QTextBrowser

from treeditor.documents.verse.sheets import spaced
from treeditor.gui.reading import marks
from treeditor.gui.window import MainWindow
from treeditor.layout.scene import Font
from treeditor.model.reference import Ref
from treeditor.model.verse import Morpheme, Verse
from treeditor.workbench.reading.lines import Line
from treeditor.workbench.reading.passage import SetVerse

_AT_ONCE = 3  # verses set between two events, so that Psalm 119 does not hold the window up
_HEBREW, _NUMBER, _ENGLISH = range(3)  # the columns
_INDENT = 26
_NUMBER_WIDTH = 34
_QUOTATION_BAR = "│ "
_RIGHT_TO_LEFT_MARK = "\u200f"


class _Span(NamedTuple):
    start: int
    end: int
    verse: Verse
    morphemes: tuple[str, ...]
    hebrew: Morpheme | None = None


class PassageView(QTextBrowser):
    chosen = Signal(object, object)  # a verse's Ref, and the morphemes that were clicked

    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        self._window = window
        self._verses: Sequence[SetVerse] = ()
        self._tables: dict[Ref, QTextTable] = {}
        self._spans: list[_Span] = []  # in the order of the text
        self._by_morpheme: dict[str, list[tuple[int, int]]] = {}
        self._sentence: Sequence[Ref] = ()
        self._pointed: tuple[str, ...] = ()
        self._look: object = None
        self._sought = False  # whether the sentence has yet to be scrolled to
        self.copy_actions: Sequence[QAction] = ()
        self._setter = QTimer(self, interval=0)
        self._setter.timeout.connect(self._set_more)
        self.setAccessibleName("Passage")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the keys stay with the trees
        self.setUndoRedoEnabled(False)
        self.setMouseTracking(True)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        window.appearance.changed.connect(lambda: self.show_verses(self._verses))
        window.board.selection.changed.connect(self._deselect)
        window.board.selection.hover_changed.connect(self._mark_words)

    @property
    def is_set(self) -> bool:
        return bool(self._verses) and len(self._tables) == len(self._verses)

    def show_message(self, text: str) -> None:
        self.show_verses(())
        self.setPlainText(text)

    def show_verses(self, verses: Sequence[SetVerse]) -> None:
        appearance = self._window.appearance
        look = (appearance.theme, appearance.fonts, appearance.options.vowels, appearance.options.accents)
        if (verses, look) != (self._verses, self._look):
            self._verses, self._look, self._tables, self._spans, self._by_morpheme = verses, look, {}, [], {}
            self._sought = True
            self.setExtraSelections([])
            self.clear()
            self._setter.start()

    def mark_sentence(self, refs: Sequence[Ref]) -> None:
        if refs != self._sentence:
            self._repaint_sentence()
            self._sentence, self._sought = refs, True
            self._scroll_to_sentence()
            self._repaint_sentence()
        self._deselect()

    def selected(self) -> tuple[list[tuple[Verse, Morpheme]], str]:
        """The Hebrew of the selection; or, for one that began in the English, its verses and that English."""
        cursor = self.textCursor()
        start, end = cursor.selectionStart(), cursor.selectionEnd()
        spans = [span for span in self._spans if span.start < end and span.end > start]
        anchor = QTextCursor(self.document())
        anchor.setPosition(cursor.anchor())
        table = anchor.currentTable()
        if not (table and table.cellAt(anchor).column() == _ENGLISH):
            return [(span.verse, span.hebrew) for span in spans if span.hebrew], ""
        english, text = [span for span in spans if not span.hebrew], self.toPlainText()
        by_verse = [list(run) for _, run in groupby(english, lambda span: span.verse.ref)]
        parts = [text[max(start, run[0].start) : min(end, run[-1].end)] for run in by_verse]
        return [(run[0].verse, run[0].verse.morphemes[0]) for run in by_verse], " ".join(parts)

    def _set_more(self) -> None:
        for each in self._verses[len(self._tables) :][:_AT_ONCE]:
            self._set_verse(each)
        self._scroll_to_sentence()
        if len(self._tables) == len(self._verses):
            self._setter.stop()
            self._mark_words()

    def _set_verse(self, each: SetVerse) -> None:
        with_english = any(verse.english for verse in self._verses)
        share, fixed = QTextLength.Type.PercentageLength, QTextLength.Type.FixedLength
        # The number stands between the two, where the lines of both begin.
        widths = [QTextLength(share, 48 if with_english else 96), QTextLength(fixed, _NUMBER_WIDTH)]
        widths += [QTextLength(share, 48)] if with_english else []
        layout = QTextTableFormat()
        layout.setBorder(0)
        layout.setCellSpacing(0)
        layout.setCellPadding(3)
        layout.setWidth(QTextLength(share, 100))
        layout.setColumnWidthConstraints(widths)
        cursor = QTextCursor(self.document())
        cursor.movePosition(QTextCursor.MoveOperation.End)
        cursor.beginEditBlock()
        table = self._tables[each.verse.ref] = cursor.insertTable(1, len(widths), layout)
        self._set_hebrew(table.cellAt(0, _HEBREW).firstCursorPosition(), each)
        number = table.cellAt(0, _NUMBER).firstCursorPosition()
        number.setBlockFormat(_block(Qt.AlignmentFlag.AlignHCenter, top=8))
        number.insertText(str(each.verse.ref.verse), self._style("gloss", 14, "muted"))
        if with_english:
            self._set_english(table.cellAt(0, _ENGLISH).firstCursorPosition(), each)
        cursor.endEditBlock()

    def _set_english(self, cursor: QTextCursor, each: SetVerse) -> None:
        block, start = _block(Qt.AlignmentFlag.AlignLeft, top=6), cursor.position()
        block.setLeftMargin(6)
        block.setRightMargin(12)
        cursor.setBlockFormat(block)
        cursor.insertText("".join(piece.text for piece in each.english), self._style("gloss", 16, "ink"))
        for piece in each.english:
            self._add(_Span(start, start + len(piece.text), each.verse, piece.morphemes))
            start += len(piece.text)

    def _set_hebrew(self, cursor: QTextCursor, each: SetVerse) -> None:
        spelled, style = self._window.appearance.options.spelled, self._style("word", 22, "ink")
        aside, bars = self._style("word", 17, "muted"), self._style("word", 18, "role")
        # As in printed Bibles the ketiv stands first, or alone after the word before it.
        before = {pair.morphemes[0]: pair.ketiv for pair in each.variants if pair.qere}
        after = {pair.morphemes[-1]: pair.ketiv for pair in each.variants if not pair.qere}
        for index, line in enumerate(each.lines):
            (cursor.insertBlock if index else cursor.setBlockFormat)(_line_format(line))
            if line.quotation:
                cursor.insertText(_RIGHT_TO_LEFT_MARK + _QUOTATION_BAR * line.quotation, bars)
            for morpheme in each.verse.morphemes[line.first : line.last + 1]:
                if morpheme.id in before:
                    cursor.insertText(f"[{before[morpheme.id] or '–'}] ", aside)
                start, text = cursor.position(), spelled(morpheme.text)
                cursor.insertText(text + spaced(morpheme.after), style)
                self._add(_Span(start, start + len(text), each.verse, (morpheme.id,), morpheme))
                if morpheme.id in after:
                    cursor.insertText(f"[{after[morpheme.id]}] ", aside)

    def _add(self, span: _Span) -> None:
        self._spans.append(span)
        for morpheme in span.morphemes:
            self._by_morpheme.setdefault(morpheme, []).append((span.start, span.end))

    def _style(self, role: Font, size: int, colour: str) -> QTextCharFormat:
        font, style = self._window.appearance.fonts.font(role), QTextCharFormat()
        font.setItalic(False)
        font.setPixelSize(size)
        style.setFont(font)
        style.setForeground(QColor(self._window.appearance.theme.colour(colour)))
        return style

    def _shades(self) -> Iterator[tuple[QRectF, str]]:
        """Behind the sentence on show. They are painted, since a cell's format would lay the chapter out anew."""
        layout, theme = self.document().documentLayout(), self._window.appearance.theme
        for table in (self._tables[ref] for ref in self._sentence if ref in self._tables):
            band = layout.frameBoundingRect(table).translated(0, -self.verticalScrollBar().value())
            number = layout.blockBoundingRect(table.cellAt(0, _NUMBER).firstCursorPosition().block())
            yield band, theme.hovered
            yield (
                QRectF(number.center().x() - _NUMBER_WIDTH / 2, band.top(), _NUMBER_WIDTH, band.height()),
                theme.selected,
            )

    def _repaint_sentence(self) -> None:
        for rect, _ in self._shades():
            self.viewport().update(rect.toAlignedRect())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            for rect, colour in self._shades():
                painter.fillRect(rect, QColor(colour))
        super().paintEvent(event)

    def _scroll_to_sentence(self) -> None:
        if self._sought and self._sentence and (table := self._tables.get(self._sentence[0])):
            box, bar = self.document().documentLayout().frameBoundingRect(table), self.verticalScrollBar()
            height = self.viewport().height()
            if box.top() < bar.value() or box.bottom() > bar.value() + height:
                bar.setValue(round(box.top() - max(0, (height - box.height()) / 3)))
            self._sought = not self.is_set and bar.value() == bar.maximum()

    def _deselect(self) -> None:
        """What was chosen last is what is copied."""
        if (cursor := self.textCursor()).hasSelection():
            scrolled = self.verticalScrollBar().value()
            cursor.clearSelection()
            self.setTextCursor(cursor)
            self.verticalScrollBar().setValue(scrolled)
        self._mark_words()

    def _mark_words(self) -> None:
        selection, theme = self._window.board.selection, self._window.appearance.theme
        made = self._marks({*selection.rows(selection.hovered), *self._pointed}, theme.legal)
        made += self._marks(selection.rows(), theme.selected)
        if self.isVisible() and (made or self.extraSelections()):
            self.setExtraSelections(made)

    def _marks(self, morphemes: Collection[str], colour: str) -> list[QTextBrowser.ExtraSelection]:
        return marks(self.document(), {span for each in morphemes for span in self._by_morpheme.get(each, ())}, colour)

    def _span_at(self, point: QPoint, exact: bool = True) -> _Span | None:
        accuracy = Qt.HitTestAccuracy.ExactHit if exact else Qt.HitTestAccuracy.FuzzyHit
        position = (
            self.document().documentLayout().hitTest(point + QPoint(0, self.verticalScrollBar().value()), accuracy)
        )
        index = bisect_right(self._spans, position, key=lambda span: span.start) - 1
        return self._spans[index] if index >= 0 and (position < self._spans[index].end or not exact) else None

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        span = self._span_at(event.position().toPoint())
        self._point_at(span.morphemes if span else ())

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at(())

    def _point_at(self, morphemes: tuple[str, ...]) -> None:
        if morphemes != self._pointed:
            self._pointed = morphemes
            self._window.board.selection.hover(morphemes)
            self._mark_words()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton and not self.textCursor().hasSelection():
            point = event.position().toPoint()
            if near := self._span_at(point, exact=False):
                self.chosen.emit(near.verse.ref, span.morphemes if (span := self._span_at(point)) else ())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addSection("Copy")
        menu.addActions(list(self.copy_actions))
        menu.popup(event.globalPos())


def _block(alignment: Qt.AlignmentFlag, top: int = 0) -> QTextBlockFormat:
    block = QTextBlockFormat()
    block.setAlignment(alignment)
    block.setTopMargin(top)
    return block


def _line_format(line: Line) -> QTextBlockFormat:
    block = _block(Qt.AlignmentFlag.AlignLeading)
    block.setLayoutDirection(Qt.LayoutDirection.RightToLeft)
    block.setRightMargin(6 + _INDENT * line.indent)
    return block
