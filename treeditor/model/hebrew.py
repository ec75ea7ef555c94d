"""Hebrew script: its punctuation, and text with fewer of its marks."""

import re
import unicodedata

MAQQEF = "\u05be"
PASEQ = "\u05c0"
SOF_PASUQ = "\u05c3"
ACCENT_SIGN = re.compile("[\u0591-\u05ae]")

_NOT_LETTER = re.compile("[^א-ת]")
_ACCENT = re.compile("[\u0591-\u05af\u05bd]")
_VOWEL = re.compile("[\u05b0-\u05bc\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7]")


def nfc(text: str) -> str:
    """The form in which texts are compared. They are displayed as their source has them."""
    return unicodedata.normalize("NFC", text)


def consonants(text: str) -> str:
    """The Hebrew letters alone, presentation forms resolved."""
    return _NOT_LETTER.sub("", unicodedata.normalize("NFKD", text))


def without_accents(text: str) -> str:
    """Drop the cantillation marks and meteg."""
    return _ACCENT.sub("", text)


def without_vowels(text: str) -> str:
    """Drop the vowels, dagesh and the dots of shin and sin."""
    return _VOWEL.sub("", text)
