"""One spelling for each Greek word, whatever the edition, the keyboard and the next word have made of it."""

import re
import unicodedata
from functools import lru_cache

ACUTE, GRAVE, CIRCUMFLEX, SMOOTH, ROUGH = "\u0301", "\u0300", "\u0342", "\u0313", "\u0314"
APOSTROPHES = "ʼ’'᾽᾿"

_NOT_LETTER = re.compile("[^α-ω]")
_ACCENT = re.compile(f"[{ACUTE}{CIRCUMFLEX}]")
_WORD = re.compile(r"[\w\u0300-\u036f]+")
_GREEK = re.compile("[Α-ωϲϹ]")
_FOREIGN = re.compile("[A-Za-zϲϹµ]")
_LOOK_ALIKES = str.maketrans("ABEZHIKMNOPTYXaikopuvxϲϹµ", "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧαικορυνχσΣμ")
_FOLDED = str.maketrans(
    {GRAVE: ACUTE, "\u0323": None, "\u0304": None, "\u0306": None} | dict.fromkeys(APOSTROPHES, "᾿")
)


def _in_greek_letters(text: str) -> str:
    """Decomposed, with sigma for the lunate one, and Greek for the Latin letters that pass for them in a Greek word."""
    text = unicodedata.normalize("NFD", text)
    if not _FOREIGN.search(text):
        return text
    return _WORD.sub(lambda word: word[0].translate(_LOOK_ALIKES) if _GREEK.search(word[0]) else word[0], text)


@lru_cache(1 << 16)
def plain(text: str) -> str:
    """The letters alone. MACULA writes names without accents, and no capitals."""
    return _NOT_LETTER.sub("", _in_greek_letters(text).casefold())


@lru_cache(1 << 16)
def standard(form: str) -> str:
    """As a lexicon prints it: in lower case, with no grave, and without the accent that an enclitic throws back."""
    text = _in_greek_letters(form.translate(_FOLDED)).lower().translate(_FOLDED)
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
