"""The large corpora to pretrain on, GLAUx's Septuagint and MorphGNT, with their tags spelled as UD spells them."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from treeditor.plugin import InputError
from treeditor.plugin.files import read_text
from treeditor.plugin.hebrew import nfc

from ..greek import Tree
from ..tagging.lexicon import Reading, Tagged, feats_of
from .agdt import Node, verse_trees

GLAUX, MORPHGNT = "glaux", "morphgnt"
# GLAUx's files for the books that no model learns from, so that there is a measure outside Genesis.
HELD_OUT = {"0527-031": "SNG", "0527-051": "LAM", "0527-036": "HOS", "0527-038": "MIC", "0527-043": "HAB"}
# Genesis and Deuteronomy have held-out chapters, and the treebank has Ruth.
_NEVER = ("0527-001", "0527-005", "0527-010")

_ATTRIBUTE = re.compile(r' (id|form|div_section|lemma|postag|head|relation|artificial)="([^"]*)"')
_UPOS = {"n": "NOUN", "v": "VERB", "a": "ADJ", "l": "DET", "p": "PRON", "r": "ADP", "d": "ADV", "m": "NUM"}
_UPOS |= {"c": "SCONJ", "b": "CCONJ", "g": "PART", "i": "INTJ", "u": "PUNCT"}
_COORDINATING = frozenset({"καί", "δέ", "ἀλλά", "ἤ", "τε", "οὐδέ", "μηδέ", "οὔτε", "μήτε", "εἴτε"})
# Both corpora write a letter for each of these in turn.
_COLUMNS = (
    {"1": "Person=1", "2": "Person=2", "3": "Person=3"},
    {"s": "Number=Sing", "p": "Number=Plur"},
    {
        "p": "Aspect=Imp|Tense=Pres",
        "i": "Aspect=Imp|Tense=Past",
        "f": "Tense=Fut",
        "a": "Aspect=Perf|Tense=Past",
        "r": "Aspect=Perf|Tense=Pres",
        "l": "Aspect=Perf|Tense=Pqp",
    },
    {
        **{mood[0].lower(): f"Mood={mood}|VerbForm=Fin" for mood in ("Ind", "Sub", "Opt")},
        "m": "Mood=Imp|VerbForm=Fin",
        "n": "VerbForm=Inf",
        "p": "VerbForm=Part",
    },
    {"a": "Voice=Act", "m": "Voice=Mid", "p": "Voice=Pass", "e": "Voice=Mid,Pass"},
    {"m": "Gender=Masc", "f": "Gender=Fem", "n": "Gender=Neut"},
    {case[0].lower(): f"Case={case}" for case in ("Nom", "Gen", "Dat", "Acc", "Voc")},
    {"c": "Degree=Cmp", "s": "Degree=Sup"},
)
_MORPHGNT_PARTS = {"N-": "n", "V-": "v", "A-": "a", "RA": "l", "P-": "r", "D-": "d", "C-": "c", "X-": "g", "I-": "i"}


class Silver(NamedTuple):
    """A verse."""

    words: list[Tagged]
    tree: Tree | None = None  # over the words that are not punctuation; a label is empty where the arc is unknown


def glaux_files(folder: Path, held_out: bool = False) -> list[Path]:
    files = [path for path in sorted(folder.glob("0527-*.xml")) if path.stem not in _NEVER]
    return [path for path in files if (path.stem in HELD_OUT) == held_out]


def read_glaux(path: Path) -> list[Silver]:
    nodes, verse = [], ""
    # Some files have a bare < for an editor's bracket, and so are not XML. Each word has a line.
    for word in (dict(_ATTRIBUTE.findall(line)) for line in read_text(path).splitlines() if "<word " in line):
        code, lemma = word.get("postag") or "-", nfc(word.get("lemma") or "")
        verse = word.get("div_section") or verse
        form = "" if word.get("artificial") else nfc(word.get("form") or "")
        tagged = Tagged(form, _reading(lemma or form, code))
        nodes.append(Node(word.get("id") or "", word.get("head") or "", word.get("relation") or "", verse, tagged))
    if not nodes:
        raise InputError(path, "it holds no words of GLAUx")
    return [Silver(*verse) for verse in verse_trees(nodes)]


def read_morphgnt(folder: Path) -> Iterator[Silver]:
    for path in sorted(folder.glob("*-morphgnt.txt")):
        rows = [line.split() for line in read_text(path).splitlines()]
        for number, row in enumerate(rows, 1):
            if row and (len(row) != 7 or len(row[2]) != 8):
                raise InputError(path, "a line of MorphGNT has seven columns, and eight letters in the third", number)
        for _, verse in groupby(filter(None, rows), lambda row: row[0]):
            yield Silver([word for row in verse for word in _morphgnt_words(*row[1:])])


def _morphgnt_words(part: str, parse: str, printed: str, form: str, _: str, lemma: str) -> list[Tagged]:
    person, tense, voice, mood, case, number, gender, degree = list(parse.lower())
    tense, mood = {"x": "r", "y": "l"}.get(tense, tense), mood.replace("d", "m")
    code = _MORPHGNT_PARTS.get(part, "p") + person + number + tense + mood + voice + gender + case + degree
    marks = [Tagged(mark, Reading(mark, "PUNCT", "_")) for mark in re.findall("[,.·;]", nfc(printed))]
    return [Tagged(nfc(form), _reading(re.sub(r"\(.*\)", "", nfc(lemma)), code)), *marks]


@lru_cache(1 << 16)
def _reading(lemma: str, code: str) -> Reading:
    upos = _UPOS.get(code[0], "X")
    if upos == "NOUN" and lemma[:1].istitle():
        upos = "PROPN"
    elif lemma == "εἰμί" or lemma in _COORDINATING:
        upos = "AUX" if lemma == "εἰμί" else "CCONJ"
    pairs = "|".join(column.get(letter, "") for column, letter in zip(_COLUMNS, code[1:], strict=False))
    return Reading(lemma, upos, feats_of(dict(pair.partition("=")[::2] for pair in pairs.split("|"))))
