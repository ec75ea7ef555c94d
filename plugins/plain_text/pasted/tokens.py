"""A line of cleaned text as a row of words and numbers, with the signs and brackets around each."""

import re
from dataclasses import dataclass

from treeditor.plugin.hebrew import MAQQEF, PASEQ, SOF_PASUQ, without_accents

from .cleaning import MARKS, STROKES
from .scrolls import with_words_whole

_LETTER = f"[א-ת][{MARKS}]*"
_IN_WORD = f"א-ת{MARKS}"
_STROKES = "".join(STROKES)
_PART = re.compile(
    rf"""(?P<word>(?:{_LETTER})+(?:["״'׳/|](?:{_LETTER})+)*(?:׳|(?<=ה)'|(?<![א-ת{MARKS}][א-ת])(?<=[א-ת])')?)
    |(?P<number>[0-9]+(?:[:.,][0-9]+)?(?:[-–][0-9]+)?)
    |(?P<group>\([^()]{{0,200}}\)|\[[^\[\]]{{0,200}}\]|\{{[^{{}}]{{0,200}}\}})
    |(?P<stars>\*\*?(?=[א-ת]))
    |(?P<maqqef>{MAQQEF}|(?<=[{_IN_WORD})\]])[-\u2010-\u2013\u2212](?!-)|(?<!-)-(?=[א-ת]))
    |(?P<paseq>[{PASEQ}|{_STROKES}])
    |(?P<end>{SOF_PASUQ})
    |(?P<stop>(?<=[{_IN_WORD})\]])(?:\ ?:|(?<!\.)\.(?!\.)))
    |(?P<foreign>[^\W\d_א-ת]+)""",
    re.VERBOSE,
)
_STRETCH = f"[{_IN_WORD}{MAQQEF}{PASEQ}{SOF_PASUQ} ]{{1,200}}"
# Brackets that cut a word restore letters, as in editions of the scrolls: וי[אמר יה]וה.
_RESTORED = re.compile(rf"(?<=[{_IN_WORD}])[\[(]({_STRETCH})[\])]|[\[(]({_STRETCH})[\])](?=[א-ת])")
_QERE_WITHOUT_SPACE = re.compile(rf"(?<=[א-ת]{{2}})(?=[\[(][א-ת][{MARKS}])")
_FULL_STOP = re.compile(rf"[{_IN_WORD})\]]\.(?!\.)")
_VOWEL = re.compile("[\u05b0-\u05bc\u05c7]")
_ACCENT = re.compile("[\u0591-\u05ae]")
_SPELLING = str.maketrans({'"': "״", "'": "׳", "/": None, "|": None})


@dataclass
class Token:
    text: str
    line: int
    after: str = ""
    bracket: str = ""  # what opens its group: a bracket, or the stars that the WLC puts before ketiv and qere
    group: int = 0  # the same for the words of one bracket, and 0 outside
    is_number: bool = False  # written in digits
    is_named: bool = False  # it opens a bracket that says which reading it holds
    stroke: str = ""  # one of `STROKES`, if the edition says which follows it

    @property
    def pointed(self) -> bool:
        return _VOWEL.search(self.text) is not None

    @property
    def accented(self) -> bool:
        return without_accents(self.text) != self.text

    @property
    def has_silluq(self) -> bool:
        """Silluq, which closes a verse, looks like meteg but has no other accent or maqqef after it."""
        return "\u05bd" in self.text and not _ACCENT.search(self.text) and self.after != MAQQEF


def scan(line: str, number: int) -> tuple[list[Token], list[str]]:
    """The line's tokens, and the words in other scripts that were left out."""
    line = _RESTORED.sub(lambda found: found[1] or found[2], _QERE_WITHOUT_SPACE.sub(" ", with_words_whole(line)))
    scanner = _Scanner(line, number)
    scanner.read(line, "")
    return scanner.tokens, scanner.foreign


def add_sign(token: Token, sign: str) -> None:
    """Sof pasuq takes the place of any sign before it, and may have a paragraph sign after it."""
    if sign == SOF_PASUQ:
        token.after = SOF_PASUQ + token.after.strip(SOF_PASUQ + MAQQEF + PASEQ)
    elif not token.after or (token.after == SOF_PASUQ and sign in "ספ"):
        token.after += sign


class _Scanner:
    def __init__(self, line: str, number: int) -> None:
        self.tokens: list[Token] = []
        self.foreign: list[str] = []
        self._line = number
        self._groups = 0
        self._last_word: Token | None = None
        # Mechon Mamre's text without accents is punctuated like English: a full stop ends the verse, not a colon.
        modern = _FULL_STOP.search(line) and not _ACCENT.search(line) and SOF_PASUQ not in line
        self._stop = "." if modern else ":"

    def read(self, text: str, bracket: str) -> None:
        stars = ""
        for part in _PART.finditer(text):
            kind, found = part.lastgroup, part[0]
            if kind == "word":
                self._groups += bool(stars)
                opening = bracket or stars
                word = Token(found.translate(_SPELLING), self._line, "", opening, self._groups if opening else 0)
                self.tokens.append(word)
                self._last_word = word
            elif kind == "number":
                self.tokens.append(Token(found, self._line, is_number=True))
            elif kind == "group":
                self._groups += 1
                self.read(found[1:-1], found[0])
            elif kind == "foreign":
                self.foreign.append(found)
            elif self._last_word and kind in ("maqqef", "paseq"):
                add_sign(self._last_word, MAQQEF if kind == "maqqef" else PASEQ)
                self._last_word.stroke = STROKES.get(found, "") if self._last_word.after == PASEQ else ""
            elif self._last_word and (kind == "end" or self._ends_verse(found, part.end() == len(text), bracket)):
                add_sign(self._last_word, SOF_PASUQ)
            stars = found if kind == "stars" else ""

    def _ends_verse(self, sign: str, is_last: bool, bracket: str) -> bool:
        """Inside a bracket a colon may only introduce a reading: (כתיב: הוצא)."""
        return sign[-1] == self._stop and (is_last or not bracket)
