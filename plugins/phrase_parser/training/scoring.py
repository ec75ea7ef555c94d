"""Scoring parses against MACULA's trees, bracket by bracket."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from typing import NamedTuple

from treeditor.plugin import Constituent


class Scores(NamedTuple):
    """In percent."""

    unlabelled: float  # F1 of the brackets alone
    labelled: float  # with their categories
    full: float  # with their categories, rule names and roles
    exact: float  # verses whose labelled brackets are all right


def score(pairs: Iterable[tuple[Constituent, Constituent]]) -> Scores:
    """Compare MACULA's trees, the first of each pair, with the parser's."""
    pairs = list(pairs)
    exact = sum(_brackets(gold, _category) == _brackets(parsed, _category) for gold, parsed in pairs)
    return Scores(
        _f1(pairs, lambda node: None),
        _f1(pairs, _category),
        _f1(pairs, lambda node: (node.category, node.rule, node.role)),
        100 * exact / len(pairs),
    )


def _category(node: Constituent) -> str:
    return node.category


def _f1(pairs: list[tuple[Constituent, Constituent]], label: Callable[[Constituent], Hashable]) -> float:
    right = total = 0
    for trees in pairs:
        gold, parsed = (_brackets(tree, label) for tree in trees)
        right += (gold & parsed).total()
        total += gold.total() + parsed.total()
    return 200 * right / total if total else 100.0


def _brackets(tree: Constituent, label: Callable[[Constituent], Hashable]) -> Counter[Hashable]:
    """Every group but the nameless one around a whole verse. One with a gap counts, though no parse can have it."""
    return Counter(
        (tuple(node.leaves()), label(node))
        for node in tree.walk()
        if node.children and (node.category or node is not tree)
    )
