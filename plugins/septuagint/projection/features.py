"""What the network is told of each word, and of each pair of words. Position 0 stands for the root."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..alignment import Links
from ..greek import Token, Tree, plain
from ..hebrew import MAQQEF, Hebrew

_GRAMMAR = ("Case", "Number", "Gender", "Person", "VerbForm", "Mood", "Tense", "Voice", "PronType")
_DISTANCES = (-20, -12, -8, -5, -4, -3, -2, -1, 0, 2, 3, 4, 5, 6, 9, 13, 21)
_STEPS = 3  # the most that is counted of a path in a tree, each way
_PATHS = (_STEPS + 1) ** 2 + 2
_NO_PAUSE = MAQQEF + 1

# Each trait of a pair, with the number of its values.
PAIR_TRAITS = {
    **{"distance": len(_DISTANCES) + 2, "Case": 3, "Number": 3, "Gender": 3, "Person": 3, "alike": 4},
    **{"verbs": 4, "conjunctions": 4, "commas": 4, "stops": 4, "openers": 4, "like dependent": 4, "like head": 4},
    **{"pause": _NO_PAUSE + 1, "closed": 4, "Hebrew path": _PATHS, "projected": 5, "prosodic path": _PATHS},
}
WORD_TRAITS = 26


class Evidence(NamedTuple):
    """All that a sentence is parsed from."""

    tokens: Sequence[Token]
    hebrew: Hebrew
    links: Links
    prosodic: Tree  # by Lee's method


def word_traits(evidence: Evidence) -> list[list[str]]:
    """`WORD_TRAITS` names for the root, each word and the end."""
    tokens, hebrew, links, prosodic = evidence
    pauses, rows = pauses_after(evidence), []
    for index, token in enumerate(tokens):
        letters, link = plain(token.form), links[index]
        traits = [letters, token.lemma, letters[-2:], token.upos, token.upos + token.value("Case")]
        traits += [token.value(name) for name in _GRAMMAR]
        traits += [token.before[:1], tokens[index + 1].before[:1] if index + 1 < len(tokens) else "end"]
        traits += [str(token.form[:1].isupper() and token.upos != "PROPN")]
        traits += [prosodic.labels[index], prosodic.labels[index] + str(prosodic.heads[index] < index)]
        if link < 0:
            traits += ["unlinked" if hebrew.words else "no Hebrew"] * 6
        else:
            word, morpheme, _, head, _ = hebrew.words[link]
            form = morpheme.morph[2:3] if morpheme.morph[:1] == "V" else morpheme.morph[-1:]
            traits += [word.label, f"{word.label} {token.upos}", word.upos + form, morpheme.strong]
            traits += [hebrew.words[head].word.label if head >= 0 else "", str(head < link)]
        traits += [str(pauses[index]) if hebrew.words else ""]
        rows.append([f"{column} {trait}" for column, trait in enumerate(traits)])
    return [["root"] * WORD_TRAITS, *rows, ["end"] * WORD_TRAITS]


def pauses_after(evidence: Evidence) -> list[int]:
    """For each word, the tier of the strongest accent between its Hebrew and that of the next linked word."""
    hebrew = evidence.hebrew
    linked = [(index, hebrew.words[link].written) for index, link in enumerate(evidence.links) if link >= 0]
    tiers = [_NO_PAUSE] * len(evidence.tokens)
    for (index, written), (_, following) in zip(linked, [*linked[1:], (0, len(hebrew.pauses))], strict=False):
        tiers[index] = min((pause.tier for pause in hebrew.pauses[written:following]), default=_NO_PAUSE)
    return tiers


def pair_traits(evidence: Evidence) -> np.ndarray:
    """By dependent, head and trait, in the order of `PAIR_TRAITS`."""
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
    traits = [
        np.where(head == 0, len(_DISTANCES) + 1, np.searchsorted(_DISTANCES, head - dependent, "right")),
        *(_agreement(tokens, name) for name in ("Case", "Number", "Gender", "Person")),
        _equal([token.upos for token in tokens]) + 2 * _equal([token.lemma for token in tokens]),
        between([token.finite for token in tokens]),
        between([token.upos == "CCONJ" for token in tokens]),
        between(["," in token.before for token in tokens], True),
        between([token.after_stop for token in tokens], True),
        between([token.upos == "SCONJ" or token.has("PronType", "Rel") for token in tokens]),
        *(np.clip(rivals[word, right - 1] - rivals[word, left], 0, 3) for word in (dependent, head)),
        strongest,
        (strongest > pauses[right]) + 2 * (strongest > pauses[left - 1]),
        hebrew_path,
        projected,
        paths([-1, *(head + 1 for head in evidence.prosodic.heads)]),
    ]
    return np.stack(traits, axis=-1).astype(np.uint8)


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
    for word in range(len(places) - 2, 0, -1):
        if not linked[word]:  # an added article or preposition may share the head of the next linked word
            projected[word] = 4 * np.isin(projected[word + 1], (2, 4))
    return path, projected
