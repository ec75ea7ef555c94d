"""Where a long sentence is broken into lines: evenly, and where the fewest arcs and brackets have to cross over."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate
from math import inf

from treeditor.model.hebrew import MAQQEF
from treeditor.model.sheet import ArcTree, Branch, PhraseTree, Sheet

# Costs, in arcs crossed.
_LINE = 100.0
_EMPTY_LINE = 30.0  # a line that is partly empty costs its share of this, squared
_BREAKS = {"": 400.0, MAQQEF: 20.0}  # by what follows the row


def line_starts(sheet: Sheet, index: Mapping[str, int], edges: Sequence[float], limit: float) -> list[int]:
    """The first row of each line. Only a line of one row is ever longer than `limit`."""
    if edges[-1] - edges[0] <= limit:
        return [0]
    changes = [0] * len(edges)
    for first, last in _spans(sheet, index):
        changes[first + 1] += 1
        changes[last + 1] -= 1
    crossed = list(accumulate(changes))
    best = [(0.0, 0)]  # for each number of rows: the least cost of setting them, and where their last line starts
    for end, row in enumerate(sheet.rows, 1):
        cost = _LINE + crossed[end] + (_BREAKS.get(row.after, 0) if end < len(sheet.rows) else 0)
        choice = (inf, end - 1)
        for start in range(end - 1, -1, -1):
            empty = 1 - (edges[end] - edges[start]) / limit
            if empty < 0 and start < end - 1:
                break
            choice = min(choice, (best[start][0] + cost + _EMPTY_LINE * max(empty, 0) ** 2, start))
        best.append(choice)
    starts = [best[-1][1]]
    while starts[-1]:
        starts.append(best[starts[-1]][1])
    return starts[::-1]


def _spans(sheet: Sheet, index: Mapping[str, int]) -> Iterator[tuple[int, int]]:
    for tree in sheet.trees:
        if isinstance(tree, ArcTree):
            ends = [(index[a.head], index[a.dependent]) for a in tree.arcs if a.head in index and a.dependent in index]
            yield from ((min(pair), max(pair)) for pair in ends)
        elif isinstance(tree, PhraseTree):
            yield from ((first, last) for _, first, last, _ in phrase_rows(tree, index))


def phrase_rows(tree: PhraseTree, index: Mapping[str, int]) -> Iterator[tuple[Branch, int, int, int]]:
    """Each node, children first, with its first and last row and the one that its name stands over."""
    known: dict[int, tuple[int, int, int]] = {}
    for node in [node for root in tree.roots for node in reversed(list(root.walk()))]:
        if parts := [known[id(child)] for child in node.children if id(child) in known]:
            head = known.get(id(node.children[node.head])) if node.head is not None else None
            rows = min(part[0] for part in parts), max(part[1] for part in parts), head[2] if head else parts[0][1]
        elif node.id in index:
            rows = (index[node.id],) * 3
        else:
            continue
        known[id(node)] = rows
        yield node, *rows
