"""The treebank's `Translit`: the ALA-LC letters, written sign by sign with no knowledge of syllables."""

import re
import unicodedata

_SHEVA, _HOLAM, _DAGESH, _SIN_DOT = "\u05b0", "\u05b9", "\u05bc", "\u05c2"
_LETTER = re.compile("([א-ת])([^א-ת]*)")
# fmt: off
_CONSONANTS = {
    "א": "ʼ", "ב": "b", "ג": "g", "ד": "d", "ה": "h", "ו": "ṿ", "ז": "z", "ח": "ḥ", "ט": "ṭ", "י": "y", "כ": "k",
    "ך": "k", "ל": "l", "מ": "m", "ם": "m", "נ": "n", "ן": "n", "ס": "s", "ע": "ʻ", "פ": "p", "ף": "p", "צ": "ts",
    "ץ": "ts", "ק": "ḳ", "ר": "r", "ש": "sh", "ת": "t",
}
# fmt: on
_SPIRANTS = {"ב": "v", "כ": "kh", "ך": "kh", "פ": "f", "ף": "f"}  # after a vowel, without a dagesh
_VOWELS = {chr(point): vowel for point, vowel in enumerate("eaoieeaaoou", 0x5B1)} | {"\u05c7": "o"}


def romanised(text: str) -> str:
    """Empty for punctuation, but for the paragraph signs, which are letters."""
    letters = _LETTER.findall(unicodedata.normalize("NFKD", text))
    spelled = ""
    for index, (letter, signs) in enumerate(letters):
        following = letters[index + 1] if index + 1 < len(letters) else ("", "")
        vowels = "".join(_VOWELS.get(sign, "") for sign in signs)
        after_vowel = spelled.endswith(("a", "e", "i", "o", "u"))
        if _is_vowel_vav(letter, signs) and not after_vowel and (index or _HOLAM not in signs):
            spelled += "o" if _HOLAM in signs else "u"
        elif _is_vowel_vav(letter, signs) and not index:
            spelled += "ṿ"  # the suffix "his", whose holam the treebank writes with the word before
        elif letter == "י" and not vowels and _SHEVA not in signs and not _is_vowel_vav(*following):
            spelled += "i" if spelled.endswith(("a", "o", "u")) and following[0] != "ו" else ""
        else:
            is_spirant = (
                (after_vowel or spelled[-2:] in ("aʼ", "oʼ", "eʼ")) and _DAGESH not in signs and letter in _SPIRANTS
            )
            spelled += "ś" if _SIN_DOT in signs else (_SPIRANTS if is_spirant else _CONSONANTS)[letter]
            spelled += "e" if _SHEVA in signs and not index else vowels
    return spelled


def _is_vowel_vav(letter: str, signs: str) -> bool:
    """Whether it is a holam or a shuruq."""
    vowels = {sign for sign in signs if sign in _VOWELS or sign == _SHEVA}
    return letter == "ו" and (vowels == {_HOLAM} or (not vowels and _DAGESH in signs))


def romanised_word(form: str, following: str) -> str:
    """One word of a multiword token, given the next."""
    spelled = romanised(form)
    if following.startswith("ו") and _HOLAM in following and len(romanised(following)) == 1:
        return spelled + "o"
    return spelled
