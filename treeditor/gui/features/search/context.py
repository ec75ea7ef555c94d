"""A table of matches, each shown in its sentence."""

import unicodedata
from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QFontMetricsF, QPainter, QPen
from PySide6.QtWidgets import QFrame, QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from treeditor.gui.appearance import Appearance
from treeditor.workbench.search.results import Stretch

Cell = QModelIndex | QPersistentModelIndex

CONTEXT = Qt.ItemDataRole.UserRole  # a cell that gives a hit's stretches for this role is drawn as running text

_TEXT_SIZE, _ROW_HEIGHT, _MARGIN = 19, 31, 8  # pixels
_GAP = Stretch("…", False), Stretch(" ", False)


class MatchTable(QTableView):
    def __init__(self, appearance: Appearance, name: str) -> None:
        super().__init__(showGrid=False, wordWrap=False)
        self.setTabKeyNavigation(False)
        self.setAccessibleName(name)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setItemDelegate(_Delegate(appearance, self))
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setDefaultSectionSize(_ROW_HEIGHT)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        appearance.changed.connect(self.viewport().update)

    def set_widths(self, *widths: int) -> None:
        """In characters; the column with 0 takes the room that is left."""
        for column, width in enumerate(widths):
            mode = QHeaderView.ResizeMode.Interactive if width else QHeaderView.ResizeMode.Stretch
            self.horizontalHeader().setSectionResizeMode(column, mode)
            if width:
                self.setColumnWidth(column, width * self.fontMetrics().horizontalAdvance("0"))


def fitted(stretches: Sequence[Stretch], widths: Sequence[float], room: float, gap: float) -> list[int | None]:
    """Which words to show: those nearest to a match, while they fit. None stands for words that are left out.

    `stretches` are the words, and `widths` include what follows each.
    """
    matched = [index for index, stretch in enumerate(stretches) if stretch.matched] or [0]
    shown: list[int | None] = []
    chosen: set[int] = set()
    for index in sorted(range(len(stretches)), key=lambda index: min(abs(index - other) for other in matched)):
        chosen.add(index)
        trial = [i if i in chosen else None for i in range(len(stretches)) if i in chosen or i == 0 or i - 1 in chosen]
        if shown and sum(gap if i is None else widths[i] for i in trial) > room:
            break
        shown = trial
    return shown


class _Delegate(QStyledItemDelegate):
    def __init__(self, appearance: Appearance, table: QTableView) -> None:
        super().__init__(table)
        self._appearance = appearance

    def initStyleOption(self, option: QStyleOptionViewItem, index: Cell) -> None:
        super().initStyleOption(option, index)
        option.state &= ~option.state.State_HasFocus  # the row's band shows it
        if index.column() == 0:  # a file's ids differ at their ends
            option.textElideMode = Qt.TextElideMode.ElideLeft
        option.font = self._appearance.fonts.font("title")
        option.fontMetrics = QFontMetrics(option.font)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Cell) -> None:
        super().paint(painter, option, index)
        if index.data(Qt.ItemDataRole.CheckStateRole) is not None:  # the style's own frame is lost on dark paper
            styled, style = QStyleOptionViewItem(option), option.widget.style()
            self.initStyleOption(styled, index)
            box = style.subElementRect(style.SubElement.SE_ItemViewItemCheckIndicator, styled, option.widget)
            painter.save()
            painter.setPen(QColor(self._appearance.theme.line))
            painter.drawRect(box.adjusted(0, 0, -1, -1))
            painter.restore()
        if stretches := index.data(CONTEXT):
            painter.save()
            painter.setClipRect(option.rect)
            self._draw(painter, QRectF(option.rect).adjusted(_MARGIN, 0, -_MARGIN, 0), [Stretch(*s) for s in stretches])
            painter.restore()

    def _draw(self, painter: QPainter, box: QRectF, stretches: list[Stretch]) -> None:
        theme, font = self._appearance.theme, self._appearance.fonts.font("word")
        font.setPixelSize(_TEXT_SIZE)
        painter.setFont(font)
        measure = QFontMetricsF(font).horizontalAdvance
        spelled = [stretch._replace(text=self._appearance.options.spelled(stretch.text)) for stretch in stretches]
        words, afters = spelled[::2], spelled[1::2]
        widths = [measure(word.text) + measure(after.text) for word, after in zip(words, afters, strict=True)]
        backward = _is_right_to_left("".join(word.text for word in words))
        painter.setLayoutDirection(Qt.LayoutDirection.RightToLeft if backward else Qt.LayoutDirection.LeftToRight)
        used, baseline = 0.0, box.center().y() + _TEXT_SIZE * 0.29
        for index in fitted(words, widths, box.width(), measure("… ")):
            for text, matched in _GAP if index is None else (words[index], afters[index]):
                width = measure(text)
                left = box.right() - used - width if backward else box.left() + used
                used += width
                painter.setPen(QColor(theme.corrected if matched else theme.ink))
                painter.drawText(QPointF(left, baseline), text)
                if matched:  # colour is never the only signal
                    painter.setPen(QPen(QColor(theme.corrected), 2))
                    painter.drawLine(QPointF(left + 1, box.bottom() - 2), QPointF(left + width - 1, box.bottom() - 2))


def _is_right_to_left(text: str) -> bool:
    directions = map(unicodedata.bidirectional, text)
    return next((each != "L" for each in directions if each in ("L", "R", "AL")), False)
