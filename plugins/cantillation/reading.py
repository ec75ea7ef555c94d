"""From the signs on each word to its ruling accent.

Signs are read for a whole word and in any order, since several accents stand at a word's edge and not on its stress.
A sign that is written twice, or a conjunctive beside a disjunctive, only helps to place the stress.
"""

import re
from collections.abc import Sequence
from functools import lru_cache

from treeditor.model.hebrew import MAQQEF, PASEQ
from treeditor.model.prosody import System
from treeditor.model.verse import WrittenWord

from .grammar import ACCENTS, JOINED, UNACCENTED, VARIANT_SIGNS, WITH_PASEQ, Accent

SIGN = re.compile("[\u0591-\u05ae]")
_PROSE, _POETIC = ACCENTS["prose"], ACCENTS["poetic"]
_BY_SIGN = {system: {accent.sign: accent for accent in table.values()} for system, table in ACCENTS.items()}


def read_accents(words: Sequence[WrittenWord], system: System) -> list[Accent]:
    """The ruling accent of each word. The last is silluq by position: its sign is also meteg's."""
    signs = ["".join(SIGN.findall(word.text)) for word in words]
    accents = [
        (named(found, system) or (JOINED if MAQQEF in word.after else UNACCENTED,))[0]
        for found, word in zip(signs, words, strict=True)
    ]
    accents[-1] = ACCENTS[system]["silluq"]
    in_context = _prose_context if system == "prose" else _poetic_context
    in_context(words, signs, accents)
    return accents


@lru_cache(1024)
def named(signs: str, system: System) -> tuple[Accent, ...]:
    """The accents that a word's signs stand for: the strongest first, and of conjunctives the last written."""
    table, variants = _BY_SIGN[system], VARIANT_SIGNS[system]
    found = dict.fromkeys(table.get(variants.get(sign, sign)) for sign in reversed(signs))
    return tuple(sorted(filter(None, found), key=lambda accent: (accent.tier, accent.name == "tsinnorit")))


def _prose_context(words: Sequence[WrittenWord], signs: list[str], accents: list[Accent]) -> None:
    following = closing = accents[-1]
    for index in range(len(words) - 2, -1, -1):
        accent, after = accents[index], words[index].after
        if accent.name == "tifha" and MAQQEF in after and following.rank == 0:
            accent = _PROSE["mayela"]
        elif accent.name == "munah" and PASEQ in after and closing.name in ("revia", "geresh", "legarmeh"):
            accent = _PROSE["legarmeh"]
        accents[index] = accent
        if accent.sign or accent.rank is not None:
            following = accent
        if accent.rank is not None:
            closing = accent


def _poetic_context(words: Sequence[WrittenWord], signs: list[str], accents: list[Accent]) -> None:
    closing = accents[-1]
    for index in range(len(words) - 2, -1, -1):
        accent = accents[index]
        if "\u05a5" in signs[index] and (
            "\u05ab" in signs[index]
            or (index and accents[index - 1].name == "ole" and "\u05a5" not in signs[index - 1])
        ):
            accent = _POETIC["ole-weyored"]
        elif PASEQ in words[index].after and accent.name in WITH_PASEQ["poetic"]:
            accent = _POETIC[WITH_PASEQ["poetic"][accent.name]]
        elif accent.name == "revia gadol":
            if closing.name == "ole-weyored":
                accent = _POETIC["revia qatan"]
            elif closing.name == "silluq":
                accent = _POETIC["revia mugrash"]
        accents[index] = accent
        if accent.rank is not None and (accent.rank < 3 or closing.name != "silluq"):
            closing = accent
