"""What the network is told of each word, and of each pair of words. Position 0 stands for the root."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..alignment import Links
from ..greek import Token, Tree
from ..hebrew import MAQQEF, Hebrew
from ..text.spelling import plain

_GRAMMAR = ("Case", "Number", "Gender", "Person", "VerbForm", "Mood", "Tense", "Voice", "PronType")
_AGREEING = ("Case", "Number", "Gender", "Person")
_DISTANCES = (-20, -12, -8, -5, -4, -3, -2, -1, 0, 2, 3, 4, 5, 6, 9, 13, 21)
_STEPS = 3  # the most that is counted of a path in a tree, each way
_PATHS = (_STEPS + 1) ** 2 + 2
_NO_PAUSE = MAQQEF + 1

# Each feature of a pair, with the number of its values.
PAIR_FEATURES = {
    "distance": len(_DISTANCES) + 2,
    **dict.fromkeys(_AGREEING, 3),
    "alike": 4,
    **dict.fromkeys(("verbs", "conjunctions", "commas", "stops", "openers", "like dependent", "like head"), 4),
    "pause": _NO_PAUSE + 1,
    "closed": 4,
    "Hebrew path": _PATHS,
    "projected": 5,
    "prosodic path": _PATHS,
}
_HEBREW = ("Hebrew label", "Hebrew label and UPOS", "Hebrew form", "Hebrew word", "Hebrew head's label", "Hebrew side")
# A model of format 1 numbers these in this order, and has no others.
FIRST_FEATURES = (
    *("letters", "lemma", "ending", "UPOS", "UPOS and case", *_GRAMMAR, "before", "after", "capital"),
    *("prosodic label", "prosodic side", *_HEBREW, "pause"),
)
WORD_FEATURES = (*FIRST_FEATURES, "inflection", "corpus")
LEXICAL = ("letters", "lemma", "Hebrew word")


class Evidence(NamedTuple):
    """All that a sentence is parsed from."""

    tokens: Sequence[Token]
    hebrew: Hebrew
    links: Links
    prosodic: Tree | None  # by Lee's method; the corpus for pretraining has none


def word_features(evidence: Evidence, names: Sequence[str] = WORD_FEATURES) -> list[list[str]]:
    """As `name=value`, for the root, each word and the end."""
    tokens, hebrew, links, prosodic = evidence
    pauses, rows = pauses_after(evidence), []
    for index, token in enumerate(tokens):
        letters, grammar = plain(token.form), {name: token.value(name) for name in _GRAMMAR}
        label = prosodic.labels[index] if prosodic else ""
        features = {
            "letters": letters,
            "lemma": token.lemma,
            "ending": letters[-2:],
            "UPOS": token.upos,
            "UPOS and case": token.upos + grammar["Case"],
            **grammar,
            "inflection": grammar["Case"] + grammar["Number"] + grammar["Gender"] + grammar["VerbForm"],
            "before": token.before[:1],
            "after": tokens[index + 1].before[:1] if index + 1 < len(tokens) else "end",
            "capital": str(token.form[:1].isupper() and token.upos != "PROPN"),
            "prosodic label": label,
            "prosodic side": label + str(prosodic.heads[index] < index) if prosodic else "",
            **_hebrew_features(token, hebrew, links[index]),
            "pause": str(pauses[index]) if hebrew.words else "",
            "corpus": "treebank" if prosodic else "pretraining",
        }
        rows.append([f"{name}={features[name]}" for name in names])
    return [["root"] * len(names), *rows, ["end"] * len(names)]


def _hebrew_features(token: Token, hebrew: Hebrew, link: int) -> dict[str, str]:
    if link < 0:
        return dict.fromkeys(_HEBREW, "unlinked" if hebrew.words else "no Hebrew")
    word, morpheme, _, head, _ = hebrew.words[link]
    return {
        "Hebrew label": word.label,
        "Hebrew label and UPOS": f"{word.label} {token.upos}",
        "Hebrew form": word.upos + (morpheme.morph[2:3] if morpheme.morph[:1] == "V" else morpheme.morph[-1:]),
        "Hebrew word": morpheme.strong,
        "Hebrew head's label": hebrew.words[head].word.label if head >= 0 else "",
        "Hebrew side": str(head < link),
    }


def pauses_after(evidence: Evidence) -> list[int]:
    """For each word, the tier of the strongest accent between its Hebrew and that of the next linked word."""
    hebrew = evidence.hebrew
    linked = [(index, hebrew.words[link].written) for index, link in enumerate(evidence.links) if link >= 0]
    tiers = [_NO_PAUSE] * len(evidence.tokens)
    for (index, written), (_, following) in zip(linked, [*linked[1:], (0, len(hebrew.pauses))], strict=False):
        tiers[index] = min((pause.tier for pause in hebrew.pauses[written:following]), default=_NO_PAUSE)
    return tiers


def pair_features(evidence: Evidence) -> np.ndarray:
    """By dependent, head and feature."""
    tokens, size = evidence.tokens, len(evidence.tokens) + 1
    dependent, head = np.indices((size, size))
    left, right = np.minimum(dependent, head), np.maximum(dependent, head)

    def between(marked: Sequence[bool], last_too: bool = False) -> np.ndarray:
        counts = np.cumsum([0, *marked])
        return np.clip(counts[right - 1 + last_too] - counts[left], 0, 3)

    kinds = _equal([("verb" if t.finite else t.value("Case") or t.upos) + str(t.upos == "DET") for t in tokens])
    rivals = kinds.cumsum(axis=1)
    pauses = np.array([_NO_PAUSE, *pauses_after(evidence)])
    strongest = np.minimum.accumulate(np.where(head > dependent, np.roll(pauses, 1)[head], _NO_PAUSE), axis=1)
    strongest = np.minimum(strongest, strongest.T)
    hebrew_path, projected = _projected(evidence)
    prosodic = evidence.prosodic
    features = {
        "distance": np.where(head == 0, len(_DISTANCES) + 1, np.searchsorted(_DISTANCES, head - dependent, "right")),
        **{name: _agreement(tokens, name) for name in _AGREEING},
        "alike": _equal([token.upos for token in tokens]) + 2 * _equal([token.lemma for token in tokens]),
        "verbs": between([token.finite for token in tokens]),
        "conjunctions": between([token.upos == "CCONJ" for token in tokens]),
        "commas": between(["," in token.before for token in tokens], True),
        "stops": between([token.after_stop for token in tokens], True),
        "openers": between([token.upos == "SCONJ" or token.has("PronType", "Rel") for token in tokens]),
        "like dependent": np.clip(rivals[dependent, right - 1] - rivals[dependent, left], 0, 3),
        "like head": np.clip(rivals[head, right - 1] - rivals[head, left], 0, 3),
        "pause": strongest,
        "closed": (strongest > pauses[right]) + 2 * (strongest > pauses[left - 1]),
        "Hebrew path": hebrew_path,
        "projected": projected,
        "prosodic path": paths([-1, *(head + 1 for head in prosodic.heads)]) if prosodic else np.zeros_like(head),
    }
    return np.stack([features[name] for name in PAIR_FEATURES], axis=-1).astype(np.uint8)


def _equal(values: Sequence[str]) -> np.ndarray:
    column = np.array(["", *values])
    equal: np.ndarray = column[:, None] == column
    return equal


def _agreement(tokens: Sequence[Token], name: str) -> np.ndarray:
    """0 where either word lacks the feature, 1 where they differ in it, and 2 where they agree."""
    bits: dict[str, int] = {}
    values = [token.features.get(name, ()) for token in tokens]
    masks = np.array([0, *(sum(bits.setdefault(v, 1 << len(bits) % 8) for v in each) for each in values)])
    agreement: np.ndarray = (masks[:, None] * masks > 0).astype(int) + (masks[:, None] & masks > 0)
    return agreement


def heights(heads: Sequence[int]) -> np.ndarray:
    """How many steps the second word is above the first in a tree, or -1. The top's head is -1."""
    table = np.full((len(heads), len(heads)), -1)
    above, words = np.array(heads), np.arange(len(heads))
    reached, step = words, 0
    while len(words):
        table[words, reached] = step
        reached, step = above[reached], step + 1
        words, reached = words[reached >= 0], reached[reached >= 0]
    return table


