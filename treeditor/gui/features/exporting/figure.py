"""The dialog that composes a figure, with a preview, and saves or copies it."""

from PySide6.QtCore import QMimeData, Qt
from PySide6.QtGui import QColor, QGuiApplication, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QGridLayout,
    QGroupBox,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from treeditor.gui import dialogs
from treeditor.gui.board import Board
from treeditor.gui.figures import figure, png, save_figure
from treeditor.gui.fonts import Fonts
from treeditor.gui.menus import literal
from treeditor.gui.painting import paint_scene, qt_rect
from treeditor.gui.window import MainWindow
from treeditor.layout.figure import excerpt, figure_pages
from treeditor.layout.folding import Folding
from treeditor.layout.frame import numbered
from treeditor.layout.options import Options
from treeditor.layout.pages import MM_PER_PIXEL, PAGES, Page
from treeditor.layout.scene import Scene
from treeditor.layout.theme import PRINT
from treeditor.model.sheet import NoTree, Sheet

_KINDS = {".svg": "SVG", ".png": "PNG", ".pdf": "PDF", ".tex": "LaTeX"}
_OPTION_NAMES = {
    "crossings": "Other readings",
    "rhythm": "Crossings of rhythm",
    "doubts": "Doubtful arcs",
    "by_word": "By written word",
    "tags": "Parts of speech",
    "numbers": "Word numbers",
    "plain": "Plain words",
}
_SETTING, _OWN_WIDTH = "figure/page", "own"


class Preview(QWidget):
    def __init__(self, fonts: Fonts) -> None:
        super().__init__()
        self.fonts, self.scene = fonts, Scene()
        self.setMinimumSize(640, 440)
        self.setAccessibleName("Preview")

    def paintEvent(self, event: QPaintEvent) -> None:
        bounds = self.scene.bounds
        scale = min(1.5, self.width() / max(bounds.width, 1), self.height() / max(bounds.height, 1))
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(PRINT.border))
            painter.translate((self.width() - bounds.width * scale) / 2, (self.height() - bounds.height * scale) / 2)
            painter.scale(scale, scale)
            painter.fillRect(qt_rect(bounds), QColor(PRINT.paper))
            paint_scene(painter, self.scene, self.fonts, PRINT)


def _check_box(text: str, ticked: bool) -> QCheckBox:
    box = QCheckBox(text)
    box.setChecked(ticked)
    return box


