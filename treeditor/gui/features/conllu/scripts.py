"""A warning when no installed font has a sentence's letters, which would otherwise show only as boxes."""

import re
import unicodedata
from functools import lru_cache

from PySide6.QtCore import QObject, QTimer
from PySide6.QtGui import QFont, QTextLayout

from treeditor.gui.window import MainWindow
from treeditor.model.sheet import Problem

_IDLE = 300  # milliseconds
_UNSURE = re.compile("[^\x00-\u017f\u0591-\u05f4]")  # the fonts that come with treeditor have all the others
_MOST = 200  # characters of one sentence to look up


class ScriptWatch(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._told: set[str] = set()
        self._listed = False
        self._timer = QTimer(self, singleShot=True, interval=_IDLE)
        self._timer.timeout.connect(self._look)
        window.sheet_changed.connect(self._timer.start)
        window.document_changed.connect(self._told.clear)
        self._timer.start()

    def _look(self) -> None:
        window, problems = self._window, dict[str, Problem]()
        families = tuple(window.appearance.fonts.font("word").families())
        rows = {each: row.id for row in reversed(window.sheet.rows) for each in _UNSURE.findall(row.text)}
        for character in sorted(rows)[:_MOST]:
            if unicodedata.category(character)[0] not in "CZ" and not is_covered(character, families):
                script = script_of(character)
                advice = f"Install one, such as Noto Sans {script}, and start treeditor again."
                message = f"No installed font has {script} (U+{ord(character):04X}), so it is drawn as boxes. {advice}"
                problems.setdefault(script, Problem(message, rows[character]))
        if problems or self._listed:
            window.set_problems("fonts", list(problems.values()))
        self._listed = bool(problems)
        if new := problems.keys() - self._told:
            self._told.update(new)
            window.say(problems[min(new)].message)


@lru_cache(4096)
def is_covered(character: str, families: tuple[str, ...]) -> bool:
    """Qt falls back on every installed font by itself, and gives glyph 0 if none has the character."""
    font = QFont()
    font.setFamilies(list(families))
    layout = QTextLayout(character, font)
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return all(0 not in run.glyphIndexes() for run in layout.glyphRuns())


def script_of(character: str) -> str:
    """From the character's name: “Ethiopic” for ETHIOPIC SYLLABLE HA."""
    name = unicodedata.name(character, "")
    script = re.split(
        " (?:LETTER|SYLLABLE|SIGN|VOWEL|CAPITAL|SMALL|DIGIT|UNIFIED|HIEROGLYPH|CHARACTER|CONSONANT)", name
    )
    if len(script) == 1:
        return "Symbols"
    return script[0] if script[0] == "CJK" else script[0].title()
