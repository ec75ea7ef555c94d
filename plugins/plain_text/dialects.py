"""Telling when a text is not the Hebrew that the models know, by words that the Bible's Hebrew all but lacks."""

import re
from collections.abc import Iterable, Sequence

from .pasted import PastedVerse
from .text import GivenVerse

_ARAMAIC = re.compile(
    "ו?(?:"
    "די|דנה|דנא|כדנה|הדא|הדין|ית|יתיה|יתהון|אדין|באדין|כען|איתי|לית|לות|אנת|אנתה|אנתון|אנון|אינון|אנחנא|להון|בהון|"
    "לכון|דלא|הות|הוו|בגין|למימר|מאי|קא|ליה|ביה|כלא|[בלד]?(?:מלכא|אלהא|ארעא|יומא|עלמא|גברא|עמא|ביתא|חלמא|פשרא)|"
    # The emphatic plural and feminine, and plural suffixes. Hebrew has such endings in נביא and הוציא.
    ".{2,}(?:תא|[דהוכמנסעי]יא|[ית]הון)|.{3,}ריא"
    ")"
)
_LATER = re.compile(
    "ו?(?:"
    "של|שלו|שלך|שלנו|שלהם|אלא|אפילו|כיצד|כך|לפיכך|עכשיו|כאן|היכן|איזה|איזו|אלו|מ?אימתי|צריך|צריכה|חייב|חייבין|"
    "פטור|רבן|אומרים|כלום|אבא|כלומר|כגון|בשביל|"
    "ש(?:לא|אין|אינו|אינה|יש|הוא|היא|הם|הן|היה|היו|אני|אתה|אנחנו|אם|זה|נאמר|אמר|אמרו)|כש(?:הוא|היא|הם|היה)|"
    # A participle with the plural of the Mishnah, an abbreviation, and the full spellings of Qumran.
    ".ו[^ו].?ין|מ...ין|.+״.|[בל]?כול|לוא|כיא|הואה|היאה|זואת|מו?אדה"
    ")"
)
_NOT_SPELLING = re.compile("[^א-ת״]")
_LEAST = 2  # different words
_SAMPLE = 200  # verses, spread over a text
_SHARE = 0.04  # of all words

ARAMAIC_NOTE = "This looks like Aramaic. The models learned only from the Bible's few chapters of it: check every word."
LATER_NOTE = "This looks like post-biblical Hebrew. The models learned only from the Bible: check every word."


def caution(words: Iterable[str]) -> str:
    """What to tell the user of a text with these words, or nothing if it looks like the Bible's Hebrew."""
    spellings = [_NOT_SPELLING.sub("", word) for word in words]
    found = {
        note: list(filter(signs.fullmatch, spellings))
        for note, signs in ((ARAMAIC_NOTE, _ARAMAIC), (LATER_NOTE, _LATER))
    }
    note = max(found, key=lambda each: len(found[each]))
    return note if len(set(found[note])) >= _LEAST and len(found[note]) >= _SHARE * len(spellings) else ""


def caution_of(verses: Sequence[GivenVerse] | Sequence[PastedVerse]) -> str:
    """The same for a whole text."""
    return caution(word.text for verse in verses[:: 1 + len(verses) // _SAMPLE] for word in verse.words)