class FigureDialog(QDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle("Export figure")
        board, self._window, self._fonts = window.active_board, window, window.appearance.fonts
        self._sheet, self._rows = _as_shown(board), board.selection.rows()
        self.trees = {
            tree.name: _check_box(literal(tree.title), tree.name in board.panes)
            for tree in board.sheet.trees
            if not isinstance(tree, NoTree)
        }
        self.options = {
            name: _check_box(_OPTION_NAMES.get(name, name.capitalize()), on)
            for name, on in window.appearance.options._replace(stacked=True, doubts=False)._asdict().items()
            if name != "wrap"
        }
        self.page, self.millimetres, self.size_note = QComboBox(), QSpinBox(), dialogs.plain_label()
        self._offer_pages()
        self.selected = _check_box("Selected words only", len(self._rows) > 1)
        self.selected.setEnabled(bool(self._rows))
        self.preview = Preview(self._fonts)
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close, self)
        self._save = self.buttons.addButton("Save…", QDialogButtonBox.ButtonRole.AcceptRole)
        self._save.setDefault(True)
        self._copy = self.buttons.addButton("Copy", QDialogButtonBox.ButtonRole.ActionRole)
        self._copy.clicked.connect(self._to_clipboard)
        self.buttons.accepted.connect(self._to_file)
        self.buttons.rejected.connect(self.reject)
        grid = QGridLayout(self)
        for box in (*self.trees.values(), self.selected, *self.options.values()):
            box.toggled.connect(self._redraw)
        groups: dict[str, list[QWidget]] = {
            "Size": [self.page, self.millimetres],
            "Trees": [*self.trees.values(), self.selected],
            "Show": list(self.options.values()),
        }
        for row, (title, parts) in enumerate(groups.items()):
            group = QGroupBox(title)
            column = QVBoxLayout(group)
            column.setSpacing(2)
            for part in parts:
                column.addWidget(part)
            grid.addWidget(group, row, 0, Qt.AlignmentFlag.AlignTop)
        grid.addWidget(self.preview, 0, 1, 3, 2)
        grid.addWidget(self.size_note, 3, 0, 1, 2)
        grid.addWidget(self.buttons, 3, 2)
        grid.setRowStretch(2, 1)
        grid.setColumnStretch(1, 1)
        self._redraw()

    def _offer_pages(self) -> None:
        for name, page in PAGES.items():
            self.page.addItem(f"{page.title}, {page.width:.0f} mm", name)
        self.page.addItem("Another width", _OWN_WIDTH)
        self.page.addItem("Unwrapped", "")
        self.page.setCurrentIndex(max(0, self.page.findData(self._window.settings.value(_SETTING, "a4"))))
        self.page.setAccessibleName("Page")
        self.page.currentIndexChanged.connect(self._redraw)
        self.millimetres.setRange(40, 2000)
        self.millimetres.setSuffix(" mm")
        self.millimetres.setValue(int(str(self._window.settings.value("figure/width", 160, int))))
        self.millimetres.setAccessibleName("Width")
        self.millimetres.valueChanged.connect(self._redraw)

    def _page(self) -> Page | None:
        name = self.page.currentData()
        return Page(self.millimetres.value()) if name == _OWN_WIDTH else PAGES.get(name)

    def _figure(self) -> tuple[Sheet, Options]:
        names = [name for name, box in self.trees.items() if box.isChecked()]
        options = Options(**{name: box.isChecked() for name, box in self.options.items()})
        return excerpt(self._sheet, names, self._rows if self.selected.isChecked() else ()), options

    def _redraw(self) -> None:
        chosen = any(box.isChecked() for box in self.trees.values())
        self._save.setEnabled(chosen)
        self._copy.setEnabled(chosen)
        page, settings = self._page(), self._window.settings
        self.millimetres.setEnabled(self.page.currentData() == _OWN_WIDTH)
        settings.setValue(_SETTING, self.page.currentData())
        settings.setValue("figure/width", self.millimetres.value())
        scenes = figure_pages(*self._figure(), self._fonts.measure, page) if chosen else [Scene()]
        self.preview.scene, bounds = scenes[0], scenes[0].bounds
        unit = page.width / bounds.width if page and chosen else MM_PER_PIXEL
        size = f"{bounds.width * unit:.0f} × {sum(scene.bounds.height for scene in scenes) * unit:.0f} mm"
        self.size_note.setText(size * chosen + f"; as a PDF, {len(scenes)} pages" * (len(scenes) > 1))
        self.preview.update()

    def _to_file(self) -> None:
        sheet, options = self._figure()
        path = dialogs.ask_save_path(self, self.windowTitle(), sheet.title, _KINDS)
        if path and self._window.attempt(lambda: save_figure(sheet, path, options, self._fonts, PRINT, self._page())):
            self._window.say(f"Wrote {path}")
            dialogs.finish(self)

    def _to_clipboard(self) -> None:
        _copy(self._window, *self._figure(), self._page())
        self.accept()


def ask(window: MainWindow) -> None:
    dialog = FigureDialog(window)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()


def copy(window: MainWindow) -> None:
    """The panes on show as they are, over the selected phrase or the whole sentence."""
    board = window.active_board
    names = [name for name, pane in board.panes.items() if not isinstance(pane.canvas.tree, NoTree)]
    rows = board.selection.rows()
    _copy(window, excerpt(_as_shown(board), names, rows if rows[1:] else ()), window.appearance.options)


def _as_shown(board: Board) -> Sheet:
    return Folding(numbered(board.sheet), False, board.folded).sheet if board.folded else board.sheet


def _copy(window: MainWindow, sheet: Sheet, options: Options, page: Page | None = None) -> None:
    fonts, content = window.appearance.fonts, QMimeData()
    content.setImageData(png.image(sheet, options, fonts, PRINT, page))
    content.setData("image/svg+xml", figure(sheet, ".svg", options, fonts, PRINT, page))
    QGuiApplication.clipboard().setMimeData(content)
    window.say("The figure is on the clipboard.")
