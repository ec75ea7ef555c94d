"""MACULA's glosses as English. It glosses morphemes one by one, with signs of its own, and in Hebrew order."""

import re
from collections.abc import Sequence

from treeditor.model.names import english_name
from treeditor.model.verse import Morpheme

OBJECT_MARKER = "[object]"

_GAP = re.compile(r"\s*~\s*")  # where another word belongs, as in "brought ~ out"
# MACULA has lost the space after the first word beyond a gap, as in "put ~ todeath".
_RUN_TOGETHER = re.compile(
    r"\b(?:to(?!ge|ok|re\b|ward|uch|ng|ld|p\b|rment)|into|in(?=pie|marr|ple|rem|bat|bon|cha|com|mind|or|si|so|the|hi|ar)"
    r"|as(?=an?\b|pri|inh|plu|hol|unc)|on(?=an?\b|the|fire|hi|hor)|of(?=chi|jus|sto)|by(?=for|mar|sur)"
    r"|for(?=an\b|he|joy|sale|inh)|with(?=a\b|con)|ha(?:ve|s|d)(?=[a-z]{4}))(?=[a-z])"
)
_POSSESSIVE = re.compile(r"(my|your|his|her|its|our|their|whose|one’s)( own)?")
_CASES = {
    "I": ("me", "my"),
    "he": ("him", "his"),
    "she": ("her", "her"),
    "we": ("us", "our"),
    "they": ("them", "their"),
}


def plain_gloss(gloss: str, morph: str = "") -> str:
    """One morpheme's."""
    if gloss == "(et)" or (morph == "To" and not gloss):
        return OBJECT_MARKER
    return _RUN_TOGETHER.sub(r"\g<0> ", _GAP.sub(" ", gloss)).strip() if "~" in gloss else gloss


def with_names(morphemes: Sequence[Morpheme]) -> list[Morpheme]:
    """A verse's morphemes, with a compound name glossed on its first member."""
    named, before = [], ""
    for morpheme in morphemes:
        is_member = not morpheme.gloss and morpheme.morph[:2] in ("Np", "Ng")
        opens = is_member and morpheme.lemma not in ("", before)
        named.append(morpheme._replace(gloss=english_name(morpheme.lemma)) if opens else morpheme)
        if morpheme.morph[:1] not in ("S", "T"):  # an article or an ending may stand inside a name
            before = morpheme.lemma if is_member else ""
    return named


def word_gloss(word: Sequence[Morpheme]) -> str:
    """A written word's: נַפְשִׁי is "my soul", וַיּוֹצִאֵנוּ "and brought us out", and מַלְכָּא "the king"."""
    prefixes, stem, early, late = [], "", [], []
    stem_at = max((index for index, each in enumerate(word) if not _is_ending(each, index)), default=0)
    for index, morpheme in enumerate(word):
        gloss = "" if morpheme.gloss == "(et)" else morpheme.gloss
        # Where the translation turned a sentence round, a suffix is glossed as a subject: "we" for לָנוּ, "to us".
        if morpheme.morph[:2] == "Sp" and gloss in _CASES and word[stem_at].morph[:1] in ("R", "N"):
            as_object, as_possessor = _CASES[gloss]
            gloss = as_possessor if word[stem_at].morph[:1] == "N" else as_object
            morpheme = morpheme._replace(gloss=gloss)
        if index < stem_at:
            prefixes.append(gloss)
        elif index == stem_at:
            stem = gloss
        elif morpheme.morph == "Sd":  # "to" goes before the article
            prefixes.insert(int(word[0].morph == "C"), gloss)
        elif _stands_first(morpheme, word[stem_at]):
            early.append(gloss)
        else:
            late.append(gloss)
    if "~" in stem:  # a suffix goes into the gap
        stem, early, late = stem.replace("~", " ".join(["~", *early, *late, ""]), 1), [], []
    words = " ".join(map(plain_gloss, (*prefixes, *early, stem, *late))).split()
    if not words and any(morpheme.morph == "To" for morpheme in word):
        return OBJECT_MARKER
    return " ".join(each for each in words if each != "?") + ("?" if "?" in words else "")


def _is_ending(morpheme: Morpheme, index: int) -> bool:
    """Aramaic's article is one."""
    return morpheme.morph[:1] == "S" or (morpheme.morph == "Td" and morpheme.language == "A" and index > 0)


def _stands_first(ending: Morpheme, stem: Morpheme) -> bool:
    if ending.morph[:2] != "Sp":
        return True
    if ending.gloss in _CASES:  # an infinitive's subject
        return stem.morph[:1] == "V"
    is_nominal = stem.morph[:1] in ("N", "A") or stem.morph[2:3] in ("r", "s")
    ambiguous = ending.gloss == "her"
    return bool(_POSSESSIVE.fullmatch(ending.gloss)) and (is_nominal or not ambiguous)
