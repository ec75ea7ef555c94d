"""Verses made of nothing but accents."""

import re

from treeditor.model.hebrew import MAQQEF, PASEQ, SOF_PASUQ
from treeditor.model.reference import Ref
from treeditor.model.verse import Morpheme, Verse, leaf

PROSE, POETRY, PASTED = Ref("GEN", 1, 1), Ref("PSA", 1, 1), Ref("TXT", 1, 1)


def accented(codes, ref=PROSE):
    """`"96 A3 91 BD"` is four words with these signs (U+05xx). + joins signs, - is maqqef, | paseq, _ no sign."""
    words = codes.split()
    morphemes = tuple(
        Morpheme(
            str(number),
            "".join("ב" + chr(0x500 + int(code, 16)) for code in re.findall("[0-9A-F]{2}", word)) or "ב",
            SOF_PASUQ if number == len(words) else {"-": MAQQEF, "|": PASEQ}.get(word[-1], " "),
            number,
        )
        for number, word in enumerate(words, 1)
    )
    return Verse(ref, morphemes, leaf(morphemes[0], 0))


def nested(node):
    return node if isinstance(node, int) else [nested(node.before), nested(node.after)]
