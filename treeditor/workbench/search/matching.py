"""Finding a query's matches: its names are bound one at a time, the rarest first, for a whole volume at once."""

from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from treeditor.workbench.search.columns import Mask, Numbers, runs
from treeditor.workbench.search.features import find_feature
from treeditor.workbench.search.query import SENTENCE, Block, Node, Query, QueryError
from treeditor.workbench.search.relations import Check, Relations
from treeditor.workbench.search.testing import Tester
from treeditor.workbench.search.volume import Volume

MAX_MATCHES = 1_000_000  # Excel holds no more rows
MAX_TRIED = 100_000_000  # combinations of nodes

Bound = dict[str, Numbers]  # for each name, its node in each row

_ROWS_AT_ONCE = 2**18
_ORIGIN = "#"  # which row of the pattern a filter's row grew from
_SHARED = "$"  # ends a name whose node may also be another's


class _Condition(NamedTuple):
    names: tuple[str, ...]
    check: Check


class _Step(NamedTuple):
    """Binds a name: a row takes the run of `candidates` whose `keys` equal the key of its `partner`."""

    name: str
    candidates: Numbers
    keys: Numbers
    partner: str
    partner_keys: Numbers
    conditions: list[_Condition]


class Matcher:
    def __init__(self, query: Query, pulse: Callable[[], None]) -> None:
        """`pulse` is called often, and may raise to stop the search."""
        self.query, self.tester, self._pulse = query, Tester(), pulse
        self.names = [name for name in query.pattern.names if name != SENTENCE]
        self._tried = self._found = 0

    def matches(self, volume: Volume, sentences: Numbers) -> Numbers:
        """A row for each match, in text order: its sentence, then a node for each of `names`."""
        relations = Relations(volume, self.query.kinds, self.tester)
        plan = self._plan(self.query.pattern, [SENTENCE], volume, relations)
        known = [SENTENCE, *self.names]
        filters = [(wanted, self._plan(block, known, volume, relations)) for wanted, block in self.query.filters]
        found = [np.empty((0, len(known)), np.int32)]
        for rows in self._extended({SENTENCE: sentences}, *plan):
            for wanted, its_plan in filters:
                extensible = np.zeros(len(rows[SENTENCE]), bool)
                for longer in self._extended({**rows, _ORIGIN: np.arange(len(extensible))}, *its_plan):
                    extensible[longer[_ORIGIN]] = True
                rows = _taken(rows, extensible == wanted)
            found.append(np.stack([rows[name] for name in known], axis=1).astype(np.int32))
            self._found += len(found[-1])
            if self._found > MAX_MATCHES:
                raise QueryError(f"There are over {MAX_MATCHES:,} matches. Narrow the query or the range.")
        matches = np.concatenate(found)
        return matches[np.lexsort(matches.T[::-1])]

    def _plan(
        self, block: Block, known: Sequence[str], volume: Volume, relations: Relations
    ) -> tuple[list[_Condition], list[_Step]]:
        """What can be tested on the names already bound, and the steps that bind the others."""
        kinds, bound = self.query.kinds, list(known)
        masks = {name: np.ones(len(volume.table(kinds[name])), bool) for name in block.names}
        for node in block.nodes:
            masks[node.name] &= self._passing(volume, node)
        waiting = [_Condition(relation.names, relations.check(relation)) for relation in block.relations]
        waiting += [_Condition((name,), Check(masks[name].__getitem__)) for name in block.names if name in bound]
        first, steps = _ready(waiting, bound), []
        free = {name: np.flatnonzero(mask) for name, mask in masks.items() if name not in bound}
        while free:
            ways = {name: _way_to(name, waiting, bound) for name in free}
            name = min(free, key=lambda each: (ways[each] is None, len(free[each])))
            by_sentence = (volume.owners(kinds[name]), SENTENCE, np.arange(len(volume.sentences)))
            keys, partner, partner_keys = ways[name] or by_sentence
            candidates = free.pop(name)
            candidates = candidates[np.argsort(keys[candidates], kind="stable")]
            others = [other for other in bound if kinds[other] == kinds[name] and _SHARED not in other + name]
            bound.append(name)
            conditions = _ready(waiting, bound) + [_Condition((name, other), Check(np.not_equal)) for other in others]
            steps.append(_Step(name, candidates, keys[candidates], partner, partner_keys, conditions))
        return first, steps

    def _passing(self, volume: Volume, node: Node) -> Mask:
        kind = self.query.kinds[node.name]
        table = volume.table(kind)
        passing = np.zeros(len(table), bool)
        for tests in node.options:
            all_pass = np.ones(len(table), bool)
            for test in tests:
                feature = find_feature(kind, test.feature)
                assert feature is not None
                all_pass &= self.tester.passing(table, feature, test)
                self._pulse()
            passing |= all_pass
        return passing

    def _extended(self, rows: Bound, conditions: Sequence[_Condition], steps: Sequence[_Step]) -> Iterator[Bound]:
        """The rows that meet the conditions, with every way to bind the steps' names, in batches of bounded size."""
        for names, check in conditions:
            if len(rows[SENTENCE]):
                rows = _taken(rows, check.holds(*(rows[name] for name in names)))
        if not steps or not len(rows[SENTENCE]):
            yield from [rows] if len(rows[SENTENCE]) else []
            return
        step = steps[0]
        wanted = step.partner_keys[rows[step.partner]]
        starts = np.searchsorted(step.keys, wanted)
        sizes = np.searchsorted(step.keys, wanted, "right") - starts
        breaks = np.flatnonzero(np.diff(np.cumsum(sizes) // _ROWS_AT_ONCE)) + 1
        for batch in np.split(np.arange(len(sizes)), breaks):
            self._pulse()
            self._tried += int(sizes[batch].sum())
            if self._tried > MAX_TRIED:
                raise QueryError("This query has too many combinations to try. Link its words by arcs, or narrow them.")
            longer = _taken(rows, np.repeat(batch, sizes[batch]))
            longer[step.name] = step.candidates[runs(starts[batch], sizes[batch])]
            yield from self._extended(longer, step.conditions, steps[1:])


def _way_to(name: str, conditions: Sequence[_Condition], bound: Collection[str]) -> tuple[Numbers, str, Numbers] | None:
    """A name's keys, a bound name that leads straight to it, and that one's keys."""
    for names, check in conditions:
        if check.keys and name in names and names[1 - (side := names.index(name))] in bound:
            return check.keys[side], names[1 - side], check.keys[1 - side]
    return None


def _ready(waiting: list[_Condition], bound: Collection[str]) -> list[_Condition]:
    """Takes out the conditions whose names are all bound."""
    ready = [condition for condition in waiting if all(name in bound for name in condition.names)]
    waiting[:] = [condition for condition in waiting if not all(name in bound for name in condition.names)]
    return ready


def _taken(rows: Bound, which: Mask | Numbers) -> Bound:
    return {name: nodes[which] for name, nodes in rows.items()}
