"""One spelling for each Greek word, whatever the edition, the keyboard and the next word have made of it."""

import re
import unicodedata
from functools import lru_cache

ACUTE, GRAVE, CIRCUMFLEX, SMOOTH, ROUGH = "\u0301", "\u0300", "\u0342", "\u0313", "\u0314"
APOSTROPHES = "ʼ’'᾽᾿"

_NOT_LETTER = re.compile("[^α-ω]")
_ACCENT = re.compile(f"[{ACUTE}{CIRCUMFLEX}]")
_FOLDED = str.maketrans(
    {GRAVE: ACUTE, "\u0323": None, "\u0304": None, "\u0306": None} | dict.fromkeys(APOSTROPHES, "᾿")
)


@lru_cache(1 << 16)
def plain(text: str) -> str:
    """The letters alone. MACULA writes names without accents, and no capitals."""
    return _NOT_LETTER.sub("", unicodedata.normalize("NFD", text).casefold())


@lru_cache(1 << 16)
def standard(form: str) -> str:
    """As a lexicon prints it: in lower case, with no grave, and without the accent that an enclitic throws back."""
    text = unicodedata.normalize("NFD", form.lower().translate(_FOLDED)).translate(_FOLDED)
    text = text.replace(f" {SMOOTH}", "᾿").replace(f"ρ{SMOOTH}ρ{ROUGH}", "ρρ")
    if first := _ACCENT.search(text):
        text = text[: first.end()] + _ACCENT.sub("", text[first.end() :])
    return unicodedata.normalize("NFC", re.sub("σ$", "ς", text))


def unaccented(text: str) -> str:
    """Breathings stay."""
    return unicodedata.normalize("NFC", _ACCENT.sub("", unicodedata.normalize("NFD", text)))


def capitalised(text: str) -> str:
    apart = unicodedata.normalize("NFD", text)
    return unicodedata.normalize("NFC", apart[:1].upper() + apart[1:])


def shared_start(first: str, second: str) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((place for place, (ours, theirs) in pairs if ours != theirs), min(len(first), len(second)))


def is_word(form: str) -> bool:
    return any(character.isalnum() and character not in APOSTROPHES for character in form)
