"""Splitting a written word into the segments that its line of `morphology.txt` describes.

The line names prefixes, stems and object suffixes, but not where they end, and leaves out a verb's subject suffix.
The article is no segment of a graph: it stays with its noun, which gets the feature DEF.
"""

import re
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

from ..arabic import in_buckwalter
from ..graph import PREFIX, SUFFIX, GraphError, Terminal

DEFINITE, SUBJECT = "DEF", "SUBJECT"
PERSON = re.compile("[123][MF]?[SDP]")

# All patterns match a word's letters in Buckwalter's transliteration, without vowels.
_PREFIXES = {"bi": "P", "ka": "P", "ta": "P", "sa": "FUT", "ya": "VOC", "ha": "VOC"}
_LONG_PREFIX = re.compile("[yh]A")
_OBJECTS = {
    "1S": "[Yy]h?|",  # often only a vowel, which leaves the segment no letter
    "1P": "nA",
    "2S": "k",
    "2D": "kmA",
    "2P": "kmw?|kn",
    "3S": "hA?",
    "3D": "hmA",
    "3P": "hmw?|hn",
}
_VERBS_OBJECT_1S = "n[Yy]?"  # with the nūn that guards a verb's last vowel
_PERFECT_SUBJECTS = {
    **dict.fromkeys(("1S", "2MS", "2FS"), "t"),
    **dict.fromkeys(("2D", "2MD", "2FD"), "tmA"),
    **dict.fromkeys(("3D", "3MD"), "A"),
    **{"1P": "nA", "2MP": "tmw?", "2FP": "tn", "3FD": "tA", "3MP": "wA?", "3FP": "n"},
}
_OTHER_SUBJECTS = {
    **dict.fromkeys(("2D", "2MD", "2FD", "3D", "3MD", "3FD"), "An?"),
    **dict.fromkeys(("2MP", "3MP"), "w[nA]?"),
    **dict.fromkeys(("2FP", "3FP"), "n"),
    "2FS": "[Yy]n?",
}
_SECOND_STEM = "mA|[ml&][nAwm]|m"
_LETTER = re.compile(r"[A-EG-JL-MO-Zb-hj-np-tv-z'|>&<}*${_]|(?<!Y)`")  # a dagger alif counts, unless it sits on a yā


@dataclass
class _Piece:
    tag: str
    features: list[str]
    ending: str = ""  # the pattern of a piece that is cut from the end of the word


@lru_cache(maxsize=32768)
def split_word(text: str, analysis: str) -> tuple[Terminal, ...]:
    prefixes, stems, suffixes = _pieces(analysis)
    found = list(_LETTER.finditer(in_buckwalter(text)))
    letters = "".join([letter[0] for letter in found]).replace("`", "A")
    starts = [0]
    for prefix in prefixes:
        starts.append(starts[-1] + (2 if prefix.tag == "VOC" and _LONG_PREFIX.match(letters, starts[-1]) else 1))
    end, tail = len(letters), list[tuple[_Piece, int]]()
    subject = _subject(stems[0], suffixes)
    for piece in reversed([*stems[1:], *subject, *suffixes]):
        ending = re.compile(f"(?:{piece.ending})$").search(letters, min(starts[-1] + 1, end), end)
        if ending or piece not in subject:
            end = ending.start() if ending else end
            tail.insert(0, (piece, end))
    offsets = [0, *[letter.start() for letter in found[1:]], len(text)]
    starts += [start for _, start in tail]
    cuts = [offsets[min(start, len(offsets) - 1)] for start in accumulate(starts, max)]
    pieces = [*prefixes, stems[0], *(piece for piece, _ in tail)]
    return tuple(
        Terminal(text[start:stop], piece.tag, tuple(piece.features))
        for piece, start, stop in zip(pieces, cuts, [*cuts[1:], len(text)], strict=True)
    )


def _pieces(analysis: str) -> tuple[list[_Piece], list[_Piece], list[_Piece]]:
    prefixes: list[_Piece] = []
    stems: list[_Piece] = []
    suffixes: list[_Piece] = []
    items = analysis.split()
    for item in items:
        name, _, value = item.partition(":")
        if item == "Al+":
            continue
        if name == "POS" and value:
            stems.append(_Piece(value, [DEFINITE] if "Al+" in items and not stems else [], _SECOND_STEM))
        elif item.endswith("+") and name not in ("LEM", "ROOT"):
            lemma, tag = name.rstrip("+"), value.rstrip("+") or _PREFIXES.get(name.rstrip("+"))
            if not tag:
                raise GraphError(f"“{item}” is not a prefix")
            piece = _Piece(tag, [SUFFIX if stems else PREFIX, f"LEM:{lemma}"], lemma[:1] if lemma.isalpha() else "")
            (suffixes if stems else prefixes).append(piece)
        elif not stems:
            raise GraphError(f"“{item}” comes before the word's POS")
        elif name == "PRON":
            if not PERSON.fullmatch(value):
                raise GraphError(f"“{item}” names no person and number")
            guarded = (stems[0].tag, value) == ("V", "1S") and "+n:EMPH" not in items
            ending = _VERBS_OBJECT_1S if guarded else _OBJECTS.get(value[0] + value[-1])
            suffixes.append(_Piece("PRON", [item, SUFFIX], ending or ""))
        elif item == "+n:EMPH":
            suffixes.append(_Piece("EMPH", [SUFFIX, "LEM:n"], "[nA]"))
        elif item == "+VOC":
            suffixes.append(_Piece("VOC", [SUFFIX, "LEM:m"], "m"))
        else:
            stems[-1].features.append(item)
    if not stems:
        raise GraphError("the word has no POS")
    return prefixes, stems, suffixes


def _subject(stem: _Piece, suffixes: list[_Piece]) -> list[_Piece]:
    """A verb's subject suffix, if its person has one. The emphatic nūn swallows it."""
    person = next(filter(PERSON.fullmatch, stem.features), "")
    ending = (_PERFECT_SUBJECTS if "PERF" in stem.features else _OTHER_SUBJECTS).get(person)
    if stem.tag != "V" or not ending or any(suffix.tag == "EMPH" for suffix in suffixes):
        return []
    return [_Piece("PRON", [f"PRON:{person}", SUFFIX, SUBJECT], ending)]
