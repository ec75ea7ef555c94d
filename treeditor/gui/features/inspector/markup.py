"""Rich text for the Word panel. Whatever is passed as text is escaped."""

import re
from html import escape

from treeditor.gui.window import MainWindow

_HEBREW = re.compile("[\u0590-\u05ff]+(?:(?: | … )[\u0590-\u05ff]+)*")


class Markup:
    def __init__(self, window: MainWindow) -> None:
        self._appearance = window.appearance

    def value(self, text: str) -> str:
        """Hebrew, Greek and Arabic need the fonts that have all their marks."""
        return self.word(text, 18) if text[:1] >= "\u0370" else escape(text)

    def mixed(self, text: str) -> str:
        """English that quotes Hebrew."""
        return _HEBREW.sub(lambda found: self.word(found[0], 17), escape(text))

    def word(self, text: str, size: int) -> str:
        families = ",".join(f"'{escape(name)}'" for name in self._appearance.fonts.font("word").families())
        return f'<span style="font-family:{families}; font-size:{size}px">{escape(text)}</span>'

    def field(self, name: str, markup: str) -> str:
        title = f'<small style="color:{self._appearance.theme.muted}">{escape(name)}</small>'
        return f'<p dir="ltr" style="margin:0 0 6px 0">{title}<br>{markup}</p>'
