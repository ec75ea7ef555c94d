"""The grammar's chart: the best few trees over the spans that the network left standing.

Spans are filled from the shortest up. Each rule that may build a span walks across it from child to child, and each
cell keeps only its best few entries, so the work is bounded however ambiguous the verse is.
"""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple, TypeVar

from treeditor.plugin import Constituent, Morpheme
from treeditor.plugin.hebrew import group, leaf

from .grammar.conditions import Span
from .grammar.heads import head_of
from .grammar.labels import CLAUSE, SERIES, Child, Rule, Wrapping
from .grammar.rules import EDGE, Grammar

# What it costs, as a log probability, to do what MACULA never does. Nothing is impossible, so every verse has a tree.
_NEW_NEIGHBOURS = -4.0
_NEW_PLACE = -15.0
_NEW_WRAPPING = -6.0
_NEW_ROLE_ORDER = -3.0
_WRONG_NUMBER_OF_CHILDREN = -15.0
_PLACE_WEIGHT = 0.5
_RUNS_CLOSED = 4  # times the beam: closing a run changes its score, so more are tried than are kept
_SCORE = attrgetter("score")


class Candidate(NamedTuple):
    """A span that may be a phrase, with what the network makes of it. Scores are on a log scale."""

    span: Span
    score: float
    rules: Sequence[tuple[float, Rule]]  # the likeliest; none for a single morpheme
    wrappings: Sequence[tuple[float, Wrapping]]
    places: Sequence[float]  # for each of the grammar's places


class Beam(NamedTuple):
    size: int
    margin: float  # how far an entry may fall behind the best of its cell


class Entry(NamedTuple):
    """One way to build a span."""

    score: float
    category: str
    start: int
    rule: Rule | None
    children: tuple[Entry, ...] = ()
    roles: tuple[str, ...] = ()
    wrapping: Wrapping = ()


class _Run(NamedTuple):
    """The first few children of a rule."""

    score: float
    last: Child
    children: tuple[Entry, ...]
    roles: tuple[str, ...]


_Scored = TypeVar("_Scored", Entry, _Run)


class Chart:
    """`candidates` must include each morpheme, the whole verse and the `required` spans, and cross none of those."""

    def __init__(
        self,
        grammar: Grammar,
        morphemes: Sequence[Morpheme],
        candidates: Sequence[Candidate],
        required: Collection[Span],
        beam: Beam,
    ) -> None:
        self._grammar, self._morphemes, self._beam = grammar, morphemes, beam
        self._placings: dict[tuple[Rule, Span, bool], list[tuple[float, str]]] = {}
        self._starting: dict[int, list[tuple[Candidate, list[Entry]]]] = defaultdict(list)  # shortest first
        for candidate in sorted(candidates, key=lambda each: each.span[1] - each.span[0]):
            entries = self._best(list(self._wrapped(candidate)))
            if candidate.span in required:
                # A longer phrase from here must take this one whole, so the shorter ones are out of its reach.
                self._starting[candidate.span[0]].clear()
            self._starting[candidate.span[0]].append((candidate, entries))

    def trees(self) -> list[tuple[float, Constituent]]:
        """The verse's trees with their scores, best first."""
        _, entries = self._starting[0][-1]
        return [(entry.score, self._constituent(entry)) for entry in entries]

    def _best(self, entries: list[_Scored]) -> list[_Scored]:
        if len(entries) == 1:
            return entries
        entries.sort(key=_SCORE, reverse=True)
        floor = entries[0].score - self._beam.margin
        return [entry for entry in entries[: self._beam.size] if entry.score >= floor]

    def _wrapped(self, candidate: Candidate) -> Iterator[Entry]:
        start = candidate.span[0]
        if candidate.rules:
            bare = [entry for score, rule in candidate.rules for entry in self._apply(rule, score, candidate)]
        else:
            bare = [Entry(0.0, self._morphemes[start].category, start, None)]
        for entry in self._best(bare):
            for score, wrapping in candidate.wrappings:
                if wrapping and entry.category not in self._grammar.wrappings[wrapping]:
                    score += _NEW_WRAPPING
                category = wrapping[-1].category if wrapping else entry.category
                yield entry._replace(score=entry.score + score, category=category, wrapping=wrapping)

    def _apply(self, rule: Rule, score: float, candidate: Candidate) -> list[Entry]:
        start, end = candidate.span
        neighbours = self._grammar.neighbours[rule]
        runs = {start: [_Run(score + candidate.score, EDGE, (), ())]}
        while (position := min(runs)) < end:
            reached = self._best(runs.pop(position))
            for child, entries in self._starting[position]:
                if child.span[1] > end:
                    break
                longer = runs.setdefault(child.span[1], [])
                place = rule, child.span, position == start
                if place not in self._placings:
                    self._placings[place] = self._roles(rule, child, position == start)
                for placing, role in self._placings[place]:
                    for entry in entries:
                        seen_as = Child(entry.category, role)
                        for run in reached:
                            cost = 0 if (run.last, seen_as) in neighbours else _NEW_NEIGHBOURS
                            total = run.score + entry.score + placing + cost
                            longer.append(_Run(total, seen_as, (*run.children, entry), (*run.roles, role)))
        return [
            Entry(run.score + self._closing(rule, run), rule.category, start, rule, run.children, run.roles)
            for run in heapq.nlargest(_RUNS_CLOSED * self._beam.size, runs[end], key=_SCORE)
        ]

    def _roles(self, rule: Rule, child: Candidate, first: bool) -> list[tuple[float, str]]:
        places = self._grammar.places_by_rule.get((rule, first))
        if not places:
            return [(_PLACE_WEIGHT * _NEW_PLACE, "")]
        scored = [(_PLACE_WEIGHT * child.places[index], role) for role, index in places]
        floor = max(scored)[0] - _PLACE_WEIGHT * self._beam.margin
        return [option for option in scored if option[0] >= floor]

    def _closing(self, rule: Rule, run: _Run) -> float:
        cost = 0 if (run.last, EDGE) in self._grammar.neighbours[rule] else _NEW_NEIGHBOURS
        if run.roles in self._grammar.role_orders[rule]:
            return cost
        if rule.name == CLAUSE:
            return cost + _NEW_ROLE_ORDER
        is_open = rule.name == "" or (rule.name == SERIES and len(run.roles) > 2)
        return cost + (0 if is_open else _WRONG_NUMBER_OF_CHILDREN)

    def _constituent(self, top: Entry) -> Constituent:
        entries = [top]
        for entry in entries:  # parents before children, without recursion: a long sentence can be deep
            entries.extend(entry.children)
        built: dict[int, Constituent] = {}
        for entry in reversed(entries):
            if entry.rule is None:
                node = leaf(self._morphemes[entry.start], entry.start)
            else:
                pairs = zip(entry.children, entry.roles, strict=True)
                children = tuple([built[id(child)]._replace(role=role) for child, role in pairs])
                name = self._grammar.name(entry.rule, children)
                node = group(entry.rule.category, name, "", children, self._morphemes, head_of(name, children))
            for unary in entry.wrapping:
                node = group(unary.category, unary.name, "", (node._replace(role=unary.role),), self._morphemes, 0)
            built[id(entry)] = node
        return built[id(top)]
