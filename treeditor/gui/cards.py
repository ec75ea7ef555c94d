"""A list for a narrow panel, in which each item is a few lines of mixed English and Hebrew."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QPointF,
    QSize,
    QStringListModel,
    Qt,
    Signal,
)
from PySide6.QtGui import QColor, QFont, QKeyEvent, QPainter, QPaintEvent, QTextCharFormat, QTextLayout, QTextOption
from PySide6.QtWidgets import QFrame, QListView, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from treeditor.gui.appearance import Appearance
from treeditor.gui.quoting import RIGHT_TO_LEFT, left_to_right

__all__ = ["Card", "CardList", "left_to_right"]

Index = QModelIndex | QPersistentModelIndex

_MARGIN, _PADDING = 10, 5
_MEASURED = 150  # in a longer list every card has the same height, so that none need be measured
_MOST_LINES = 14
_LONGEST_TEXT = 600


class Card(NamedTuple):
    title: str
    corner: str  # muted, opposite the title
    lines: Sequence[str]
    note: str = ""  # someone's own words, in any language
    footer: str = ""


class CardList(QListView):
    """Cards are made only for the items in view."""

    opened = Signal(object)  # an item was clicked, or reached by keyboard
    selection_changed = Signal()

    def __init__(self, appearance: Appearance, name: str, card_of: Callable[[Any], Card], usual_lines: int = 3) -> None:
        super().__init__()
        self.appearance, self.card_of, self.usual_lines = appearance, card_of, usual_lines
        self.items: Sequence[Any] = ()
        self.empty_text = ""
        self._model = _Model(self)
        self.setModel(self._model)
        self.setItemDelegate(_Delegate(self))
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSelectionMode(self.SelectionMode.ExtendedSelection)
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setResizeMode(self.ResizeMode.Adjust)
        self.setVerticalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._showing = False
        self.selectionModel().selectionChanged.connect(self._selected)

    def show_items(self, items: Sequence[Any], empty_text: str) -> None:
        """The selected item stays selected; if it has gone, a list that has the keyboard selects the next."""
        row, before, position = self.currentIndex().row(), self.chosen()[:1], self.verticalScrollBar().value()
        self.empty_text = empty_text
        if items != self.items:
            self._showing, self.items = True, items
            self.setUniformItemSizes(len(items) > _MEASURED)
            self._model.setStringList([""] * len(items))
            self.doItemsLayout()
            self.verticalScrollBar().setValue(position)
            self._showing = False
            if before and before[0] in items:
                self.select_rows([items.index(before[0])])
            elif before and items and self.hasFocus():
                self.select_rows([max(0, min(row, len(items) - 1))])
            self.selection_changed.emit()
        self.viewport().update()

    def select_rows(self, rows: Sequence[int]) -> None:
        """Without opening them."""
        selection, flags = QItemSelection(), QItemSelectionModel.SelectionFlag
        for index in map(self._model.index, rows):
            selection.select(index, index)
        self._showing = True
        self.selectionModel().select(selection, flags.ClearAndSelect)
        if rows:
            self.selectionModel().setCurrentIndex(self._model.index(rows[0]), flags.NoUpdate)
        self._showing = False

    def chosen(self) -> list[Any]:
        ranges = self.selectionModel().selection().toList()
        return [
            self.items[row] for row in sorted(row for each in ranges for row in range(each.top(), each.bottom() + 1))
        ]

    def _selected(self) -> None:
        self.selection_changed.emit()
        if not self._showing and len(chosen := self.chosen()) == 1:
            self.opened.emit(chosen[0])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down and self.items and not self.selectionModel().hasSelection():
            self.select_rows([0])  # Qt would pass over the first
            self.opened.emit(self.items[0])
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.items:
            with QPainter(self.viewport()) as painter:
                painter.setPen(QColor(self.appearance.theme.muted))
                room = self.viewport().rect().adjusted(_MARGIN, _MARGIN, -_MARGIN, 0)
                painter.drawText(room, Qt.TextFlag.TextWordWrap, self.empty_text)


class _Model(QStringListModel):
    """Qt counts the rows itself, which keeps a list of 50,000 quick."""

    def __init__(self, cards: CardList) -> None:
        super().__init__(cards)
        self._cards = cards

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if role != Qt.ItemDataRole.AccessibleTextRole or not 0 <= index.row() < len(self._cards.items):
            return None
        card = self._cards.card_of(self._cards.items[index.row()])
        return ". ".join(filter(None, (card.title, card.corner, *card.lines, card.note, card.footer)))


class _Delegate(QStyledItemDelegate):
    def __init__(self, cards: CardList) -> None:
        super().__init__(cards)
        self._cards = cards

    @property
    def _pitch(self) -> int:
        return self._cards.fontMetrics().height() + 4

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        lines = self._cards.usual_lines
        if not self._cards.uniformItemSizes():
            card = self._cards.card_of(self._cards.items[index.row()])
            lines = sum(layout.lineCount() for layout, _ in self._paragraphs(card))
        return QSize(1, min(lines, _MOST_LINES) * self._pitch + 2 * _PADDING)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        theme, rect = self._cards.appearance.theme, option.rect
        card = self._cards.card_of(self._cards.items[index.row()])
        painter.save()
        painter.setClipRect(rect)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(rect, QColor(theme.selected))
        painter.setPen(QColor(theme.chip))
        painter.drawLine(rect.bottomLeft(), rect.bottomRight())
        painter.setClipRect(rect.adjusted(0, 0, 0, -_PADDING + 2))
        baseline = rect.top() + _PADDING + self._cards.fontMetrics().ascent() + 2
        painter.setPen(QColor(theme.muted))
        corner_left = rect.right() - _MARGIN - self._cards.fontMetrics().horizontalAdvance(card.corner)
        painter.drawText(corner_left, baseline, card.corner)
        for layout, colour in self._paragraphs(card):
            painter.setPen(QColor(colour))
            for line in map(layout.lineAt, range(layout.lineCount())):
                if baseline < rect.bottom():
                    line.draw(painter, QPointF(rect.left() + _MARGIN, baseline - line.ascent()))
                baseline += self._pitch
        painter.restore()

    def _paragraphs(self, card: Card) -> Iterator[tuple[QTextLayout, str]]:
        cards, theme = self._cards, self._cards.appearance.theme
        plain, bold, italic = QFont(cards.font()), QFont(cards.font()), QFont(cards.font())
        bold.setBold(True)
        italic.setItalic(True)
        width = cards.viewport().width() - 2 * _MARGIN
        corner = cards.fontMetrics().horizontalAdvance(card.corner + " ")
        yield self._lay_out(left_to_right(card.title), bold, width - corner), theme.ink
        yield from ((self._lay_out(left_to_right(line), plain, width), theme.ink) for line in card.lines)
        if card.note:
            yield self._lay_out(" ".join(card.note.split()), italic, width), theme.role
        if card.footer:
            yield self._lay_out(left_to_right(card.footer), plain, width), theme.muted

    def _lay_out(self, text: str, font: QFont, width: int) -> QTextLayout:
        text = text[:_LONGEST_TEXT]
        layout, option, script = QTextLayout(text, font), QTextOption(), QTextCharFormat()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        hebrew = self._cards.appearance.fonts.font("word")
        hebrew.setPixelSize(self._cards.fontMetrics().height())
        hebrew.setItalic(False)
        hebrew.setBold(False)
        script.setFont(hebrew)
        runs = []
        for found in RIGHT_TO_LEFT.finditer(text):
            runs.append(run := QTextLayout.FormatRange())
            run.start, run.length, run.format = found.start(), len(found[0]), script
        layout.setFormats(runs)
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(max(width, 40))
        layout.endLayout()
        return layout
