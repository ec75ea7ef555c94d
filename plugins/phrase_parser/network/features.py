"""What the network is told about a verse: features of each morpheme, and a few classes of each span.

Here and in the chart a span is a pair of fence posts: (start, end) covers morphemes start to end - 1.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from treeditor.plugin import Morpheme, Prosody
from treeditor.plugin.hebrew import MAQQEF, consonants

from ..accents import ACCENT_CLASSES, accent_classes

UNKNOWN, START, END = 0, 1, 2  # the first rows of the embedding table
RESERVED = ("<unknown>", "<start>", "<end>")
OF_ACCENTS = ("accent", "rank", "depth", "closing")
FEATURES = ("lemma", "form", "morph", "agreement", "state", "kind", "class", "joint", *OF_ACCENTS)

_WIDTH_LIMITS = np.array([1, 2, 3, 4, 6, 9, 14, 22])
_MOST_VERBS = 3
_DEEPEST = 7
_FINITE = frozenset("pqiwhjv")
SPAN_CLASSES = ACCENT_CLASSES + len(_WIDTH_LIMITS) + 1 + _MOST_VERBS + 1


class Encoded(NamedTuple):
    """A verse, or with a further leading axis a batch of verses of one length."""

    rows: np.ndarray  # (morphemes + 2, features): rows of the embedding table
    classes: np.ndarray  # (3, posts, posts): each span's class by accents, by width and by finite verbs


def describe(morphemes: Sequence[Morpheme], prosody: Prosody | None) -> list[list[str]]:
    """For each morpheme, each of `FEATURES` with its value, as the vocabulary has them."""
    accents = _accents(len(morphemes), prosody) if prosody is not None else [{}] * len(morphemes)
    described = [_morphology(morpheme) | its for morpheme, its in zip(morphemes, accents, strict=True)]
    return [[f"{name} {each[name]}" if name in each else RESERVED[UNKNOWN] for name in FEATURES] for each in described]


def columns(names: Sequence[str]) -> list[int]:
    return [FEATURES.index(name) for name in names]


def encode(morphemes: Sequence[Morpheme], prosody: Prosody | None, vocabulary: Mapping[str, int]) -> Encoded:
    rows = [[vocabulary.get(name, UNKNOWN) for name in features] for features in describe(morphemes, prosody)]
    start, end = ([mark] + [UNKNOWN] * (len(FEATURES) - 1) for mark in (START, END))
    return Encoded(np.array([start, *rows, end], dtype=np.int32), _span_classes(morphemes, prosody))


def _morphology(morpheme: Morpheme) -> dict[str, str]:
    morph = morpheme.morph
    if morph[:1] == "V":  # Vqp3ms: stem, conjugation, agreement
        kind, stem, agreement = f"V{morph[2:3]}", morph[:2], morph[3:]
    else:  # Ncmsc: type, agreement and state
        kind, stem, agreement = morph[:2], "", morph[2:]
    state = agreement[-1:] if agreement[-1:] in "acd" else ""
    # MACULA's releases point lemmas differently, and only some give a suffix one.
    lemma = "" if morph[:1] == "S" else consonants(morpheme.lemma)
    joint = "maqqef" if MAQQEF in morpheme.after else "space" if morpheme.after else "none"
    return {
        "lemma": f"{lemma} {morph[:2] if morph[:1] in 'NT' else morph[:1]}",
        "form": f"{consonants(morpheme.text)} {morph[:1]}",
        "morph": morph,
        "agreement": agreement.removesuffix(state),
        "state": f"{stem} {state}",
        "kind": kind,
        "class": morpheme.category,
        "joint": joint,
    }


def _accents(size: int, prosody: Prosody) -> list[dict[str, str]]:
    """The cut after each morpheme: its accent, its rank, its depth in the tree, and the brackets that end there."""
    cuts = [("end", "end")] * size
    depths, closing = [0] * size, [0] * size
    for division in prosody.divisions():
        first, last = division.span
        cut = division.before if isinstance(division.before, int) else division.before.span[1]
        accent = division.accent if division.kind == "disjunctive" else division.kind
        cuts[cut] = f"{prosody.system} {accent}", f"{division.kind} {division.rank}"
        if division.kind == "disjunctive":
            closing[last] += 1
            for index in range(first, last):
                depths[index] += 1
    return [
        {"accent": accent, "rank": rank, "depth": str(min(depth, _DEEPEST)), "closing": str(min(closed, _DEEPEST))}
        for (accent, rank), depth, closed in zip(cuts, depths, closing, strict=True)
    ]


def _span_classes(morphemes: Sequence[Morpheme], prosody: Prosody | None) -> np.ndarray:
    posts = np.arange(len(morphemes) + 1)
    widths = np.searchsorted(_WIDTH_LIMITS, posts - posts[:, None])
    finite = np.cumsum([0] + [each.morph[:1] == "V" and each.morph[2:3] in _FINITE for each in morphemes])
    verbs = np.clip(finite - finite[:, None], 0, _MOST_VERBS)
    classes = [accent_classes(morphemes, prosody), ACCENT_CLASSES + widths, SPAN_CLASSES - 1 - verbs]
    return np.stack(classes).astype(np.uint8)
