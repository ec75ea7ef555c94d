"""Shortcuts go by the key, whatever script the keyboard is set to write."""

import sys
import unicodedata

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QWindow
from PySide6.QtWidgets import QApplication

from treeditor.gui.window import MainWindow

# The letters of a US keyboard by each system's numbers for their places.
_ROWS = {16: "QWERTYUIOP[]", 30: "ASDFGHJKL", 44: "ZXCVBNM"}
_WINDOWS = {start + offset: letter for start, row in _ROWS.items() for offset, letter in enumerate(row)}
_LINUX = {code + 8: letter for code, letter in _WINDOWS.items()}
_MACOS = dict(enumerate("ASDFHGZXCV BQWERYT")) | dict(enumerate("]OU[IP LJ K    NM", 30))

# Hebrew and Greek keyboards have signs where Q and W are, and Arabic ones have signs for capitals.
_SIGNS_FOR_LETTERS = {"Q": "/;", "W": "'׳"}
# Signs that Latin keyboards (Dvorak, AZERTY, Colemak, BÉPO) have with Shift in a US letter's place.
_LATIN_SHIFTED_SIGNS = dict(zip("QWEZMPYVNG", '"<>:?:!:?;', strict=True))
_FIRST_OTHER_SCRIPT = 0x370


def install(window: MainWindow) -> None:
    keys = _LatinKeys(window)
    keys.watch(window.windowHandle())
    if isinstance(application := QApplication.instance(), QGuiApplication):
        application.focusWindowChanged.connect(keys.watch)  # dialogs too, for Ctrl+C and Ctrl+V


def latin_key(key: int, place: str, shifted: bool) -> int | None:
    """The key that shortcuts should see, given the letter that a US keyboard has in its place; None leaves it be."""
    if not 0 < key <= sys.maxunicode:
        return None
    character = chr(key)
    if "A" <= character <= "Z":
        # A Hebrew keyboard writes Latin capitals with Shift, which Qt then takes for the letter without Shift.
        return key if shifted else None
    if not place.strip():
        return None
    written = unicodedata.category(character)[0] in "LM"
    if written and character not in _SIGNS_FOR_LETTERS.get(place, ""):
        return ord(place) if key >= _FIRST_OTHER_SCRIPT else None
    if shifted:
        return ord(place) if place.isalpha() and character != _LATIN_SHIFTED_SIGNS.get(place) else None
    return ord(place) if character in _SIGNS_FOR_LETTERS.get(place, "") else None


def _place(event: QKeyEvent) -> str:
    if sys.platform == "darwin":
        return _MACOS.get(event.nativeVirtualKey(), "") if event.nativeModifiers() else ""
    return (_WINDOWS if sys.platform == "win32" else _LINUX).get(event.nativeScanCode(), "")


class _LatinKeys(QObject):
    """Sends a key press again under its Latin name. Its text is kept, so typing is as before."""

    def watch(self, window: QWindow | None) -> None:
        # On the system's windows alone: a filter on the application would slow every event.
        if window:
            window.installEventFilter(self)

    def eventFilter(self, receiver: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() == QEvent.Type.KeyRelease:
            return False
        modifiers, place = event.modifiers(), _place(event)
        key = latin_key(event.key(), place, bool(modifiers & Qt.KeyboardModifier.ShiftModifier)) if place else None
        target = QApplication.focusWidget() or QApplication.activeWindow()
        if key is None or target is None:
            return False
        if event.type() == QEvent.Type.ShortcutOverride:
            event.accept()  # or Qt would look for a shortcut under the key's own name
        else:
            again = QKeyEvent(QEvent.Type.KeyPress, key, modifiers, event.text(), event.isAutoRepeat())
            QApplication.sendEvent(QApplication.activePopupWidget() or target, again)
        return True
