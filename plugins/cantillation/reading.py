"""From the signs on each word to its ruling accent.

Signs are read for a whole word and in any order, since several accents stand at a word's edge and not on its stress.
A sign that is written twice, or a conjunctive beside a disjunctive, only helps to place the stress.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from treeditor.plugin import System, Verse
from treeditor.plugin.hebrew import ACCENT_SIGN, MAQQEF, PASEQ, WrittenWord, consonants

from .grammar import ACCENTS, JOINED, OPENING_LEGARMEH, UNACCENTED, VARIANT_SIGNS, WITH_PASEQ, Accent
from .irregular import faults
from .strands import ACCENTUATIONS, known_strands, one_strand, printed_strands

_METEG, _OLE, _YORED = "\u05bd", "\u05ab", "\u05a5"
_PROSE, _POETIC = ACCENTS["prose"], ACCENTS["poetic"]
_MARKED = "legarmeh stroke"  # an edition's word on the stroke, which makes legarmeh only of an accent that can be one
_STROKES = ("paseq", "legarmeh", _MARKED)
_NAMED = {system: {**table, JOINED.name: JOINED} for system, table in ACCENTS.items()}
_BY_SIGN = {system: {accent.sign: accent for accent in table.values()} for system, table in ACCENTS.items()}


class Reading(NamedTuple):
    accents: list[Accent]  # the ruling accent of each word
    notes: list[str]  # on what is irregular
    accentuation: str  # lower or upper, if the verse has two


def read_accents(verse: Verse, system: System) -> Reading:
    words = verse.words
    given = [verse.morphemes[word.last].accent for word in words]
    signs = ["".join(ACCENT_SIGN.findall(word.text)) for word in words]
    choices = [
        _named(found, system) or (JOINED if MAQQEF in word.after else UNACCENTED,)
        for found, word in zip(signs, words, strict=True)
    ]
    accents = [choice[0] for choice in choices]
    notes = []
    doubled = [index for index, choice in enumerate(choices) if len(choice) > 1 and _in_conflict(*choice[:2])]
    strands = None
    # The last word's second accent shows, since the first is silluq.
    if system == "prose" and doubled and len(doubled) + bool(signs[-1] and _METEG in words[-1].text) > 1:
        accents = one_strand(choices, [PASEQ in word.after for word in words])
        strands = printed_strands(choices, [*accents[:-1], _PROSE["silluq"]])
        for index, other in strands.other.items():  # where both would fit, the one that the other strand leaves
            if accents[index] == other:
                accents[index] = next((accent for accent in choices[index] if accent != other), other)
    elif system == "prose":
        notes += [f"Word {i + 1} has both {choices[i][0].name} and {choices[i][1].name}." for i in doubled]
        strands = known_strands(verse.ref, accents)
    # Silluq's sign is also meteg's, so position alone closes the verse.
    if _METEG not in words[-1].text:
        instead = f"{accents[-1].name} in place of" if accents[-1].sign else "no"
        notes.append(f"The last word has {instead} silluq.")
    accents[-1] = ACCENTS[system]["silluq"]
    accentuation = ""
    if strands:
        # MACULA loses what follows a word that the two accent differently, and that may be a maqqef (Deut 5:13).
        accents = [JOINED if accent is UNACCENTED else accent for accent in accents]
        accentuation = verse.accentuation if verse.accentuation in ACCENTUATIONS else strands.fitting
        notes.append(
            f"The verse is accented twice over. Of its two accentuations, the tree follows the {accentuation}."
        )
        if accentuation != strands.fitting:
            accents = [strands.other.get(index, accent) for index, accent in enumerate(accents)]
    # What is given comes first, since its neighbours are read by it, and last, since it stands whatever they are.
    _obey(given, accents, system)
    if system == "prose":
        _read_prose(words, given, accents)
    else:
        _read_poetry(words, given, signs, accents)
    _obey(given, accents, system)
    unknown = [index for index, name in enumerate(given) if name and name not in (*_NAMED[system], *_STROKES)]
    notes += [
        f"Word {index + 1} is to be read with “{given[index]}”, which is no {system} accent." for index in unknown
    ]
    return Reading(accents, notes + faults(accents, system), accentuation)


def _obey(given: Sequence[str], accents: list[Accent], system: System) -> None:
    for index, name in enumerate(given):
        if name in _NAMED[system] and name != accents[index].name:
            accents[index] = _NAMED[system][name]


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


def _read_prose(words: Sequence[WrittenWord], given: Sequence[str], accents: list[Accent]) -> None:
    following = accents[-1]
    for index in range(len(words) - 2, -1, -1):
        accent, after = accents[index], words[index].after
        if accent.name == "tifha" and MAQQEF in after and following.rank == 0:
            accents[index] = _PROSE["mayela"]  # Gen 8:18
        elif accent.name == "munah" and PASEQ in after:
            cuts = given[index] == _MARKED if given[index] else _is_legarmeh(accents, index)
            accents[index] = _PROSE[WITH_PASEQ["prose"]["munah"]] if cuts else accent
        if accent.sign:
            following = accents[index]


def _is_legarmeh(accents: Sequence[Accent], index: int) -> bool:
    """Whether a munah with a stroke is the disjunctive. If not, the stroke is paseq, and only keeps two words apart.

    Legarmeh divides revia's domain (Gen 1:21). Elsewhere it shows only where a plain munah could not stand: after
    merkha, which is legarmeh's servant (Ruth 1:2), or before qadma (Gen 28:9). In 1 Chr 22:3 it is paseq.
    """
    later = [accent for accent in accents[index + 1 :] if accent is not JOINED] or [UNACCENTED]
    earlier = [accent.name for accent in accents[:index] if accent is not JOINED]
    pause = next((accent.name for accent in later if accent.rank is not None and accent.name != "legarmeh"), "")
    served = earlier[-1:] == ["merkha"] and later[0].rank is None
    return pause == "revia" or served or later[0].name == "qadma"


def _read_poetry(
    words: Sequence[WrittenWord], given: Sequence[str], signs: Sequence[str], accents: list[Accent]
) -> None:
    previous = ""  # the last accent passed, unless it has been used up
    for index, word in enumerate(words[:-1]):
        accent = accents[index]
        # Yored is written as merkha. Its ole may be on the word before (Ps 1:3), or be left out after galgal.
        if given[index] in _POETIC:
            pass
        elif given[index] == "legarmeh" or (given[index] == _MARKED and accent.rank is None):
            # On another sign than the usual three, it is a variant of azla's (illuy, Ps 42:6).
            accents[index] = _POETIC[WITH_PASEQ["poetic"].get(accent.name, "azla legarmeh")]
        elif _YORED in signs[index] and (_OLE in signs[index] or previous in ("ole", "galgal")):
            accents[index] = _POETIC["ole-weyored"]
        elif PASEQ in word.after and accent.name in WITH_PASEQ["poetic"]:
            # Between a word and its repetition the stroke is paseq (Ps 68:20, "day by day").
            letters = consonants(word.text)
            if given[index] != "paseq" and not (letters[1:] and letters == consonants(words[index + 1].text)):
                accents[index] = _POETIC[WITH_PASEQ["poetic"][accent.name]]
        elif MAQQEF in word.after and accent.name in ("dehi", "revia mugrash"):
            # These stand before a word's first letter, and here before the first of two joined words (Ps 135:3).
            accents[index] = JOINED
            if accents[index + 1].rank is None:
                accents[index + 1] = accent
        if accent.sign:
            previous = "ole" if _OLE in signs[index] and _YORED not in signs[index] else accents[index].name
    _tell_revias_apart(accents)
    first = next((index for index, accent in enumerate(accents) if accent is not JOINED), 0)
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
