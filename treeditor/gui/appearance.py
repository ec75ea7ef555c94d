"""How sheets look: theme, fonts, zoom and options, shared by everything that draws and remembered between runs."""

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from treeditor.gui.fonts import DEFAULT_FAMILY, Fonts
from treeditor.layout.options import Options
from treeditor.layout.theme import DARK, LIGHT, Theme

SCHEMES = ("system", "light", "dark")
_PLATFORM_SCHEMES = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
FIT = 0.0  # as a zoom: each board shrinks its trees as far as is legible
_MIN_ZOOM, _MAX_ZOOM = 0.4, 3.0


class Appearance(QObject):
    changed = Signal()

    def __init__(self, settings: QSettings, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._settings = settings
        stored = {name: bool(settings.value(f"view/{name}", on, bool)) for name, on in Options()._asdict().items()}
        self.options = Options(**stored)
        self.fonts = Fonts(str(settings.value("view/font", DEFAULT_FAMILY)))
        self.zoom = _clamped(float(str(settings.value("view/zoom", FIT, float))))
        self.whole = False  # whether the boards shrink until nothing need be scrolled; it does not outlast the run
        self.scheme = str(settings.value("view/scheme", SCHEMES[0]))
        self.theme = LIGHT
        self._apply_scheme()
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply_scheme)

    def set_option(self, name: str, on: bool) -> None:
        self.options = self.options._replace(**{name: on})
        self._store(name, on)

    def set_zoom(self, zoom: float, whole: bool = False) -> None:
        self.zoom, self.whole = _clamped(zoom), whole
        self._store("zoom", self.zoom)

    def set_font(self, family: str) -> None:
        self.fonts = Fonts(family)
        self._store("font", family)

    def set_scheme(self, scheme: str) -> None:
        self.scheme = scheme
        self._settings.setValue("view/scheme", scheme)
        self._apply_scheme()

    def _store(self, name: str, value: object) -> None:
        self._settings.setValue(f"view/{name}", value)
        self.changed.emit()

    def _apply_scheme(self) -> None:
        hints = QGuiApplication.styleHints()
        # Where the platform obeys this, title bars and native dialogs follow the theme too.
        hints.setColorScheme(_PLATFORM_SCHEMES.get(self.scheme, Qt.ColorScheme.Unknown))
        system_dark = hints.colorScheme() == Qt.ColorScheme.Dark
        self.theme = DARK if self.scheme == "dark" or (self.scheme == "system" and system_dark) else LIGHT
        if QApplication.style().name() != "fusion":
            QApplication.setStyle("Fusion")  # the one style that obeys a palette on every platform
        QApplication.setPalette(_palette(self.theme))
        for widget in QApplication.allWidgets():  # a style sheet keeps the colours that it was set under
            if sheet := widget.styleSheet():
                widget.setStyleSheet(sheet)
        self.changed.emit()


def _clamped(zoom: float) -> float:
    return zoom and min(_MAX_ZOOM, max(_MIN_ZOOM, zoom))


def _palette(theme: Theme) -> QPalette:
    palette, role = QPalette(QColor(theme.chrome), QColor(theme.chrome)), QPalette.ColorRole
    texts = (role.WindowText, role.Text, role.ButtonText)
    for roles, colour in (
        ((role.Base, role.ToolTipBase), theme.paper),
        ((role.AlternateBase,), theme.hovered),
        ((*texts, role.ToolTipText, role.HighlightedText), theme.ink),
        ((role.PlaceholderText,), theme.muted),
        ((role.Highlight,), theme.selected),
        ((role.Link, role.Accent), theme.corrected),
        ((role.Mid,), theme.border),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.faint))
    return palette
