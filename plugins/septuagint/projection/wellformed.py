"""What UD's validator asks of a tree beyond its being one, kept while the labels are chosen."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from treeditor.plugin.learning import Array

from ..greek import Token, Tree

_BARRED = -1e3
_NOMINAL = ("NOUN", "PROPN", "PRON")
_CONTENT = {*_NOMINAL, "ADJ", "DET", "NUM", "VERB", "AUX", "INTJ"}
_ONLY = {
    "det": {"DET", "PRON"},
    "nummod": {"NUM", "NOUN"},
    "advmod": {"ADV", "ADJ", "CCONJ", "DET", "PART"},
    "aux": {"AUX"},
    "cop": {"AUX"},
}
_NEVER = {"case": _CONTENT - {"NOUN", "VERB", "INTJ"}, "mark": _CONTENT, "cc": _CONTENT, "fixed": {"PROPN"}}
_LEAVES = ("case", "mark", "cc", "aux", "cop", "det", "fixed")
_SINGLE = (("nsubj", "nsubj:pass", "csubj", "csubj:pass"), ("obj",))  # a head has at most one of each
_ARGUMENTS = ("nsubj", "obj", "iobj", "obl", "vocative", "dislocated", "expl", "nmod")


def best_labels(tokens: Sequence[Token], heads: Sequence[int], labels: tuple[str, ...], scores: Array) -> list[int]:
    """The index of each word's label, from scores by word and label."""
    scores = scores + np.array([_penalties(labels, token.upos) for token in tokens])
    for group in _SINGLE:
        columns = [index for index, label in enumerate(labels) if label in group]
        for head in set(heads):
            rivals = [word for word, own in enumerate(heads) if own == head and scores[word].argmax() in columns]
            if len(rivals) > 1:
                kept = max(rivals, key=lambda word: scores[word].max() - np.delete(scores[word], columns).max())
                others = [word for word, own in enumerate(heads) if own == head and word != kept]
                scores[np.ix_(others, columns)] += _BARRED
    chosen: list[int] = scores.argmax(axis=1).tolist()
    names = [labels[index].partition(":")[0] for index in chosen]
    for word, head in enumerate(heads):
        # A noun that is no predicate has no obliques.
        if names[word] == "obl" and tokens[head].upos in _NOMINAL and names[head] in _ARGUMENTS and "nmod" in labels:
            chosen[word], names[word] = labels.index("nmod"), "nmod"
    return chosen


def false_heads(tree: Tree) -> list[int]:
    """The function words that have dependents."""
    arcs = zip(*tree, strict=True)
    heads = {head for head, label in arcs if head >= 0 and label not in ("fixed", "conj")}
    return sorted(head for head in heads if tree.labels[head].partition(":")[0] in _LEAVES)


@lru_cache(64)
def _penalties(labels: tuple[str, ...], upos: str) -> list[float]:
    kinds = [label.partition(":")[0] for label in labels]
    return [_BARRED * (upos not in _ONLY.get(kind, {upos}) or upos in _NEVER.get(kind, ())) for kind in kinds]
