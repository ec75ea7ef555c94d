"""Figures of a sheet, one exporter to a module."""

from pathlib import Path
from pkgutil import resolve_name

from treeditor.formats.text import replacing
from treeditor.gui.fonts import Fonts
from treeditor.layout.options import Options
from treeditor.layout.pages import Page
from treeditor.layout.theme import PRINT, Theme
from treeditor.model.errors import TreeditorError
from treeditor.model.sheet import Sheet

FORMATS = {".svg": "svg", ".png": "png", ".pdf": "pdf", ".tex": "latex"}


def figure(
    sheet: Sheet, suffix: str, options: Options, fonts: Fonts, theme: Theme = PRINT, page: Page | None = None
) -> bytes:
    """The content of a file with this suffix."""
    if suffix.lower() not in FORMATS:
        raise TreeditorError(f"A figure's file name ends in one of {', '.join(FORMATS)}, not “{suffix}”.")
    export = resolve_name(f"{__name__}.{FORMATS[suffix.lower()]}:export")
    content: bytes = export(sheet, options, fonts, theme, page)
    return content


def save_figure(
    sheet: Sheet, path: Path, options: Options, fonts: Fonts, theme: Theme = PRINT, page: Page | None = None
) -> None:
    content = figure(sheet, path.suffix, options, fonts, theme, page)
    with replacing(path) as file:
        file.write(content)
