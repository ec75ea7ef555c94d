"""Starting Qt, and saying which system package is missing when it cannot start."""

from __future__ import annotations

import ctypes
import os
import re
import sys
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING, Any

from treeditor.model.errors import TreeditorError

if TYPE_CHECKING:
    from PySide6.QtWidgets import QApplication

# The libraries that Qt's wheels do not bring: each one's package on Debian and Ubuntu, and on Fedora.
_CORE_LIBRARIES = {
    "libEGL.so.1": ("libegl1", "mesa-libEGL"),
    "libGL.so.1": ("libgl1", "mesa-libGL"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
}
_X11_LIBRARIES = {
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-shape.so.0": ("libxcb-shape0", "libxcb"),
}
_M_ARENA_MAX = -8
_KNOWN_PACKAGES = ("treeditor.", "treeditor_plugins.", "numpy")


def start_qt(screen: bool = True) -> QApplication:
    """The running application, or a new one. Without `screen` it only draws pictures."""
    linux = sys.platform.startswith("linux")
    try:
        from PySide6.QtWidgets import QApplication
    except ImportError as error:
        named = [name for name in re.findall(r"lib[\w.+-]+\.so[\d.]*\d", str(error)) if name in _CORE_LIBRARIES]
        missing = list(dict.fromkeys(named + _missing(_CORE_LIBRARIES))) if linux else []
        raise TreeditorError(_advice(missing) if missing else f"Qt cannot be loaded: {error}") from error
    _spare_source_reading()
    if isinstance(running := QApplication.instance(), QApplication):
        return running
    # Qt aborts the process when it has no screen or its X11 plugin lacks a library, so both are checked first.
    platform = os.environ.get("QT_QPA_PLATFORM") or ("wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb")
    if screen and linux and platform == "xcb":
        if not os.environ.get("DISPLAY"):
            raise TreeditorError("There is no screen to open the window on. `treeditor --help` lists what needs none.")
        if missing := _missing(_X11_LIBRARIES):
            raise TreeditorError(_advice(missing))
    if screen and linux:  # a program that only draws figures keeps its own allocator
        _share_one_heap()
    application = QApplication(["treeditor", *(["-platform", "offscreen"] if linux and not screen else [])])
    application.setApplicationName("treeditor")
    application.setDesktopFileName("treeditor")
    if screen and sys.platform == "darwin":
        from treeditor.gui.finder import FinderFiles

        FinderFiles(application)
    return application


@cache
def _spare_source_reading() -> None:
    """PySide reads the source of each module that is imported after it, to see if it names PySide. Not these."""
    feature: Any = sys.modules.get("shibokensupport.feature")
    if uses_pyside := getattr(feature, "_mod_uses_pyside", None):
        feature._mod_uses_pyside = lambda module: module.__name__.startswith(_KNOWN_PACKAGES) or uses_pyside(module)


def _share_one_heap() -> None:
    """glibc gives threads heaps of their own, each of which grows to the largest chapter that it read."""
    with suppress(AttributeError):  # another C library
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)


def _missing(libraries: dict[str, tuple[str, str]]) -> list[str]:
    missing = []
    for name in libraries:
        try:
            ctypes.CDLL(name)
        except OSError:
            missing.append(name)
    return missing


def _advice(missing: list[str]) -> str:
    debian, fedora = zip(*((_CORE_LIBRARIES | _X11_LIBRARIES)[name] for name in missing), strict=True)
    return (
        f"Qt needs {', '.join(missing)}, which this system lacks.\n"
        f"  Debian or Ubuntu: sudo apt install {' '.join(debian)}\n"
        f"  Fedora: sudo dnf install {' '.join(fedora)}"
    )
