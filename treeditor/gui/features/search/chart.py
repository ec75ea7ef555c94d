"""A bar for each book's matches. A click lists that book's."""

from collections.abc import Sequence
from html import escape

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QToolTip, QWidget

from treeditor.gui.appearance import Appearance
from treeditor.model.books import BY_CODE
from treeditor.workbench.search.results import BookCount

_MARGIN, _WIDEST = 8, 64  # pixels
_SMALL = 0.85  # of the window's font


class BookChart(QWidget):
    chosen = Signal(str)  # a book's name

    def __init__(self, appearance: Appearance) -> None:
        super().__init__(mouseTracking=True)
        self._appearance = appearance
        self.books: Sequence[BookCount] = ()
        self.relative = QCheckBox("Per 1,000 words", self)
        self.relative.setToolTip("So that long and short books can be compared")
        self.relative.move(_MARGIN, 0)
        self.relative.toggled.connect(self.update)
        self.setAccessibleName("Matches by book")
        self.setMinimumHeight(120)
        appearance.changed.connect(self.update)

    def show_books(self, books: Sequence[BookCount]) -> None:
        self.books = books
        self.setAccessibleDescription("; ".join(_story(book) for book in books if book.matches))
        self.update()

    def column(self, index: int) -> QRectF:
        width = min(_WIDEST, (self.width() - 2 * _MARGIN) / max(1, len(self.books)))
        top = self.relative.sizeHint().height()
        return QRectF(_MARGIN + index * width, top, width, self.height() - top)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, painter, font = self._appearance.theme, QPainter(self), self.font()
        painter.fillRect(self.rect(), self.palette().base())
        if not self.books:
            return
        font.setPointSizeF(font.pointSizeF() * _SMALL)
        painter.setFont(font)
        metrics, relative = painter.fontMetrics(), self.relative.isChecked()
        values = [1000 * book.matches / book.words if relative else book.matches for book in self.books]
        names = [BY_CODE[book.book].osis if book.book in BY_CODE else book.book[:8] for book in self.books]
        figures = [(f"{value:.1f}" if relative else f"{value:,}") if value else "" for value in values]
        # Text that is wider than a column stands upright.
        room, line = self.column(0).width() - 3, metrics.height()
        below, above = (max(map(metrics.horizontalAdvance, texts)) for texts in (names, figures))
        base = self.height() - (below if below > room else line) - 6
        height = base - self.column(0).top() - (above if above > room else line) - 4
        for index, (value, name, figure) in enumerate(zip(values, names, figures, strict=True)):
            column = self.column(index)
            top = base - (max(1.0, height * value / max(values)) if value else 0)
            inset = max(1.0, column.width() * 0.12)
            painter.fillRect(
                QRectF(column.left() + inset, top, column.width() - 2 * inset, base - top), theme.corrected
            )
            painter.setPen(QColor(theme.ink if value else theme.muted))
            _write(painter, name, QPointF(column.center().x(), base + 3), below > room, under=True)
            _write(painter, figure, QPointF(column.center().x(), top - 2), above > room, under=False)
        painter.setPen(QColor(theme.line))
        painter.drawLine(QPointF(_MARGIN, base), QPointF(self.column(len(self.books)).left(), base))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        book = self._book_at(event.position())
        self.setCursor(Qt.CursorShape.PointingHandCursor if book and book.matches else Qt.CursorShape.ArrowCursor)
        QToolTip.showText(
            event.globalPosition().toPoint(), f"<nobr>{escape(_story(book))}</nobr>" if book else "", self
        )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if (book := self._book_at(event.position())) and book.matches and book.book in BY_CODE:
            self.chosen.emit(BY_CODE[book.book].name)

    def _book_at(self, point: QPointF) -> BookCount | None:
        return next((book for index, book in enumerate(self.books) if self.column(index).contains(point)), None)


def _write(painter: QPainter, text: str, point: QPointF, upright: bool, under: bool) -> None:
    """Centred under or over a point."""
    metrics = painter.fontMetrics()
    width = metrics.horizontalAdvance(text)
    painter.save()
    painter.translate(point)
    if upright:
        painter.rotate(-90)
        painter.drawText(QPointF(-width if under else 0, metrics.capHeight() / 2), text)
    else:
        painter.drawText(QPointF(-width / 2, metrics.ascent() if under else -metrics.descent()), text)
    painter.restore()


def _story(book: BookCount) -> str:
    name = BY_CODE[book.book].name if book.book in BY_CODE else book.book
    return f"{name}: {book.matches:,} in {book.words:,} words, {1000 * book.matches / book.words:.2f} per 1,000"
