"""Searches that are typed without any syntax: Hebrew words, a gloss, or `feature=value`."""

import re
import unicodedata

from treeditor.model.hebrew import MAQQEF, PASEQ, SOF_PASUQ
from treeditor.workbench.search.tokens import quoted
from treeditor.workbench.search.values import is_hebrew

_SYNTAX = re.compile(r"[][{}<>=;%]|\b[A-Z]\w* (?:contains|child_of|heads|follows) [A-Z]\w*\b")
_TEST = r'!?\w+\s*(?:=|<>|!=|<=?|>=?)\s*(?:(?:re)?["“][^"“”]*["”]|[^][{}<>=;,\s"“”])++'
_TESTS = re.compile(rf"(?![A-Z]\w?\s*[<>]\s*[A-Z]\w?$)(?:{_TEST}[,\s]*+)++")
_ONE_WORD_LAYERS = ("morph", "accent", "rule", "deprel", "upos", "morphology", "strong")


def readings(text: str) -> list[str]:
    """The queries that the text may stand for, the likeliest first. A query stands only for itself."""
    plain = "".join(character for character in text if unicodedata.category(character) != "Cf").strip()
    if _TESTS.fullmatch(plain):
        return [f"X [{', '.join(re.findall(_TEST, plain))}]"]
    if not plain or _SYNTAX.search(plain):
        return [text]
    whole = plain.strip('"“”')
    words = re.sub(f"[{MAQQEF}{PASEQ}{SOF_PASUQ}]", " ", whole).split()
    if not is_hebrew(whole):
        layers = [f"X [{feature}={_value(whole)}]" for feature in ("text", *_ONE_WORD_LAYERS)]
        return [*layers[:1], *([_sequence(words)] if words[1:] else []), *layers[1:]]
    return [_sequence(words)]


def _sequence(words: list[str]) -> str:
    if len(words) == 1:
        return f"X [text={_value(words[0])}]"
    nodes = [f"W{number} [text={_value(word)}]" for number, word in enumerate(words, 1)]
    return "; ".join([*nodes, *(f"W{number + 1} follows W{number}" for number in range(1, len(words)))])


def _value(text: str) -> str:
    return text if set(text) & set("*?") and not re.search(r'[\s(),|!^"“”„/]', text) else quoted(text)
