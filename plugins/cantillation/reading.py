"""From the signs on each word to its ruling accent.

Signs are read for a whole word and in any order, since several accents stand at a word's edge and not on its stress.
A sign that is written twice, or a conjunctive beside a disjunctive, only helps to place the stress.
"""

from collections.abc import Sequence
from functools import lru_cache

from treeditor.plugin import System
from treeditor.plugin.hebrew import ACCENT_SIGN, MAQQEF, PASEQ, WrittenWord

from .grammar import ACCENTS, JOINED, OPENING_LEGARMEH, UNACCENTED, VARIANT_SIGNS, WITH_PASEQ, Accent
from .irregular import faults
from .strands import one_strand

_METEG, _OLE, _YORED = "\u05bd", "\u05ab", "\u05a5"
_PROSE, _POETIC = ACCENTS["prose"], ACCENTS["poetic"]
_BY_SIGN = {system: {accent.sign: accent for accent in table.values()} for system, table in ACCENTS.items()}


def read_accents(words: Sequence[WrittenWord], system: System) -> tuple[list[Accent], list[str]]:
    """The ruling accent of each word, and notes on what is irregular."""
    signs = ["".join(ACCENT_SIGN.findall(word.text)) for word in words]
    choices = [
        _named(found, system) or (JOINED if MAQQEF in word.after else UNACCENTED,)
        for found, word in zip(signs, words, strict=True)
    ]
    accents = [choice[0] for choice in choices]
    notes = []
    doubled = [index for index, choice in enumerate(choices) if len(choice) > 1 and _in_conflict(*choice[:2])]
    if system == "prose" and len(doubled) > 1:
        accents = one_strand(choices, [PASEQ in word.after for word in words])
        notes.append("The verse is accented twice over. The tree follows the accents that fit it as one verse.")
    elif system == "prose":
        notes += [f"Word {i + 1} has both {choices[i][0].name} and {choices[i][1].name}." for i in doubled]
    # Silluq's sign is also meteg's, so position alone closes the verse.
    if _METEG not in words[-1].text:
        instead = f"{accents[-1].name} in place of" if accents[-1].sign else "no"
        notes.append(f"The last word has {instead} silluq.")
    accents[-1] = ACCENTS[system]["silluq"]
    if system == "prose":
        _read_prose(words, accents)
    else:
        _read_poetry(words, signs, accents)
    return accents, notes + faults(accents, system)


@lru_cache(1024)
def _named(signs: str, system: System) -> tuple[Accent, ...]:
    """The accents that a word's signs stand for, the strongest first."""
    table, variants = _BY_SIGN[system], VARIANT_SIGNS[system]
    found = filter(None, dict.fromkeys(table.get(variants.get(sign, sign)) for sign in signs))
    return tuple(sorted(found, key=lambda accent: (accent.tier, list(ACCENTS[system]).index(accent.name))))


def _in_conflict(ruling: Accent, other: Accent) -> bool:
    """A servant may share its master's word (munah and zaqef, Gen 1:14), and so may a helper or a mayela."""
    helps = other.name == "qadma" or (other.name, ruling.name) == ("tifha", "atnah")
    return not helps and (other.rank is not None or ruling.name not in other.before)


def _read_prose(words: Sequence[WrittenWord], accents: list[Accent]) -> None:
    following = accents[-1]
    for index in range(len(words) - 2, -1, -1):
        accent, after = accents[index], words[index].after
        if accent.name == "tifha" and MAQQEF in after and following.rank == 0:
            accents[index] = _PROSE["mayela"]  # Gen 8:18
        elif accent.name == "munah" and PASEQ in after and following.rank not in (0, 1):
            # Right before a great pause the stroke only keeps two words apart (Gen 18:15).
            accents[index] = _PROSE[WITH_PASEQ["prose"]["munah"]]
        if accent.sign:
            following = accents[index]


def _read_poetry(words: Sequence[WrittenWord], signs: Sequence[str], accents: list[Accent]) -> None:
    previous = ""  # the last accent passed, unless it has been used up
    for index, word in enumerate(words[:-1]):
        accent = accents[index]
        # Yored is written as merkha. Its ole may be on the word before (Ps 1:3), or be left out after galgal.
        if _YORED in signs[index] and (_OLE in signs[index] or previous in ("ole", "galgal")):
            accents[index] = _POETIC["ole-weyored"]
        elif PASEQ in word.after and accent.name in WITH_PASEQ["poetic"]:
            accents[index] = _POETIC[WITH_PASEQ["poetic"][accent.name]]
        elif MAQQEF in word.after and accent.name in ("dehi", "revia mugrash"):
            # These stand before a word's first letter, and here before the first of two joined words (Ps 135:3).
            accents[index] = JOINED
            if accents[index + 1].rank is None:
                accents[index + 1] = accent
        if accent.sign:
            previous = "ole" if _OLE in signs[index] and _YORED not in signs[index] else accents[index].name
    _tell_revias_apart(accents)
    first = next(index for index, accent in enumerate(accents) if accent is not JOINED)
    if accents[first].name == "azla legarmeh" and _POETIC["ole-weyored"] not in accents:
        accents[first] = OPENING_LEGARMEH


def _tell_revias_apart(accents: list[Accent]) -> None:
    """A bare revia is qatan right before ole-weyored, and mugrash as the last pause before silluq (Ps 1:2)."""
    readings = {"ole-weyored": _POETIC["revia qatan"], "silluq": _POETIC["revia mugrash"]}
    closing = "silluq"
    for index in range(len(accents) - 2, -1, -1):
        accent = accents[index]
        if accent.name == "revia gadol":
            accents[index] = readings.get(closing, accent)
        if accent.rank is not None and (accent.rank < 3 or closing != "silluq"):
            closing = accents[index].name
