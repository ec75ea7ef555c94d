"""The divine name as Jewish texts abbreviate it, ה׳ or יְיָ, which the models never saw."""

import re

from treeditor.plugin.hebrew import without_accents, without_vowels

from .corrections import marked_letters

NAME, ITS_TAG = "יְהוָה", "Np"

_ABBREVIATED = re.compile("(ו?ש?[בכלמ]?)ה׳|(ו?[בכלמ]?)(?:ייי?׳?|יקוק)")


def split_name(word: str) -> tuple[list[str], str] | None:
    """The prefixes and the abbreviation, if the word is one."""
    found = _ABBREVIATED.fullmatch(without_vowels(without_accents(word)))
    if not found:
        return None
    letters, count = marked_letters(word), len(found[1] or found[2] or "")
    return letters[:count], "".join(letters[count:])
