"""Hebrew and Aramaic in the academic style of the SBL Handbook, section 5.1.1, without marking the spirants.

The pointing does not say which shewa is spoken or which qamats is short, so the grammars' rules decide, with the
morphology where they need it.
"""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from treeditor.model.hebrew import ACCENT_SIGN, MAQQEF
from treeditor.model.verse import Morpheme

_CONSONANTS = dict(zip("אבגדהוזחטיכךלמםנןסעפףצץקרשת", "ʾbgdhwzḥṭykklmmnnsʿppṣṣqršt", strict=True))
_SHEWA, _DAGESH, _METEG, _SIN_DOT, _SHIN_DOT = "\u05b0", "\u05bc", "\u05bd", "\u05c2", "\u05c1"
_VOWELS = {chr(point): vowel for point, vowel in enumerate("əĕăŏiēeaāōōu", 0x5B0)} | {"\u05c7": "o"}
_WITH_YOD = {"i": "î", "ē": "ê", "e": "ê"}
_LONG = frozenset("āēōîêôû")
_AT_THE_EDGE = frozenset("\u0592\u0599\u059a\u059d\u05a0\u05a9\u05ad\u05ae")  # accents that do not stand on the stress
_DIVINE_NAME = "יהוה"


@dataclass
class _Letter:
    base: str
    morpheme: Morpheme
    vowel: str = ""
    marks: str = ""
    silent: bool = False  # it only carries or lengthens a vowel

    @property
    def dagesh(self) -> bool:
        return _DAGESH in self.marks

    @property
    def stressed(self) -> bool:
        return any(sign not in _AT_THE_EDGE for sign in ACCENT_SIGN.findall(self.marks))


def transliterated(morphemes: Sequence[Morpheme]) -> dict[str, str]:
    """Each morpheme's share of its written word, by id. An implied article has none."""
    shares = dict.fromkeys((morpheme.id for morpheme in morphemes), "")
    for _, run in groupby(morphemes, lambda morpheme: morpheme.word):
        word = list(run)
        letters = _letters(word)
        _join_vowel_letters(letters)
        _shorten_qamats(letters, MAQQEF in word[-1].after)
        _silence_shewas(letters)
        for index, letter in enumerate(letters):
            shares[letter.morpheme.id] += _spelled(letters, index)
        for morpheme in word:
            if "".join(letter.base for letter in letters if letter.morpheme is morpheme) == _DIVINE_NAME:
                shares[morpheme.id] = "yhwh"  # its vowels are those of another word
    return shares


def _letters(word: Sequence[Morpheme]) -> list[_Letter]:
    letters: list[_Letter] = []
    for morpheme in word:
        for character in unicodedata.normalize("NFKD", morpheme.text):
            if character in _CONSONANTS:
                letters.append(_Letter(character, morpheme))
            elif letters and character in _VOWELS:
                letters[-1].vowel += _VOWELS[character]
                letters[-1].marks += character
            elif letters:
                letters[-1].marks += character
    for letter in letters:
        if len(letter.vowel) == 2 and letter.vowel[0] in "iə":  # the unwritten yod of יְרוּשָׁלִַם has the first
            letter.vowel = letter.vowel[1] + ("yi" if "i" in letter.vowel else "y")
    return letters


def _join_vowel_letters(letters: Sequence[_Letter]) -> None:
    for index, letter in enumerate(letters):
        before = letters[index - 1] if index else None
        after = letters[index + 1] if index + 1 < len(letters) else None
        has_own_vowel = after is not None and after.base == "ו" and _is_vowel_waw(after)
        if letter.base == "ו" and _is_vowel_waw(letter) and (before is None or not (before.vowel or before.silent)):
            letter.vowel, letter.silent = "ô" if letter.vowel else "û", True
        elif before is None or letter.vowel or letter.dagesh or has_own_vowel:
            continue
        elif letter.base == "י" and before.vowel in _WITH_YOD:
            before.vowel, letter.silent = _WITH_YOD[before.vowel], True
        elif letter.base == "ו" and before.vowel == "ō":  # some editions put the holam before its waw
            before.vowel, letter.silent = "ô", True
        elif letter.base == "ה" and before.vowel == "ā" and after is None:
            before.vowel, letter.silent = "â", True


