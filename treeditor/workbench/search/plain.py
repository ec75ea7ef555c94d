"""Searches that are typed without any syntax: Hebrew words, a gloss, grammatical terms, or `feature=value`."""

import re
import unicodedata

from treeditor.model.hebrew import MAQQEF, PASEQ, SOF_PASUQ
from treeditor.workbench.search.terms import split_terms
from treeditor.workbench.search.tokens import quoted
from treeditor.workbench.search.values import is_hebrew

_SYNTAX = re.compile(r"[][{}<>=;%]|\b[A-Z]\w* (?:contains|child_of|heads|follows) [A-Z]\w*\b|^!?[A-Z]\w?\.[A-Z]\w+$")
_TEST = r'!?\w+\s*(?:=|<>|!=|<=?|>=?)\s*(?:(?:re)?["“][^"“”]*["”]|[^][{}<>=;,\s"“”])++'
_TESTS = re.compile(rf"(?![A-Z]\w?\s*[<>]\s*[A-Z]\w?$)(?:{_TEST}[,\s]*+)++")
_ONE_WORD_LAYERS = ("morph", "accent", "rule", "deprel", "upos", "morphology", "strong", "tag")
_ANY_LAYER = ("text", "morph", "strong", "upos", "deprel", "tag")


def readings(text: str, coded: bool = True) -> list[str]:
    """The queries that the text may stand for, the likeliest first. A query stands only for itself.

    `coded` is whether the sentences are verses, which have morphology codes.
    """
    plain = "".join(character for character in text if unicodedata.category(character) != "Cf").strip()
    if _TESTS.fullmatch(plain):
        return [f"X [{', '.join(re.findall(_TEST, plain))}]"]
    tests, rest = re.findall(_TEST, plain), re.sub(_TEST, " ", plain)
    if tests and re.fullmatch(r"[\w\s,\u0591-\u05c7]+", rest) and not re.search(r"\b[A-Z]\w?\b", rest):
        return [_combined(rest, tests, coded)]
    if not plain or _SYNTAX.search(plain):
        return [text]
    whole = plain.strip('"“”')
    words = re.sub(f"[{MAQQEF}{PASEQ}{SOF_PASUQ}]", " ", whole).split()
    combined = [_combined(whole, [], coded)] if whole == plain and not all(map(is_hebrew, words)) else []
    if is_hebrew(whole):
        return combined or [_sequence(words)]
    layers = [f"X [{feature}={_value(whole)}]" for feature in ("text", *_ONE_WORD_LAYERS)]
    terms, others = split_terms(whole, coded)
    if combined and terms[1:] and not others:  # nothing but grammar, which no gloss should pre-empt
        return combined
    return [
        *layers[:1],
        *([_sequence(words)] if words[1:] else []),
        *layers[1:],
        *(combined if terms or words[1:] else []),
    ]


def _combined(text: str, tests: list[str], coded: bool) -> str:
    """One word that has all these terms. A word that is no term is looked for in each layer."""
    terms, others = split_terms(text, coded)
    tests = [*tests, *terms, *(f"text={_value(word)}" for word in others if is_hebrew(word))]
    anywhere = [
        "X " + "|".join(f"[{layer}={_value(word)}]" for layer in _ANY_LAYER) for word in others if not is_hebrew(word)
    ]
    return "; ".join([f"X [{', '.join(tests)}]"] * bool(tests) + anywhere)


def _sequence(words: list[str]) -> str:
    if len(words) == 1:
        return f"X [text={_value(words[0])}]"
    nodes = [f"W{number} [text={_value(word)}]" for number, word in enumerate(words, 1)]
    return "; ".join([*nodes, *(f"W{number + 1} follows W{number}" for number in range(1, len(words)))])


def _value(text: str) -> str:
    return text if set(text) & set("*?") and not re.search(r'[\s(),|!^"“”„/]', text) else quoted(text)
