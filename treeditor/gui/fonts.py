"""The fonts that come with treeditor, and measuring text in them."""

from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtCore import QPointF
from PySide6.QtGui import QFont, QFontDatabase, QFontMetricsF, QGlyphRun, QTextLayout

from treeditor.layout.scene import FONT_SIZES, Font, Text
from treeditor.model.errors import TreeditorError

DEFAULT_FAMILY = "Cardo"
_SCHOLARS_FAMILIES = ("Ezra SIL", "SBL Hebrew", "SBL BibLit")
_ARABIC_FAMILY = "Amiri"
_CENTRE_TO_BASELINE = 0.29  # of the size: half the height of a Hebrew letter or a Latin x, and a little

# Cardo's ῤ, ῥ and Ῥ have their breathing a whole letter too far left. Each is mended as the font is loaded, by the
# bytes of its `glyf` record: flags, glyph and offset of the letter, then of the breathing.
_BREATHINGS = {
    "1226 0305 0000  1006 0260 2d00 0000": "1226 0305 0000  1007 0260 0442 0000",
    "1226 0305 0000  1006 0261 0000 0000": "1226 0305 0000  1007 0261 0442 0000",
    "1027 0033 0178 0000  1007 0261 fe9a ff3f": "1027 0033 0178 0000  1007 0261 02c5 ff3f",
}


def font_file(family: str, style: str = "Regular") -> Path:
    package = find_spec(f"fontpkg_{family.lower()}")
    if package is None or package.origin is None:
        raise TreeditorError(f"The font {family} is missing. Install the Python package fontpkg-{family.lower()}.")
    return Path(package.origin).parent / "files" / f"{family}-{style}.ttf"


@cache
def _load_fonts() -> None:
    regular = font_file(DEFAULT_FAMILY).read_bytes()
    for wrong, right in _BREATHINGS.items():
        regular = regular.replace(bytes.fromhex(wrong), bytes.fromhex(right), 1)
    if QFontDatabase.addApplicationFontFromData(regular) < 0:
        QFontDatabase.addApplicationFont(str(font_file(DEFAULT_FAMILY)))
    for family, style in ((DEFAULT_FAMILY, "Italic"), (_ARABIC_FAMILY, "Regular")):
        QFontDatabase.addApplicationFont(str(font_file(family, style)))


def hebrew_families() -> list[str]:
    return [DEFAULT_FAMILY, *(family for family in _SCHOLARS_FAMILIES if QFontDatabase.hasFamily(family))]


class Fonts:
    def __init__(self, hebrew: str = DEFAULT_FAMILY) -> None:
        _load_fonts()
        self.hebrew = hebrew
        self._fonts: dict[Font, QFont] = {}
        for name, size in FONT_SIZES.items():
            font = self._fonts[name] = QFont()
            font.setFamilies([hebrew if name == "word" else DEFAULT_FAMILY, DEFAULT_FAMILY, _ARABIC_FAMILY])
            font.setPixelSize(size)
            font.setItalic(name == "gloss")
            # Unhinted text scales exactly, so what was measured once fits at every zoom.
            font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        self._metrics = {name: QFontMetricsF(font) for name, font in self._fonts.items()}
        self.measure = lru_cache(8192)(self._measure)
        self.glyphs = lru_cache(2048)(self._glyphs)

    def font(self, name: Font) -> QFont:
        return QFont(self._fonts[name])

    def baseline(self, text: Text) -> QPointF:
        """Where a text's left end sits."""
        left, top, _, bottom = text.rect
        return QPointF(left, (top + bottom) / 2 + FONT_SIZES[text.font] * _CENTRE_TO_BASELINE)

    def _measure(self, text: str, font: Font) -> float:
        return self._metrics[font].horizontalAdvance(text)

    def _glyphs(self, text: str, font: Font) -> list[QGlyphRun]:
        """The shaped text, relative to the left end of its baseline. Shaping costs more than drawing, so it is kept."""
        layout = QTextLayout(text, self._fonts[font])
        layout.beginLayout()
        line = layout.createLine()
        line.setNumColumns(len(text) * 2)
        line.setPosition(QPointF(0, -line.ascent()))
        layout.endLayout()
        runs = layout.glyphRuns()
        if shift := line.naturalTextRect().left():  # a right-to-left line starts from the far end
            for run in runs:
                run.setPositions([QPointF(place.x() - shift, place.y()) for place in run.positions()])
        return runs