def _is_vowel_waw(letter: _Letter) -> bool:
    return (letter.vowel == "ō" and not letter.dagesh) or (not letter.vowel and letter.dagesh)


def _shorten_qamats(letters: Sequence[_Letter], before_maqqef: bool) -> None:
    """Qamats is o in a closed syllable without stress: חָכְמָה ḥokmâ, כָּל־ kol, וַיָּקָם wayyāqom."""
    for index, (letter, following) in enumerate(pairwise(letters)):
        if letter.vowel != "ā" or letter.stressed or letter.morpheme is not following.morpheme:
            continue
        if following.vowel == "ŏ":
            short = True
        elif following is letters[-1]:
            short = _short_at_the_end(letter, following, any(each.stressed for each in letters), before_maqqef)
        else:
            opens_morpheme = index == 0 or letters[index - 1].morpheme is not letter.morpheme
            short = _short_within(letter, following, opens_morpheme)
        if short:
            letter.vowel = "o"


def _short_at_the_end(letter: _Letter, last: _Letter, stressed_earlier: bool, before_maqqef: bool) -> bool:
    morph = letter.morpheme.morph
    if last.base in "אהיו" or last.vowel not in ("", "ə"):
        return False
    if morph[:1] == "V":
        return morph[2:3] not in ("p", "q", "r") and (stressed_earlier or before_maqqef) and not last.stressed
    return letter.base + last.base == "כל" or (before_maqqef and morph[-1:] == "c")


def _short_within(letter: _Letter, following: _Letter, opens_morpheme: bool) -> bool:
    morph = letter.morpheme.morph
    if _METEG in letter.marks or letter.morpheme.language != "H":
        return False
    if morph[:1] != "V":
        return following.vowel == "ə"
    # שָׁמְרָה "she kept", יִשָּׁמְרוּ and בָּרְכוּ have a long a, though the manuscript seldom gives them a meteg.
    long = morph[1:2] in ("N", "p", "t") or (opens_morpheme and morph[1:3] in ("qp", "qq", "qr"))
    return (following.vowel == "ə" and not long) or (following.dagesh and not following.silent)


def _silence_shewas(letters: Sequence[_Letter]) -> None:
    """A shewa is spoken where it opens a syllable: first, doubled, second of two, or after an unstressed long vowel."""
    voiced = [letter for letter in letters if letter.vowel or letter is letters[-1]]
    for index, letter in enumerate(voiced[1:], 1):
        if letter.vowel != "ə":
            continue
        before, rest = voiced[index - 1], voiced[index + 1 :]
        final = not any(each.vowel not in ("", "ə") for each in rest)
        opening_u = index == 1 and before.silent
        long = before.vowel in _LONG and not before.stressed and not opening_u
        twin = bool(rest) and rest[0].base == letter.base and not rest[0].dagesh
        suffix = bool(rest) and rest[0].base in "כך" and rest[0].morpheme.morph[:2] == "Sp" and not rest[0].dagesh
        closes = bool(rest) and rest[0].dagesh and rest[0].base in "בגדכפת"
        if final or closes or not (letter.dagesh or _SHEWA in before.marks or long or twin or suffix):
            letter.vowel = ""


def _spelled(letters: Sequence[_Letter], index: int) -> str:
    letter = letters[index]
    if letter.silent:
        return letter.vowel
    consonant = "ś" if _SIN_DOT in letter.marks and _SHIN_DOT not in letter.marks else _CONSONANTS[letter.base]
    before = next((each for each in reversed(letters[:index]) if each.vowel or not each.silent), None)
    last = index + 1 == len(letters)
    after_vowel = before is not None and before.vowel not in ("", "ə")
    guttural = letter.base in "חע" or (letter.base == "ה" and letter.dagesh)
    if last and after_vowel and guttural and letter.vowel == "a":
        return "a" + consonant  # the furtive patah of רוּחַ is spoken first
    can_double = letter.base not in "אה" and (not last or bool(letter.vowel) or letter.base == "ת")
    doubled = letter.dagesh and after_vowel and can_double
    return consonant * (2 if doubled else 1) + letter.vowel
