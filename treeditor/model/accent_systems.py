"""Telling the prose accents from the poetic ones by their signs."""

import re

from treeditor.model.prosody import System

# Ole, illuy, dehi, atnah hafukh, and geresh muqdam with its revia.
_ONLY_POETIC = re.compile("[\u05ab\u05ac\u05ad\u05a2]|\u059d\\S*\u0597|\u0597\\S*\u059d")
# Segolta, both zaqefs, pashta, yetiv, tevir, gershayim, qarne para, both telishas, merkha kefula, darga.
_ONLY_PROSE = re.compile("[\u0592\u0594\u0595\u0599-\u059b\u059e-\u05a0\u05a6\u05a7\u05a9]")
# Prose puts a tifha before every atnah and silluq, and then only merkha before silluq.
_POETIC_CLOSE = re.compile("[\u05a3\u05a4\u059d\u0597][^\u0591\u0596]*$|^[^\u0596]*\u0591")


def detect_system(text: str) -> System:
    """The system with more signs of its own in the text; with none of either, the one that its cadences fit."""
    poetic, prose = len(_ONLY_POETIC.findall(text)), len(_ONLY_PROSE.findall(text))
    if poetic != prose:
        return "poetic" if poetic > prose else "prose"
    return "poetic" if not prose and _POETIC_CLOSE.search(text) else "prose"
