"""What happens on a fault of ours: it is logged, the user is told in plain words, and the window goes on."""

import platform
import sys
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import Qt, QThread
from PySide6.QtWidgets import QApplication, QMessageBox

from treeditor import __version__
from treeditor.gui.dialogs import message_box, warn
from treeditor.library.folder import user_folder
from treeditor.model.errors import TreeditorError

_MAX_LOG_BYTES = 1 << 20
_NAME = "crash dialog"


def log_path() -> Path:
    return user_folder() / "treeditor.log"


def report_crash(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    """For `sys.excepthook`."""
    if isinstance(error, KeyboardInterrupt):
        QApplication.closeAllWindows()
        return
    on_screen = QThread.isMainThread() and QApplication.instance() is not None
    if isinstance(error, TreeditorError) and on_screen:
        warn(QApplication.activeWindow(), str(error))
        return
    heading = f"{datetime.now():%Y-%m-%d %H:%M:%S} treeditor {__version__}, Python {platform.python_version()}"
    details = f"{heading}, {sys.platform}\n{''.join(traceback.format_exception(kind, error, trace))}\n"
    print(details, file=sys.stderr)
    with suppress(OSError):
        path = log_path()
        path.parent.mkdir(parents=True, exist_ok=True)
        full = path.exists() and path.stat().st_size > _MAX_LOG_BYTES
        with path.open("w" if full else "a", encoding="utf-8") as log:
            log.write(details)
    # A fault in painting repeats at every repaint, so one dialog at a time must do.
    if on_screen and not any(widget.objectName() == _NAME for widget in QApplication.topLevelWidgets()):
        windows = [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]
        text = (
            "That did not work, through a fault in treeditor. Every correction made so far is saved, and you can "
            f"go on.\n\n{kind.__name__}: {error}\n\nThe details are in {log_path()}"
        )
        box = message_box(QApplication.activeWindow() or next(iter(windows), None), QMessageBox.Icon.Critical, text)
        box.setObjectName(_NAME)
        box.setDetailedText(details)
        box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        box.open()
