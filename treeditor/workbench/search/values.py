"""Whether a value in the index is the one that was typed.

Hebrew is as exact as it is typed: a vowel or accent that is typed must be there, and one that is left out is free.
"""

import math
import re
import time
import unicodedata
from collections.abc import Callable, Sequence
from fnmatch import translate
from functools import cache

import numpy as np

from treeditor.model.hebrew import MAQQEF, nfc
from treeditor.workbench.search.columns import Numbers
from treeditor.workbench.search.features import UNMARKED
from treeditor.workbench.search.query import QueryError, Value
from treeditor.workbench.search.volume import PREFIX_END, SUFFIX_START

Matcher = Callable[[str], object]

EXPRESSION_SECONDS = 5.0
MAX_REPEATS = 10_000

_LETTER = re.compile("[א-ת]")
_GREEK = re.compile("[\u0386-\u03ce\u1f00-\u1fff]")
_ACCENTS = "".join(map(chr, range(0x591, 0x5B0))) + "\u05bd"
_VOWELS = "".join(map(chr, range(0x5B0, 0x5BD))) + "\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7"
_INVISIBLE = "\u034f\u200c\u200d\u2060"
_FREE = f"[{_ACCENTS}{_VOWELS}{_INVISIBLE}{PREFIX_END}{SUFFIX_START}]"
_ALIKE = {
    character: f"[{pair}]"
    for pair in ("כך", "מם", "נן", "פף", "צץ", "\u05b9\u05ba", "\u05b8\u05c7", " " + MAQQEF)
    for character in pair
}
_LETTER_BITS = np.zeros(0x600, np.uint32)
_LETTER_BITS[0x5D0:0x5EB] = [1 << (code - 0x5D0 + (chr(code) in "ךםןףץ")) for code in range(0x5D0, 0x5EB)]
_SPACES = str.maketrans("_-", "  ")


def is_hebrew(text: str) -> bool:
    return bool(_LETTER.search(nfc(text)))


def folded(text: str) -> str:
    return text.casefold().translate(_SPACES)


def matcher(value: Value, lenient: bool, affixes_free: bool = False, plain: bool = False) -> Matcher:
    """With `affixes_free`, a written word may have more prefixes and suffixes than were typed.

    With `plain`, Greek that is typed without accents or breathings is found with any.
    """
    text = nfc(value.text)
    if value.kind == "expression":
        return _expression(text)
    if is_hebrew(text):
        return _hebrew(text, value.kind == "wildcards", affixes_free)
    if plain and _GREEK.search(text):
        loose = _unaccented if _unaccented(text) == text.casefold() else _acute
        like = re.compile(translate(loose(text).replace("[", "[[]"))).match
        return lambda found: like(loose(found))
    wanted = folded(text) if lenient else text
    fits: Matcher = wanted.__eq__
    if value.kind == "wildcards":
        fits = re.compile(translate(wanted.replace("[", "[[]"))).match
    return (lambda found: fits(folded(found))) if lenient else fits


def _unaccented(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text)).casefold()


def _acute(text: str) -> str:
    """A grave accent is only what an acute becomes before another word."""
    return nfc(unicodedata.normalize("NFD", text).replace("\u0300", "\u0301")).casefold()


def _hebrew(text: str, wildcards: bool, affixes_free: bool) -> Matcher:
    # Marks are looked for ahead and never taken in order, so NFC, NFD and the source's own order all match.
    parts = [[""]]
    for character in text:
        if character in _ACCENTS + _VOWELS:
            parts[-1][-1] += f"(?={_FREE}*?{_ALIKE.get(character, character)})"
        elif wildcards and character == "*":
            parts.append([""])
        elif unicodedata.category(character) not in ("Cf", "Cc") and character not in _INVISIBLE:
            any_letter = wildcards and character == "?"
            parts[-1].append("[א-ת]" if any_letter else _ALIKE.get(character) or re.escape(character))
    first, *others = [f"{_FREE}*".join(letters) for letters in parts]
    # As in fnmatch, each stretch between two stars is taken at its first place, so that no search backtracks far.
    pattern = first + "".join(f"(?>.*?{part})" for part in others[:-1]) + "".join(f".*{part}" for part in others[-1:])
    if affixes_free:
        return re.compile(f"(?:[^{PREFIX_END}]*{PREFIX_END})*{pattern}{_FREE}*?(?:{SUFFIX_START}|$)").match
    return re.compile(f"{pattern}{_FREE}*").fullmatch


def _expression(text: str) -> Matcher:
    """It sees vowels only if it has one, and accents only if it has one."""
    import regex  # unlike `re`, it can be stopped

    if math.prod(max(1, int(count[:9])) for count in re.findall(r"\{\s*([0-9]+)", text)) > MAX_REPEATS:
        raise QueryError(f"A regular expression may ask for at most {MAX_REPEATS:,} repetitions.")
    try:
        compiled = regex.compile(text)
    except Exception as error:  # it raises other kinds than its own on some faults
        raise QueryError(f"“{text}” is not a regular expression: {error}.") from error
    ignored = "".join(marks for marks in (_ACCENTS, _VOWELS) if not set(marks) & set(text))
    # A table with every Hebrew character is several times faster than one with only those that change.
    table = {code: code for code in range(0x600)} | UNMARKED | str.maketrans("", "", ignored + _INVISIBLE)
    spent = 0.0

    @cache
    def fits(plain: str) -> bool:
        nonlocal spent
        start = time.thread_time()
        try:
            if spent > EXPRESSION_SECONDS:
                raise TimeoutError
            return bool(compiled.fullmatch(nfc(plain), timeout=EXPRESSION_SECONDS - spent, concurrent=len(plain) > 20))
        except (TimeoutError, MemoryError, RuntimeError) as error:
            raise QueryError(f"The regular expression “{text}” takes too long. Avoid nested repetitions.") from error
        finally:
            spent += time.thread_time() - start

    return lambda found: fits(found.translate(table))


def letter_sets(texts: Sequence[str]) -> Numbers:
    """A bit for each Hebrew letter that a text has. A value can match only where all its own bits are set."""
    codes = np.frombuffer(("\n".join(texts) + "\n").encode("utf-32-le", "surrogatepass"), "<u4")
    sizes = np.fromiter(map(len, texts), np.intp, len(texts)) + 1
    return np.bitwise_or.reduceat(_LETTER_BITS.take(codes, mode="clip"), np.cumsum(sizes) - sizes)