def paths(heads: Sequence[int]) -> np.ndarray:
    """For each two words of a tree, the steps up from the first and then down to the second, as one number."""
    above = (heights(heads) >= 0).astype(np.float32)
    up = (above.sum(axis=1)[:, None] - above @ above.T).astype(int)
    code: np.ndarray = np.minimum(up, _STEPS) * (_STEPS + 1) + np.minimum(up.T, _STEPS)
    return code


def _projected(evidence: Evidence) -> tuple[np.ndarray, np.ndarray]:
    """The path between two words' Hebrew, and whether one's is the nearest linked word above the other's."""
    heads = [-1, *(word.head + 1 for word in evidence.hebrew.words)]
    places = np.array([0, *(link + 1 if link >= 0 else -1 for link in evidence.links)])
    linked = places >= 0
    path = paths(heads)[np.ix_(places, places)]
    path[:, ~linked] = _PATHS - 2
    path[~linked] = _PATHS - 1

    projected = np.zeros_like(path)
    height = np.where(linked & linked[:, None], heights(heads)[np.ix_(places, places)], -1)
    nearest = np.where(height > 0, height, len(heads)).min(axis=1, keepdims=True)
    projected[height > 0] = 1
    projected[height == nearest] = 2
    projected[(height == nearest).T] = 3
    for word in range(len(places) - 2, 0, -1) if evidence.hebrew.words else ():
        if not linked[word]:  # an added article or preposition may share the head of the next linked word
            projected[word] = 4 * ((projected[word + 1] == 2) | (projected[word + 1] == 4))
    return path, projected
